import type { Playlist } from '../../../common/contract/accounts';
import type { PlaylistChanges } from '../../../common/contract/library';
import { DEFAULT_METADATA, findProblems } from '../../../common/rules';
import { AppError } from '../../support/errors';
import { OneAtATime } from '../../support/one-at-a-time';
import { addToPlaylist, removeFromPlaylist } from '../../youtube/add-to-playlist';
import type { ChannelApi } from '../../youtube/api';
import { copiesOf } from '../../youtube/playlist-entries';
import { withRetries } from '../../youtube/retry';
import type { StoredCache } from '../cache/stored-cache';
import type { StoredCatalogue } from '../playlists/stored-catalogue';

const LOOKUPS_AT_ONCE = 6;

interface Membership {
  playlistId: string;
  videoId: string;
  isMember: boolean;
}

/** Which playlists a channel's videos are in. */
export class Memberships {
  /** Two that both looked before either wrote would add a video twice. */
  private readonly turns = new OneAtATime();

  constructor(
    private readonly api: ChannelApi,
    private readonly catalogue: StoredCatalogue,
    private readonly stored: StoredCache,
  ) {}

  /** YouTube has no call for this, so it costs a unit for each of the channel's playlists. */
  async playlistsHolding(videoId: string): Promise<Playlist[]> {
    const { api } = this;
    const playlists = (await this.catalogue.refresh()).map(({ id, title }) => ({ id, title }));
    const holding: Playlist[] = [];
    for (let start = 0; start < playlists.length; start += LOOKUPS_AT_ONCE) {
      const some = playlists.slice(start, start + LOOKUPS_AT_ONCE);
      const copies = await Promise.all(
        some.map(({ id }) => withRetries(api, () => copiesOf(api, id, videoId))),
      );
      holding.push(...some.filter((_, index) => copies[index]?.length));
    }
    return holding;
  }

  /** Returns the playlists that `addTitles` named. */
  async change({ videoId, add, addTitles, remove }: PlaylistChanges): Promise<Playlist[]> {
    const { api } = this;
    const problems = findProblems({ ...DEFAULT_METADATA, playlistTitles: addTitles }, api.clock.now());
    const problem = problems.find(({ field }) => field === 'playlistTitles');
    if (problem) throw new AppError('invalid_metadata', problem.message);

    // A new playlist is no more visible than the video that it is made for.
    const privacyStatus = (await this.stored.open()).find(videoId)?.privacyStatus ?? 'private';
    const named: Playlist[] = [];
    for (const title of addTitles)
      named.push({ id: await this.catalogue.findOrCreate(title, privacyStatus), title });
    for (const playlistId of [...add, ...named.map(({ id }) => id)])
      await withRetries(api, () => this.set({ playlistId, videoId, isMember: true }));
    for (const playlistId of remove)
      await withRetries(api, () => this.set({ playlistId, videoId, isMember: false }));
    return named;
  }

  /** Looks first, and says whether it had to write. */
  set(
    { playlistId, videoId, isMember }: Membership,
    beforeWrite?: () => void,
    api = this.api,
  ): Promise<boolean> {
    return this.turns.run(() =>
      isMember
        ? addToPlaylist(api, playlistId, videoId, [], beforeWrite)
        : removeFromPlaylist(api, playlistId, videoId, beforeWrite),
    );
  }
}
