// Edits of an upload that is under way, and publishing as the last step.
import { describe, expect, test } from 'vitest';
import { libraryHandlers } from '../../../main/desktop/ipc/library';
import { AppError } from '../../../main/support/errors';
import { nextQuotaReset } from '../../../main/youtube/quota';
import { PNG, sha256, SRT } from '../../support/files';
import { startQueue, watchPublishing } from './support';

const MINUTE = 60_000;
const HOUR = 60 * MINUTE;
const DAY = 24 * HOUR;
const PUBLIC = { privacyStatus: 'public', publishAt: null };
const PRIVATE = { privacyStatus: 'private', publishAt: null };

async function start(options) {
  // An hour into the quota's day, so that no test meets midnight by chance.
  const queue = await startQueue({ now: nextQuotaReset(Date.now()) + HOUR, ...options });
  const { google, files, clock } = queue;
  const published = watchPublishing(queue);
  google.faults.decide(() => void published());
  return Object.assign(queue, {
    published,
    edit: ({ id }, metadata, rest) => queue.app.uploads.edits.applyAndConfirm([{ id, metadata, ...rest }]),
    at: (hours) => ({
      privacyStatus: 'private',
      publishAt: new Date(clock.now() + hours * HOUR).toISOString(),
    }),
    cover: files.write('cover.png', PNG),
    captions: [{ path: files.write('words.srt', SRT), language: 'de', name: '' }],
    resume: ({ id }) => queue.app.uploads.queue.resume([id]),
    /** Keeps the next such request unanswered. Resolves once it is there, with what lets it go. */
    hold(operation) {
      const { promise, resolve } = deferred();
      google.faults.add(operation, { type: 'hold', until: promise });
      return queue
        .until(() => google.requests(operation).some(({ fault, status }) => fault === 'hold' && !status))
        .then(() => resolve);
    },
  });
}

function deferred() {
  let resolve;
  const promise = new Promise((done) => (resolve = done));
  return { promise, resolve };
}

const writesOf = (google) =>
  google
    .requests()
    .filter(({ method, operation }) => method !== 'GET' && !/^(token|consent|upload)/.test(operation));

describe('publishing', () => {
  test('comes after the labels, the thumbnail, the captions and the playlists', async () => {
    const { google, cover, captions, enqueue, expectArrivesOnce, published } = await start();
    const metadata = {
      ...PUBLIC,
      playlistTitles: ['Season 1'],
      hasPaidProductPlacement: true,
      containsSyntheticMedia: true,
    };
    await expectArrivesOnce(await enqueue({ thumbnailPath: cover, captions, metadata }));
    expect(JSON.parse(google.requests('upload.start')[0].body).status.privacyStatus).toBe('private');
    expect(published()).toMatchObject([
      {
        thumbnail: { sha256: sha256(PNG) },
        captions: [{ language: 'de' }],
        playlists: ['Season 1'],
        hasPaidProductPlacement: true,
        containsSyntheticMedia: true,
      },
    ]);
    expect(google.requests('videos.update')).toHaveLength(1);
  });

  test.each([
    ['private', () => PRIVATE, 0],
    ['unlisted', () => ({ privacyStatus: 'unlisted' }), 0],
    ['scheduled far ahead', (at) => at(48), 0],
    ['public', () => PUBLIC, 1],
  ])(
    'costs an unedited upload that is %s no write, or one if it is public',
    async (_name, choose, writes) => {
      const { google, at, enqueue, expectArrivesOnce } = await start({ emulator: { newVideoMs: 0 } });
      await expectArrivesOnce(await enqueue({ metadata: choose(at) }));
      expect(writesOf(google)).toHaveLength(writes);
    },
  );

  test('a near schedule is set last, but before its time runs out', async () => {
    const { google, at, cover, enqueue, reaches, videos } = await start();
    await reaches(await enqueue({ thumbnailPath: cover, metadata: at(1) }), 'done');
    expect(writesOf(google).at(-1).operation).toBe('videos.update');

    google.faults.add('thumbnails.set', { type: 'status', status: 503, retryAfter: 600 });
    const file = await enqueue({ name: 'soon.mp4', thumbnailPath: cover, metadata: at(0.15) });
    await reaches(file, 'retry', { skip: 10_000 });
    await expect.poll(() => videos()[0].publishAt).toBeDefined();
    expect(videos()[0].thumbnail).toBeUndefined();
  });

  test('waits for a step that is back within a quarter of an hour', async () => {
    const { google, cover, enqueue, reaches, published } = await start();
    google.faults.add('thumbnails.set', { type: 'status', status: 503, retryAfter: 600 });
    await reaches(await enqueue({ thumbnailPath: cover, metadata: PUBLIC }), 'done', { skip: 15 * MINUTE });
    expect(published()[0].thumbnail).toBeDefined();
  });

  test.each([
    ['fails', { status: 403 }, 'failed'],
    ['has to wait for an hour', { status: 503, retryAfter: 3600 }, 'waiting'],
    ['meets the limit on thumbnails', { status: 429, reason: 'uploadRateLimitExceeded' }, 'waiting'],
  ])('is not held back by a step that %s', async (_name, refusal, state) => {
    const { google, cover, captions, enqueue, until, upload, published } = await start();
    google.faults.add('thumbnails.set', { type: 'status', ...refusal });
    const { id } = await enqueue({ thumbnailPath: cover, captions, metadata: PUBLIC });
    await until(() => published().length > 0 && upload(id).state === state, { skip: 30_000 });
    expect(published()[0].captions).toHaveLength(1);
  });

  test('gives a wait with no known end a quarter of an hour', async () => {
    const { app, clock, cover, enqueue, reaches, until, published } = await start({
      emulator: { processingMs: DAY },
    });
    const file = await enqueue({ thumbnailPath: cover, metadata: PUBLIC });
    app.uploads.setMedia(file.id, { width: 1080, height: 1920, durationSeconds: 30 });
    await reaches(file, 'processing', { skip: 0 });
    const since = clock.now();
    await until(() => published().length > 0, { skip: 15 * MINUTE });
    expect((published()[0].seenAt - since) / MINUTE).toBeGreaterThan(14);
    expect((published()[0].seenAt - since) / MINUTE).toBeLessThan(30);
  });

  test('does not wait for a free place behind a long transfer', async () => {
    const { app, google, enqueue, reaches, published } = await start({ emulator: { processingMs: 60_000 } });
    app.settings.update({ concurrentUploads: 1 });
    const first = await enqueue({ metadata: { ...PUBLIC, waitUntilReady: true } });
    await reaches(first, 'processing', { skip: 0 });
    google.faults.add('upload.put', { type: 'stall' });
    await reaches(await enqueue({ name: 'long.mp4' }), 'uploading', { skip: 0 });
    app.uploads.edits.publishNow([first.id]);
    await expect.poll(() => published().length, { timeout: 20_000 }).toBe(1);
  });

  test.each([{ privacyStatus: 'unlisted' }, { publishAt: '2099-01-01T00:00:00Z' }])(
    'leaves %o alone, which was set in Studio meanwhile',
    async (inStudio) => {
      const { google, cover, enqueue, reaches, videos, hold, edit } = await start();
      const held = hold('thumbnails.set');
      const file = await enqueue({ thumbnailPath: cover, metadata: PUBLIC });
      const release = await held;
      google.editVideo(videos()[0].id, inStudio);
      await edit(file, { title: 'Later' });
      release();
      const { storedInstead } = await reaches(file, 'done');
      expect(videos()).toMatchObject([{ ...inStudio, title: 'Later', everPublished: false }]);
      expect(storedInstead.messages).toEqual([expect.stringContaining('changed in YouTube Studio')]);
    },
  );

  test('follows a choice that is made here after the one in Studio', async () => {
    const { google, channelId, cover, enqueue, reaches, until, videos, hold, edit } = await start();
    google.editChannel(channelId, { verified: false });
    const held = hold('thumbnails.set');
    const file = await enqueue({ thumbnailPath: cover, metadata: PUBLIC });
    const release = await held;
    google.editVideo(videos()[0].id, { privacyStatus: 'unlisted' });
    release();
    await reaches(file, 'failed');
    await edit(file, PUBLIC);
    await until(() => videos()[0].privacyStatus === 'public');
  });
});

describe('waitUntilReady', () => {
  const READY = { ...PUBLIC, waitUntilReady: true };

  test('waits for processing, and says so', async () => {
    const { enqueue, reaches, published } = await start({ emulator: { processingMs: 2 * HOUR } });
    const file = await enqueue({ metadata: READY });
    expect((await reaches(file, 'processing', { skip: 0 })).publishingAwaits).toBe(
      'The video stays private until YouTube has processed it.',
    );
    await reaches(file, 'done', { skip: HOUR });
    expect(published()[0].seenAt).toBeGreaterThanOrEqual(published()[0].processedAt);
  });

  test('asks when processing takes days, and can then be told to publish', async () => {
    const { app, clock, enqueue, reaches, until, published } = await start({
      emulator: { processingMs: 9 * DAY },
    });
    const file = await enqueue({ metadata: READY });
    await reaches(file, 'processing', { skip: 0 });
    clock.advance(4 * DAY);
    expect((await reaches(file, 'failed')).publishingAwaits).toBeDefined();
    app.uploads.edits.publishNow([file.id]);
    await until(() => published().length === 1);
  });

  test('never publishes a video that YouTube turns down', async () => {
    const { google, enqueue, reaches, published } = await start();
    google.setNextProcessing({ status: 'failed', reason: 'codec' });
    await reaches(await enqueue({ metadata: READY }), 'rejected');
    expect(published()).toEqual([]);
  });

  test('a failed step holds it back, until "Publish now"', async () => {
    const { app, google, channelId, cover, enqueue, reaches, until, published } = await start();
    google.editChannel(channelId, { verified: false });
    const file = await enqueue({ thumbnailPath: cover, metadata: READY });
    expect((await reaches(file, 'failed')).publishingAwaits).toMatch(/Thumbnail \(cover.png\)/);
    expect(published()).toEqual([]);
    app.uploads.edits.publishNow([file.id]);
    await until(() => published().length === 1);
  });

  test('keeps even a far schedule out of the session, and asks if its time passes first', async () => {
    const { at, enqueue, reaches, videos } = await start({ emulator: { processingMs: 2 * DAY } });
    await reaches(await enqueue({ metadata: { ...at(7), waitUntilReady: true } }), 'held', { skip: HOUR });
    expect(videos()).toMatchObject([{ privacyStatus: 'private', everPublished: false }]);
  });
});

describe('an edit', () => {
  test.each([
    ['private', PRIVATE],
    ['public', PUBLIC],
  ])(
    'of a %s upload sends no byte twice, outlasts a crash, and any number cost one update',
    async (_name, choice) => {
      const queue = await start({ emulator: { newVideoMs: 0 } });
      const { google, cover, captions, edit } = queue;
      const file = await queue.enqueueAndInterrupt({ metadata: { title: 'Tpyo', tags: ['old'] } });
      for (const title of ['Ty', 'Typo']) await edit(file, { title });
      await edit(
        file,
        { tags: [], madeForKids: true, playlistTitles: ['New'], ...choice },
        { thumbnailPath: cover, captions },
      );
      await queue.restart({ crash: true });
      queue.resume(file);

      const video = await queue.expectArrivesOnce(file);
      const wanted = {
        title: 'Typo',
        tags: [],
        selfDeclaredMadeForKids: true,
        thumbnail: { sha256: sha256(PNG) },
        captions: [{ language: 'de' }],
      };
      expect(video).toMatchObject({ ...wanted, privacyStatus: choice.privacyStatus });
      expect(queue.published()).toMatchObject(choice === PUBLIC ? [{ ...wanted, playlists: ['New'] }] : []);
      expect([google.uploadSessions().length, google.requests('videos.update').length]).toEqual([1, 1]);
    },
  );

  test('that is taken back costs nothing', async () => {
    const { google, enqueueAndInterrupt, expectArrivesOnce, edit, resume } = await start();
    const file = await enqueueAndInterrupt();
    await edit(file, { title: 'Other', notifySubscribers: false, ...PUBLIC });
    await edit(file, { title: 'clip', notifySubscribers: true, ...PRIVATE });
    resume(file);
    await expectArrivesOnce(file);
    expect([writesOf(google), google.uploadSessions().length]).toEqual([[], 1]);
  });

  test('that YouTube would refuse is refused at once, and changes none of the uploads', async () => {
    const { app, enqueueAndInterrupt, upload, edit, at } = await start();
    const [first, second] = [await enqueueAndInterrupt(), await enqueueAndInterrupt({ name: 'next.mp4' })];
    const edits = [
      { id: first.id, metadata: { title: 'Fine' } },
      { id: second.id, metadata: { title: '<b>' } },
    ];
    expect(() => app.uploads.edits.apply(edits)).toThrow(/next.mp4: YouTube does not allow/);
    await expect(edit(first, at(-1))).rejects.toMatchObject({ code: 'invalid_metadata' });
    expect(upload(first.id).metadata).toMatchObject({ title: 'clip', publishAt: null });
  });

  test.each([{ privacyStatus: 'private' }, { publishAt: null }])(
    'of %o alone ends a schedule, and does not publish',
    async (half) => {
      const { enqueueAndInterrupt, upload, edit, at } = await start();
      const file = await enqueueAndInterrupt({ metadata: { ...at(48), privacyStatus: 'public' } });
      await edit(file, half);
      expect(upload(file.id).metadata).toMatchObject(PRIVATE);
    },
  );

  test('takes back captions and playlists that were added, and mends a mistyped playlist id', async () => {
    const { app, google, channelId, cover, captions, enqueue, reaches, expectArrivesOnce, edit } =
      await start();
    const [first, second] = ['First', 'Second'].map((title) => google.addPlaylist(channelId, { title }).id);
    const file = await enqueue({
      thumbnailPath: cover,
      captions,
      metadata: { playlistIds: [first, 'PLmistyped000'] },
    });
    expect((await reaches(file, 'failed')).fixed).toEqual(['notifySubscribers', 'thumbnail']);
    await expect(app.uploads.edits.setThumbnail([file.id], undefined)).rejects.toThrow(
      /no app take a thumbnail away/,
    );
    await expect(edit(file, { notifySubscribers: false })).rejects.toMatchObject({ code: 'wrong_state' });

    await edit(file, { playlistIds: [second] }, { captions: [] });
    const { id, captions: tracks } = await expectArrivesOnce(file);
    expect([tracks, ...google.playlists(channelId).map(({ videoIds }) => videoIds)]).toEqual([[], [], [id]]);
    await expect(edit(file, { title: 'Late' })).rejects.toThrow(/Edit it in the Library/);
  });

  test('sends a thumbnail again that was chosen anew while the first was on its way', async () => {
    const { app, files, cover, enqueue, expectArrivesOnce, hold, published } = await start();
    const held = hold('thumbnails.set');
    const file = await enqueue({ thumbnailPath: cover, metadata: PUBLIC });
    const release = await held;
    const better = Buffer.concat([PNG, Buffer.from('better')]);
    await app.uploads.edits.setThumbnail([file.id], files.write('cover.png', better));
    release();
    await expectArrivesOnce(file);
    expect(published()[0].thumbnail.sha256).toBe(sha256(better));
  });

  test('that comes while the video is being read for publishing is in time', async () => {
    const { enqueue, reaches, hold, edit, published } = await start({ emulator: { processingMs: DAY } });
    const held = hold('videos.list');
    const file = await enqueue({ metadata: PUBLIC });
    const release = await held;
    await edit(file, PRIVATE);
    release();
    await reaches(file, 'done');
    expect(published()).toEqual([]);
  });

  test('that comes while publishing is on its way is confirmed only once YouTube has it', async () => {
    const { enqueue, videos, hold, edit } = await start({ emulator: { newVideoMs: 0 } });
    const held = hold('videos.update');
    const file = await enqueue({ metadata: PUBLIC });
    const release = await held;
    const confirmed = edit(file, PRIVATE);
    setTimeout(release, 50);
    await confirmed;
    expect(videos()).toMatchObject([{ privacyStatus: 'private', everPublished: true }]);
  });

  test('that is still being typed holds publishing back, and can be saved after the upload has ended', async () => {
    const { app, enqueueAndInterrupt, reaches, edit, resume, published, videos } = await start();
    const files = [
      await enqueueAndInterrupt({ metadata: PUBLIC }),
      await enqueueAndInterrupt({ name: 'own.mp4' }),
    ];
    app.uploads.edits.setEditing(files.map(({ id }) => id));
    files.forEach(resume);
    await reaches(files[0], 'editing');
    await reaches(files[1], 'done');
    for (const file of files) await edit(file, { title: 'Whole' });
    expect(published()).toEqual([]);
    app.uploads.edits.setEditing([]);
    for (const file of files) await reaches(file, 'done');
    expect([published().length, ...videos().map(({ title }) => title)]).toEqual([1, 'Whole', 'Whole']);
  });

  test('gives way to a later one in Studio', async () => {
    const { google, cover, enqueueAndInterrupt, reaches, hold, edit, resume, videos, published } =
      await start();
    const file = await enqueueAndInterrupt({ thumbnailPath: cover, metadata: PUBLIC });
    await edit(file, { title: 'Here', description: 'Here too' });
    const held = hold('thumbnails.set');
    resume(file);
    const release = await held;
    google.editVideo(videos()[0].id, { title: 'In Studio' });
    release();
    await reaches(file, 'done');
    expect(published()).toMatchObject([{ title: 'In Studio', description: 'Here too' }]);
  });

  test('wins over an earlier one in Studio', async () => {
    const { google, cover, enqueue, reaches, hold, edit, videos, published } = await start();
    const held = hold('thumbnails.set');
    const file = await enqueue({ thumbnailPath: cover, metadata: PUBLIC });
    const release = await held;
    google.editVideo(videos()[0].id, { title: 'In Studio' });
    await edit(file, { title: 'Here' });
    release();
    await reaches(file, 'done');
    expect(published()).toMatchObject([{ title: 'Here' }]);
  });

  test('hides an unlisted video although its upload is cancelled', async () => {
    const { app, google, channelId, cover, enqueue, reaches, edit, videos } = await start();
    google.editChannel(channelId, { verified: false });
    const file = await enqueue({ thumbnailPath: cover, metadata: { privacyStatus: 'unlisted' } });
    await reaches(file, 'failed');
    app.uploads.queue.cancel([file.id]);
    await edit(file, PRIVATE);
    expect(videos()[0].privacyStatus).toBe('private');
  });

  test('of refused details sends the file, unless another entry has sent it meanwhile', async () => {
    const { app, channelId, draft, enqueue, reaches, upload, edit, videos } = await start();
    const metadata = { categoryId: '9999' };
    const files = [await enqueue({ metadata }), await enqueue({ name: 'other.mp4', metadata })];
    for (const file of files) await reaches(file, 'failed');
    const again = { id: await draft(files[1]) };
    await app.uploads.queue.start([again.id], channelId, false);
    await reaches(again, 'done');
    for (const file of files) await edit(file, { categoryId: '27' });
    await reaches(files[0], 'done');
    expect([upload(files[1].id).state, videos().length]).toEqual(['draft', 2]);
  });

  test('does not set a video going that was cancelled too late', async () => {
    const { app, google, enqueue, reaches, upload, edit } = await start();
    google.faults.add('upload.put', { type: 'lose-reply' });
    const file = await enqueue({ metadata: PUBLIC });
    await reaches(file, 'retry', { skip: 0 });
    app.uploads.queue.cancel([file.id]);
    await reaches(file, 'failed');
    await edit(file, { title: 'Other', playlistTitles: ['New'] });
    expect(upload(file.id).state).toBe('failed');
  });
});

describe('a schedule that went with the session', () => {
  test('is withdrawn with no byte sent twice while it is far', async () => {
    const { google, clock, at, enqueueAndInterrupt, expectArrivesOnce, edit, resume, published } =
      await start();
    const file = await enqueueAndInterrupt({ metadata: at(48) });
    await edit(file, PRIVATE);
    resume(file);
    await expectArrivesOnce(file);
    clock.advance(3 * DAY);
    expect([published(), google.uploadSessions().length]).toEqual([[], 1]);
  });

  test.each([PRIVATE, { title: 'Other' }, { waitUntilReady: true }])(
    'starts the file again for %o when it is near, and says so',
    async (changes) => {
      const { app, google, clock, at, enqueueAndInterrupt, until, upload, videos, edit, resume, published } =
        await start();
      const file = await enqueueAndInterrupt({ metadata: at(7) });
      clock.advance(2 * HOUR);
      expect(app.uploads.edits.restartAfter({ id: file.id, metadata: changes })).toMatch(
        /goes up again.*is near/,
      );
      await edit(file, changes);
      expect(upload(file.id).caution).toMatch(/goes up again/);
      google.faults.add('videos.update', { type: 'reset' }, Infinity);
      resume(file);
      await until(() => videos().length === 1);
      clock.advance(DAY);
      expect([published(), google.uploadSessions().length]).toEqual([[], 2]);
    },
  );

  test.each([10_000, 9970])(
    'keeps its last byte back while %i units are used, too many to withdraw it',
    async (used) => {
      const {
        app,
        channelId,
        google,
        clock,
        at,
        enqueueAndInterrupt,
        reaches,
        videos,
        edit,
        resume,
        published,
      } = await start();
      const file = await enqueueAndInterrupt({ metadata: at(12) });
      await edit(file, PRIVATE);
      google.setQuotaUsed({ general: used });
      // Other programs' use is known only once the quota is spent.
      if (used < 10_000) app.quota.charge(app.accounts.findRecord(channelId).clientId, 'units', used);
      resume(file);
      const { waiting } = await reaches(file, 'quota');
      expect(videos()).toEqual([]);
      clock.advance(waiting.until - clock.now());
      await reaches(file, 'done');
      expect(published()).toEqual([]);
    },
  );

  test('is withdrawn however long YouTube is busy', async () => {
    const { google, at, enqueueAndInterrupt, reaches, edit, resume, videos } = await start();
    const file = await enqueueAndInterrupt({ metadata: at(48) });
    await edit(file, PRIVATE);
    google.faults.add('videos.update', { type: 'status', status: 503 }, 12);
    resume(file);
    await reaches(file, 'done', { skip: 15 * MINUTE });
    expect(videos()[0].publishAt).toBeUndefined();
  });

  test('is withdrawn when the upload failed with no word on whether it arrived', async () => {
    const { google, at, enqueue, reaches, until, edit, videos } = await start();
    google.faults.add('upload.put', { type: 'lose-reply' });
    google.faults.add('upload.status', { type: 'status', status: 403 });
    const file = await enqueue({ metadata: at(100) });
    await reaches(file, 'failed');
    await edit(file, PRIVATE);
    await until(() => videos()[0].publishAt === undefined);
  });

  test('is moved and given its new title in one update', async () => {
    const { google, at, enqueueAndInterrupt, expectArrivesOnce, edit, resume } = await start({
      emulator: { newVideoMs: 0 },
    });
    const file = await enqueueAndInterrupt({ metadata: at(100) });
    await edit(file, { title: 'Sooner', ...at(50) });
    resume(file);
    expect((await expectArrivesOnce(file)).title).toBe('Sooner');
    expect(google.requests('videos.update')).toHaveLength(1);
  });

  test('warns of the hour at which an edited file would start again, and does not send it to its end first', async () => {
    const { app, google, clock, at, enqueue, until, upload, edit } = await start({
      emulator: { accessTokenSeconds: 1e6 },
    });
    app.settings.update({ speedLimit: { bytesPerSecond: 200_000, hours: null } });
    const file = await enqueue({ size: 40_000_000, metadata: at(7) });
    await until(() => google.uploadSessions()[0]?.stored > 0, { skip: 0 });
    await edit(file, { title: 'Mended' });
    expect(upload(file.id).caution).toMatch(/^If the file has not arrived by/);
    clock.advance(1.5 * HOUR);
    await until(() => google.uploadSessions().length === 2);
    expect(google.uploadSessions()[0].stored).toBeLessThan(20_000_000);
  });

  async function scheduledAndStuck(hours) {
    const queue = await start();
    queue.google.editChannel(queue.channelId, { verified: false });
    const file = await queue.enqueue({ thumbnailPath: queue.cover, metadata: queue.at(hours) });
    await queue.reaches(file, 'failed');
    return { ...queue, file };
  }

  test.each(['cancelled', 'paused with all the others'])(
    'is withdrawn even though the upload is %s',
    async (how) => {
      const { app, file, until, videos, edit } = await scheduledAndStuck(100);
      if (how === 'cancelled') app.uploads.queue.cancel([file.id]);
      else app.settings.update({ uploadsPaused: true });
      await edit(file, PRIVATE);
      await until(() => videos()[0].publishAt === undefined);
    },
  );

  test('keeps its entry in the list until it is withdrawn', async () => {
    const { app, file, until, videos, edit } = await scheduledAndStuck(100);
    app.uploads.queue.cancel([file.id]);
    await edit(file, PRIVATE);
    expect(() => app.uploads.queue.remove([file.id])).toThrow(/stays in the list/);
    await until(() => videos()[0].publishAt === undefined && !app.uploads.get(file.id).caution);
    app.uploads.queue.remove([file.id]);
    expect(app.uploads.list()).toEqual([]);
  });

  test('once it has run, is not moved, and no refused edit takes the video offline', async () => {
    const { clock, at, file, until, upload, videos, edit } = await scheduledAndStuck(7);
    clock.advance(8 * HOUR);
    await expect(edit(file, at(24))).rejects.toThrow(/cannot schedule a video that has been public/);
    await edit(file, { categoryId: '9999' }).catch(() => undefined);
    await until(
      () => upload(file.id).steps[0].label === 'Details' && upload(file.id).steps[0].status === 'failed',
    );
    expect(videos()[0].privacyStatus).toBe('public');
  });

  test('is not confirmed as withdrawn while YouTube cannot be reached', async () => {
    const { google, file, until, upload, videos, edit } = await scheduledAndStuck(7);
    google.faults.add('videos.update', { type: 'reset' }, 3);
    await expect(edit(file, PRIVATE)).rejects.toMatchObject({
      code: 'not_confirmed',
      message: expect.stringMatching(/would publish/),
    });
    expect(upload(file.id).caution).toMatch(/does not have it yet/);
    await until(() => videos()[0].publishAt === undefined && upload(file.id).caution === undefined);
  });

  test('is withdrawn when YouTube refuses the new details', async () => {
    const { google, clock, file, until, upload, edit, published } = await scheduledAndStuck(100);
    await edit(file, { categoryId: '9999' });
    await until(
      () =>
        upload(file.id).steps.at(-1).status === 'failed' && upload(file.id).steps.at(-1).label === 'Schedule',
    );
    expect(google.video(upload(file.id).videoId).publishAt).toBeUndefined();
    await edit(file, { categoryId: '27' });
    await until(() => upload(file.id).steps.at(-1).status === 'done');
    clock.advance(5 * DAY);
    expect(published()).toMatchObject([{ categoryId: '27' }]);
  });
});

test('a change of notifySubscribers starts a running transfer again at once', async () => {
  const { google, enqueue, until, expectArrivesOnce, edit } = await start();
  google.faults.add('upload.put', { type: 'stall-after', bytes: 100_000 });
  const file = await enqueue({ size: 40_000_000, metadata: PUBLIC });
  await until(() => google.uploadSessions()[0]?.stored > 0);
  await edit(file, { notifySubscribers: false });
  expect(await expectArrivesOnce(file)).toMatchObject({ notifySubscribers: false, privacyStatus: 'public' });
});

describe('the quota', () => {
  test('that publishing needs is left by the other steps', async () => {
    const { app, google, channelId, cover, captions, enqueue, until, published } = await start({
      emulator: { newVideoMs: 0 },
    });
    const { clientId } = app.accounts.findRecord(channelId);
    app.quota.charge(clientId, 'units', 9560 - app.quota.use(clientId).units.used);
    google.setQuotaUsed({ general: 9560 });
    app.settings.update({ uploadsPaused: true });
    for (const name of ['a.mp4', 'b.mp4'])
      await enqueue({ name, thumbnailPath: cover, captions, metadata: PUBLIC });
    app.settings.update({ uploadsPaused: false });
    await until(() => published().length === 2, { skip: 30_000 });
    expect(published().map(({ thumbnail }) => thumbnail !== undefined)).toEqual([true, true]);
  });

  test('that publishing needs is left by a bulk edit', async () => {
    const { app, google, channelId, enqueueAndInterrupt, until, resume, published } = await start();
    const videoIds = google.addVideos(channelId, 6, { privacyStatus: 'private' }).map(({ id }) => id);
    const file = await enqueueAndInterrupt({ metadata: PUBLIC });
    const library = libraryHandlers({ services: app, window: { send() {} }, dialogs: {} });
    await library.refresh({ channelId, full: true });
    const { id } = await library.previewBulk({
      channelId,
      videoIds,
      operation: { kind: 'category', categoryId: '27' },
    });
    const { clientId } = app.accounts.findRecord(channelId);
    app.quota.charge(clientId, 'units', 9800 - app.quota.use(clientId).units.used);
    google.setQuotaUsed({ general: 9800 });
    await library.startBulk({ channelId, jobId: id });
    await until(async () => (await library.bulkJobs({ channelId }))[0].state === 'waiting', { skip: 0 });
    expect(google.requests('videos.update').length).toBeGreaterThan(0);

    resume(file);
    await until(() => published().length === 1, { skip: 30_000 });
  });
});

test("with this computer's clock a month behind, a time that has passed is never sent", async () => {
  const queue = await startQueue({ emulator: { now: () => Date.now() + 30 * DAY } });
  const { app, channelId, clock } = queue;
  const publishAt = new Date(clock.now() + 4 * DAY).toISOString();
  await expect(queue.enqueue({ metadata: { publishAt } })).rejects.toThrow(/time has passed/);
  await app.series.slots.set(channelId, {
    timeZone: 'UTC',
    rules: [{ repeat: 'weekly', weekdays: [1], time: '17:00' }],
  });
  expect(Date.parse((await app.series.slots.free(channelId))())).toBeGreaterThan(clock.now() + 30 * DAY);

  // Queued at a start with no connection, when the time at Google is not known yet.
  const id = await queue.draft(queue.files.video('offline.mp4'), { metadata: { publishAt } });
  await queue.restart({ http: () => Promise.reject(new AppError('offline', 'No connection.')) });
  queue.app.settings.update({ uploadsPaused: true });
  await queue.app.uploads.queue.start([id], channelId, false);
  await queue.restart();
  queue.app.settings.update({ uploadsPaused: false });
  await queue.reaches({ id }, 'held');
  expect(queue.google.uploadSessions()).toHaveLength(1);
  expect(queue.videos()).toMatchObject([{ everPublished: false }]);
});
