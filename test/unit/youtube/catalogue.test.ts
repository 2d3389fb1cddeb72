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
    named: (title) =>
      patiently(() => channel.app.youtube.playlistsOf(channelId).findOrCreate(api(), title, 'private')),
    playlists: () => google.playlists(channelId),
  });
}

describe('a playlist by name', () => {
  test.each([0, 3000, MINUTE])('that was deleted in Studio after %i ms is made again', async (delay) => {
    const { google, clock, named, playlists } = await start();
    const dead = await named('Season');
    clock.advance(delay);
    google.deletePlaylist(dead);
    const id = await named('season');
    expect(playlists()).toMatchObject([{ id }]);
  });

  test('that was deleted at once costs an upload some tries, and no more', async () => {
    const { app, google, channelId, api, id, clock, playlists } = await start();
    const join = async () =>
      addToPlaylist(api(), await app.youtube.playlistsOf(channelId).ensure(api(), 'Season', 'private'), id);
    await expect(join()).rejects.toMatchObject({ code: 'server_busy' });
    google.deletePlaylist(playlists()[0].id);
    for (const seconds of [20, 3]) {
      await expect(join()).rejects.toMatchObject({ code: 'server_busy' });
      clock.advance(seconds * 1000);
    }
    await join();
    expect(playlists()).toMatchObject([{ videoIds: [id] }]);
  });

  test('is made once, though the list of playlists leaves it out for minutes', async () => {
    const { google, clock, named, playlists } = await start();
    const id = await named('Season');
    google.faults.add('playlists.list', { type: 'status', status: 200 }, 2);
    expect(await named('Season')).toBe(id);
    clock.advance(3 * MINUTE);
    expect(await named('Season')).toBe(id);
    expect(playlists()).toHaveLength(1);
  });

  test('that was renamed in Studio has given up its name', async () => {
    const { google, clock, named } = await start();
    const first = await named('Season');
    clock.advance(5000);
    google.editPlaylist(first, { title: 'Old season' });
    expect(await named('Season')).not.toBe(first);
  });
});

test('one refusal of a new playlist pauses the whole channel, also across a restart', async () => {
  const channel = await start({ playlistsInWindow: 1, playlistWindowMs: 3 * HOUR });
  const { google, clock, named, restart } = channel;
  const waitFor = (title) =>
    named(title).then(
      () => undefined,
      (error) => {
        expect(error.message).toContain('limit on new playlists');
        const { reason, until } = new Tries(clock).after(error, 'step');
        return `${reason} ${Math.round((until - clock.now()) / HOUR)}`;
      },
    );
  await named('First');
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
  const { google, named, playlists } = await start();
  google.faults.add('playlists.insert', { type: 'status', status: 429, reason: 'rateLimitExceeded' });
  google.faults.add('playlists.list', { type: 'status', status: 429, reason: 'RATE_LIMIT_EXCEEDED' });
  await named('Season');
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
