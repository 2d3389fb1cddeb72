import { describe, expect, test } from 'vitest';
import { HOUR } from '../../../main/support/clock';
import { AppError } from '../../../main/support/errors';
import { addToPlaylist, removeFromPlaylist } from '../../../main/youtube/add-to-playlist';
import { FAILURE_SHARE } from '../../../main/youtube/quota';
import { PATIENCE, Tries, withRetries } from '../../../main/youtube/retry';
import { setThumbnail } from '../../../main/youtube/thumbnails';
import { PNG } from '../../support/files';
import { startChannel } from './support';

const PICTURE = { type: 'image/png', bytes: PNG };

test.each(Object.keys(PATIENCE))(
  '%s gives up each item at its cap, and being offline counts for nothing',
  (work) => {
    const tries = new Tries({ now: () => 0 });
    const triesUntilGivenUp = () => {
      for (let count = 1; count < 100; count++) {
        expect(tries.after(new AppError('offline', ''), work).until).toBeLessThanOrEqual(10_000);
        if (!tries.after(new AppError('server_busy', '', { status: 500 }), work)) return count;
      }
    };
    expect([triesUntilGivenUp(), triesUntilGivenUp()]).toEqual(Array(2).fill(PATIENCE[work].refusals));
  },
);

test.each([
  { type: 'status', status: 500 },
  { type: 'status', status: 400 },
  { type: 'status', status: 200 },
  { type: 'reset' },
])(
  'a loop that meets %j for ever spends its share of the quota, and no more until the user asks',
  async (fault) => {
    const { google, id, api, edit, restart } = await startChannel();
    google.faults.add('videos.update', fault, 50);
    let last;
    for (let count = 0; count < 52; count++) last = await edit({ title: 'New' }).catch((error) => error);
    expect(google.requests('videos.update').length * 50).toBe(FAILURE_SHARE * 10_000);
    expect(last).toMatchObject({ code: 'quota_exceeded', message: expect.stringContaining('25%') });

    await restart();
    await expect(edit({ title: 'New' })).rejects.toMatchObject({ code: 'quota_exceeded' });
    await setThumbnail(api(), id, PICTURE);
    await withRetries(api(), () => edit({ title: 'New' }));
    expect(google.video(id).title).toBe('New');
  },
);

test('the thumbnail limit stops the whole channel for hours, across a restart, and then for longer', async () => {
  const { google, clock, channelId, id, api, restart } = await startChannel({}, { thumbnailsInWindow: 1 });
  const [other] = google.addVideos(channelId, 1);
  const hoursToWait = (videoId) =>
    setThumbnail(api(), videoId, PICTURE).catch((error) => {
      const { reason, until } = new Tries(clock).after(error, 'step');
      expect([reason, error.message]).toEqual([
        'thumbnail-limit',
        expect.stringContaining('limit on new thumbnails'),
      ]);
      return Math.round((until - clock.now()) / HOUR);
    });
  expect([await hoursToWait(id), await hoursToWait(id)]).toEqual([undefined, 2]);
  await restart({ crash: true });
  expect(await hoursToWait(other.id)).toBe(2);
  expect(google.requests('thumbnails.set')).toHaveLength(2);
  clock.advance(2 * HOUR);
  expect(await hoursToWait(id)).toBe(4);
  clock.advance(4 * HOUR);
  expect([await hoursToWait(id), await hoursToWait(id)]).toEqual([undefined, 2]);
});

describe('adding to a playlist', () => {
  const addToNew = ({ app, api, channelId, id }) =>
    withRetries(api(), async () =>
      addToPlaylist(api(), await app.youtube.playlistsOf(channelId).ensure(api(), 'New', 'private'), id),
    );

  test.each(['playlists.insert', 'playlistItems.insert'])(
    'doubles nothing after a crash in %s, though the lists lag',
    async (operation) => {
      const channel = await startChannel({}, { playlistLagMs: 15_000, newPlaylistMs: 5000 });
      const { google, channelId, id, hurry } = channel;
      google.faults.decide((request) => void (request.operation === operation && channel.pullPlug()));
      await expect(hurry(addToNew(channel))).rejects.toMatchObject({ code: 'cancelled' });
      google.faults.clear();
      await channel.restart({ crash: true });
      await hurry(addToNew(channel));
      expect(google.playlists(channelId)).toMatchObject([{ videoIds: [id] }]);
    },
  );

  test('can be taken back and repeated at once', async () => {
    const { google, channelId, id, api } = await startChannel({}, { playlistLagMs: 15_000 });
    const playlist = google.addPlaylist(channelId, { title: 'All' });
    const states = [];
    for (const change of [addToPlaylist, removeFromPlaylist, addToPlaylist, addToPlaylist]) {
      await change(api(), playlist.id, id);
      states.push(google.playlists(channelId)[0].videoIds.length);
    }
    expect(states).toEqual([1, 0, 1, 1]);
  });

  test('is not tried again when the playlist or the video is really gone', async () => {
    const { google, channelId, id, api } = await startChannel();
    const playlist = google.addPlaylist(channelId, { title: 'All' });
    await expect(addToPlaylist(api(), 'PLgone', id)).rejects.toMatchObject({ code: 'not_found' });
    await expect(addToPlaylist(api(), playlist.id, 'gone')).rejects.toMatchObject({ code: 'not_found' });
  });
});
