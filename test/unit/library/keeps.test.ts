// An edit destroys nothing, and tells what YouTube really did.
import { rmSync, writeFileSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { DAY, MINUTE } from '../../../main/support/clock';
import { PNG } from '../../support/files';
import { startLibrary } from './support';

async function startWithVideo(fields, emulator) {
  const library = await startLibrary({ count: 1, fields, emulator });
  const { harness, channelId } = library;
  const [videoId] = library.ids();
  return Object.assign(library, {
    videoId,
    onYouTube: () => library.google.video(videoId),
    update: (changes) => library.call('update', { videoId, changes }),
    /** As an edited sheet does. */
    preview: (changes) =>
      harness.app.library
        .channel(channelId)
        .bulk.previewChanges({ label: 'Edits', videoIds: [videoId], wishFor: () => ({ changes }) }),
    async run({ id: jobId }) {
      await library.call('startBulk', { jobId });
      return library.jobIn('finished', jobId);
    },
    choose(name, contents) {
      library.chosenPath = harness.files.path(name);
      writeFileSync(library.chosenPath, contents);
    },
  });
}

describe('an unrelated edit', () => {
  const tomorrow = ({ clock }) => new Date(Math.floor(clock.now() / 1000) * 1000 + DAY).toISOString();

  test('does not bring back an "unlisted" that was withdrawn in Studio', async () => {
    const { google, videoId, update, onYouTube } = await startWithVideo({ privacyStatus: 'private' });
    await update({ privacyStatus: 'unlisted' });
    google.editVideo(videoId, { privacyStatus: 'private' });
    expect(await update({ embeddable: false })).toMatchObject({
      privacyStatus: 'private',
      storedOtherwise: [],
    });
    expect(onYouTube().privacyStatus).toBe('private');
  });

  test('does not bring back a schedule that was withdrawn in Studio', async () => {
    const library = await startWithVideo({ privacyStatus: 'private' });
    const { google, clock, videoId, update, onYouTube } = library;
    await update({ publishAt: tomorrow(library) });
    google.editVideo(videoId, { publishAt: undefined });
    await expect(update({ embeddable: false })).rejects.toThrow('within five minutes');
    clock.advance(4 * MINUTE);
    await update({ embeddable: false });
    expect(onYouTube()).toMatchObject({ embeddable: false, publishAt: undefined });
  });

  test('keeps a schedule that YouTube is only slow to show', async () => {
    const library = await startWithVideo({ privacyStatus: 'private' });
    const publishAt = tomorrow(library);
    await library.update({ publishAt });
    await library.update({ embeddable: false });
    expect(Date.parse(library.onYouTube().publishAt)).toBe(Date.parse(publishAt));
  });

  test('does not bring back a schedule whose removal got no answer', async () => {
    const publishAt = '2099-01-01T00:00:00Z';
    const { google, update, onYouTube } = await startWithVideo({ privacyStatus: 'private', publishAt });
    google.faults.add('videos.update', { type: 'lose-reply' }, Infinity);
    await expect(update({ publishAt: null })).rejects.toMatchObject({ code: 'connection_lost' });
    google.faults.clear();
    await update({ embeddable: false });
    expect(onYouTube().publishAt).toBeUndefined();
  });

  test('works on a video that is forced private, and does not open one that is for members', async () => {
    const { google, videoId, update, onYouTube } = await startWithVideo({
      privacyStatus: 'private',
      restricted: true,
    });
    await update({ embeddable: false });
    expect(onYouTube()).toMatchObject({ embeddable: false, privacyStatus: 'private' });
    google.editVideo(videoId, { privacyStatus: 'public' });
    await expect(update({ license: 'creativeCommon' })).rejects.toThrow('members only');
    expect(onYouTube().license).toBe('youtube');
  });
});

test("a schedule is judged by YouTube's clock, when this computer's is 30 days behind", async () => {
  const library = await startWithVideo({ privacyStatus: 'private' }, { now: () => Date.now() + 30 * DAY });
  const publishAt = new Date(library.clock.now() + 4 * DAY).toISOString();
  await library.harness.restart();
  await expect(library.update({ publishAt })).rejects.toThrow('has passed');
  expect((await library.preview({ publishAt })).counts.invalid).toBe(1);
  expect(library.onYouTube().privacyStatus).toBe('private');
});

describe('a title language that has a translation', () => {
  const localizations = { de: { title: 'Roggen', description: '' } };
  const fields = { title: 'Rye', defaultLanguage: 'en', defaultAudioLanguage: 'en' };

  test('is refused, until that translation is removed with it', async () => {
    const { update, preview, onYouTube } = await startWithVideo({ ...fields, localizations });
    await expect(update({ defaultLanguage: 'de' })).rejects.toThrow('translation in this language');
    expect((await preview({ defaultLanguage: 'DE' })).counts).toMatchObject({ invalid: 1, pending: 0 });
    expect(onYouTube().localizations).toEqual(localizations);
    await update({ defaultLanguage: 'de', localizations: {} });
    expect(onYouTube()).toMatchObject({ defaultLanguage: 'de', title: 'Rye' });
  });

  test('is refused too if the translation came after the preview', async () => {
    const { google, videoId, preview, run, onYouTube } = await startWithVideo(fields);
    const job = await preview({ defaultLanguage: 'de' });
    google.editVideo(videoId, { localizations });
    expect((await run(job)).counts.failed).toBe(1);
    expect(onYouTube().localizations).toEqual(localizations);
  });
});

describe('undo', () => {
  test('leaves an altered content label that may have been there before, and says so', async () => {
    const library = await startWithVideo({ title: 'Old', containsSyntheticMedia: true });
    const job = await library.run(await library.preview({ title: 'New', containsSyntheticMedia: true }));
    const { id: jobId } = await library.undoBulk(job.id);
    expect(library.onYouTube()).toMatchObject({ title: 'Old', containsSyntheticMedia: true });
    expect(await library.call('bulkItems', { jobId })).toMatchObject([
      { note: expect.stringContaining('label stays') },
    ]);
  });

  test('removes one that YouTube said was not there', async () => {
    const library = await startWithVideo({ containsSyntheticMedia: false }, { hideSyntheticMedia: false });
    const job = await library.run(await library.preview({ containsSyntheticMedia: true }));
    await library.harness.restart();
    await library.undoBulk(job.id);
    expect(library.onYouTube().containsSyntheticMedia).toBe(false);
  });
});

test('captions that failed, or are a draft, are reported as such', async () => {
  const draft = { id: 'draft', language: 'fr', name: '', isDraft: true, text: '', updatedAt: 0 };
  const { google, videoId, call, choose } = await startWithVideo({ captions: [draft] });
  choose('talk.srt', '1\n00:00:01,000 --> 00:00:02,000\nHello\n');
  expect(await call('chooseCaptions', { videoId, language: 'fr', replaceId: 'draft' })).toMatchObject({
    isDraft: true,
  });
  google.failNextCaptions();
  const failed = await call('chooseCaptions', { videoId, language: 'en' });
  expect(failed).toMatchObject({ status: 'failed', failure: expect.stringContaining('could not process') });
  const replaced = await call('chooseCaptions', { videoId, language: 'en', replaceId: failed.id });
  expect(replaced).toMatchObject({ status: 'serving', failure: null });
});

describe('the thumbnail of a Short that is being processed', () => {
  async function startWaiting() {
    const library = await startWithVideo({ isShort: true, processedAt: Date.now() + 3 * MINUTE });
    library.choose('first.png', PNG);
    expect(await library.call('chooseThumbnail', { videoId: library.videoId })).toEqual({ waiting: true });
    return library;
  }

  test('is set afterwards, also after a crash, and only the last one chosen', async () => {
    const { harness, google, videoId, call, choose, onYouTube } = await startWaiting();
    choose('second.png', Buffer.concat([PNG, Buffer.alloc(8)]));
    await call('chooseThumbnail', { videoId });
    await harness.restart({ crash: true });
    expect(await harness.until(() => onYouTube().thumbnail)).toMatchObject({ size: PNG.length + 8 });
    expect(google.requests('thumbnails.set')).toHaveLength(1);
  });

  test('is not lost in silence if its file has gone by then', async () => {
    const { harness, chosenPath } = await startWaiting();
    rmSync(chosenPath);
    const notice = await harness.until(() => harness.app.notices.list[0]);
    expect(notice.message).toMatch(/thumbnail for .* was not set.*first\.png/);
  });
});
