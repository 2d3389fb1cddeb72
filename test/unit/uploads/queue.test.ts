import { execFileSync } from 'node:child_process';
import { copyFileSync, truncateSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { identifyFile } from '../../../main/media/video-file';
import { summarize } from '../../../main/uploads/summary';
import { startQueue } from './support';

const HOUR = 3600_000;
const titlesStarted = (google) => google.uploadSessions().map(({ title }) => title);

test('every detail reaches YouTube as it was given', async () => {
  const { google, enqueue, expectArrivesOnce } = await startQueue();
  const metadata = {
    title: '  Füße & "Hände" 🎬',
    description: 'Two\nlines ',
    tags: ['a b', 'c'],
    categoryId: '27',
    privacyStatus: 'unlisted',
    defaultLanguage: 'de',
    defaultAudioLanguage: 'de-AT',
    localizations: { en: { title: 'Feet', description: '' } },
    license: 'creativeCommon',
    embeddable: false,
    publicStatsViewable: false,
    containsSyntheticMedia: true,
  };
  const extras = { madeForKids: true, recordingDate: '2026-05-04', notifySubscribers: false };
  const video = await expectArrivesOnce(
    await enqueue({ name: '動画 #1.mp4', metadata: { ...metadata, ...extras } }),
  );
  expect(video).toMatchObject({
    ...metadata,
    selfDeclaredMadeForKids: true,
    recordingDate: '2026-05-04T00:00:00Z',
  });
  expect(google.requests('upload.start')[0].query.notifySubscribers).toBe('false');
});

test('details that YouTube would refuse stay whole in the draft, and keep every draft from starting', async () => {
  const { app, files, draft, channelId, upload } = await startQueue();
  const title = 'x'.repeat(101);
  const ids = [
    await draft(files.video('good.mp4')),
    await draft(files.video('bad.mp4'), { metadata: { title } }),
  ];
  await expect(app.uploads.queue.start(ids, channelId, false)).rejects.toThrow(
    /bad\.mp4: The title has 101 characters/,
  );
  expect(ids.map(upload)).toMatchObject([{ state: 'draft' }, { state: 'draft', metadata: { title } }]);
});

test('starting twice at once queues once', async () => {
  const { app, files, draft, channelId, expectArrivesOnce } = await startQueue();
  const file = files.video();
  const id = await draft(file);
  const results = await Promise.allSettled(
    [1, 2].map(() => app.uploads.queue.start([id, id], channelId, true)),
  );
  expect(results.map(({ status }) => status).sort()).toEqual(['fulfilled', 'rejected']);
  await expectArrivesOnce({ ...file, id });
});

test('an empty file, and one past 256 GB, are refused unread', async () => {
  const { files } = await startQueue();
  const path = files.write('huge.mp4', '');
  await expect(identifyFile(path)).rejects.toThrow(/is empty/);
  // NTFS would otherwise set aside the whole size.
  if (process.platform === 'win32') execFileSync('fsutil', ['sparse', 'setflag', path]);
  truncateSync(path, 257 * 2 ** 30);
  await expect(identifyFile(path)).rejects.toMatchObject({ code: 'file_too_large' });
});

test('what YouTube refuses can be edited and sent again', async () => {
  const { app, google, channelId, enqueue, reaches, expectArrivesOnce } = await startQueue();
  const file = await enqueue({ metadata: { categoryId: '999' } });
  expect((await reaches(file, 'failed')).error).toMatchObject({
    code: 'invalid_metadata',
    remedy: { action: 'edit-details' },
  });
  app.uploads.queue.reopen(file.id);
  app.uploads.edits.apply([{ id: file.id, metadata: { categoryId: '22' } }]);
  await app.uploads.queue.start([file.id], channelId, false);
  await expectArrivesOnce(file);
  expect(google.requests('upload.start')).toHaveLength(2);
});

test('jobs run in the order given, as many at once as allowed, and not while paused', async () => {
  const { app, google, enqueue, upload, until, expectArrivesOnce } = await startQueue();
  app.settings.update({ uploadsPaused: true, concurrentUploads: 1 });
  const files = [];
  for (const name of 'abcde') files.push(await enqueue({ name: `${name}.mp4` }));
  const [a, b, , d, e] = files;
  app.uploads.queue.move([d.id], a.id);
  app.uploads.queue.pause([b.id]);
  app.uploads.queue.cancel([e.id]);
  expect(summarize(app.uploads.list(), true).text).toBe('Paused · 3 left');

  let release;
  google.faults.add('upload.put', { type: 'hold', until: new Promise((resolve) => (release = resolve)) }, 3);
  app.settings.update({ uploadsPaused: false });
  await until(() => google.requests('upload.put').length === 1);
  expect(titlesStarted(google)).toEqual(['d']);
  app.settings.update({ concurrentUploads: 2 });
  await until(() => google.requests('upload.put').length === 2);
  expect(titlesStarted(google)).toEqual(['d', 'a']);

  release();
  await expectArrivesOnce(files[2]);
  expect([upload(b.id).state, upload(e.id).state]).toEqual(['paused', 'cancelled']);
  app.uploads.queue.resume([b.id]);
  await expectArrivesOnce(b);
});

describe('a file that the channel already got', () => {
  test('warns under another name, also after its entry is gone, but not for another channel', async () => {
    const queue = await startQueue();
    const { google, files, channelId } = queue;
    const first = await queue.enqueue();
    const { id: videoId } = await queue.expectArrivesOnce(first);
    queue.app.uploads.queue.remove([first.id]);
    await queue.restart();

    copyFileSync(first.path, files.path('renamed.mov'));
    const id = await queue.draft({ path: files.path('renamed.mov') });
    expect(queue.upload(id).duplicates).toEqual([{ channelId, videoId, title: 'clip' }]);
    await expect(queue.app.uploads.queue.start([id], channelId, false)).rejects.toMatchObject({
      code: 'duplicate',
    });
    await queue.app.uploads.queue.start([id], await queue.signIn(google.channels()[0].id), false);

    const wanted = await queue.draft(first);
    await queue.app.uploads.queue.start([wanted], channelId, true);
    await queue.reaches({ id: wanted }, 'done');
    expect(queue.videos()).toHaveLength(2);
  });

  test('warns for two copies in one go, and for a cancelled job that another overtook', async () => {
    const { app, files, draft, channelId, upload, enqueueAndInterrupt, expectArrivesOnce } =
      await startQueue();
    const file = await enqueueAndInterrupt();
    app.uploads.queue.cancel([file.id]);
    copyFileSync(file.path, files.path('copy.mp4'));
    const ids = [await draft(file), await draft({ path: files.path('copy.mp4') })];
    await expect(app.uploads.queue.start(ids, channelId, false)).rejects.toMatchObject({ code: 'duplicate' });

    await app.uploads.queue.start([ids[0]], channelId, false);
    await expectArrivesOnce({ ...file, id: ids[0] });
    await app.uploads.queue.retry([file.id]);
    expect(upload(file.id)).toMatchObject({ state: 'draft', duplicates: [{ channelId }] });
  });
});

describe('limits', () => {
  test.each([
    ['2027-03-13T20:00:00Z', '2027-03-14T08:00:00Z'],
    ['2027-03-14T20:00:00Z', '2027-03-15T07:00:00Z'],
  ])('a quota spent at %s is tried once, and waited out until %s', async (now, midnight) => {
    const { app, google, clock, channelId, enqueue, reaches, expectArrivesOnce } = await startQueue({
      now: Date.parse(now),
    });
    app.settings.update({ concurrentUploads: 1 });
    google.setQuotaUsed({ uploads: 100 });
    const files = [await enqueue({ name: 'a.mp4' }), await enqueue({ name: 'b.mp4' })];
    const { waiting } = await reaches(files[1], 'quota');
    expect(waiting.until - Date.parse(midnight)).toBe(60_000);
    expect(google.requests('upload.start')).toHaveLength(1);
    const { clientId } = app.accounts.get(channelId);
    expect(app.quota.use(clientId)).toMatchObject({
      uploads: { used: 1, spent: true },
      units: { spent: false },
    });

    clock.advance(waiting.until - clock.now());
    for (const file of files) await expectArrivesOnce(file);
    expect(app.quota.use(clientId).uploads).toMatchObject({ used: 2, spent: false });
  });

  test("a channel's upload limit holds that channel alone, until a day has passed or the user retries", async () => {
    const { app, google, clock, channelId, signIn, enqueue, reaches, expectArrivesOnce } = await startQueue();
    const other = await signIn(google.channels()[0].id);
    google.editChannel(channelId, { uploadLimit: 0 });
    const held = [
      await enqueue({ name: 'a.mp4' }),
      await enqueue({ name: 'b.mp4' }),
      await enqueue({ name: 'c.mp4' }),
    ];
    await reaches(await enqueue({ name: 'd.mp4', to: other }), 'done');
    expect((await reaches(held[2], 'upload-limit')).waiting.until).toBeGreaterThan(clock.now() + 23 * HOUR);

    google.editChannel(channelId, { uploadLimit: 10 });
    await app.uploads.queue.retry([held[2].id]);
    for (const file of held) await expectArrivesOnce(file);
  });
});

describe('a job is bound to its channel', () => {
  test('it waits through a lost sign-in, and another channel never gets it', async () => {
    const {
      app,
      google,
      channelId,
      signIn,
      upload,
      enqueueAndInterrupt,
      enqueue,
      reaches,
      expectArrivesOnce,
    } = await startQueue();
    const file = await enqueueAndInterrupt();
    google.revokeGrant(channelId);
    app.uploads.queue.resume([file.id]);
    await reaches(file, 'sign-in');

    const other = await signIn(google.channels()[1].id);
    await reaches(await enqueue({ name: 'other.mp4', to: other }), 'done');
    expect(upload(file.id).waiting.reason).toBe('sign-in');
    await signIn(channelId);
    await expectArrivesOnce(file);
  });

  test('signing out deletes its jobs, even one under way, and keeps drafts', async () => {
    const { app, google, disk, files, channelId, draft, enqueue, until, expectArrivesOnce } =
      await startQueue();
    await expectArrivesOnce(await enqueue());
    google.faults.add('upload.put', { type: 'stall' });
    await enqueue({ name: 'running.mp4' });
    await until(() => google.requests('upload.put').length === 2);
    const id = await draft(files.video('draft.mp4'));

    await app.tokens.signOut(channelId, false);
    await until(() => app.uploads.scheduler.runningCount === 0);
    expect(app.uploads.list()).toMatchObject([{ id }]);
    expect(disk.files.get('queue')).not.toContain(channelId);
  });
});
