import { copyFileSync, readFileSync, rmSync } from 'node:fs';
import { afterAll, describe, expect, test } from 'vitest';
import { identifyFile } from '../../../main/media/video-file';
import { PNG, scratchFolder } from '../../support/files';
import { CHAPTERS, cutShort, ffmpeg, makeVideo, RESOLVE_EDL, rotated } from '../../support/media';
import { startQueue } from '../uploads/support';

const samples = scratchFolder();
afterAll(samples.remove);

const wide = makeVideo(samples.path('wide.mp4'), { seconds: 40, rate: 1, chapters: CHAPTERS });
const upright = rotated(wide, samples.path('upright.mp4'));
const lasting = (seconds, size = '64x48') =>
  makeVideo(samples.path(`${seconds}.mp4`), { seconds, size, rate: `10/${seconds}`, sound: false });

async function start(options) {
  const queue = await startQueue(options);
  /** Waits as the window does: for the background to get to the draft. */
  const inspected = (id) => queue.until(() => !queue.upload(id).inspecting && queue.upload(id), { skip: 0 });
  const add = async (path, details) => inspected(await queue.draft({ path }, details));
  return Object.assign(queue, { inspected, add });
}

const codes = (checks) => checks.map(({ severity, code }) => `${severity} ${code}`);

test('a draft is listed at once, then tells what its file holds, and remembers it', async () => {
  const queue = await start();
  const path = queue.files.path('a.mp4');
  copyFileSync(wide, path);
  const id = await queue.draft({ path });
  expect(queue.upload(id)).toMatchObject({ inspecting: true, checks: [], chapters: [], isShort: false });
  const facts = {
    inspecting: false,
    media: { durationSeconds: 40, width: 128, height: 96 },
    format: { codec: 'H.264', frameRate: 1 },
    isShort: false,
    checks: [],
    chapters: CHAPTERS,
    metadata: { description: '' },
  };
  expect(await queue.inspected(id)).toMatchObject(facts);
  rmSync(path);
  await queue.restart();
  await queue.app.uploads.inspections.settle([id]);
  expect(queue.upload(id)).toMatchObject(facts);
});

test('a Short is square or upright, and at most three minutes', async () => {
  const { add } = await start();
  expect(await add(upright)).toMatchObject({ isShort: true, media: { width: 96, height: 128 } });
  expect((await add(lasting(180, '64x64'))).isShort).toBe(true);
  expect((await add(lasting(181, '48x64'))).isShort).toBe(false);
});

test('a file with an error is uploaded all the same, when asked', async () => {
  const { app, add, files, channelId, reaches } = await start();
  const page = await add(files.write('page.mp4', '<html><body>404</body></html>'));
  const cut = await add(cutShort(wide));
  expect([codes(page.checks), codes(cut.checks)]).toEqual([['error not_video'], ['error truncated']]);
  expect((await add(files.video().path)).checks).toEqual([]);
  await app.uploads.queue.start([page.id, cut.id], channelId, false);
  await reaches(cut, 'done');
});

test('an export that has finished since is judged anew', async () => {
  const { app, add, files, upload } = await start();
  const { id, path } = await add(cutShort(wide, files.path('export.mp4')));
  app.uploads.setMedia(id, { durationSeconds: 24, width: 1, height: 2 });
  expect(upload(id)).toMatchObject({ media: { durationSeconds: 24 }, isShort: true });
  copyFileSync(wide, path);
  expect(await app.uploads.checks.of(id)).toEqual([]);
  expect(upload(id)).toMatchObject({ media: { durationSeconds: 40 }, isShort: false });
});

test('a draft that a watched folder means to upload keeps the version that was approved', async () => {
  const { app, add, files, upload } = await start();
  const { id, path, size } = await add(cutShort(wide, files.path('export.mp4')));
  app.uploads.drafts.change([{ id, intent: {} }]);
  copyFileSync(wide, path);
  await app.uploads.checks.of(id);
  expect(upload(id).size).toBe(size);
});

describe('the length', () => {
  test('is held against the channel that the draft is for, until it is verified', async () => {
    const { app, google, clock, add, signIn, until, upload, channelId: verified } = await start();
    const channel = google.addChannel({ title: 'New', verified: false });
    const channelId = await signIn(channel.id);
    expect(codes(await app.uploads.checks.of((await add(lasting(900), { channelId })).id))).toEqual([
      'warning no_audio',
    ]);

    const { id } = await add(lasting(901), { channelId });
    await until(() => upload(id).checks.length === 2, { skip: 0 });
    expect(upload(id).checks[0]).toMatchObject({
      code: 'too_long',
      message: expect.stringMatching(/15:01.*verified/),
    });
    expect(codes(await app.uploads.checks.of(id, verified))).toEqual(['warning no_audio']);

    google.editChannel(channelId, { verified: true });
    clock.advance(61_000);
    expect(codes(await app.uploads.checks.of(id))).toEqual(['warning no_audio']);
  });

  test('is no fault when the channel cannot be asked, short of twelve hours', async () => {
    const { app } = await start();
    const checksOf = async (path) =>
      codes(
        (await app.uploads.checks.preview(await identifyFile(path), { description: '' }, 'signed-out'))
          .checks,
      );
    expect(await checksOf(lasting(1000))).toEqual(['warning no_audio']);
    expect(await checksOf(lasting(43_210))).toEqual(['error too_long', 'warning no_audio']);
  });
});

test('markers beside the video win over its own, and a chosen file over both', async () => {
  const { app, add, files, upload } = await start();
  copyFileSync(wide, files.path('a.mp4'));
  files.write('a.edl', RESOLVE_EDL.replace('Oak', 'Elm'));
  const { id, chapters, markerFile } = await add(files.path('a.mp4'));
  expect([markerFile, chapters[1].title]).toEqual(['a.edl', 'Elm & ash']);

  await app.uploads.inspections.setMarkerFile(id, files.write('other.txt', '0:00 Only'));
  await app.uploads.inspections.settle([id]);
  expect(upload(id)).toMatchObject({ markerFile: 'other.txt', chapters: [{ seconds: 0, title: 'Only' }] });
});

test("the description's timestamps, and a marker file that cannot be read, give a warning", async () => {
  const { app, add, files, upload } = await start();
  const { id } = await add(wide);
  app.uploads.edits.apply([{ id, metadata: { description: '0:00 A\n0:12 B\n0:50 C' } }]);
  expect(upload(id).checks).toEqual([
    { code: 'chapters', severity: 'warning', message: expect.stringMatching(/^Line 3 .*past the end/) },
  ]);
  files.write('b.edl', 'TITLE: Nothing');
  expect((await add(files.video('b.mp4').path)).checks).toMatchObject([
    { code: 'chapters', message: expect.stringMatching(/^b\.edl/) },
  ]);
});

describe('with no window, a thumbnail', () => {
  async function send(path, thumbnail = PNG) {
    const queue = await start({ emulator: { processingMs: 60_000 } });
    const id = await queue.draft(
      { path: path ?? queue.files.video().path },
      { thumbnailPath: queue.files.write('t.png', thumbnail) },
    );
    await queue.app.uploads.queue.start([id], queue.channelId, false);
    const { state, videoId } = await queue.until(
      () => {
        const upload = queue.upload(id);
        return (upload.state === 'done' || upload.waiting?.reason === 'processing') && upload;
      },
      { skip: 5000 },
    );
    return { state, thumbnail: queue.google.video(videoId).thumbnail };
  }

  test.each([
    ['a Short', upright],
    ['a video of unknown shape', undefined],
  ])('of %s waits for processing', async (_, path) => {
    expect(await send(path)).toEqual({ state: 'waiting', thumbnail: undefined });
  });

  test('of a wide video is set at once, converted if need be', async () => {
    const webp = readFileSync(ffmpeg('-i', wide, '-frames', '1', samples.path('t.webp')));
    expect(await send(wide, webp)).toEqual({ state: 'done', thumbnail: expect.anything() });
  });
});
