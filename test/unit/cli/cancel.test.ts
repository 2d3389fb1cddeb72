import { mkdirSync, renameSync, symlinkSync } from 'node:fs';
import { expect, test } from 'vitest';
import { until } from '../../cli/driver';
import { isWindows, startAndStall, useCli } from './support';

const open = useCli();

const PUBLIC = {
  format: 'upreel-series',
  version: 1,
  templates: [{ name: 'Show', isDefault: true, metadata: { privacyStatus: 'public' } }],
};

/** Stops a command while the first of its uploads are under way, and the rest are queued. */
async function queueAndKill({ cli, google }, paths) {
  const before = google.requests('upload.start').length;
  google.faults.decide(({ operation }) => (operation === 'upload.start' ? { type: 'stall' } : undefined));
  const running = cli.start(['upload', ...paths]);
  await until(() => google.requests('upload.start').length > before, running.stderr);
  await running.kill('SIGKILL');
  google.faults.clear();
}

test('watch yields to cancel in the middle of an upload, and then goes on with the rest from their offsets', async () => {
  const { cli, files, google, sessions } = open();
  await cli.run(['import', files.write('show.json', PUBLIC)]);
  mkdirSync(files.path('exports'));
  const watch = cli.start(['watch', 'exports']);
  await watch.says(/Watching/);
  google.faults.decide(({ operation }) =>
    operation === 'upload.put' ? { type: 'slow', bytesPerSecond: 400_000 } : undefined,
  );
  for (const number of [1, 2, 3, 4, 5, 6]) files.video(`exports/ep${number}.mp4`, 8_000_000);
  await watch.says(/ep6\.mp4: uploading/);
  await until(() => sessions()[0]?.received > 0, watch.stderr);

  const cancel = cli.start(['cancel', 'exports/ep6.mp4']);
  await cancel.says(/ep6\.mp4: cancelled/);
  expect(sessions().filter(({ videoId }) => videoId)).toEqual([]);
  google.faults.clear();
  expect((await cancel.ended).status).toBe(0);

  await until(() => watch.stdout().split('\n').length > 5, watch.stderr);
  expect(
    sessions()
      .map(({ title, sentAgain }) => `${title} ${sentAgain}`)
      .sort(),
  ).toEqual([1, 2, 3, 4, 5].map((number) => `ep${number} 0`));
  for (const { videoId } of sessions()) expect(google.video(videoId).privacyStatus).toBe('public');
  expect((await cli.run(['status'])).stdout).not.toContain('ep6');
});

test('cancel takes a folder, and passes over finished files', async () => {
  const world = open();
  const { cli, files, sessions } = world;
  const [done, second, extra] = ['show/1', 'show/2', 'show/extras/3', 'show-two/4'].map(
    (name) => files.video(`${name}.mp4`).path,
  );
  await cli.run(['upload', done]);
  await queueAndKill(world, [second, extra, 'show-two']);

  expect(await cli.run(['cancel', done])).toMatchObject({
    status: 0,
    stderr: expect.stringMatching(/1\.mp4: passed over.*finished/),
  });
  const { status, stdout } = await cli.run(['cancel', 'show', '--json']);
  expect({ status, ...JSON.parse(stdout) }).toEqual({
    status: 0,
    cancelled: [second, extra],
    passedOver: [done],
  });
  await cli.run(['resume']);
  expect(sessions().map(({ title }) => title)).toEqual(['1', '4']);
});

test('a mistyped name exits 2, and the other names are cancelled all the same', async () => {
  const world = open();
  await (await startAndStall(world)).running.kill('SIGKILL');
  expect(await world.cli.run(['cancel', 'tlak.mp4', 'talk.mp4'])).toMatchObject({
    status: 2,
    stderr: expect.stringMatching(/talk\.mp4: cancelled[^]*tlak\.mp4 has no unfinished upload/),
  });
  expect((await world.cli.run(['status'])).stdout).toBe('');
});

test.skipIf(isWindows)('cancel finds a file that was renamed, deleted, or named through a link', async () => {
  const world = open();
  const { cli, files } = world;
  const paths = ['gone/c', 'show/a', 'show/b'].map((name) => files.video(`${name}.mp4`).path);
  await queueAndKill(world, paths);
  renameSync(paths[1], files.path('show/final.mp4'));
  renameSync(files.path('gone'), files.path('elsewhere'));
  symlinkSync(files.path('show'), files.path('link'));

  const { stdout } = await cli.run(['cancel', 'show/final.mp4', 'link/b.mp4', 'gone', '--json']);
  expect(JSON.parse(stdout)).toEqual({ cancelled: paths });
});
