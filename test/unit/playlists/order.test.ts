import { expect, test } from 'vitest';
import { DAY, MINUTE } from '../../../main/support/clock';
import { startPlaylist } from './support';

const SHUFFLED = [10, 1, 2, 7, 3, 11, 4, 0];
const SORTED = [0, 1, 2, 3, 4, 7, 10, 11];

test('a sort shows its cost first, makes the fewest moves, and can be undone at once', async () => {
  const { library, google, call, onYouTube, cached } = await startPlaylist(SHUFFLED);
  const preview = await call('previewSort', { by: 'title' });
  expect(preview).toMatchObject({ state: 'preview', cost: 200, counts: { pending: 4 } });
  expect(onYouTube()).toEqual(SHUFFLED);

  const units = await library.unitsFor(async () => {
    await library.call('startBulk', { jobId: preview.id });
    await library.jobIn('finished', preview.id);
  });
  expect([units, onYouTube(), await cached()]).toEqual([1 + 200, SORTED, SORTED]);
  // YouTube still lists the old order.
  expect(await call('previewSort', { by: 'title' })).toBeNull();

  await library.undoBulk(preview.id);
  expect(onYouTube()).toEqual(SHUFFLED);
  expect(google.requests('playlistItems.update')).toHaveLength(8);
});

test('a sort starts from the order on YouTube, not from the cache', async () => {
  const { library, editInStudio, startSort, onYouTube } = await startPlaylist(SORTED);
  editInStudio(SHUFFLED);
  await library.jobIn('finished', await startSort());
  expect(onYouTube()).toEqual(SORTED);
});

test('a sort goes on after a power cut in mid-move', async () => {
  const { library, harness, google, startSort, onYouTube } = await startPlaylist(SHUFFLED);
  const held = library.holdRequest('playlistItems.update', 2);
  const jobId = await startSort();
  const release = await held;
  const before = onYouTube();
  harness.pullPlug();
  release();
  await harness.until(() => onYouTube().join() !== before.join());
  await harness.restart({ crash: true });
  await library.jobIn('finished', jobId);
  expect(onYouTube()).toEqual(SORTED);
  expect(google.requests('playlistItems.update')).toHaveLength(5);
});

test('a sort that waits for the next day reads the playlist again, and keeps what was added', async () => {
  const { library, google, startSort, editInStudio, onYouTube } = await startPlaylist(SHUFFLED);
  google.setQuotaUsed({ general: 9880 });
  const jobId = await startSort();
  await library.jobIn('waiting', jobId);
  editInStudio([5, ...onYouTube()]);
  library.clock.advance(DAY + 5 * MINUTE);
  await library.jobIn('finished', jobId);
  expect(onYouTube().filter((part) => part !== 5)).toEqual(SORTED);
  expect(onYouTube()).toContain(5);
});

test('moving many entries past one is one move; many moves are previewed instead', async () => {
  const parts = [...Array(14).keys()];
  const { library, move, onYouTube } = await startPlaylist(parts);
  expect(await move(parts.slice(7), null)).toMatchObject({ state: 'preview', cost: 350 });
  expect(onYouTube()).toEqual(parts);
  expect(await library.unitsFor(() => move(parts.slice(0, 13), 13))).toBe(1 + 50);
  expect(onYouTube()).toEqual([13, ...parts.slice(0, 13)]);
});

test('a read that lags brings back neither the old order nor a removed entry, also after a restart', async () => {
  const { harness, call, move, entryOf, cached, onYouTube } = await startPlaylist([0, 1, 2, 3]);
  await move([3], null);
  await call('remove', { entryIds: [await entryOf(1)] });
  await harness.restart();
  await call('refresh', { force: true });
  expect(await cached()).toEqual([3, 0, 2]);
  await move([3], 0);
  expect(onYouTube()).toEqual([0, 3, 2]);
});

test('a move whose answers were all lost does not throw off the next one', async () => {
  const { google, move, cached, onYouTube } = await startPlaylist([0, 1, 2, 3, 4]);
  google.faults.add('playlistItems.update', { type: 'lose-reply' }, Infinity);
  await expect(move([4], null)).rejects.toMatchObject({ code: 'connection_lost' });
  google.faults.clear();
  await move([0], 2);
  expect([onYouTube(), await cached()]).toEqual([
    [1, 2, 0, 3, 4],
    [1, 2, 0, 3, 4],
  ]);
});

test('a playlist that sorts itself costs one refusal, is explained, and can be tried again', async () => {
  const { library, google, playlistId, call, move, startSort, onYouTube } = await startPlaylist(
    [0, 1, 2, 3],
    { sortsItself: true },
  );
  expect((await library.jobIn('finished', await startSort())).counts).toMatchObject({ done: 0, failed: 3 });
  await call('refresh');
  expect(await call('list')).toMatchObject([{ sortsItself: true }]);
  await expect(move([0], null)).rejects.toThrow(/sorts this playlist by itself/);
  expect(google.requests('playlistItems.update')).toHaveLength(1);

  google.editPlaylist(playlistId, { sortsItself: false });
  await call('refresh', { force: true });
  await move([0], null);
  expect(onYouTube()).toEqual([0, 3, 2, 1]);
});

test('of a video that is there twice, only the chosen entry goes', async () => {
  const { call, onYouTube } = await startPlaylist([1, 0, 1]);
  await call('remove', { entryIds: [(await call('entries'))[2].id] });
  expect(onYouTube()).toEqual([1, 0]);
  expect(await call('list')).toMatchObject([{ count: 2 }]);
});

test('a removal that stops partway says how far it came', async () => {
  const { google, call, cached, onYouTube } = await startPlaylist([0, 1, 2]);
  const entryIds = (await call('entries')).map(({ id }) => id);
  google.faults.decide(({ query }) =>
    query.id === entryIds[1] ? { type: 'status', status: 403, reason: 'quotaExceeded' } : undefined,
  );
  await expect(call('remove', { entryIds })).rejects.toMatchObject({
    code: 'quota_exceeded',
    message: expect.stringContaining('Only 1 of the 3'),
  });
  expect(onYouTube()).toEqual([1, 2]);
  expect(await cached()).toEqual([1, 2]);
});

test('what the Library adds shows once YouTube lists it', async () => {
  const { library, playlistId, videoIds, call, move, cached } = await startPlaylist([0, 2]);
  await move([2], null);
  await library.runBulk({ kind: 'playlist', action: 'add', playlistId }, [videoIds[1]]);
  expect(await call('refresh')).toEqual({ settled: false });
  library.clock.advance(2 * MINUTE);
  await call('refresh');
  expect(await cached()).toEqual([2, 0, 1]);
});
