import { describe, expect, test } from 'vitest';
import { NO_LAG, SCOPES } from '../../../emulator';
import { apiClient, HOUR, send, setUp } from './support';

const MINE = 'channels?part=contentDetails&mine=true';

describe('access', () => {
  test('takes a token in the header or the query, until it expires', async () => {
    const { google, clock, channel, api } = await setUp();
    const { accessToken } = google.grant({ channelId: channel.id });
    expect((await send(`${google.provider.apiUrl}/${MINE}&access_token=${accessToken}`)).status).toBe(200);
    clock.now += HOUR;
    expect((await api.get(MINE)).outcome).toBe('401 authError');
  });

  test('checks scopes, ownership and that the API is on', async () => {
    const { google, channel, otherChannel, api, apiFor } = await setUp();
    const [id] = channel.videoIds;
    const refusals = await Promise.all([
      apiFor({ scopes: [SCOPES.upload] }).get(MINE),
      apiFor({ scopes: [SCOPES.youtube] }).get(`captions?part=id&videoId=${id}`),
      apiFor({ scopes: [SCOPES.readonly] }).write('DELETE', `videos?id=${id}`),
    ]);
    expect(refusals.map(({ outcome }) => outcome)).toEqual(Array(3).fill('403 insufficientPermissions'));
    expect((await apiFor({ channelId: otherChannel.id }).write('DELETE', `videos?id=${id}`)).outcome).toBe(
      '403 forbidden',
    );
    google.policy.apiDisabled = true;
    expect((await api.get(MINE)).outcome).toBe('403 accessNotConfigured');
  });

  test('an account without a channel lists none and cannot upload', async () => {
    const { google } = await setUp();
    const api = apiClient(google.provider, google.grant({ userId: google.addUser().id }).accessToken);
    expect((await api.get(MINE)).body).toMatchObject({ pageInfo: { totalResults: 0 } });
    expect((await api.startUpload(Buffer.alloc(1))).outcome).toBe('401 youtubeSignupRequired');
  });

  test('quota counts invalid calls, and resets at midnight Pacific', async () => {
    const { google, clock, api } = await setUp({ accessTokenSeconds: 86_400 });
    google.setQuotaUsed({ general: 9950 });
    expect((await api.write('DELETE', 'videos?id=none')).outcome).toBe('404 videoNotFound');
    clock.now = Date.parse('2027-03-11T07:59:59Z');
    expect((await api.get(MINE)).outcome).toBe('403 quotaExceeded');
    clock.now += 1000;
    expect((await api.get(MINE)).status).toBe(200);
    expect(google.quotaUsed()).toEqual({ general: 1, uploads: 0 });
  });
});

describe('the uploads playlist', () => {
  async function listAll(api) {
    const playlistId = (await api.get(MINE)).body.items[0].contentDetails.relatedPlaylists.uploads;
    const ids = [];
    for (let token = ''; token !== undefined;) {
      const { body } = await api.get(
        `playlistItems?part=contentDetails&playlistId=${playlistId}&maxResults=50&pageToken=${token}`,
      );
      ids.push(...body.items.map((item) => item.contentDetails.videoId));
      token = body.nextPageToken;
    }
    return ids;
  }

  test('runs from the newest video and stops at 20,000', async () => {
    const { google, channel, api } = await setUp();
    const added = google.addVideos(channel.id, 20_000);
    expect(await listAll(api)).toEqual(added.map(({ id }) => id).reverse());
    expect(google.quotaUsed().general).toBe(401);
  });

  test('can repeat ids across pages, and loses none', async () => {
    const { google, channel, api } = await setUp({ repeatIdsAcrossPages: true });
    google.addVideos(channel.id, 113);
    const ids = await listAll(api);
    expect([ids.length, new Set(ids).size]).toEqual([122, 120]);
  });
});

describe('videos.update', () => {
  const snippet = { title: 'New', categoryId: '22' };
  const later = '2027-03-10T20:30:00Z';

  async function withVideo(fields = {}) {
    const context = await setUp();
    const [{ id }] = context.google.addVideos(context.channel.id, 1, fields);
    const update = (body, headers = {}) =>
      context.api.write('PUT', `videos?part=${Object.keys(body)}`, { id, ...body }, headers);
    return { ...context, id, update };
  }

  test('erases some omitted fields of a sent part, and keeps the others', async () => {
    const kept = {
      privacyStatus: 'unlisted',
      selfDeclaredMadeForKids: true,
      containsSyntheticMedia: true,
      defaultLanguage: 'de',
      recordingDate: '2026-01-02T00:00:00Z',
    };
    const { google, id, update } = await withVideo({
      ...kept,
      license: 'creativeCommon',
      defaultAudioLanguage: 'de',
    });
    await update({ snippet });
    expect(google.video(id)).toMatchObject({
      description: '',
      tags: [],
      defaultAudioLanguage: 'en-US',
      embeddable: true,
    });
    await update({ status: {}, recordingDetails: {} });
    expect(google.video(id)).toMatchObject({
      ...kept,
      embeddable: false,
      publicStatsViewable: false,
      license: 'youtube',
    });
  });

  test.each([
    ['no title', { snippet: { categoryId: '22' } }, '400 invalidTitle'],
    ['no category', { snippet: { title: 'New' } }, '400 invalidCategoryId'],
    ['a reserved category', { snippet: { ...snippet, categoryId: '30' } }, '400 invalidCategoryId'],
    ['a title of 100', { snippet: { ...snippet, title: 'é'.repeat(100) } }, '200'],
    ['a title of 101', { snippet: { ...snippet, title: 'a'.repeat(101) } }, '400 invalidTitle'],
    ['an angle bracket', { snippet: { ...snippet, title: 'a < b' } }, '400 invalidTitle'],
    ['5,002 bytes', { snippet: { ...snippet, description: 'é'.repeat(2501) } }, '400 invalidDescription'],
    ['tags of 500', { snippet: { ...snippet, tags: ['a b', 'c'.repeat(494)] } }, '200'],
    ['tags of 501', { snippet: { ...snippet, tags: ['a b', 'c'.repeat(495)] } }, '400 invalidTags'],
    [
      'a schedule once public',
      { status: { privacyStatus: 'private', publishAt: later } },
      '400 invalidPublishAt',
    ],
    ['localizations alone', { localizations: { de: { title: 'Neu' } } }, '400 defaultLanguageNotSet'],
  ])('with %s', async (_name, body, outcome) => {
    const { google, id, update } = await withVideo();
    const before = google.video(id);
    expect((await update(body)).outcome).toBe(outcome);
    if (outcome !== '200') expect(google.video(id)).toEqual(before);
  });

  test('publishes on schedule, and at once for a past time', async () => {
    const { google, clock, channel, id, update } = await withVideo({ privacyStatus: 'private' });
    expect((await update({ status: { publishAt: later } })).outcome).toBe('400 invalidPublishAt');
    const status = { privacyStatus: 'private', publishAt: later };
    expect((await update({ status })).body.status).toMatchObject(status);
    clock.now = Date.parse(later);
    expect(google.video(id)).toMatchObject({ privacyStatus: 'public', publishAt: undefined });
    const [late] = google.addVideos(channel.id, 1, { privacyStatus: 'private' });
    expect((await update({ id: late.id, status })).body.status.privacyStatus).toBe('public');
  });

  test('honours ETags', async () => {
    const { google, api, id, update } = await withVideo();
    const path = `videos?part=snippet&id=${id}`;
    const { body } = await api.get(path);
    expect((await api.get(path, { 'if-none-match': body.etag })).status).toBe(304);
    google.editVideo(id, { title: 'Changed elsewhere' });
    expect((await update({ snippet }, { 'if-match': body.items[0].etag })).outcome).toBe(
      '412 conditionNotMet',
    );
    const fresh = await api.get(path, { 'if-none-match': body.etag });
    expect((await update({ snippet }, { 'if-match': fresh.body.items[0].etag })).status).toBe(200);
  });
});

test('playlists take a video twice, find it, and keep its entry when it is deleted', async () => {
  const { google, channel, api } = await setUp(NO_LAG);
  const [videoId, otherId] = channel.videoIds;
  expect((await api.write('POST', 'playlists?part=snippet', { snippet: {} })).outcome).toBe(
    '400 playlistTitleRequired',
  );
  const playlistId = (await api.write('POST', 'playlists?part=snippet', { snippet: { title: 'Series' } }))
    .body.id;
  for (const id of [videoId, otherId, videoId]) {
    const resourceId = { kind: 'youtube#video', videoId: id };
    await api.write('POST', 'playlistItems?part=snippet', { snippet: { playlistId, resourceId } });
  }
  const { items } = (await api.get(`playlistItems?part=snippet&playlistId=${playlistId}&videoId=${videoId}`))
    .body;
  expect(items.map((item) => item.snippet.position)).toEqual([0, 2]);
  await api.write('DELETE', `playlistItems?id=${items[0].id}`);
  expect(google.playlists(channel.id)[0].videoIds).toEqual([otherId, videoId]);
  expect((await api.write('DELETE', `videos?id=${videoId}`)).status).toBe(204);
  expect((await api.get('playlists?part=contentDetails&mine=true')).body.items).toMatchObject([
    { id: playlistId, contentDetails: { itemCount: 2 } },
  ]);
});

test('only some categories can be assigned', async () => {
  const { api } = await setUp();
  const { items } = (await api.get('videoCategories?part=snippet&regionCode=DE')).body;
  expect(Object.fromEntries(items.map(({ id, snippet }) => [id, snippet.assignable]))).toMatchObject({
    22: true,
    30: false,
  });
});

test('a thumbnail is drawn until a verified channel sets a JPEG or PNG', async () => {
  const { google, channel, api } = await setUp();
  const [id] = channel.videoIds;
  const { url } = (await api.get(`videos?part=snippet&id=${id}`)).body.items[0].snippet.thumbnails.medium;
  const set = (bytes) =>
    api.request(`${google.provider.uploadUrl}/thumbnails/set?videoId=${id}`, 'POST', bytes);
  const png = Buffer.from('89504e470d0a1a0a00', 'hex');
  expect((await send(url)).headers.get('content-type')).toBe('image/svg+xml');
  expect((await set(Buffer.from('GIF89a'))).outcome).toBe('400 invalidImage');
  expect((await set(Buffer.alloc(50 * 2 ** 20 + 1))).outcome).toBe('413 uploadTooLarge');
  await set(png);
  expect(Buffer.from(await (await fetch(url)).arrayBuffer())).toEqual(png);
  google.editChannel(channel.id, { verified: false });
  expect((await set(png)).outcome).toBe('403 forbidden');
});
