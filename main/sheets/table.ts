import { basename } from 'node:path';
import type { ColumnAnswer } from '../../common/contract/imports';
import { isVideoPath } from '../media/video-file';
import { AppError } from '../support/errors';
import { pacer } from '../support/pacer';
import { withAnswers } from './answers';
import {
  blankColumn,
  describeColumn,
  findHeader,
  guessHeader,
  isIdColumn,
  isUnexplained,
  plainCell,
  withUniqueLabels,
  type Column,
  type Header,
} from './columns';
import { harmless, judgeBySample } from './doubts';
import { readGrid, type Grid } from './grid';
import { marginsOf } from './margins';
import { SHEET_LIMITS, tooManyRows, type Row, type SheetKind } from './sheet';

export interface Table extends Pick<Grid, 'source' | 'notes'> {
  grid: Grid;
  kind: SheetKind;
  fileName: string;
  /** The header's, and then the margins. */
  columns: Column[];
  /** How many cells a row may have. */
  width: number;
  /** Those below the header. */
  rows: Row[];
  /** Why the rows cannot be read with these columns. Matching them otherwise can end it. */
  fault?: string;
}

/** What an export says of a video, but nobody can set. */
const FACT_COLUMNS = 'url published_utc processing duration_seconds views likes comments checksum'.split(' ');
const SAMPLE_CELLS = 20;

const VIDEO_ID = /(^'?|[=/])[\w-]{11}($|[&?])/;
const NO_FILE_COLUMN = 'has no column named "file". Add a header row with one, and list the videos below it.';

const refuse = (path: string, complaint: string) =>
  new AppError('invalid_file', `${basename(path)} ${complaint}`);

function faultOf(fileName: string, kind: SheetKind, columns: Column[]): string | undefined {
  if (kind === 'batch' && !columns.some(({ field }) => field === 'file'))
    return `${fileName} has no column named "file". Say which column names the videos, or add one.`;
  const seen = new Map<string, Column>();
  for (const column of columns.filter(({ field }) => field)) {
    const key = [column.field, column.language].join();
    const twin = seen.get(key);
    if (twin)
      return `${fileName} has two columns for the same thing: ${describeColumn(twin)} and ${describeColumn(column)}. Keep one of the two.`;
    seen.set(key, column);
  }
  return undefined;
}

function namesVideo({ cells }: Row, { kind, columns }: Header): boolean {
  const isKey = ({ field, name }: Column) => (kind === 'batch' ? field === 'file' : isIdColumn(name));
  const cell = cells[columns.findIndex(isKey)] ?? '';
  return kind === 'batch' ? isVideoPath(cell) : VIDEO_ID.test(cell);
}

/** What the report says of the columns that hold something. */
function notesOn(columns: Column[]): string[] {
  const translations = columns.flatMap((column) => {
    const { field = '', language, answer } = column;
    if (answer || language === undefined || field === 'captions') return [];
    const inWords = new Intl.DisplayNames('en', { type: 'language' }).of(language) ?? language;
    return `Column ${describeColumn(column)} was read as a translation of the ${field} into ${inWords}.`;
  });
  const unknown = columns.filter(isUnexplained).map(describeColumn);
  const listed = new Intl.ListFormat('en-GB').format(unknown);
  if (unknown.length === 0) return translations;
  return [
    ...translations,
    unknown.length === 1
      ? `Column ${listed} is not one that Upreel knows, and was ignored.`
      : `Columns ${listed} are not ones that Upreel knows, and were ignored.`,
  ];
}

/** Gives each column its sample, and judges an unexplained one by it. */
async function survey(columns: Column[], rows: Row[]): Promise<void> {
  const pause = pacer();
  for (const column of columns) {
    await pause();
    const sample: string[] = [];
    let hasGaps = false;
    for (const row of rows) {
      const cell = plainCell(row, column);
      hasGaps ||= cell === '';
      if (cell && sample.push(cell) === SAMPLE_CELLS) break;
    }
    column.sample = sample;
    if (isUnexplained(column) && !column.read) column.judge = judgeBySample(column.judge, sample, hasGaps);
  }
}

function splitAtHeader({ path, rows: all }: Grid) {
  const header = findHeader(all) ?? guessHeader(all);
  const names = header && all[header.position];
  if (!header || !names) throw refuse(path, NO_FILE_COLUMN);
  const above = all.slice(0, header.position);
  // Sorting a sheet can put its header among the videos.
  const stray = above.find((row) => namesVideo(row, header));
  if (stray)
    throw refuse(path, `lists a video in row ${stray.number}, above its header. Move the header to the top.`);
  // Sheets that were pasted together repeat their header.
  const isHeader = ({ cells }: Row) =>
    cells.length === names.cells.length && cells.every((cell, index) => cell === names.cells[index]);
  const rows = all.slice(header.position + 1).filter((row) => !isHeader(row));
  // Plans number their rows under "ID" too.
  const isExport = header.kind === 'export' && rows.some((row) => namesVideo(row, header));
  const kind: SheetKind = isExport ? 'export' : 'batch';
  const exceeded = [header.kind, kind].find((each) => rows.length > SHEET_LIMITS[each].rows);
  if (exceeded) throw tooManyRows(path, exceeded);
  if (rows.length === 0) throw refuse(path, 'lists no videos. Add a row for each one below the header.');
  return { kind, above, names, rows, columns: header.columns };
}

/** Throws if no answer could make the file usable. */
export async function toTable(grid: Grid, answers: ColumnAnswer[] = []): Promise<Table> {
  const { kind, above, names, rows, columns: own } = splitAtHeader(grid);
  // Only a stray delimiter can move cells past the header. In a workbook, someone put them there.
  const widest =
    grid.source !== 'workbook' ? 0 : rows.reduce((most, { cells }) => Math.max(most, cells.length), 0);
  while (own.length < widest) own.push(blankColumn(own.length));
  const isFact = ({ name }: Column) => isIdColumn(name) || FACT_COLUMNS.includes(name);
  const facts = own.some(({ name }) => isIdColumn(name)) ? own.filter(isFact) : [];
  for (const column of facts) column.judge = harmless;

  const columns = withAnswers(withUniqueLabels(own), answers);
  if (kind === 'batch')
    columns.push(
      ...withAnswers(withUniqueLabels(marginsOf(above, names, columns, grid.source === 'workbook')), answers),
    );
  await survey(columns, rows);
  const notable = columns.filter(
    (column) => column.sample.length > 0 && (kind === 'batch' || !(column.field ?? isFact(column))),
  );
  const fileName = basename(grid.path);
  const notes = [...grid.notes, ...notesOn(notable)];
  const fault = faultOf(fileName, kind, columns);
  return { grid, kind, fileName, columns, width: own.length, rows, source: grid.source, notes, fault };
}

/** By the columns' own names. Throws if the file cannot be used that way. */
export async function readTable(path: string): Promise<Table> {
  const table = await toTable(await readGrid(path));
  if (table.fault !== undefined) throw new AppError('invalid_file', table.fault);
  return table;
}
