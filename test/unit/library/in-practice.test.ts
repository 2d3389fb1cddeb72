// The library against what YouTube does in practice: lagging reads, odd fields and lasting refusals.
import { describe, expect, test } from 'vitest';
import { MINUTE } from '../../../main/support/clock';
import { nextQuotaReset } from '../../../main/youtube/quota';
import { GROW, grown, startLibrary, startWithClips } from './support';

const MAKE_PRIVATE = { kind: 'visibility', privacyStatus: 'private' };

async function startWithVideo(fields, options) {
  const library = await startLibrary({ count: 1, fields, ...options });
  const [videoId] = library.ids();
  return {
    ...library,
    videoId,
    onYouTube: () => library.google.video(videoId),
    update: (changes) => library.call('update', { videoId, changes }),
  };
}

describe('while reads lag writes', () => {
  test.each([false, true])('an edit keeps the one before it (restart in between: %s)', async (restart) => {
    const { harness, update, onYouTube } = await startWithVideo({ title: 'Old' });
    await update({ privacyStatus: 'private', title: 'New' });
    if (restart) await harness.restart({ crash: true });
    await update({ license: 'creativeCommon' });
    await update({ tags: ['rye'] });
    expect(onYouTube()).toMatchObject({
      privacyStatus: 'private',
      title: 'New',
      license: 'creativeCommon',
      tags: ['rye'],
    });
  });

  test('a sync does not bring back old values, or a deleted video', async () => {
    const library = await startWithClips(2);
    const [videoId, deleted] = library.ids();
    await library.call('update', { videoId, changes: { title: 'New' } });
    await library.call('delete', { videoIds: [deleted] });
    await library.call('refresh', { full: true });
    expect((await library.call('list')).videos).toMatchObject([{ title: 'New' }]);
  });

  test('a real change made elsewhere is still a conflict', async () => {
    const { google, videoId, update } = await startWithVideo({ title: 'Old' });
    await update({ title: 'Mine' });
    google.editVideo(videoId, { title: 'Theirs' });
    await expect(update({ title: 'Mine again' })).rejects.toMatchObject({ code: 'conflict' });
  });

  test('a bulk edit builds on the one before it, and both can be undone at once', async () => {
    const library = await startWithClips(2);
    const first = await library.runBulk(GROW);
    const second = await library.runBulk({ kind: 'add-text', field: 'title', position: 'after', text: '!' });
    expect(library.titles()).toEqual(['Clip Clip 1!', 'Clip Clip 2!']);
    for (const { id } of [second, first]) expect((await library.undoBulk(id)).counts.done).toBe(2);
    expect(library.titles()).toEqual(['Clip 1', 'Clip 2']);
  });

  test('a write whose reply was lost is never applied on top of itself', async () => {
    const library = await startWithClips(2);
    library.google.faults.add('videos.update', { type: 'lose-reply' }, 2);
    expect((await library.runBulk(GROW)).counts.done).toBe(2);
    expect(library.titles()).toEqual(grown(2));
  });

  test('undo takes back a write whose reply was lost, though no read has shown it', async () => {
    const library = await startWithClips(1);
    library.google.faults.add('videos.update', { type: 'lose-reply' });
    const held = library.holdRequest('videos.list', 3);
    const jobId = await library.startBulk(GROW);
    const [release] = await Promise.all([
      held,
      library.harness.until(() => library.google.requests('videos.list').length > 3),
    ]);
    const undo = await library.call('undoBulk', { jobId });
    expect(library.titles()).toEqual(grown(1));
    release();
    await library.jobIn('finished', undo.id);
    expect(library.titles()).toEqual(['Clip 1']);
  });

  test('"Make private" hides a video that was published again just after it was last hidden', async () => {
    const { google, videoId, update, onYouTube, runBulk } = await startWithVideo();
    await update({ privacyStatus: 'private' });
    google.editVideo(videoId, { privacyStatus: 'public' });
    await runBulk(MAKE_PRIVATE);
    expect(onYouTube().privacyStatus).toBe('private');
  });
});

describe('a video that YouTube always fails on', () => {
  const failOn = (google, ids) =>
    google.faults.decide(({ operation, body }) =>
      operation === 'videos.update' && ids.some((id) => body.includes(id))
        ? { type: 'status', status: 500 }
        : undefined,
    );

  test('gets five tries, and holds up neither its job nor the next', async () => {
    const { google, ...library } = await startWithClips(3);
    const ids = library.ids();
    failOn(google, [ids[0]]);
    const first = await library.startBulk(GROW);
    await library.runBulk(MAKE_PRIVATE, [ids[2]]);
    expect((await library.jobIn('finished', first)).counts).toMatchObject({ failed: 1, done: 2 });
    expect(google.requests('videos.update')).toHaveLength(5 + 2 + 1);
    expect(await library.call('bulkItems', { jobId: first, limit: 1 })).toMatchObject([
      { videoId: ids[0], note: expect.stringContaining('kept failing') },
    ]);
  });

  test('keeps the same change, made by hand afterwards, when its job is undone', async () => {
    const { google, ...library } = await startWithClips(2);
    const ids = library.ids();
    const failing = [ids[0]];
    failOn(google, failing);
    const jobId = await library.startBulk(MAKE_PRIVATE);
    await library.jobIn('finished', jobId);
    failing.pop();
    await library.call('update', { videoId: ids[0], changes: { privacyStatus: 'private' } });

    await library.jobIn('finished', (await library.call('undoBulk', { jobId })).id);
    expect(ids.map((id) => google.video(id).privacyStatus)).toEqual(['private', 'public']);
  });

  test('uses up none of the tries of the next job when its own is paused', async () => {
    const { google, harness, ...library } = await startWithClips(2);
    const ids = library.ids();
    failOn(google, ids);
    const jobId = await library.startBulk(GROW, [ids[0]]);
    const updates = () => google.requests('videos.update').length;
    await harness.until(() => updates() >= 2);
    await library.call('pauseBulk', { jobId });
    await library.runBulk(GROW, [ids[1]]);
    expect(google.requests('videos.update').filter(({ body }) => body.includes(ids[1]))).toHaveLength(5);
  });

  test('is undone too, since a write that failed may have arrived', async () => {
    const { google, ...library } = await startWithClips(1);
    failOn(google, library.ids());
    const { id } = await library.runBulk(GROW);
    google.faults.clear();
    google.editVideo(library.ids()[0], { title: 'Clip Clip 1' });
    await library.undoBulk(id);
    expect(library.titles()).toEqual(['Clip 1']);
  });

  test('among many such costs about a quarter of the day, and the job then waits for the user or the next', async () => {
    const { google, harness, ...library } = await startWithClips(30);
    // The waits add up to hours, which must fall within one day's quota.
    library.clock.advance(nextQuotaReset(library.clock.now()) - library.clock.now() + MINUTE);
    failOn(google, library.ids());
    const jobId = await library.startBulk(GROW);
    const isStopped = async () => (await library.call('bulkJobs'))[0].problem?.code === 'quota_exceeded';
    await harness.until(isStopped, { skip: 11 * MINUTE });
    expect(google.quotaUsed().general).toBeLessThan(2700);
    google.faults.clear();
    await library.call('startBulk', { jobId });
    expect((await library.jobIn('finished', jobId)).counts).toMatchObject({ failed: 10, done: 20 });
  });
});

describe('an edit', () => {
  test('keeps an altered content label that reads do not show', async () => {
    const { harness, google, clock, videoId, update, onYouTube, ...library } = await startWithVideo();
    google.policy.eraseOmittedSyntheticMedia = true;
    await update({ containsSyntheticMedia: true });
    clock.advance(10 * MINUTE);
    await harness.restart();
    await library.runBulk(MAKE_PRIVATE);
    expect([onYouTube(), await library.cached(videoId)]).toMatchObject(
      Array(2).fill({ containsSyntheticMedia: true }),
    );
  });

  test('works on a video whose languages YouTube would refuse, and says that it set en-US', async () => {
    const { update } = await startWithVideo({ defaultLanguage: 'und', defaultAudioLanguage: 'zxx' });
    expect(await update({ title: 'New' })).toMatchObject({
      title: 'New',
      defaultLanguage: null,
      defaultAudioLanguage: 'en-US',
      storedOtherwise: ['defaultAudioLanguage'],
    });
  });

  test('of the title and its translations is not undone by the copy among them', async () => {
    const de = { title: 'Roggen', description: '' };
    const fields = { defaultLanguage: 'en', defaultAudioLanguage: 'en', localizations: { de } };
    const { videoId, cached, update, onYouTube } = await startWithVideo(fields);
    expect((await cached(videoId)).localizations).toEqual({ de });
    expect((await update({ title: 'Oat', localizations: { fr: de } })).storedOtherwise).toEqual([]);
    expect([onYouTube().title, onYouTube().localizations]).toEqual(['Oat', { fr: de }]);
  });

  test('is told about a title test and a control character in their own words', async () => {
    const { google, update, runBulk, call } = await startWithVideo({ title: 'Clip', titleTest: true });
    await expect(update({ description: 'a\u0007b' })).rejects.toThrow('control character');
    expect(google.requests('videos.update')).toEqual([]);
    await expect(update({ title: 'New' })).rejects.toThrow(/test/i);
    const { id: jobId } = await runBulk(GROW);
    expect(await call('bulkItems', { jobId })).toMatchObject([
      { state: 'failed', note: expect.stringMatching(/test/i) },
    ]);
  });

  test.each([
    [400, 'invalidVideoMetadata', { remedy: { action: 'edit-details' } }],
    [403, 'SOME_NEW_REASON', { note: expect.stringContaining('SOME_NEW_REASON') }],
  ])('in bulk that gets %i %s keeps the remedy and the reason', async (status, reason, item) => {
    const { google, harness, ...library } = await startWithClips(1);
    google.faults.add('videos.update', { type: 'status', status, reason });
    const { id: jobId } = await library.runBulk(GROW);
    await harness.restart();
    expect(await library.call('bulkItems', { jobId })).toMatchObject([{ state: 'failed', ...item }]);
  });
});

describe('when YouTube stores another visibility than it was sent', () => {
  const startKeptPrivate = () =>
    startWithVideo({ privacyStatus: 'private' }, { emulator: { lockPrivate: true } });

  test('an edit gives that one, and names the field', async () => {
    const { update, cached, videoId } = await startKeptPrivate();
    expect(await update({ privacyStatus: 'public' })).toMatchObject({ storedOtherwise: ['privacyStatus'] });
    expect((await cached(videoId)).privacyStatus).toBe('private');
  });

  test('a bulk edit does not count the video as changed', async () => {
    const { runBulk, call } = await startKeptPrivate();
    const job = await runBulk({ kind: 'visibility', privacyStatus: 'public' });
    expect(job).toMatchObject({ counts: { done: 0, failed: 1 }, warnings: { stored: 1 } });
    expect(await call('bulkItems', { jobId: job.id })).toMatchObject([
      { stored: { privacyStatus: 'private' } },
    ]);
  });
});

test('a full playlist fails its videos in its own words', async () => {
  const { google, channelId, ...library } = await startWithClips(2);
  google.policy.playlistCapacity = 1;
  const { id: playlistId } = google.addPlaylist(channelId, { title: 'Bread' });
  const { id: jobId } = await library.runBulk({ kind: 'playlist', action: 'add', playlistId });
  expect(await library.call('bulkItems', { jobId })).toMatchObject([
    { state: 'failed', note: expect.stringContaining('full') },
    { state: 'done' },
  ]);
});

test('live and upcoming streams show as such, not as processing', async () => {
  const fields = (index) => ({ liveBroadcastContent: [undefined, 'live', 'upcoming'][index] });
  const { call } = await startLibrary({ count: 3, fields });
  expect((await call('list')).videos.map(({ broadcast }) => broadcast)).toEqual(['upcoming', 'live', null]);
  expect((await call('list', { filter: 'processing' })).total).toBe(0);
});
