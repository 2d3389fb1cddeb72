// A playlist can be listed in an order from before our own last moves, so those are kept.
import * as z from 'zod';
import type { ChannelApi } from './api';
import { PAGE_SIZE } from './pages';
import { READ_LAG } from './recent-writes';

const movesSchema = z.object({
  /** Oldest first, each with the entry that it followed before. */
  made: z.array(z.object({ id: z.string(), from: z.string().nullable(), at: z.number() })),
  /** An entry whose move got no answer, so that it may be in either place. `stuck` if it failed to go back. */
  unanswered: z.object({ id: z.string(), at: z.number(), stuck: z.boolean() }).optional(),
});
type RecentMoves = z.infer<typeof movesSchema>;

const factOf = (api: ChannelApi, playlistId: string) => api.recall(`moves ${playlistId}`, movesSchema);

export function recentMoves(api: ChannelApi, playlistId: string): RecentMoves {
  const { made = [], unanswered } = factOf(api, playlistId).get() ?? {};
  return { made: made.filter(({ at }) => api.clock.now() < at + READ_LAG), unanswered };
}

/** A move that is about to go out must be on disk first, in case of a crash. */
export function rememberMoves(api: ChannelApi, playlistId: string, moves: RecentMoves): void {
  const fact = factOf(api, playlistId);
  if (moves.unanswered) fact.commit(moves, moves.unanswered.at + READ_LAG);
  else fact.set(moves, api.clock.now() + READ_LAG);
}

/** Our order, then the one before each move. It is one array, changed in place. */
export function* earlierOrders(ours: readonly string[], { made }: RecentMoves): Generator<readonly string[]> {
  const order = [...ours];
  yield order;
  for (const { id, from } of [...made].reverse()) {
    if (!order.includes(id)) continue;
    order.splice(order.indexOf(id), 1);
    order.splice(from === null ? 0 : order.indexOf(from) + 1, 0, id);
    yield order;
  }
}

/**
 * Whether the list is our own order of a moment ago, and not one that was made elsewhere. Its pages can be
 * from different moments, so this asks only whether each entry has lately followed the one before it.
 */
export function mayBeLag(listed: readonly string[], ours: readonly string[], moves: RecentMoves): boolean {
  if (moves.unanswered) return true;
  if (moves.made.length === 0) return false;
  const known = new Set(ours);
  // Without the entry that one followed, the earlier orders cannot be told.
  if (moves.made.some(({ id, from }) => !known.has(id) || (from !== null && !known.has(from)))) return true;

  const common = listed.filter((id) => known.has(id));
  const unexplained = new Map(common.map((id, index) => [id, common[index - 1]]));
  const isCommon = new Set(common);
  for (let start = PAGE_SIZE; start < listed.length; start += PAGE_SIZE)
    unexplained.delete(listed[start] ?? '');
  for (const order of earlierOrders(ours, moves)) {
    let previous: string | undefined;
    for (const id of order) {
      if (!isCommon.has(id)) continue;
      if (unexplained.get(id) === previous) unexplained.delete(id);
      previous = id;
    }
    if (unexplained.size === 0) return true;
  }
  return false;
}
