import type { PrivacyStatus } from '../../common/contract/metadata';
import type { PlaylistDetails } from '../../common/contract/playlists';
import { DEFAULT_METADATA, findProblems, playlistKey } from '../../common/rules';
import { MINUTE, SECOND } from '../support/clock';
import { Emitter } from '../support/emitter';
import { AppError } from '../support/errors';
import { OneAtATime } from '../support/one-at-a-time';
import type { ChannelApi } from './api';
import { createOnce, forgetCreation, isInDoubt, notShownYet, type Creatable } from './create-once';
import { withinLimit } from './limits';
import {
  deletePlaylist,
  insertPlaylist,
  readPlaylists,
  updatePlaylist,
  type PlaylistRecord,
} from './playlists';
import {
  justMade,
  rememberCreation,
  rememberDeletion,
  rememberUpdate,
  withRecentPlaylists,
  type KnownPlaylist,
} from './recent-playlists';

const playlistNamed = (title: string): Creatable => ({
  key: `playlist ${playlistKey(title)}`,
  name: 'the new playlist',
  timeToAppear: MINUTE,
  // Once it has an id, it is among the recent playlists.
  trustedFor: 0,
});

export const playlistGone = (): AppError =>
  new AppError('not_found', 'The playlist is no longer on YouTube. Choose another.');

/**
 * The one owner of a channel's playlists: the queue and the Library both list, make and change them here.
 * Calls take turns, so that two videos that name the same new playlist do not each create it. Each call
 * reads the list afresh, and is safe to repeat.
 */
export class Catalogue {
  /** All the playlists, after each read and each write. */
  readonly changed = new Emitter<[playlists: readonly PlaylistRecord[]]>();
  private readonly turns = new OneAtATime();

  list(api: ChannelApi): Promise<PlaylistRecord[]> {
    return this.turns.run(() => this.read(api));
  }

  /** The id of the playlist with this name, in any case. It is created only if there is none. */
  findOrCreate(api: ChannelApi, title: string, privacyStatus: PrivacyStatus): Promise<string> {
    return this.turns.run(() => this.idFor(api, title, privacyStatus));
  }

  /**
   * The same for a caller that asks again at each try. One that was made seconds ago costs no read: if it was
   * deleted at once, adding to it is a passing failure, and a later try makes another.
   */
  ensure(api: ChannelApi, title: string, privacyStatus: PrivacyStatus): Promise<string> {
    return this.turns.run(async () => justMade(api, title) ?? this.idFor(api, title, privacyStatus));
  }

  /** Refuses a name that is taken, unless by a try of its own that got no answer. */
  async create(api: ChannelApi, asked: PlaylistDetails): Promise<PlaylistRecord> {
    const details = check({ ...asked, title: asked.title.trim() });
    const wasTried = isInDoubt(api, playlistNamed(details.title));
    return this.withList(api, async (playlists) => {
      const found = findNamed(api, playlists, details.title);
      if (found && !wasTried) throw nameTaken();
      return found ?? this.insert(api, playlists, details);
    });
  }

  update(api: ChannelApi, id: string, changes: Partial<PlaylistDetails>): Promise<PlaylistRecord> {
    return this.withList(api, async (playlists) => {
      const before = playlists.find((playlist) => playlist.id === id);
      if (!before) throw playlistGone();
      const { description = before.description, privacyStatus = before.privacyStatus } = changes;
      const wanted = { ...before, title: changes.title?.trim() ?? before.title, description, privacyStatus };
      check(wanted);
      if (JSON.stringify(wanted) === JSON.stringify(before) && !before.unconfirmed) return before;
      const isRenamed = playlistKey(wanted.title) !== playlistKey(before.title);
      if (isRenamed && findNamed(api, playlists, wanted.title)) throw nameTaken();

      const reply = await updatePlaylist(api, id, wanted, changes.privacyStatus);
      rememberUpdate(api, before, reply);
      const stored = { ...before, ...reply.text, privacyStatus: reply.privacyStatus ?? before.privacyStatus };
      this.changed.emit(playlists.map((playlist) => (playlist === before ? stored : playlist)));
      return stored;
    });
  }

  delete(api: ChannelApi, id: string): Promise<void> {
    return this.withList(api, async (playlists) => {
      const others = playlists.filter((playlist) => playlist.id !== id);
      if (others.length === playlists.length) return;
      await deletePlaylist(api, id);
      rememberDeletion(api, id);
      this.changed.emit(others);
    });
  }

  private withList<Value>(
    api: ChannelApi,
    work: (playlists: KnownPlaylist[]) => Promise<Value>,
  ): Promise<Value> {
    return this.turns.run(async () => work(await this.read(api)));
  }

  private async read(api: ChannelApi): Promise<KnownPlaylist[]> {
    const playlists = await withRecentPlaylists(api, await readPlaylists(api));
    this.changed.emit(playlists);
    return playlists;
  }

  private async idFor(api: ChannelApi, title: string, privacyStatus: PrivacyStatus): Promise<string> {
    const details = { title, description: '', privacyStatus };
    const playlists = await this.read(api);
    return (findNamed(api, playlists, details.title) ?? (await this.insert(api, playlists, details))).id;
  }

  private async insert(
    api: ChannelApi,
    others: readonly PlaylistRecord[],
    details: PlaylistDetails,
  ): Promise<PlaylistRecord> {
    const create = async () => {
      const id = await insertPlaylist(api, details);
      rememberCreation(api, { ...details, id, count: 0 });
      return id;
    };
    const id = await withinLimit(api, 'playlist', () =>
      createOnce(api, playlistNamed(details.title), create),
    );
    const playlist = { ...details, id, count: 0 };
    this.changed.emit([...others, playlist]);
    return playlist;
  }
}

/** Throws a short wait while it cannot be told whether the playlist is still there. */
function findNamed(api: ChannelApi, playlists: readonly KnownPlaylist[], title: string) {
  const named = playlistNamed(title);
  const found = playlists.find((playlist) => playlistKey(playlist.title) === playlistKey(title));
  if (found?.mayBeGone) throw notShownYet(api, named).with({ retryAt: api.clock.now() + 2 * SECOND });
  if (found && isInDoubt(api, named)) {
    rememberCreation(api, found);
    forgetCreation(api, named);
  }
  return found;
}

function check<Details extends Pick<PlaylistDetails, 'title' | 'description'>>(details: Details): Details {
  const { title, description } = details;
  const problem = findProblems({ ...DEFAULT_METADATA, description, playlistTitles: [title] }, 0).find(
    ({ field }) => field === 'playlistTitles' || field === 'description',
  );
  if (problem) throw new AppError('invalid_metadata', problem.message);
  return details;
}

/** Templates and sheets name a playlist by its title, so two alike would be ambiguous. */
const nameTaken = () =>
  new AppError('duplicate', 'The channel already has a playlist of this name. Choose another name.');
