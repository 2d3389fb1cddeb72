import * as z from 'zod';
import { SECOND } from '../../support/clock';
import { AppError, hasCode, RETRY } from '../../support/errors';
import { OneAtATime } from '../../support/one-at-a-time';
import { membersChangedAt } from '../../youtube/add-to-playlist';
import type { ChannelApi } from '../../youtube/api';
import { surelyDidNothing } from '../../youtube/errors';
import { PAGE_SIZE, type Listing } from '../../youtube/pages';
import { deleteEntry, listEntries, moveEntry, type Entry } from '../../youtube/playlist-entries';
import { earlierOrders, mayBeLag, recentMoves, rememberMoves } from '../../youtube/recent-moves';
import { READ_LAG } from '../../youtube/recent-writes';
import { withRetries } from '../../youtube/retry';
import { fileNameFor } from '../cache/folder';
import { CachedFile, FRESH_FOR, type Shelf } from './cached-file';
import { idsOf } from './moves';

/** Moves that follow each other this closely go by the copy. After a longer break, the order is read again. */
const LONGEST_BREAK = 10 * SECOND;

/** No entry has this id. */
const UNKNOWN_PLACE = '';

const entrySchema = z.object({
  id: z.string(),
  videoId: z.string(),
  title: z.string(),
  publishedAt: z.string().nullable(),
  unavailable: z.enum(['deleted', 'private']).nullable().default(null),
  addedAt: z.string().optional(),
});
const fileSchema = z.object({ fetchedAt: z.number(), entries: z.array(entrySchema) });
type Contents = z.infer<typeof fileSchema>;

/** Given the entries' ids as they are now, names the entry to follow, or `null` for the top. */
export type Place = (order: readonly string[]) => string | null;

/** One playlist's entries. YouTube moves an entry to a position, so this copy has to follow every write. */
export class Entries {
  private readonly file: CachedFile<Contents>;
  private readonly turns = new OneAtATime();
  private stale = false;
  private movingUntil = -Infinity;

  constructor(
    private readonly api: ChannelApi,
    shelf: Shelf,
    private readonly playlistId: string,
    private readonly onChange: () => void,
  ) {
    this.file = new CachedFile(shelf, `playlist-${fileNameFor(playlistId)}.json`, fileSchema);
  }

  /** Whether a read is sure to show what was last added or removed by other means. */
  get settled(): boolean {
    return membersChangedAt(this.api, this.playlistId) === undefined;
  }

  markStale(): void {
    this.stale = true;
  }

  async cached(): Promise<readonly Entry[] | undefined> {
    return (await this.file.get())?.entries;
  }

  current({ force = false } = {}): Promise<readonly Entry[]> {
    return this.turns.run(async () => {
      this.movingUntil = -Infinity;
      return (await (force ? this.read() : this.fresh())).entries;
    });
  }

  /**
   * The entries, for moves that follow at once and depend on where some of them are. In a long playlist it is
   * cheaper to look those up than to read it all.
   */
  checked(involvedIn: (entries: readonly Entry[]) => ReadonlySet<string>): Promise<readonly Entry[]> {
    return this.turns.run(async () => {
      const copy = await this.unchanged();
      const isRight = copy && (await this.areInPlace(copy.entries, involvedIn(copy.entries)));
      const { entries } = isRight ? copy : await this.read();
      this.movingUntil = this.api.clock.now() + LONGEST_BREAK;
      return entries;
    });
  }

  /** Resolves to false if the entry is there already. Safe to repeat. A bulk job brings its own `api`. */
  move(api: ChannelApi, entryId: string, place: Place, beforeWrite: () => void): Promise<boolean> {
    return this.turns.run(async () => {
      const copy = this.api.clock.now() < this.movingUntil ? await this.unchanged() : undefined;
      const contents = copy ?? (await this.read(api));
      try {
        return await this.moveIn(api, contents, entryId, place, beforeWrite);
      } finally {
        this.movingUntil = this.api.clock.now() + LONGEST_BREAK;
      }
    });
  }

  remove(entryId: string): Promise<void> {
    return this.turns.run(async () => {
      const contents = await this.fresh();
      const entry = contents.entries.find(({ id }) => id === entryId);
      if (!entry) return;
      await deleteEntry(this.api, this.playlistId, entry).catch((error: unknown) => {
        if (!surelyDidNothing(error)) this.markStale();
        throw error;
      });
      await this.save({ ...contents, entries: contents.entries.filter((other) => other !== entry) });
    });
  }

  delete(): Promise<void> {
    return this.turns.run(() => this.file.delete());
  }

  private async moveIn(
    api: ChannelApi,
    contents: Contents,
    entryId: string,
    place: Place,
    beforeWrite: () => void,
  ) {
    const { entries } = contents;
    const entry = entries.find(({ id }) => id === entryId);
    if (!entry) throw new AppError('not_found', 'It is no longer in the playlist.');
    if (entry.unavailable) throw cannotMove();
    const afterId = place(idsOf(entries));
    const others = entries.filter((other) => other !== entry);
    const position = others.findIndex(({ id }) => id === afterId) + 1;
    if (afterId !== null && position === 0)
      throw new AppError(
        'not_found',
        'The video that it was to follow has left the playlist. Move it again.',
      );

    const { unanswered } = recentMoves(this.api, this.playlistId);
    const inDoubt = entries.find(({ id }) => id === unanswered?.id);
    if (entries[position] === entry && !inDoubt) return false;
    if (unanswered && inDoubt && inDoubt !== entry) {
      // Positions mean nothing until that one is back where this copy has it, or a list is sure to show it.
      if (unanswered.stuck) throw awaitingOrder(unanswered.at + READ_LAG);
      await this.send(api, contents, inDoubt, entries, true).catch((error: unknown) => {
        throw hasCode(error, 'not_found') ? awaitingOrder(this.api.clock.now()) : error;
      });
    }
    beforeWrite();
    await this.send(api, contents, entry, [...others.slice(0, position), entry, ...others.slice(position)]);
    return true;
  }

  /** Moves `entry` to the place that it has in `entries`. */
  private async send(
    api: ChannelApi,
    before: Contents,
    entry: Entry,
    entries: Entry[],
    isWayBack = false,
  ): Promise<void> {
    const { playlistId } = this;
    const moves = recentMoves(api, playlistId);
    const { id } = entry;
    rememberMoves(api, playlistId, { ...moves, unanswered: { id, at: api.clock.now(), stuck: isWayBack } });
    try {
      await moveEntry(api, playlistId, entry, entries.indexOf(entry));
    } catch (error) {
      // An entry that YouTube does not find has not moved, now or at an earlier try.
      if (hasCode(error, 'not_found')) rememberMoves(api, playlistId, { made: moves.made });
      else if (surelyDidNothing(error)) rememberMoves(api, playlistId, moves);
      // Something was changed elsewhere.
      if (hasCode(error, 'not_found', 'youtube_error')) this.stale = true;
      throw error;
    }
    await this.save({ ...before, entries });
    const from = before.entries[before.entries.indexOf(entry) - 1]?.id ?? null;
    // Where an unanswered move took it is not known, and a list that shows it there is still only lag.
    const made = [...moves.made, { id, from: moves.unanswered ? UNKNOWN_PLACE : from, at: api.clock.now() }];
    rememberMoves(api, playlistId, { made });
  }

  private async areInPlace(entries: readonly Entry[], ids: ReadonlySet<string>): Promise<boolean> {
    const { api, playlistId } = this;
    const involved = entries.filter(({ id }) => ids.has(id));
    if (involved.length < ids.size || ids.size >= entries.length / PAGE_SIZE) return false;
    const positions = new Map<string, number>();
    for (const { id, videoId } of involved) {
      const { items } = await withRetries(api, () => listEntries(api, playlistId, videoId));
      positions.set(id, items.find((item) => item.id === id && !item.unavailable)?.position ?? -1);
    }
    for (const order of earlierOrders(idsOf(entries), recentMoves(api, playlistId)))
      if ([...positions].every(([id, position]) => order[position] === id)) return true;
    return false;
  }

  /** The copy, unless Upreel knows of a change since it was read. */
  private async unchanged(): Promise<Contents | undefined> {
    const contents = await this.file.get();
    const changedAt = membersChangedAt(this.api, this.playlistId) ?? -Infinity;
    return contents && !this.stale && changedAt < contents.fetchedAt ? contents : undefined;
  }

  private async fresh(): Promise<Contents> {
    const copy = await this.unchanged();
    return copy && this.api.clock.now() < copy.fetchedAt + FRESH_FOR ? copy : this.read();
  }

  private async read(api = this.api): Promise<Contents> {
    const { playlistId } = this;
    const fetchedAt = api.clock.now();
    const moves = recentMoves(api, playlistId);
    this.stale = false;
    const listing = await withRetries(api, () => listEntries(api, playlistId), { unattended: true }).catch(
      (error: unknown) => {
        this.stale = true;
        throw error;
      },
    );
    const items = listing.items.map(({ position: _changing, ...entry }) => entry);
    const ours = (await this.file.get())?.entries;
    const isLag =
      ours && (listing.isWhole ? mayBeLag(idsOf(items), idsOf(ours), moves) : moves.made.length > 0);
    return this.save({ fetchedAt, entries: isLag ? inOurOrder({ ...listing, items }, ours) : items });
  }

  private save(contents: Contents): Promise<Contents> {
    return this.file.set(contents).finally(this.onChange);
  }
}

export const cannotMove = (): AppError =>
  new AppError(
    'not_found',
    'A video that is deleted, or that its owner made private, cannot be moved. Remove it, or move the others.',
  );

const awaitingOrder = (retryAt: number) =>
  new AppError(
    'server_busy',
    'YouTube did not answer an earlier move, so the order is not certain for up to five minutes.',
    {
      remedy: RETRY,
      retryAt,
    },
  );

/** Takes what was added, removed or renamed from a read that may be older than our own moves. */
function inOurOrder({ items, isWhole }: Listing<Entry>, ours: readonly Entry[]): Entry[] {
  const listed = new Map(items.map((entry) => [entry.id, entry]));
  const entries = ours.flatMap((entry) => listed.get(entry.id) ?? (isWhole ? [] : entry));
  const known = new Set(idsOf(entries));
  for (const [index, entry] of items.entries()) if (!known.has(entry.id)) entries.splice(index, 0, entry);
  return entries;
}
