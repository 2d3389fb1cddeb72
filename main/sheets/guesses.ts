// The best guess at what a column is. A guess is only ever offered: nothing is read by it until the user agrees.
import { decidesPublishing, isSheetField, type ColumnField } from '../../common/column-fields';
import type { ColumnAnswer, SheetColumn } from '../../common/contract/imports';
import { isVideoPath } from '../media/video-file';
import { pacer } from '../support/pacer';
import { valueKey } from './answers';
import { isUnexplained, plainCell, splitZone, withoutLink, type Column } from './columns';
import { AmbiguousDate, isAhead, isDateLike, isZoneName } from './dates';
import {
  isClock,
  isDayHalf,
  isFinished,
  isStatusName,
  isTicks,
  looksLike,
  meansHold,
  mentions,
  timeNameRank,
  VISIBILITY,
} from './doubts';
import { squash } from './field-names';
import { addField } from './fields';
import type { Table } from './table';
import { splitClock } from './times';
import { findAnswer, findVisibility, meansNothing } from './values';

const MOST_VALUES = 40;
const MAX_VALUE = 200;
const SHOWN_CELLS = 3;

type Guess = Omit<ColumnAnswer, 'name'>;
type Values = SheetColumn['values'];

const most = (cells: string[], test: (cell: string) => unknown) =>
  cells.filter(test).length * 2 >= cells.length;
const namesVideos = ({ sample }: Column) => sample.length > 0 && most(sample.map(withoutLink), isVideoPath);

function canBe(field: ColumnField, cell: string): boolean {
  if (field === 'thumbnail' || field === 'captions') return /\.\w{2,5}["'”]?$/.test(cell);
  if (field === 'timeZone') return isZoneName(cell);
  if (isSheetField(field)) return true;
  try {
    return Boolean(addField({}, field, cell, { assumeZone: () => 'utc' }));
  } catch (error) {
    return error instanceof AmbiguousDate;
  }
}

/** A wrong visibility or time is a slip to fix in the sheet. Only a column of ticks is plainly something else. */
function hasOtherCells({ field, sample }: Column): boolean {
  const cells = sample.filter((cell) => !meansNothing(cell));
  if (field === undefined || cells.length === 0) return false;
  if (decidesPublishing(field)) return field !== 'publishTime' && isTicks(cells, false);
  return !cells.some((cell) => canBe(field, cell));
}

/** Of columns for one thing, the one that was answered stays, else the one that keeps most videos private, else the fullest. */
function findMisfits(columns: Column[]): Set<Column> {
  const holdsFiles = columns.some(namesVideos);
  const misfits = new Set(
    columns.filter(
      (column) =>
        !column.answer &&
        (column.field === 'file' ? holdsFiles && !hasFileNames(column) : hasOtherCells(column)),
    ),
  );
  const rank = (column: Column) =>
    misfits.has(column)
      ? -1
      : (column.answer ? 1000 : 0) + column.sample.filter(isPrivate).length * 30 + column.sample.length;
  const taken = new Set<string>();
  for (const column of columns.filter(({ field }) => field).sort((a, b) => rank(b) - rank(a))) {
    const key = [column.field, column.language].join();
    if (taken.has(key)) misfits.add(column);
    taken.add(key);
  }
  return misfits;
}

const isPrivate = (cell: string) => findVisibility(cell) === 'private';
const hasFileNames = ({ sample }: Column) => sample.map(withoutLink).some(isVideoPath);

function valuesOf(table: Table, column: Column): Values {
  const values = new Map<string, Values[number]>();
  const byCell = new Map<string, Values[number]>();
  for (const row of table.rows) {
    const value = plainCell(row, column);
    let entry = byCell.get(value);
    if (!entry && values.size < MOST_VALUES && value.length <= MAX_VALUE) {
      entry = values.get(valueKey(value)) ?? { value, rows: 0 };
      values.set(valueKey(value), entry);
      byCell.set(value, entry);
    }
    if (entry) entry.rows++;
  }
  return [...values.values()];
}

/** The values that say that a row is ready, if the column is one that tells. */
function readyValues(column: Column, values: Values, { rows }: Table): string[] | undefined {
  // The rows with no comment, or that are not struck out.
  if (column.read)
    return !column.likelyField && rows.some((row) => column.judge(plainCell(row, column), row))
      ? ['']
      : undefined;
  const cells = values.map(({ value }) => value);
  if (isTicks(column.sample, cells.includes(''))) {
    const isYes = (cell: string) => findAnswer(cell) === 'yes';
    if (meansHold(column.name)) return [...new Set(['', ...cells.filter((cell) => !isYes(cell))])];
    return cells.some(isYes) ? cells.filter(isYes) : ['Yes'];
  }
  const ready = cells.filter(isFinished);
  return ready.length > 0 || isStatusName(column.name) ? ready : undefined;
}

/** How likely it is that the column holds publish times: 0 if it does not. */
function timeRank({ name, sample }: Column, now: number): number {
  if (!most(sample, isDateLike)) return 0;
  const isComing = (cell: string) => splitClock(cell).clock && isAhead(cell, now);
  return timeNameRank(name) ?? (most(sample, isComing) ? 1 : 0);
}

function titleRank({ name, index, sample }: Column): number {
  const isText = (cell: string) => /\p{L}/u.test(cell) && cell.length <= 100 && !isDateLike(cell);
  if (!most(sample, isText) || new Set(sample).size < sample.length) return 0;
  return /^(card|task|page|video|episode)?(name|title)?$/.test(squash(name)) ? 2 : Number(index === 0);
}

/** Each field goes to one column at most. */
function guessAll(table: Table, open: Map<Column, Values>, now: number): Map<Column, Guess> {
  const guesses = new Map<Column, Guess>();
  const taken = new Set(
    table.columns.flatMap((column) => (open.has(column) || column.language ? [] : [column.field])),
  );
  const give = (field: ColumnField, rank: (column: Column) => number | boolean) => {
    const [best] = [...open.keys()]
      .filter((column) => !guesses.has(column) && column.sample.length > 0)
      .filter((column) => (column.read ? column.likelyField === field : true))
      .map((column) => ({
        column,
        score: Number(column.read ? canBe(field, column.sample[0] ?? '') : rank(column)),
      }))
      .filter(({ score }) => score > 0)
      .sort((a, b) => b.score - a.score);
    if (!best || taken.has(field)) return;
    const zone = field === 'publishAt' ? splitZone(best.column.name).zone : undefined;
    guesses.set(best.column, { field, ...(zone && { zone }) });
    taken.add(field);
  };

  give('file', namesVideos);
  const isVisibility = (cell: string) => (findVisibility(cell) ?? 'scheduled') !== 'scheduled';
  give('privacyStatus', ({ sample }) => sample.some(isVisibility) && most(sample, findVisibility));
  give('publishAt', (column) => timeRank(column, now));
  if (taken.has('publishAt')) {
    give('publishTime', ({ name, sample }) => (most(sample, isClock) && timeNameRank(name)) || 0);
    give('dayHalf', ({ sample }) => most(sample, isDayHalf));
    give('timeZone', ({ sample }) => most(sample, isZoneName));
  }
  for (const { likelyField } of open.keys()) if (likelyField) give(likelyField, () => false);
  for (const [column, values] of open) {
    const only = guesses.has(column) ? undefined : readyValues(column, values, table);
    // A misfit such as a Thumbnail column of ticks is a checklist, and says nothing of the video.
    if (only && (!column.field || decidesPublishing(column.field)))
      guesses.set(column, { only, ...(column.field && { field: 'ignore' }) });
  }
  give('title', titleRank);
  return guesses;
}

/** A few cells to show. One that may hold its video back comes first, wherever it is. */
function telling(cells: string[]): string[] {
  const distinct = [...new Set(cells.map((cell) => cell.slice(0, 80)))].filter(Boolean);
  const warning = distinct.filter((cell) => (looksLike(cell) ?? mentions(cell)) === VISIBILITY);
  return [...new Set([...warning, ...distinct])].slice(0, SHOWN_CELLS);
}

/** With the values of a filter among them, as it spells them, also if no row has one. */
function withWanted(values: Values, only: string[] = []): Values {
  const byKey = new Map(values.map((entry) => [valueKey(entry.value), entry]));
  for (const value of only)
    byKey.set(valueKey(value), { value, rows: byKey.get(valueKey(value))?.rows ?? 0 });
  return [...byKey.values()];
}

/** Every column that holds something, or stands in the way, with how it is read or else the best guess. */
export async function describeColumns(table: Table, now: number): Promise<SheetColumn[]> {
  const pause = pacer();
  const misfits = findMisfits(table.columns);
  const shown = new Map<Column, Values>();
  for (const column of table.columns) {
    if (column.sample.length > 0 || misfits.has(column) || column.field === 'file' || column.answer?.only)
      shown.set(column, valuesOf(table, column));
    await pause();
  }
  const open = new Map([...shown].filter(([column]) => isUnexplained(column) || misfits.has(column)));
  const guesses = guessAll(table, open, now);

  const described: SheetColumn[] = [];
  for (const [column, values] of shown) {
    await pause();
    const { letter, label: name, field, language, zone, answer, sample, doubt } = column;
    const read = answer ?? { field, ...(language && { language }), ...(zone && { zone }) };
    const given: Guess = open.has(column) ? (guesses.get(column) ?? { field: 'ignore' }) : read;
    const settled = answer ? 'answered' : 'known';
    described.push({
      letter,
      name,
      cells: telling([...sample, ...values.map(({ value }) => value)]),
      values: withWanted(values, given.only),
      state: misfits.has(column) ? 'misfit' : open.has(column) ? 'unexplained' : settled,
      answer: { ...given, name },
      isIgnored: field === undefined && !answer?.only,
      doubt,
    });
  }
  return described;
}
