import type { Move } from '../../../common/contract/library';
import type { PlaylistEntry, PlaylistSort } from '../../../common/contract/playlists';
import { playlistUrl } from '../../../common/urls';
import { Emitter } from '../../support/emitter';
import { AppError, link } from '../../support/errors';
import type { ChannelApi } from '../../youtube/api';
import type { Catalogue } from '../../youtube/catalogue';
import type { Entry } from '../../youtube/playlist-entries';
import { withRetries } from '../../youtube/retry';
import type { ChannelFolder } from '../cache/folder';
import type { Shelf } from './cached-file';
import { cannotMove, Entries, type Place } from './entries';
import { aroundPinned, fewestMoves, idsOf, sorted } from './moves';
import { findIn, StoredCatalogue } from './stored-catalogue';

export interface Reorder {
  /** The entries' ids. */
  order: { before: string[]; after: string[] };
  moves: { videoId: string; title: string; move: Move; note: string }[];
}

/** One channel's playlists and what is in them. */
export class Playlists {
  readonly changed = new Emitter();
  readonly catalogue: StoredCatalogue;
  private readonly shelf: Shelf;
  private readonly opened = new Map<string, Entries>();

  constructor(
    private readonly api: ChannelApi,
    catalogue: Catalogue,
    folder: ChannelFolder,
  ) {
    this.shelf = { folder, clock: api.clock };
    this.catalogue = new StoredCatalogue(api, catalogue, this.shelf, () => this.changed.emit());
  }

  cachedEntries(playlistId: string): Promise<readonly Entry[] | undefined> {
    return this.entriesOf(playlistId).cached();
  }

  /** A video was deleted, which its entries will show. */
  markStale(): void {
    for (const entries of this.opened.values()) entries.markStale();
  }

  async refresh(playlistId: string | undefined, force: boolean): Promise<{ settled: boolean }> {
    if (force) this.api.userAsked();
    const playlists = await this.catalogue.refresh();
    if (playlistId === undefined) return { settled: true };
    const { count, sortsItself } = findIn(playlists, playlistId);
    const entries = this.entriesOf(playlistId);
    const { length } = await entries.current({ force: force || count !== (await entries.cached())?.length });
    // There is no asking whether it still sorts itself, so the next move finds out.
    if (force || length !== count)
      await this.catalogue.learn(playlistId, { count: length, sortsItself: sortsItself && !force });
    return { settled: entries.settled };
  }

  async delete(playlistId: string): Promise<void> {
    await this.catalogue.delete(playlistId);
    await this.entriesOf(playlistId).delete();
  }

  async remove(playlistId: string, entryIds: readonly string[]): Promise<void> {
    const entries = this.entriesOf(playlistId);
    let removed = 0;
    try {
      for (const id of entryIds) {
        await withRetries(this.api, () => entries.remove(id));
        removed++;
      }
    } catch (error) {
      if (removed === 0 || !(error instanceof AppError)) throw error;
      throw error.with({
        message: `Only ${removed} of the ${entryIds.length} were removed. ${error.message}`,
      });
    } finally {
      const count = (await entries.cached())?.length;
      if (count !== undefined) await this.catalogue.learn(playlistId, { count });
    }
  }

  async planSort(playlistId: string, sort: PlaylistSort): Promise<Reorder> {
    await this.requireManualOrder(playlistId);
    this.api.userAsked();
    const entries = await this.entriesOf(playlistId).current({ force: true });
    const wanted = sorted(
      entries.filter(({ unavailable }) => !unavailable),
      sort,
    );
    return plan(entries, aroundPinned(idsOf(entries), idsOf(wanted), pinnedIn(entries)));
  }

  async planMove(playlistId: string, entryIds: readonly string[], afterId: string | null): Promise<Reorder> {
    await this.requireManualOrder(playlistId);
    const chosen = new Set(entryIds);
    const planIn = (entries: readonly PlaylistEntry[]) => {
      const others = idsOf(entries).filter((id) => !chosen.has(id));
      const position = afterId === null ? 0 : others.indexOf(afterId) + 1;
      if (others.length + chosen.size > entries.length || (afterId !== null && position === 0))
        return undefined;
      return plan(entries, [...others.slice(0, position), ...chosen, ...others.slice(position)]);
    };
    const entries = await this.entriesOf(playlistId).checked((copy) => {
      const moved = planIn(copy)?.moves.flatMap(({ move }) => [move.itemId, move.to]) ?? [];
      return new Set([...chosen, afterId, ...moved].filter((id) => id !== null));
    });
    if (entries.some(({ id, unavailable }) => unavailable && chosen.has(id))) throw cannotMove();
    const reorder = planIn(entries);
    if (reorder) return reorder;
    throw new AppError(
      'conflict',
      'The playlist has changed in the meantime. Look at it, and move them again.',
    );
  }

  /** For a few moves, which the user waits for. */
  async moveNow(playlistId: string, { moves }: Reorder): Promise<void> {
    for (const { move } of moves)
      await withRetries(this.api, () =>
        this.move(
          playlistId,
          move.itemId,
          () => move.to,
          () => undefined,
        ),
      );
  }

  /** Puts an entry behind another, or at the top. Resolves to false if it is there already. */
  async move(
    playlistId: string,
    entryId: string,
    place: Place,
    beforeWrite: () => void,
    api = this.api,
  ): Promise<boolean> {
    await this.requireManualOrder(playlistId);
    try {
      return await this.entriesOf(playlistId).move(api, entryId, place, beforeWrite);
    } catch (error) {
      if (!(error instanceof AppError) || error.reason !== 'manualSortRequired') throw error;
      await this.catalogue.learn(playlistId, { sortsItself: true });
      throw sortsItself(playlistId).with({ status: error.status, reason: error.reason });
    }
  }

  /** A refusal costs as much as a move, so one is enough. */
  private async requireManualOrder(playlistId: string): Promise<void> {
    if ((await this.catalogue.get(playlistId)).sortsItself) throw sortsItself(playlistId);
  }

  private entriesOf(playlistId: string): Entries {
    const entries =
      this.opened.get(playlistId) ?? new Entries(this.api, this.shelf, playlistId, () => this.changed.emit());
    this.opened.set(playlistId, entries);
    return entries;
  }
}

/** YouTube may refuse to move a video that is deleted or private, so the others go around it. */
const pinnedIn = (entries: readonly PlaylistEntry[]) =>
  new Set(idsOf(entries.filter(({ unavailable }) => unavailable)));

function plan(current: readonly PlaylistEntry[], after: string[]): Reorder {
  const before = idsOf(current);
  const entries = new Map(current.map((entry, index) => [entry.id, { ...entry, place: index + 1 }]));
  const places = new Map(after.map((id, index) => [id, index + 1]));
  const moves = fewestMoves(before, after, pinnedIn(current)).flatMap((move) => {
    const entry = entries.get(move.itemId);
    if (!entry) return [];
    const { id, videoId, title, place } = entry;
    return { videoId, title, move, note: describeMove(place, places.get(id) ?? 0) };
  });
  return { order: { before, after }, moves };
}

const describeMove = (from: number, to: number) =>
  from === to ? `Moves so that it still ends in place ${to}.` : `From place ${from} to place ${to}.`;

const sortsItself = (playlistId: string) =>
  new AppError(
    'forbidden',
    'YouTube sorts this playlist by itself, so its videos cannot be moved. Set its order to Manual on YouTube first.',
    {
      remedy: link('Open on YouTube', playlistUrl(playlistId)),
    },
  );
