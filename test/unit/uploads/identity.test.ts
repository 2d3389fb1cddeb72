import { copyFileSync, readFileSync, rmSync, utimesSync, writeFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { identifyFile } from '../../../main/media/video-file';
import { ContentHash } from '../../../main/uploads/content-hash';
import { startQueue } from './support';

const SIZE = 12_000_000;

/** The same size and samples: one byte differs, where no sample falls. */
function renderAgain(source, path) {
  const bytes = readFileSync(source);
  bytes[5_000_000] ^= 1;
  writeFileSync(path, bytes);
  utimesSync(path, new Date(), new Date(Date.now() + 5000));
  return { path };
}

async function sentOnce(options) {
  const queue = await startQueue(options);
  const file = await queue.enqueue({ size: SIZE });
  await queue.expectArrivesOnce(file);
  await queue.app.uploads.contents.settled();
  const start = async (other) =>
    queue.app.uploads.queue.start([await queue.draft(other)], queue.channelId, false);
  return Object.assign(queue, { file, start });
}

test.each(['other.mp4', 'clip.mp4'])(
  'a render with the same samples, saved as %s, is a new video, even when the first has left the list and the disk',
  async (name) => {
    const queue = await sentOnce();
    const { file, files } = queue;
    const { fingerprint } = await identifyFile(file.path);
    const second = renderAgain(file.path, files.path(name));
    if (second.path !== file.path) rmSync(file.path);
    expect((await identifyFile(second.path)).fingerprint).toBe(fingerprint);
    queue.app.uploads.queue.remove([file.id]);
    await queue.restart({ crash: true });

    await queue.start(second);
    await queue.until(() => queue.videos().length === 2);
  },
);

test('a copy with another name and date is still the same video', async () => {
  const { file, files, start } = await sentOnce();
  copyFileSync(file.path, files.path('copy.mp4'));
  rmSync(file.path);
  await expect(start({ path: files.path('copy.mp4') })).rejects.toMatchObject({ code: 'duplicate' });
});

test("a draft's warning of a duplicate goes once the whole file is read", async () => {
  const { file, files, draft, upload, until } = await sentOnce();
  const id = await draft(renderAgain(file.path, files.path('other.mp4')));
  expect(upload(id).duplicates).toHaveLength(1);
  await until(() => upload(id).duplicates.length === 0);
});

test('two such renders can be queued together, and a true copy beside them cannot', async () => {
  const { app, files, channelId, draft } = await startQueue();
  const first = files.video('first.mp4', SIZE);
  copyFileSync(first.path, files.path('copy.mp4'));
  const ids = [];
  for (const file of [
    first,
    renderAgain(first.path, files.path('second.mp4')),
    { path: files.path('copy.mp4') },
  ])
    ids.push(await draft(file));
  expect(await app.uploads.queue.findDuplicates(ids, channelId)).toMatchObject([{ id: ids[2] }]);
});

test('on a slow line the hash is taken on the way, and is on disk with the arrival', async () => {
  const queue = await startQueue();
  queue.app.settings.update({ speedLimit: { bytesPerSecond: 8_000_000, hours: null } });
  const file = await queue.enqueue({ size: SIZE });
  const kept = queue.files.path('kept.mp4');
  copyFileSync(file.path, kept);
  queue.app.uploads.jobs.replaced.on(({ stage }) => stage === 'arrived' && queue.pullPlug());
  await queue.until(() => queue.upload(file.id).videoId, { skip: 0 });
  rmSync(file.path);
  await queue.restart({ crash: true });

  const { contents } = queue.app.uploads;
  const [same, other] = [
    await identifyFile(kept),
    await identifyFile(renderAgain(kept, queue.files.path('other.mp4')).path),
  ];
  await contents.confirm([same, other]);
  expect([same, other].map((each) => contents.deliveriesOf(each).length)).toEqual([1, 0]);
});

test('an upload that went on from the middle has the hash of the whole file', async () => {
  const queue = await startQueue();
  queue.google.faults.add('upload.put', { type: 'reset-after', bytes: 9_000_000 });
  const file = await queue.enqueue({ size: 40_000_000 });
  await queue.reaches(file, 'retry', { skip: 0 });
  await queue.restart({ crash: true });
  await queue.expectArrivesOnce(file);
  const { contents, jobs } = queue.app.uploads;
  await contents.settled();

  const whole = new ContentHash(await identifyFile(file.path));
  await whole.readMissing(new AbortController().signal);
  expect(jobs.hashOf(jobs.deliveriesOf(jobs.get(file.id).file.fingerprint)[0].version)).toBe(whole.value);
  expect(whole.value).toHaveLength(43);
});

test('the hash of known bytes never changes, as it is stored', async () => {
  const { files } = await startQueue();
  const hash = new ContentHash(await identifyFile(files.write('ones.mp4', Buffer.alloc(5_000_000, 1))));
  await hash.readMissing(new AbortController().signal);
  expect(hash.value).toMatchInlineSnapshot(`"_WIZP5zez1gbMlInX6AnK7Ie4G61P7qBcmn9JotsXF0"`);
});

test('a file that was sent with no hash is still known by its samples', async () => {
  const queue = await startQueue();
  const file = await identifyFile(queue.files.video('old.mp4', SIZE).path);
  const history = [
    { channelId: queue.channelId, fingerprint: file.fingerprint, title: 'Old', videoId: 'abc' },
  ];
  await queue.app.stop();
  queue.disk.openJournal({ name: 'queue' }, () => []).append({ history });
  await queue.restart();
  await expect(
    queue.app.uploads.queue.start([await queue.draft(file)], queue.channelId, false),
  ).rejects.toThrow(/"Old"/);
});

test('of a video that its owner deleted, only the file is remembered', async () => {
  const queue = await sentOnce();
  const { google, channelId, file, draft } = queue;
  const { videoId } = queue.upload(file.id);
  const library = queue.app.library.channel(channelId);
  await queue.until(async () => (await library.videos([videoId])).length > 0);
  google.deleteVideo(videoId);
  queue.clock.advance(3_600_000);
  queue.app.library.refreshVideo(channelId, videoId);
  await queue.until(() => queue.app.uploads.list().length === 0);
  await queue.restart({ crash: true });

  expect(JSON.stringify(queue.app.uploads.jobs.history())).not.toMatch(new RegExp(`${videoId}|clip`));
  await expect(queue.start(file)).rejects.toThrow(/a video that was deleted from this channel/);
  await queue.app.uploads.queue.start([await draft(file)], channelId, true);
  await queue.until(() => queue.videos().length === 1);
});
