// Playlists that are also changed in Studio, hold deleted videos, or are sorted twice.
import { describe, expect, test } from 'vitest';
import { MINUTE } from '../../../main/support/clock';
import { startPlaylist } from './support';

const upTo = (count) => [...Array(count).keys()];

describe('an edit', () => {
  test('keeps the translations, and renews the copy of the title among them', async () => {
    const de = { title: 'Staffel', description: 'Alles' };
    const localizations = { de, en: { title: 'Season', description: '' } };
    const { library, google, call } = await startPlaylist([0], { defaultLanguage: 'en', localizations });
    await call('update', { changes: { title: 'Season 1' } });
    await call('update', { changes: { privacyStatus: 'unlisted' } });
    expect(google.playlists(library.channelId)[0].localizations).toEqual({
      de,
      en: { title: 'Season 1', description: '' },
    });
  });

  test('does not undo a "private" from Studio, and can be asked to', async () => {
    const { library, google, playlistId, call } = await startPlaylist([0], { privacyStatus: 'private' });
    const visibility = () => google.playlists(library.channelId)[0].privacyStatus;
    await call('update', { changes: { privacyStatus: 'public' } });
    google.editPlaylist(playlistId, { privacyStatus: 'private' });
    await call('update', { changes: { title: 'Renamed' } });
    expect(visibility()).toBe('private');
    await call('update', { changes: { privacyStatus: 'public' } });
    expect(visibility()).toBe('public');
  });
});

describe('the copy of the playlists', () => {
  test('serves a picker at no cost, also when it is old and YouTube is out of reach', async () => {
    const { library, harness, google } = await startPlaylist([0]);
    await harness.restart();
    const { catalogue } = harness.app.library.channel(library.channelId).playlists;
    const reads = google.requests('playlists.list').length;
    expect(await catalogue.recent()).toMatchObject([{ title: 'Season' }]);
    expect(google.requests('playlists.list')).toHaveLength(reads);
    library.clock.advance(11 * MINUTE);
    await google.goOffline();
    expect(await catalogue.recent()).toMatchObject([{ title: 'Season' }]);
  });

  test('follows what the queue makes', async () => {
    const { library, harness, call } = await startPlaylist([0]);
    const { youtube } = harness.app;
    await youtube
      .playlistsOf(library.channelId)
      .ensure(youtube.channel(library.channelId), 'Extras', 'private');
    expect((await call('list')).map(({ title }) => title)).toEqual(['Extras', 'Season']);
  });
});

describe('a move after a reorder in Studio', () => {
  test.each([false, true])(
    'lands where it was dropped (just after another move: %s)',
    async (movedBefore) => {
      const { move, editInStudio, onYouTube, cached } = await startPlaylist(upTo(5));
      if (movedBefore) await move([1], 2);
      editInStudio([4, 3, 2, 1, 0]);
      await move([0], 3);
      expect([onYouTube(), await cached()]).toEqual(Array(2).fill([4, 3, 0, 2, 1]));
    },
  );

  test('does so in a long playlist too, which is otherwise not read again', async () => {
    const parts = upTo(260);
    const { library, move, editInStudio, onYouTube } = await startPlaylist(parts);
    expect(await library.unitsFor(() => move([200], 10))).toBe(2 + 50);
    expect(await library.unitsFor(() => move([100], 20))).toBe(2 + 50);
    editInStudio(parts.toReversed());
    await move([5], 150);
    expect(onYouTube().slice(109, 112)).toEqual([150, 5, 149]);
  });
});

describe('a deleted video', () => {
  async function startWithDeleted(parts, deleted) {
    const playlist = await startPlaylist(parts);
    for (const part of deleted) playlist.google.deleteVideo(playlist.videoIds[part]);
    await playlist.call('refresh', { force: true });
    return playlist;
  }

  test('is never moved by a sort, which can be undone exactly', async () => {
    const parts = [6, 5, 4, 3, 2, 1, 0];
    const { library, google, startSort, onYouTube } = await startWithDeleted(parts, [5, 2]);
    const { id, counts } = await library.jobIn('finished', await startSort());
    expect(counts).toMatchObject({ done: 4, skipped: 0, failed: 0 });
    expect(google.requests('playlistItems.update')).toHaveLength(4);
    expect(onYouTube().filter((part) => part !== 5 && part !== 2)).toEqual([0, 1, 3, 4, 6]);
    await library.undoBulk(id);
    expect(onYouTube()).toEqual(parts);
  });

  test('is passed by the others, and says so when it is dragged', async () => {
    const { move, onYouTube } = await startWithDeleted(upTo(4), [2]);
    await move([0, 1], 2);
    expect(onYouTube()).toEqual([2, 0, 1, 3]);
    await expect(move([2], 3)).rejects.toThrow('cannot be moved');
  });

  test('is told from a video of that title, and all are removed in one go', async () => {
    const { google, videoIds, call, onYouTube } = await startWithDeleted(upTo(4), [0, 2]);
    google.editVideo(videoIds[1], { title: 'Deleted video' });
    await call('refresh', { force: true });
    const deleted = await call('entries', { deleted: true });
    await call('remove', { entryIds: deleted.map(({ id }) => id) });
    expect(onYouTube()).toEqual([1, 3]);
  });
});

test.each([
  [404, 'videoNotFound', 1],
  [400, 'invalidSnippet', 1],
  [500, 'backendError', 6],
])('an entry whose move gets %i throws off no other', async (status, reason, tries) => {
  const { library, harness, google, videoIds, startSort, onYouTube } = await startPlaylist(upTo(8).reverse());
  const isStubborn = ({ operation, body }) =>
    operation === 'playlistItems.update' && body.includes(videoIds[3]);
  google.faults.decide((request) => (isStubborn(request) ? { type: 'status', status, reason } : undefined));
  await startSort();
  const job = async () => (await library.call('bulkJobs'))[0];
  await harness.until(async () => (await job()).state === 'finished', { skip: 6 * MINUTE });
  expect((await job()).counts.done).toBe(6);
  expect(google.requests().filter(isStubborn)).toHaveLength(tries);
  expect(onYouTube().filter((part) => part !== 3)).toEqual([0, 1, 2, 4, 5, 6, 7]);
});

describe('a second sort', () => {
  const SHUFFLED = [3, 7, 1, 5, 0, 6, 2, 4];
  const BACKWARDS = { by: 'title', direction: 'descending' };

  test('is refused during the first, works once that is paused, and is not spoilt when that goes on', async () => {
    const { library, harness, call, move, startSort, onYouTube } = await startPlaylist(SHUFFLED);
    const held = library.holdRequest('playlistItems.update', 2);
    const first = await startSort();
    const release = await held;
    await expect(call('previewSort', BACKWARDS)).rejects.toMatchObject({ code: 'busy' });
    await expect(move([0], 7)).rejects.toMatchObject({ code: 'busy' });
    await library.call('pauseBulk', { jobId: first });
    release();
    await harness.until(async () => (await library.call('bulkJobs'))[0].counts.done === 2);

    const { id } = await call('previewSort', BACKWARDS);
    for (const jobId of [id, first]) {
      await library.call('startBulk', { jobId });
      await library.jobIn('finished', jobId);
      expect(onYouTube()).toEqual(upTo(8).reverse());
    }
    expect(await library.call('bulkItems', { jobId: first, limit: 1 })).toMatchObject([
      { state: 'skipped', note: expect.stringContaining('another order') },
    ]);
  });

  test('in Studio, after the preview, is left as it is', async () => {
    const { library, call, editInStudio, onYouTube } = await startPlaylist(SHUFFLED);
    const { id: jobId } = await call('previewSort', { by: 'title' });
    editInStudio(upTo(8).reverse());
    await library.call('startBulk', { jobId });
    expect((await library.jobIn('finished', jobId)).counts.done).toBe(0);
    expect(onYouTube()).toEqual(upTo(8).reverse());
  });
});

test.each([
  ['public', 1],
  ['unlisted', 1],
  ['private', 0],
])(
  'adding an unlisted video to a playlist that is %s gives %i warning',
  async (privacyStatus, moreVisible) => {
    const { library, google, playlistId, videoIds } = await startPlaylist([2], { privacyStatus });
    google.editVideo(videoIds[0], { privacyStatus: 'unlisted' });
    const preview = (action) =>
      library.call('previewBulk', { videoIds, operation: { kind: 'playlist', action, playlistId } });
    expect((await preview('add')).warnings).toMatchObject({ moreVisible });
    expect((await preview('remove')).warnings).toMatchObject({ moreVisible: 0 });
  },
);
