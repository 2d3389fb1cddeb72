import type { BatchProblem } from './contract/imports';
import { formatCount } from './format';

const MOST_RANGES = 8;

export type ProblemGroup = Omit<BatchProblem, 'row'> & { rows: number[] };

/** Each problem once, with the rows that it applies to, in the order of their first rows. */
export function groupProblems(problems: BatchProblem[]): ProblemGroup[] {
  const groups = new Map<string, ProblemGroup>();
  for (const { row, ...problem } of problems) {
    const key = JSON.stringify([problem.column, problem.message, problem.outcome]);
    const group = groups.get(key);
    if (!group) groups.set(key, { ...problem, rows: [row] });
    else if (group.rows.at(-1) !== row) group.rows.push(row);
  }
  return [...groups.values()];
}

/** "2–9, 12 and 14", for rows in rising order. */
export function listRows(rows: number[]): string {
  const ranges: { first: number; last: number }[] = [];
  for (const row of rows) {
    const range = ranges.at(-1);
    if (range?.last === row - 1) range.last = row;
    else ranges.push({ first: row, last: row });
  }
  const named = ranges.splice(0, MOST_RANGES);
  const more = ranges.reduce((sum, { first, last }) => sum + last - first + 1, 0);
  return new Intl.ListFormat('en-GB').format([
    ...named.map(({ first, last }) => (first === last ? `${first}` : `${first}–${last}`)),
    ...(more > 0 ? [`${formatCount(more)} more`] : []),
  ]);
}

/** "row 2", or "rows 2–9 and 12". */
export const nameRows = (rows: number[]): string => `${rows.length === 1 ? 'row' : 'rows'} ${listRows(rows)}`;
