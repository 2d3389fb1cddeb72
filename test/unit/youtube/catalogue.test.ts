import { describe, expect, test } from 'vitest';
import { HOUR, MINUTE } from '../../../main/support/clock';
import { addToPlaylist, removeFromPlaylist } from '../../../main/youtube/add-to-playlist';
import { Tries, withRetries } from '../../../main/youtube/retry';
import { startChannel } from './support';

async function start(emulator) {
  const channel = await startChannel({}, emulator);
  const { google, channelId, api, hurry } = channel;
  const patiently = (work) => hurry(withRetries(api(), work));
  return Object.assign(channel, {
    patiently,
    ensure: (title) =>
      patiently(() => channel.app.youtube.playlistsOf(channelId).ensure(api(), title, 'private')),
    playlists: () => google.playlists(channelId),
  });
}

describe('a playlist by name', () => {
  test.each([0, 3000, MINUTE])('that was deleted in Studio after %i ms is made again', async (delay) => {
    const { google, clock, ensure, playlists } = await start();
    const dead = await ensure('Season');
    clock.advance(delay);
    google.deletePlaylist(dead);
    const id = await ensure('season');
    expect(playlists()).toMatchObject([{ id }]);
  });

  test('is made once, though the list of playlists leaves it out for minutes', async () => {
    const { google, clock, ensure, playlists } = await start();
    const id = await ensure('Season');
    google.faults.add('playlists.list', { type: 'status', status: 200, body: '{"items":[]}' }, 2);
    expect(await ensure('Season')).toBe(id);
    clock.advance(3 * MINUTE);
    expect(await ensure('Season')).toBe(id);
    expect(playlists()).toHaveLength(1);
  });

  test('that was renamed in Studio has given up its name', async () => {
    const { google, clock, ensure } = await start();
    const first = await ensure('Season');
    clock.advance(5000);
    google.editPlaylist(first, { title: 'Old season' });
    expect(await ensure('Season')).not.toBe(first);
  });
});

test('one refusal of a new playlist pauses the whole channel, also across a restart', async () => {
  const channel = await start({ playlistsInWindow: 1, playlistWindowMs: 3 * HOUR });
  const { google, clock, ensure, restart } = channel;
  const waitFor = (title) =>
    ensure(title).then(
      () => undefined,
      (error) => {
        expect(error.message).toContain('limit on new playlists');
        const { reason, until } = new Tries(clock).after(error, 'step');
        return `${reason} ${Math.round((until - clock.now()) / HOUR)}`;
      },
    );
  await ensure('First');
  expect(await waitFor('Second')).toBe('playlist-limit 2');
  await restart({ crash: true });
  expect([await waitFor('Third'), await waitFor('First')]).toEqual(['playlist-limit 2', undefined]);
  expect(google.requests('playlists.insert')).toHaveLength(2);
  clock.advance(2 * HOUR);
  expect(await waitFor('Second')).toBe('playlist-limit 4');
  clock.advance(4 * HOUR);
  expect(await waitFor('Second')).toBeUndefined();
});

test('a brief rate limit is not taken for that limit', async () => {
  const { google, ensure, playlists } = await start();
  google.faults.add('playlists.insert', { type: 'status', status: 429, reason: 'rateLimitExceeded' });
  google.faults.add('playlists.list', { type: 'status', status: 429, reason: 'RATE_LIMIT_EXCEEDED' });
  await ensure('Season');
  expect(playlists()).toHaveLength(1);
});

describe.each([0, 15_000])('with lists that lag by %i ms, a video', (playlistLagMs) => {
  async function startWithCopies(count) {
    const channel = await start({ playlistLagMs });
    const { google, channelId, api, id, patiently, playlists } = channel;
    const { id: playlistId } = google.addPlaylist(channelId, {
      title: 'All',
      videoIds: Array(count).fill(id),
    });
    return Object.assign(channel, {
      playlistId,
      add: () => patiently(() => addToPlaylist(api(), playlistId, id)),
      remove: () => patiently(() => removeFromPlaylist(api(), playlistId, id)),
      copies: () => playlists()[0].videoIds.length,
    });
  }

  test('loses every copy, and it is no failure if there is none, or no playlist', async () => {
    const { google, playlistId, remove, copies } = await startWithCopies(2);
    expect([await remove(), copies(), await remove()]).toEqual([true, 0, false]);
    google.deletePlaylist(playlistId);
    expect(await remove()).toBe(false);
  });

  test('that comes back under its old entry id is not doubled, and can go again', async () => {
    const { add, remove, copies } = await startWithCopies(1);
    const counts = [];
    for (const change of [remove, add, add, remove, add, add]) counts.push(await change().then(copies));
    expect(counts).toEqual([0, 1, 1, 0, 1, 1]);
  });

  test('that was put back in Studio is seen', async () => {
    const { google, playlistId, id, add, remove, copies } = await startWithCopies(1);
    await remove();
    google.editPlaylist(playlistId, { videoIds: [id] });
    expect([await add(), copies()]).toEqual([false, 1]);
  });

  test('that comes back with a lost reply is not doubled', async () => {
    const { google, clock, add, remove, copies } = await startWithCopies(0);
    await add();
    await remove();
    google.faults.add('playlistItems.insert', { type: 'lose-reply' });
    await add().catch(() => clock.advance(5 * MINUTE));
    await add();
    expect(copies()).toBe(1);
  });
});

test('a deleted video is not added, and the message says why', async () => {
  const { google, channelId, api, id } = await start();
  const playlist = google.addPlaylist(channelId, { title: 'All' });
  google.deleteVideo(id);
  await expect(addToPlaylist(api(), playlist.id, id)).rejects.toThrow('no longer on YouTube');
});
