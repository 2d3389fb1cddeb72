import type { Move } from '../../../common/contract/library';
import type { PlaylistEntry, PlaylistSort } from '../../../common/contract/playlists';

export const idsOf = (entries: readonly { id: string }[]): string[] => entries.map(({ id }) => id);

/** Entries that compare alike keep their order, so they cost no move. Those with no date go last. */
export function sorted(entries: readonly PlaylistEntry[], { by, direction }: PlaylistSort): PlaylistEntry[] {
  const sign = direction === 'ascending' ? 1 : -1;
  if (by === 'title') {
    const collator = new Intl.Collator(undefined, { numeric: true, sensitivity: 'accent' });
    return [...entries].sort((a, b) => sign * collator.compare(a.title, b.title));
  }
  const timed = entries.map((entry) => ({
    entry,
    time: entry.publishedAt === null ? Number.MAX_VALUE : sign * Date.parse(entry.publishedAt),
  }));
  return timed.sort((a, b) => a.time - b.time).map(({ entry }) => entry);
}

/** `wanted` with the `pinned` ids among them, where they cost no move. */
export function aroundPinned(
  current: readonly string[],
  wanted: readonly string[],
  pinned: ReadonlySet<string>,
): string[] {
  const staying = longestRunInOrder(
    current.filter((id) => !pinned.has(id)),
    wanted,
  );
  const inFrontOf = new Map<string, string[]>();
  let waiting: string[] = [];
  for (const id of current) {
    if (pinned.has(id)) waiting.push(id);
    if (!staying.has(id)) continue;
    inFrontOf.set(id, waiting);
    waiting = [];
  }
  return [...wanted.flatMap((id) => [...(inFrontOf.get(id) ?? []), id]), ...waiting];
}

/**
 * The shortest way from one order to another of the same ids. Made backwards, the moves lead back.
 * The `pinned` ids are never moved, so both must have them in the same order.
 */
export function fewestMoves(
  current: readonly string[],
  wanted: readonly string[],
  pinned: ReadonlySet<string> = new Set(),
): Move[] {
  const pinnedAbove = (order: readonly string[]) => {
    let count = 0;
    return new Map(order.map((id) => [id, pinned.has(id) ? count++ : count]));
  };
  // What has to pass a pinned id cannot stay.
  const [now, then] = [pinnedAbove(current), pinnedAbove(wanted)];
  const staying = longestRunInOrder(
    current.filter((id) => now.get(id) === then.get(id)),
    wanted,
  );
  // A linked list, since moving within an array would take quadratic time.
  const previous = new Map<string | null, string | null>();
  const next = new Map<string | null, string | null>();
  function link(first: string | null, second: string | null = null): void {
    next.set(first, second);
    previous.set(second, first);
  }
  current.forEach((id, index) => link(current[index - 1] ?? null, id));

  return wanted.flatMap((itemId, index) => {
    if (staying.has(itemId)) return [];
    const from = previous.get(itemId) ?? null;
    const to = wanted[index - 1] ?? null;
    link(from, next.get(itemId));
    link(itemId, next.get(to));
    link(to, itemId);
    return [{ itemId, from, to }];
  });
}

interface Run {
  id: string;
  rank: number;
  before?: Run;
}

/** The most ids that are already in the wanted order among themselves: a longest increasing subsequence. */
function longestRunInOrder(current: readonly string[], wanted: readonly string[]): Set<string> {
  const ranks = new Map(wanted.map((id, rank) => [id, rank]));
  // For each length, the run that ends on the lowest rank.
  const best: Run[] = [];
  for (const id of current) {
    const rank = ranks.get(id) ?? 0;
    let [low, high] = [0, best.length];
    while (low < high) {
      const middle = (low + high) >> 1;
      if ((best[middle]?.rank ?? 0) < rank) low = middle + 1;
      else high = middle;
    }
    best[low] = { id, rank, before: best[low - 1] };
  }
  const ids = new Set<string>();
  for (let run = best.at(-1); run; run = run.before) ids.add(run.id);
  return ids;
}
