import { appendFileSync, renameSync, symlinkSync } from 'node:fs';
import { hostname } from 'node:os';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { refuseIfCommandLineRuns } from '../../../main/engine/folder-lock';
import { until } from '../../cli/driver';
import { PNG } from '../../support/files';
import { isWindows, startAndStall, useCli } from './support';

const open = useCli();

test('after success, the same command sends nothing, prints the same id, and tells of other details', async () => {
  const { cli, files, google, sessions } = open();
  const { sha256 } = files.video('talk.mp4');
  const first = await cli.run(['upload', 'talk.mp4', '--title=One']);
  expect(first).toMatchObject({ status: 0, stdout: `${sessions()[0].videoId}\n` });
  expect(google.video(first.lines[0])).toMatchObject({ title: 'One', privacyStatus: 'private', sha256 });

  const writes = () =>
    google.requests().filter(({ operation }) => !['token', 'videos.list'].includes(operation)).length;
  const before = writes();
  const again = await cli.run(['upload', 'talk.mp4', '--title=One']);
  expect(again).toMatchObject({ status: 0, stdout: first.stdout });
  expect(again.stderr).not.toContain('differ');
  const other = await cli.run(['upload', 'talk.mp4', '--title=Two', '--visibility=public']);
  expect(other).toMatchObject({ status: 0, stdout: first.stdout });
  expect(other.stderr).toMatch(/differ.*title, visibility/);
  expect(writes()).toBe(before);

  const copy = await cli.run(['upload', 'talk.mp4', '--allow-duplicates']);
  expect(copy).toMatchObject({ status: 0, stdout: `${sessions()[1].videoId}\n` });
});

test("after kill -9, it goes on from the server's offset", async () => {
  const world = open();
  const { video, running } = await startAndStall(world);
  await running.kill('SIGKILL');

  const { status, lines, stderr } = await world.cli.run(['upload', 'talk.mp4']);
  expect(status, stderr).toBe(0);
  expect(stderr).not.toContain('Waiting for it');
  expect(world.sessions()).toMatchObject([{ videoId: lines[0], sentAgain: 0 }]);
  expect(world.google.requests('upload.put').at(-1).headers['content-range']).toMatch(/^bytes [1-9]/);
  expect(world.google.video(lines[0]).sha256).toBe(video.sha256);
});

test('two at once take turns and make one video, and neither status nor --no-wait is held up', async () => {
  const { cli, files, google, sessions } = open();
  files.video('talk.mp4');
  let release;
  google.faults.add('upload.start', { type: 'hold', until: new Promise((resolve) => (release = resolve)) });
  const both = [cli.start(['upload', 'talk.mp4']), cli.start(['upload', 'talk.mp4'])];
  await until(() => /Waiting for it/.test(both.map(({ stderr }) => stderr()).join()));
  await until(() => /uploading/.test(both.map(({ stderr }) => stderr()).join()));

  expect(() => refuseIfCommandLineRuns(cli.dataDir)).toThrow('upreel-cli is using');
  expect((await cli.run(['status'])).stdout).toMatch(/^queued\t-\t.*talk\.mp4\tprivate\n$/);
  expect(await cli.run(['upload', 'talk.mp4', '--no-wait'])).toMatchObject({ status: 5, stdout: '' });
  release();

  const results = await Promise.all(both.map(({ ended }) => ended));
  expect(sessions()).toHaveLength(1);
  for (const result of results) expect(result).toMatchObject({ status: 0, lines: [sessions()[0].videoId] });
  expect(() => refuseIfCommandLineRuns(cli.dataDir)).not.toThrow();
});

test.skipIf(isWindows)(
  "a folder under the desktop app's lock is refused, unless that app is dead",
  async () => {
    const { cli, files, sessions } = open();
    files.video('talk.mp4');
    const dead = cli.start(['--version']);
    await dead.ended;
    const lock = join(cli.dataDir, 'SingletonLock');
    symlinkSync(`${hostname()}-${process.pid}`, lock);
    expect(await cli.run(['upload', 'talk.mp4'])).toMatchObject({
      status: 1,
      stderr: expect.stringContaining('desktop app is using'),
    });
    expect(sessions()).toEqual([]);

    symlinkSync(`${hostname()}-${dead.child.pid}`, `${lock}.new`);
    renameSync(`${lock}.new`, lock);
    expect((await cli.run(['status'])).status).toBe(0);
  },
);

test.skipIf(isWindows)('what Ctrl+C stopped is left alone by other commands, until resume', async () => {
  const world = open();
  const { cli, files, google, sessions } = world;
  const { running } = await startAndStall(world, ['--visibility=public']);
  const stopped = await running.kill('SIGINT');
  expect(stopped).toMatchObject({ status: 130, stdout: '' });
  expect(stopped.stderr).toMatch(/Stopped. Run the same command again to go on.\n$/);

  files.video('other.mp4');
  const puts = google.requests('upload.put').length;
  const other = await cli.run(['upload', 'other.mp4']);
  expect(other).toMatchObject({ status: 0, stderr: expect.stringContaining('Left unfinished') });
  expect(google.requests('upload.put')).toHaveLength(puts + 1);
  expect((await cli.run(['status'])).stdout).toMatch(/^paused\t.*talk\.mp4/);

  expect(await cli.run(['resume'])).toMatchObject({ status: 0, lines: [sessions()[0].videoId] });
  expect(sessions()).toHaveLength(2);
});

test('resume never sends a file that was replaced after its checks', async () => {
  const world = open();
  const { cli, files, sessions } = world;
  await (await startAndStall(world, ['--visibility=public'])).running.kill('SIGKILL');
  files.video('talk.mp4', 1000);
  for (let run = 0; run < 2; run++) {
    expect(await cli.run(['resume'])).toMatchObject({
      status: 1,
      stderr: expect.stringMatching(/changed.*upreel-cli upload/),
    });
  }
  expect(sessions()).toMatchObject([{ videoId: undefined }]);
  expect(await cli.run(['upload', 'talk.mp4'])).toMatchObject({ status: 0, lines: [sessions()[1].videoId] });
});

test('an upload whose record is damaged is not sent again, even with other details', async () => {
  const world = open();
  const { cli, sessions } = world;
  await (await startAndStall(world)).running.kill('SIGKILL');

  appendFileSync(join(cli.dataDir, 'data/queue.journal'), 'lost\nlost\n');

  expect(await cli.run(['upload', 'talk.mp4', '--title=Other'])).toMatchObject({
    status: 1,
    stderr: expect.stringContaining('--allow-duplicates'),
  });
  expect(sessions()).toHaveLength(1);
});

test('an upload that is cancelled is never resumed', async () => {
  const world = open();
  await (await startAndStall(world)).running.kill('SIGKILL');
  expect((await world.cli.run(['cancel', 'talk.mp4'])).status).toBe(0);
  expect(await world.cli.run(['resume'])).toMatchObject({ status: 0, stdout: '' });
  expect(world.sessions()).toMatchObject([{ videoId: undefined }]);
});

test('a step that fails exits 4 with the id, and the same command tries only that step again', async () => {
  const { cli, files, google, sessions } = open();
  files.video('talk.mp4');
  files.write('talk.png', PNG);
  google.faults.add('thumbnails.set', { type: 'status', status: 403 });
  const first = await cli.run(['upload', 'talk.mp4']);
  expect(first).toMatchObject({ status: 4, lines: [sessions()[0].videoId] });
  expect(await cli.run(['upload', 'talk.mp4'])).toMatchObject({ status: 0, stdout: first.stdout });
  expect(sessions()).toHaveLength(1);
  expect(google.requests('thumbnails.set').at(-1).status).toBe(200);
});

test('--no-wait exits 5 when the quota is spent, and a refusal exits 1', async () => {
  const { cli, files, google } = open();
  files.video('refused.mp4');
  google.faults.add('upload.start', { type: 'status', status: 400, reason: 'invalidTitle' });
  expect(await cli.run(['upload', 'refused.mp4'])).toMatchObject({ status: 1, stdout: '' });

  files.video('talk.mp4');
  google.faults.add('upload.start', { type: 'status', status: 403, reason: 'quotaExceeded' });
  const { status, stdout, stderr } = await cli.run(['upload', 'talk.mp4', '--no-wait', '--json']);
  expect(status).toBe(5);
  expect(JSON.parse(stdout).uploads).toMatchObject([{ state: 'waiting', waiting: { reason: 'quota' } }]);
  expect(stderr).toContain('upreel-cli resume');
});
