// The rows of a plan that need no draft, and have no fault.
import { listRows, nameRows } from '../../../common/batch-problems';
import type { PassedOver } from '../../../common/contract/imports';
import { plural } from '../../../common/format';
import { isVideoPath } from '../../media/video-file';
import { cellOf } from '../../sheets/cells';
import { hasVideo, plainCell, withoutLink, type Column } from '../../sheets/columns';
import type { Row } from '../../sheets/sheet';
import type { Table } from '../../sheets/table';
import { meansNothing } from '../../sheets/values';
import type { Sent } from './sent';

export interface Passing {
  reason: PassedOver['reason'];
  /** Follows "passed over:". Rows with the same one are told of together. */
  why: string;
}

export const SENT: Record<Sent, Passing> = {
  uploaded: { reason: 'uploaded', why: 'already uploaded, or in the queue' },
  deleted: { reason: 'uploaded', why: 'uploaded before, and deleted since' },
};

const MOST_TOLD_APART = 10;

export function byFilter(column: Column, row: Row): Passing {
  const cell = plainCell(row, column).slice(0, 60);
  return { reason: 'filter', why: `${column.label} is ${cell === '' ? 'empty' : `"${cell}"`}` };
}

export function byNoFile(table: Table, row: Row): Passing {
  const cell = cellOf(table, row, 'file').slice(0, 60);
  return { reason: 'no-file', why: cell === '' ? 'no file is named' : `there is no video named "${cell}"` };
}

/** For a row whose video was not found: whether its File cell is a word such as "Total", and not a file's name. */
export function findsNoFileIn(table: Table): (row: Row) => boolean {
  const nameIn = (row: Row) => withoutLink(cellOf(table, row, 'file'));
  const givesEndings = table.rows.some((row) => isVideoPath(nameIn(row)));
  return (row) => {
    const name = nameIn(row);
    // A name in another cell has slipped there, and "ep3" is a video that is missing.
    if (hasVideo(row) || /[/\\]|\.\w{2,5}$|^(?!total)\p{L}.*\d$/iu.test(name)) return false;
    return name === '' || givesEndings || meansNothing(name) || /\btotal/i.test(name);
  };
}

/** Gives a row's title, if that tells it from the other rows. */
export function findsOwnTitleIn(table: Table): (row: Row) => string | undefined {
  const titleOf = (row: Row) => cellOf(table, row, 'title');
  const isShared = new Map<string, boolean>();
  for (const row of table.rows) isShared.set(titleOf(row), isShared.has(titleOf(row)));
  return (row) => (isShared.get(titleOf(row)) ? undefined : titleOf(row));
}

export function tellPassedOver(passed: { row: Row; passing: Passing }[]): PassedOver[] {
  const isVaried = new Set(passed.map(({ passing }) => passing.why)).size > MOST_TOLD_APART;
  const groups = new Map<string, Pick<PassedOver, 'reason' | 'rows'>>();
  for (const { row, passing } of passed) {
    const why = isVaried && passing.reason === 'filter' ? 'not among the rows that you chose' : passing.why;
    const group = groups.get(why) ?? { reason: passing.reason, rows: [] };
    group.rows.push(row.number);
    groups.set(why, group);
  }
  return Array.from(groups, ([why, { reason, rows }]) => ({
    reason,
    rows,
    message: `Passed over ${rows.length > 1 ? `${plural(rows.length, 'row')} (${listRows(rows)})` : nameRows(rows)}: ${why}.`,
  }));
}
