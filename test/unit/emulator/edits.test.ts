// What an edit erases, and what playlists and captions do beyond their plain use.
import { expect, test } from 'vitest';
import { NO_LAG } from '../../../emulator';
import { PNG } from '../../support/files';
import { HOUR, setUp } from './support';

async function withPlaylist(fields) {
  const context = await setUp(NO_LAG);
  const { google, api, channel } = context;
  const videoIds = channel.videoIds.slice(0, 3);
  const { id: playlistId } = google.addPlaylist(channel.id, { title: 'Loaves', videoIds, ...fields });
  return {
    ...context,
    playlistId,
    videoIds,
    stored: () => google.playlists(channel.id)[0],
    entries: async () =>
      (await api.get(`playlistItems?part=snippet,contentDetails&playlistId=${playlistId}`)).body.items,
    writeEntry: (method, videoId, id) =>
      api.write(method, 'playlistItems?part=snippet', {
        id,
        snippet: { playlistId, resourceId: { kind: 'youtube#video', videoId } },
      }),
  };
}

test("an update erases a playlist's text and translations, and keeps its status", async () => {
  const status = { privacyStatus: 'unlisted', podcastStatus: 'enabled' };
  const localizations = { de: { title: 'Laibe', description: '' } };
  const { api, playlistId, stored } = await withPlaylist({
    ...status,
    description: 'All',
    defaultLanguage: 'en',
    localizations,
  });
  await api.write('PUT', 'playlists?part=snippet,status', { id: playlistId, snippet: { title: 'Bread' } });
  expect(stored()).toMatchObject({
    ...status,
    description: '',
    defaultLanguage: undefined,
    localizations: undefined,
  });
  const reply = await api.write('PUT', 'playlists?part=snippet', {
    id: 'LLliked',
    snippet: { title: 'Bread' },
  });
  expect(reply.outcome).toBe('400 playlistOperationUnsupported');
});

test('the eleventh new playlist of a day is refused', async () => {
  const { api, clock, apiFor } = await setUp();
  const create = async (client) =>
    (await client.write('POST', 'playlists?part=snippet', { snippet: { title: 'More' } })).outcome;
  for (let made = 0; made < 10; made++) expect(await create(api)).toBe('200');
  expect(await create(api)).toBe('429 RATE_LIMIT_EXCEEDED');
  clock.now += 24 * HOUR;
  expect(await create(apiFor())).toBe('200');
});

test("a deleted video, and another's private one, stay listed, and can be neither added nor moved", async () => {
  const { google, otherChannel, playlistId, videoIds, entries, writeEntry } = await withPlaylist();
  const unavailable = [videoIds[0], otherChannel.videoIds[0]];
  google.editPlaylist(playlistId, { videoIds: unavailable });
  google.deleteVideo(unavailable[0]);
  google.editVideo(unavailable[1], { privacyStatus: 'private' });
  const listed = await entries();
  expect(listed.map(({ snippet }) => snippet.title)).toEqual(['Deleted video', 'Private video']);
  for (const { id, contentDetails } of listed) {
    expect(contentDetails).not.toHaveProperty('videoPublishedAt');
    expect((await writeEntry('POST', contentDetails.videoId)).outcome).toBe('400 failedPrecondition');
    expect((await writeEntry('PUT', contentDetails.videoId, id)).outcome).toBe('404 videoNotFound');
  }
});

test('an id is given out again, and a move with no position goes to the top', async () => {
  const { api, videoIds, entries, writeEntry, stored } = await withPlaylist();
  const { id } = (await entries())[1];
  await api.write('DELETE', `playlistItems?id=${id}`);
  expect((await writeEntry('POST', videoIds[1])).body.id).toBe(id);
  await writeEntry('PUT', videoIds[1], id);
  expect(stored().videoIds).toEqual([videoIds[1], videoIds[0], videoIds[2]]);
});

test("a restricted video's status must name the visibility, which any other keeps", async () => {
  const { google, api, channel } = await setUp();
  const [plain, restricted] = google.addVideos(channel.id, 2, (index) => ({
    privacyStatus: 'unlisted',
    restricted: index === 1,
  }));
  const update = ({ id }) => api.write('PUT', 'videos?part=status', { id, status: { embeddable: true } });
  expect((await update(plain)).body.status.privacyStatus).toBe('unlisted');
  expect((await update(restricted)).outcome).toBe('403 forbiddenPrivacySetting');
});

test('a Short keeps no thumbnail until it is processed, and high definition can come later still', async () => {
  const { google, api, channel, clock } = await setUp({ highDefinitionMs: 5000 });
  const [{ id }] = google.addVideos(channel.id, 1, { isShort: true, processedAt: clock.now + 1000 });
  const keepsThumbnail = async () => {
    await api.request(`${google.provider.uploadUrl}/thumbnails/set?videoId=${id}`, 'POST', PNG);
    return google.video(id).thumbnail !== undefined;
  };
  const definition = async () =>
    (await api.get(`videos?part=contentDetails&id=${id}`)).body.items[0].contentDetails.definition;
  expect(await keepsThumbnail()).toBe(false);
  clock.now += 1000;
  expect([await keepsThumbnail(), await definition()]).toEqual([true, 'sd']);
  clock.now += 5000;
  expect(await definition()).toBe('hd');
});
