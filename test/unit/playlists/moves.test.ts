import fc from 'fast-check';
import { expect, test } from 'vitest';
import { aroundPinned, fewestMoves, sorted } from '../../../main/library/playlists/moves';

function putAfter(order, id, anchor) {
  const others = order.filter((other) => other !== id);
  return others.toSpliced(others.indexOf(anchor) + 1, 0, id);
}

/** By the textbook's quadratic method. */
function longestCommonRun(current, wanted) {
  const lengths = [];
  for (const id of current) {
    const earlier = lengths.filter((_, index) => wanted.indexOf(current[index]) < wanted.indexOf(id));
    lengths.push(1 + Math.max(0, ...earlier));
  }
  return Math.max(0, ...lengths);
}

test('the moves lead to the wanted order, are the fewest, and lead back from any point', () => {
  const orders = fc
    .uniqueArray(fc.nat().map(String), { maxLength: 30, size: 'max' })
    .chain((ids) => fc.tuple(fc.constant(ids), fc.shuffledSubarray(ids, { minLength: ids.length })));
  const holds = ([current, wanted]) => {
    const moves = fewestMoves(current, wanted);
    let order = current;
    for (const { itemId, from, to } of moves) {
      const next = putAfter(order, itemId, to);
      expect(putAfter(next, itemId, from)).toEqual(order);
      order = next;
    }
    expect(order).toEqual(wanted);
    expect(moves).toHaveLength(current.length - longestCommonRun(current, wanted));
  };
  fc.assert(fc.property(orders, holds), { seed: 7, numRuns: 200 });
});

test('titles sort by their numbers and in any case, and twins keep their order', () => {
  const entries = ['Part 10', 'part 2', 'Part 1', 'PART 2'].map((title) => ({ title }));
  const titles = (direction) => sorted(entries, { by: 'title', direction }).map(({ title }) => title);
  expect(titles('ascending')).toEqual(['Part 1', 'part 2', 'PART 2', 'Part 10']);
  expect(titles('descending')).toEqual(['Part 10', 'part 2', 'PART 2', 'Part 1']);
});

test('a video with no date goes last in both directions', () => {
  const [old, recent] = ['2020-01-01T00:00:00Z', '2024-01-01T00:00:00Z'];
  const entries = [null, recent, null, old].map((publishedAt) => ({ publishedAt }));
  const dates = (direction) =>
    sorted(entries, { by: 'date', direction }).map(({ publishedAt }) => publishedAt);
  expect(dates('ascending')).toEqual([old, recent, null, null]);
  expect(dates('descending')).toEqual([recent, old, null, null]);
});

test('pinned entries are never moved, and cost a sort nothing', () => {
  const cases = fc
    .uniqueArray(fc.nat().map(String), { maxLength: 20, size: 'max' })
    .chain((ids) => fc.tuple(fc.constant(ids), fc.shuffledSubarray(ids)));
  const holds = ([current, movable]) => {
    const pinned = new Set(current.filter((id) => !movable.includes(id)));
    const wanted = aroundPinned(current, movable, pinned);
    const moves = fewestMoves(current, wanted, pinned);
    const order = moves.reduce((order, { itemId, to }) => putAfter(order, itemId, to), current);
    expect(order.filter((id) => !pinned.has(id))).toEqual(movable);
    expect(moves.filter(({ itemId }) => pinned.has(itemId))).toEqual([]);
    expect(moves).toHaveLength(
      movable.length -
        longestCommonRun(
          current.filter((id) => !pinned.has(id)),
          movable,
        ),
    );
  };
  fc.assert(fc.property(cases, holds), { seed: 8, numRuns: 200 });
});
