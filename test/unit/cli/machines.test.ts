// Small machines and odd shells.
import { execFileSync } from 'node:child_process';
import { chmodSync, closeSync, existsSync, mkdirSync, openSync, readdirSync, symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { describe, expect, test } from 'vitest';
import { useCli } from './support';

const open = useCli();
const isRoot = process.getuid?.() === 0;
/** In no list of users, as in a container. */
const STRANGER = 54321;

describe.runIf(process.platform === 'linux')('on Linux', () => {
  test.runIf(isRoot)(
    'a user with no home signs in and uploads with --data-dir, and is asked for it',
    async () => {
      const { cli, files, sessions } = open({ signIn: false });
      chmodSync(files.root, 0o777);
      const homeless = { uid: STRANGER, env: { HOME: undefined, XDG_CONFIG_HOME: undefined } };
      expect(await cli.run(['status'], { ...homeless, dataDir: null })).toMatchObject({
        status: 2,
        stderr: expect.stringContaining('--data-dir'),
      });

      await cli.login(homeless);
      files.video('talk.mp4');
      expect(await cli.run(['upload', 'talk.mp4'], homeless)).toMatchObject({
        status: 0,
        lines: [sessions()[0].videoId],
      });
    },
  );

  test('status and a dry run read a folder that cannot be written to, and an upload says why it cannot', async () => {
    const { cli, files, sessions } = open();
    files.video('talk.mp4');
    files.video('next.mp4');
    const [id] = (await cli.run(['upload', 'talk.mp4'])).lines;
    chmodSync(files.root, 0o755);
    execFileSync('chmod', ['-R', 'a=rX', cli.dataDir]);
    const reader = { uid: isRoot ? STRANGER : undefined };
    const commands = [['status'], ['upload', 'next.mp4', '--dry-run'], ['upload', 'next.mp4']];
    const [status, dryRun, upload] = await Promise.all(commands.map((args) => cli.run(args, reader)));
    execFileSync('chmod', ['-R', 'u+w', cli.dataDir]);

    expect(status).toMatchObject({ status: 0, stdout: expect.stringContaining(id) });
    expect(dryRun).toMatchObject({ status: 0, stdout: expect.stringContaining('title: next') });
    expect(upload).toMatchObject({ status: 1, stderr: expect.stringContaining('can be written to') });
    expect(sessions()).toHaveLength(1);
  });

  test('a result that cannot be written is a failure, and the same command prints it later', async () => {
    const { cli, files, sessions } = open();
    files.video('talk.mp4');
    const stdout = openSync('/dev/full', 'w');
    for (const args of [['upload', 'talk.mp4'], ['status', '--json'], ['--version']]) {
      expect(await cli.run(args, { stdout })).toMatchObject({
        status: 1,
        stderr: expect.stringMatching(/standard output \(ENOSPC\)/),
      });
    }
    // It has nothing to print.
    expect((await cli.run(['resume'], { stdout })).status).toBe(0);
    closeSync(stdout);
    expect(await cli.run(['upload', 'talk.mp4'])).toMatchObject({
      status: 0,
      lines: [sessions()[0].videoId],
    });
  });

  test('a reader that goes away is no failure', async () => {
    const { cli, files, sessions } = open();
    files.video('talk.mp4');
    const upload = cli.start(['upload', 'talk.mp4'], { stdout: 'pipe' });
    upload.child.stdout.destroy();
    expect((await upload.ended).status).toBe(0);
    expect(sessions()[0].videoId).toBeDefined();
  });

  test("a lock that another computer's desktop app left is named", async () => {
    const { cli } = open();
    const lock = join(cli.dataDir, 'SingletonLock');
    symlinkSync('old-laptop-4242', lock);
    expect(await cli.run(['status'])).toMatchObject({
      status: 1,
      stderr: expect.stringContaining(
        `not running on old-laptop, it has left its lock behind: delete ${lock}`,
      ),
    });
  });

  test('standard input, a pipe and an address are refused as what they are', async () => {
    const { cli, files, google, sessions } = open();
    const { path } = files.video('my talk.mp4');
    execFileSync('mkfifo', [files.path('live.mp4')]);
    for (const [args, words] of [
      [['upload', '-'], 'standard input'],
      [['upload', '/dev/stdin'], 'a pipe'],
      [['upload', 'live.mp4'], 'a pipe'],
      [['upload', `${google.url}/talk.mp4?signature=hush`], 'an address'],
      [['upload', path, `--thumbnail=${google.url}/cover.png`], 'an address'],
      [['upload', path, '--description-file=-'], 'standard input'],
      [['import', '-'], 'standard input'],
    ]) {
      const { status, stderr } = await cli.run(args);
      expect({ status, stderr }).toEqual({ status: 2, stderr: expect.stringContaining(words) });
      expect(stderr).not.toMatch(/Put it back|hush/);
    }
    expect(sessions()).toEqual([]);
    expect((await cli.run(['upload', pathToFileURL(path).href])).status).toBe(0);
  });
});

test('on a drive that is not mounted yet, watch fails so that it is started again, and no command leaves data', async () => {
  const { cli, files } = open({ signIn: false });
  files.video('exports/talk.mp4');
  const watch = () => cli.run(['watch', 'exports']);
  expect(await watch()).toMatchObject({
    status: 1,
    stderr: expect.stringMatching(/mounted.*upreel-cli login/),
  });
  expect(existsSync(cli.dataDir)).toBe(false);

  mkdirSync(cli.dataDir);
  expect((await cli.run(['upload', 'exports'])).status).toBe(3);
  expect((await cli.run(['channels'])).status).toBe(0);
  expect((await watch()).status).toBe(1);
  expect(readdirSync(cli.dataDir)).toEqual([]);
});

test('watch still exits 3 for a passphrase that is wrong', async () => {
  const { cli, files } = open();
  files.video('exports/talk.mp4');
  expect((await cli.run(['watch', 'exports'], { env: { UPREEL_PASSPHRASE: 'not the one' } })).status).toBe(3);
});
