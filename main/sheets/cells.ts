// What a cell holds, whichever kind of sheet it is in.
import { AppError } from '../support/errors';
import { valueKey } from './answers';
import { describeColumn, isUnexplained, plainCell, type Column } from './columns';
import { isDateLike, joinDateAndTime } from './dates';
import { isFormulaError, type Row } from './sheet';
import type { Table } from './table';
import { findVisibility, meansNothing } from './values';

type Field = Column['field'];

/** These take the text that the cell shows. The others take the number or date behind it. */
const AS_SHOWN: Field[] = ['file', 'title', 'description', 'tags', 'template', 'playlists', 'playlistTitles'];
/** In these, "N/A" means nothing. It is not taken so where the choice is who sees the video, or when. */
const OPTIONAL: Field[] = [
  'tags',
  'playlists',
  'playlistIds',
  'playlistTitles',
  'thumbnail',
  'captions',
  'categoryId',
  'language',
  'defaultLanguage',
  'defaultAudioLanguage',
  'recordingDate',
];

/** One is reason enough, and a sheet can have a thousand columns. */
const MOST_DOUBTS = 5;

export const rawCell = (row: Row, column: Column): string =>
  (AS_SHOWN.includes(column.field) ? row.shown?.[column.index] : undefined) ?? plainCell(row, column);

/** Exports put an apostrophe before text that a spreadsheet would run as a formula. */
export const unguard = (cell: string): string => cell.replace(/^'(?=[=+\-@\t\n＝＋－＠])/, '');

/** Throws if the cell holds a formula's error. */
export function readCell(row: Row, column: Column): string {
  const cell = rawCell(row, column);
  if (isFormulaError(cell))
    throw new AppError(
      'invalid_input',
      `The cell's formula gives ${cell}. Fix it, and save the sheet again.`,
    );
  return OPTIONAL.includes(column.field) && meansNothing(cell) ? '' : unguard(cell);
}

export function cellOf({ columns }: Table, row: Row, field: Field): string {
  const column = columns.find((candidate) => candidate.field === field);
  return column ? rawCell(row, column) : '';
}

/** Why the row's cells cannot be matched to the columns. */
export const rowFault = ({ width }: Table, { cells, fault }: Row): string | undefined =>
  fault ??
  (cells.length > width
    ? 'This row has more cells than the header. Put quotation marks around any cell that has a comma or semicolon, or name the last column.'
    : undefined);

/** The date, the time of day and its AM or PM may have a column each. */
export function publishTimeOf(table: Table, row: Row): string {
  const cell = (field: Field) => unguard(cellOf(table, row, field));
  return `${joinDateAndTime(cell('publishAt'), cell('publishTime'))} ${cell('dayHalf')}`.trim();
}

/** The column whose filter leaves the row out. */
export const filterAgainst = ({ columns }: Table, row: Row): Column | undefined =>
  columns.find((column) => {
    const key = column.answer?.only && valueKey(plainCell(row, column));
    return column.answer?.only?.every((value) => valueKey(value) !== key);
  });

/** A stray delimiter in a short row moves its visibility or time one column on, where any text would pass. */
function slipped({ columns, fileName, source }: Table, { cells, number }: Row): string[] {
  if (source === 'workbook') return [];
  return columns.flatMap((column) => {
    const { field, index } = column;
    if ((field !== 'privacyStatus' && field !== 'publishAt') || index < 0 || cells[index]) return [];
    const [next, cell = ''] = [columns[index + 1], cells[index + 1]];
    const fits = cell.length < 60 && (field === 'publishAt' ? isDateLike(cell) : findVisibility(cell));
    if (!fits || !next || next.field === 'file' || !AS_SHOWN.includes(next.field)) return [];
    return `In row ${number} of ${fileName}, "${cell}" may belong in column ${describeColumn(column)}, which is empty. Check the row's commas.`;
  });
}

function doubtOver(column: Column, subject: string, { fileName, kind }: Table): string {
  if (column.read)
    return `${fileName} has ${describeColumn(column)}, which may say who sees the video or when. Say what it means, or that it can be ignored.`;
  const remedy = kind === 'batch' ? 'Say what it is, or that it can be ignored.' : 'Rename or remove it.';
  return `Column ${describeColumn(column)} of ${fileName} looks like ${subject}, but Upreel does not know it. ${remedy}`;
}

/** What in the row has not been explained, and may say who sees the video, or when. */
export function doubtsIn(table: Table, row: Row): string[] {
  const doubts = slipped(table, row);
  for (const column of table.columns) {
    const subject = isUnexplained(column) && column.judge(plainCell(row, column), row);
    if (subject && doubts.push((column.doubt ??= doubtOver(column, subject, table))) >= MOST_DOUBTS) break;
  }
  return doubts;
}
