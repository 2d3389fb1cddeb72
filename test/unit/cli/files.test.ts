// Which file is which, and which is finished, when nobody is watching.
import { appendFileSync, copyFileSync, cpSync, mkdirSync, readFileSync, renameSync, rmSync } from 'node:fs';
import { basename, dirname } from 'node:path';
import { expect, onTestFinished, test } from 'vitest';
import { cliDriver, until } from '../../cli/driver';
import { sha256 } from '../../support/files';
import { isWindows, useCli } from './support';

const open = useCli();

const SAMPLE = readFileSync(new URL('../../../emulator/assets/sample.webm', import.meta.url));
/** Another file with the same length and shape: one byte of a frame differs. */
const REMUX = Buffer.from(SAMPLE.map((byte, at) => (at === 40_000 ? byte ^ 1 : byte)));

const series = (templates) => ({
  format: 'upreel-series',
  version: 1,
  templates,
  slots: { timeZone: 'UTC', rules: [{ repeat: 'weekly', weekdays: [5], time: '17:00' }] },
});

/** The same size and samples: one byte differs, where no sample falls. */
function renderAgain(files, from, to) {
  const bytes = readFileSync(files.path(from));
  bytes[5_000_000] ^= 1;
  files.write(to, bytes);
  return sha256(bytes);
}

/** Packets of an MPEG transport stream, which looks whole at every moment of its recording. */
const packets = (count) =>
  Buffer.concat(
    Array(count).fill(Buffer.concat([Buffer.from([0x47, 0x1f, 0xff, 0x10]), Buffer.alloc(184, 0xff)])),
  );

test('a render that differs between the samples is a new video, and a copy is not', async () => {
  const { cli, files, google, sessions } = open();
  files.video('one.mp4', 12_000_000);
  const [first] = (await cli.run(['upload', 'one.mp4'])).lines;
  copyFileSync(files.path('one.mp4'), files.path('copy.mp4'));
  const hash = renderAgain(files, 'one.mp4', 'one.mp4');

  const [second] = (await cli.run(['upload', 'one.mp4'])).lines;
  expect(google.video(second).sha256).toBe(hash);
  const copy = await cli.run(['upload', 'copy.mp4']);
  expect(copy).toMatchObject({ status: 0, lines: [first] });
  expect(copy.stderr).not.toContain('--allow-duplicates');
  expect(sessions()).toHaveLength(2);
});

test('two such renders in one command are two videos', async () => {
  const { cli, files, google } = open();
  const hashes = [files.video('a.mp4', 12_000_000).sha256, renderAgain(files, 'a.mp4', 'b.mp4')];
  const { lines } = await cli.run(['upload', 'a.mp4', 'b.mp4']);
  expect(lines.map((id) => google.video(id).sha256)).toEqual(hashes);
});

test('a cron line never brings back a video that its owner deleted, and --allow-duplicates does', async () => {
  const { cli, files, google, sessions } = open();
  const show = { name: 'Show', isDefault: true, useSlots: true, metadata: { title: 'Episode {episode}' } };
  await cli.run(['import', files.write('series.json', series([show]))]);
  const [{ path }] = ['a', 'b'].map((name) => files.video(`exports/${name}.mp4`));
  const [deleted, kept] = (await cli.run(['upload', 'exports'])).lines;
  await cli.run(['videos']);
  google.deleteVideo(deleted);
  await until(async () => !(await cli.run(['videos'])).stdout.includes(deleted));

  expect(await cli.run(['upload', 'exports'])).toMatchObject({
    status: 0,
    lines: [kept],
    stderr: expect.stringMatching(/a\.mp4: Passed over.*deleted.*--allow-duplicates/),
  });
  const again = await cli.run(['upload', path, '--json']);
  expect({ ...again, ...JSON.parse(again.stdout) }).toMatchObject({
    status: 0,
    uploads: [],
    passedOver: [{ file: path }],
  });
  expect(sessions()).toHaveLength(2);
  expect(await cli.run(['upload', path, '--allow-duplicates'])).toMatchObject({
    status: 0,
    lines: [sessions()[2].videoId],
  });
});

test('a remux is named and passed over, when it comes later and when the video was deleted', async () => {
  const { cli, files, google, sessions } = open();
  files.write('obs/stream.mkv', SAMPLE);
  const first = await cli.run(['upload', 'obs']);
  files.write('obs/stream.mp4', REMUX);
  expect(await cli.run(['upload', 'obs'])).toMatchObject({
    status: 0,
    lines: first.lines,
    stderr: expect.stringMatching(/stream\.mp4 was passed over.*stream\.mkv/),
  });

  await cli.run(['videos']);
  google.deleteVideo(first.lines[0]);
  await until(async () => !(await cli.run(['videos'])).stdout.includes(first.lines[0]));
  expect(await cli.run(['upload', 'obs'])).toMatchObject({ status: 0, lines: [] });
  expect(sessions()).toHaveLength(1);
});

test('a folder with only unfinished files has nothing to upload, and names them', async () => {
  const { cli, files, sessions } = open();
  const paths = ['ep1.tmp.mp4', '~ep3.mp4'].map((name) => files.video(`exports/${name}`).path);
  const { status, stdout, stderr } = await cli.run(['upload', 'exports', '--json']);
  expect({ status, ...JSON.parse(stdout) }).toMatchObject({
    status: 0,
    uploads: [],
    passedOver: paths.map((file) => ({ file })),
  });
  expect(stderr).toMatch(/ep1\.tmp\.mp4[^]*~ep3\.mp4[^]*Nothing is left/);
  expect(sessions()).toEqual([]);
});

test('a recording that still grows is waited for, in a folder, in a sheet or named itself', async () => {
  const { cli, files, google, sessions } = open();
  const path = files.write('live/stream.ts', packets(100));
  files.write('list.csv', 'File\nlive/stream.ts\n');
  const recorder = setInterval(() => appendFileSync(path, packets(10)), 100);
  onTestFinished(() => clearInterval(recorder));
  for (const name of ['live', 'list.csv'])
    expect(await cli.run(['upload', name, '--no-wait'])).toMatchObject({
      status: 5,
      stderr: expect.stringContaining('still being written'),
    });

  const upload = cli.start(['upload', path, '--force']);
  await upload.says(/still being written.*Waiting/);
  expect(sessions()).toEqual([]);
  clearInterval(recorder);
  const { lines } = await upload.ended;
  expect(google.video(lines[0]).sha256).toBe(sha256(readFileSync(path)));
});

test('status gives the reason for each video that watch holds or passes over', async () => {
  const { cli, files } = open();
  mkdirSync(files.path('exports'));
  const watch = cli.start(['watch', 'exports']);
  await watch.says(/Watching/);
  files.write('exports/page.mp4', '<!doctype html><html>Not found</html>');
  files.write('exports/stream.mkv', SAMPLE);
  files.write('exports/stream.mp4', REMUX);
  await watch.says(/page\.mp4 was kept/);
  await until(async () => (await cli.run(['status'])).stdout.includes('passed-over'), watch.stderr);

  const { stdout } = await cli.run(['status']);
  expect(stdout).toMatch(/^draft\t-\t.*page\.mp4\t.*not a video/m);
  expect(stdout).toMatch(/^passed-over\t-\t.*stream\.mkv\t.*stream\.mp4/m);
  const { uploads, passedOver } = JSON.parse((await cli.run(['status', '--json'])).stdout);
  expect(uploads.find(({ state }) => state === 'draft').reason).toContain('not a video');
  expect(passedOver).toMatchObject([{ file: files.path('exports/stream.mkv') }]);
});

/** Starts watch, and returns once a video that arrived has a session that is not answered. */
async function watchAndStall({ cli, files, google }, flags = []) {
  mkdirSync(files.path('exports'));
  const watch = cli.start(['watch', 'exports', ...flags]);
  await watch.says(/Watching/);
  let release;
  const starts = google.requests('upload.start').length;
  google.faults.add('upload.start', { type: 'hold', until: new Promise((resolve) => (release = resolve)) });
  files.video('exports/talk.mp4');
  await until(() => google.requests('upload.start').length > starts, watch.stderr);
  return { watch, release };
}

test.skipIf(isWindows)('an upload whose folder is away for a moment gives one result', async () => {
  const world = open();
  const { files, sessions } = world;
  const { watch, release } = await watchAndStall(world, ['--json']);
  renameSync(files.path('exports'), files.path('away'));
  release();
  await watch.says(/goes on when the file is back/);
  renameSync(files.path('away'), files.path('exports'));
  const line = await until(() => watch.stdout(), watch.stderr);
  expect(JSON.parse(line)).toMatchObject({ state: 'done', videoId: sessions().at(-1).videoId });
});

test.for([
  ['public', { title: 'Horror', privacyStatus: 'public' }],
  ['private', { title: 'Kids', privacyStatus: 'private' }],
])(
  'watch with another template gives it to an unfinished %s upload, unless that shows it to more people',
  async ([privacyStatus, expected]) => {
    const world = open();
    const { cli, files, google } = world;
    const templates = [
      { name: 'Kids', metadata: { title: 'Kids', privacyStatus } },
      { name: 'Horror', metadata: { title: 'Horror', privacyStatus: 'public' } },
    ];
    await cli.run(['import', files.write('series.json', series(templates))]);
    const { watch, release } = await watchAndStall(world, ['--template=Kids']);
    await watch.kill('SIGKILL');
    release();

    const again = cli.start(['watch', 'exports', '--template=Horror']);
    expect(google.video(await until(() => again.stdout().trim(), again.stderr))).toMatchObject(expected);
  },
);

test.skipIf(isWindows).for([
  ['CST-8', '2099-03-05T09:00Z'],
  ['UTC0', '2099-03-05T17:00Z'],
  ['PST8PDT,M3.2.0,M11.1.0', '2099-03-06T01:00Z'],
])('with TZ=%s, 17:00 is %s, and is shown as 17:00', async ([TZ, moment]) => {
  const { cli, files, google } = open();
  files.video('talk.mp4');
  const { lines, stderr } = await cli.run(['upload', 'talk.mp4', '--publish-at=2099-03-05 17:00'], {
    env: { TZ },
  });
  expect(stderr).toContain('public from 2099-03-05 17:00');
  expect(new Date(google.video(lines[0]).publishAt)).toEqual(new Date(moment));
});

test.skipIf(isWindows)(
  'a zone that cannot be told is asked for, and a time with its own zone needs none',
  async () => {
    const { cli, files } = open();
    files.video('talk.mp4');
    const run = (time) =>
      cli.run(['upload', 'talk.mp4', `--publish-at=${time}`], { env: { TZ: 'Nowhere/Town' } });
    expect(await run('2099-03-05 17:00')).toMatchObject({
      status: 2,
      stderr: expect.stringContaining('TZ=Nowhere/Town'),
    });
    expect((await run('2099-03-05 17:00 +02:00')).status).toBe(0);
  },
);

test('a video that the reader could not look at is not sent without --force', async () => {
  const { files, google, command, sessions } = open();
  cpSync(dirname(command[1]), files.path('bundle'), { recursive: true });
  rmSync(files.path('bundle/MediaInfoModule.wasm'));
  const broken = cliDriver({
    command: [command[0], files.path('bundle', basename(command[1]))],
    files,
    google,
  });
  files.write('cut.webm', SAMPLE.subarray(0, SAMPLE.length / 2));
  expect(await broken.run(['upload', 'cut.webm', '--visibility=public'])).toMatchObject({
    status: 2,
    stderr: expect.stringMatching(/cut\.webm: .*reader failed[^]*--force/),
  });
  expect(sessions()).toEqual([]);
});
