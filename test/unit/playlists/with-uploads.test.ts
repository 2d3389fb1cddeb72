// Where playlists and bulk jobs meet the queue.
import { expect, test } from 'vitest';
import { HOUR } from '../../../main/support/clock';
import { startWithClips } from '../library/support';
import { startQueue } from '../uploads/support';

test('uploads that each need a new playlist send one refused request, and go on later', async () => {
  const { google, clock, channelId, enqueue, reaches } = await startQueue({
    emulator: { playlistsInWindow: 0 },
  });
  const files = [];
  for (const name of ['Rye', 'Oat', 'Spelt'])
    files.push(await enqueue({ name: `${name}.mp4`, metadata: { playlistTitles: [name] } }));
  for (const file of files) await reaches(file, 'playlist-limit');
  expect(google.requests('playlists.insert')).toHaveLength(1);

  google.policy.playlistsInWindow = 10;
  clock.advance(2 * HOUR);
  for (const file of files) await reaches(file, 'done');
  expect(google.playlists(channelId).map(({ videoIds }) => videoIds.length)).toEqual([1, 1, 1]);
});

test('a bulk job leaves an upload the quota to publish, and goes on when that is not needed', async () => {
  const { harness, google, channelId, clock, ...library } = await startWithClips(1);
  const { app, files } = harness;
  const { id: playlistId } = google.addPlaylist(channelId, { title: 'All' });
  const videoIds = library.ids();
  const held = library.holdRequest('upload.put');
  const id = await harness.draft(files.video('clip.mp4'), { metadata: { privacyStatus: 'public' } });
  await app.uploads.queue.start([id], channelId, false);
  const release = await held;
  const { clientId } = app.accounts.findRecord(channelId);
  app.quota.charge(clientId, 'units', 9900 - app.quota.use(clientId).units.used);

  const jobId = await library.startBulk({ kind: 'playlist', action: 'add', playlistId }, videoIds);
  expect((await library.jobIn('waiting', jobId)).problem.message).toContain('kept for publishing');
  release();
  await harness.until(() => app.uploads.get(id).state === 'done');
  clock.advance(HOUR);
  expect((await library.jobIn('finished', jobId)).counts.done).toBe(1);
});
