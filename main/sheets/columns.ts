import type { ColumnField } from '../../common/column-fields';
import type { ColumnAnswer } from '../../common/contract/imports';
import { isVideoPath } from '../media/video-file';
import { findZone } from './dates';
import { judgeFor, looksLike, type Judge } from './doubts';
import { findColumnField, squash } from './field-names';
import { languageInLabel } from './languages';
import { columnLetter, SHEET_LIMITS, type Row, type SheetKind } from './sheet';

export interface Column {
  index: number;
  letter: string;
  name: string;
  /** What an answer calls it: its name, unless it has none or shares it. */
  label: string;
  /** Not set for a column that is not read. */
  field?: ColumnField;
  /** Of a translated title or description, or of captions. */
  language?: string;
  /** Of publish times, as in "Publish at (UTC)". */
  zone?: string;
  answer?: ColumnAnswer;
  /** Its first filled cells. */
  sample: string[];
  /** Says what a cell looks like, while the column is unexplained. */
  judge: Judge;
  /** The sentence that it raised, once a row has been judged doubtful. */
  doubt?: string;
  /** Only a margin has these: where its cells come from, and what it most likely is. */
  read?: (row: Row) => string;
  likelyField?: ColumnField;
}

const MAX_NAME = 100;
/** Alone, these could be the time of anything. Beside a publish date, they are its time. */
const TIME_OF_DAY = ['time', 'uhrzeit', 'zeit', 'heure', 'hora', 'horario', 'ora', 'orario'];
/** TikTok, Instagram and LinkedIn, far more often than Tatar, Igbo and Limburgish. */
const OTHER_SITES = ['TT', 'IG', 'LI'];
const ID_NAMES = ['id', 'videoid', 'youtubeid'];

export const columnKey = (label: string): string => squash(label) || label.trim();
export const isUnexplained = ({ field, answer }: Column): boolean => !field && !answer;
export const plainCell = (row: Row, { read, index }: Column): string => read?.(row) ?? row.cells[index] ?? '';
export const describeColumn = ({ letter, name }: Column): string =>
  letter && name ? `${letter} ("${name}")` : letter || `"${name}"`;

/** Airtable writes an attachment as its name and its address. */
export const withoutLink = (cell: string): string => cell.replace(/ \(https?:[^\s)]*\)$/, '');

export const isIdColumn = (name: string): boolean => name.length < 20 && ID_NAMES.includes(squash(name));
const isFileColumn = (name: string) => name.length <= MAX_NAME && interpret(name).field === 'file';

/** "Publish at (UTC)", "scheduled_utc" or "Time, Europe/Berlin". */
export function splitZone(name: string): { base: string; zone?: string } {
  const [, base = name, suffix = ''] =
    /^(.+?)[\s_,([]+(?:in\s)?((?:utc|gmt|[+-]\d|[a-z]+\/)[^)\]]*)[)\]]?$/i.exec(name) ?? [];
  const zone = suffix === '' ? undefined : findZone(suffix);
  return zone === undefined ? { base: name } : { base, zone };
}

export function interpret(name: string): Pick<Column, 'field' | 'language' | 'zone'> {
  // Other remarks may change what the cells mean.
  const exact = findColumnField(name.replace(/\((optional|required|yes\/no)\)$/i, ''));
  if (exact) return { field: exact };
  const { base, zone } = splitZone(name);
  const timed = zone && findColumnField(base);
  if (timed === 'publishAt' || timed === 'publishTime') return { field: timed, zone };
  // "Title (de)", "title.de" or "Captions German".
  const [, first = '', suffix = ''] = /^(\p{L}+)[\s._:([-]+([\p{L}\d_-]+)[)\]]?$/u.exec(name) ?? [];
  const field = findColumnField(first);
  const language =
    field &&
    ['title', 'description', 'captions'].includes(field) &&
    !OTHER_SITES.includes(suffix) &&
    languageInLabel(suffix);
  return language ? { field, language } : {};
}

export const blankColumn = (index: number): Column => ({
  index,
  letter: columnLetter(index),
  name: '',
  label: `Column ${columnLetter(index)}`,
  sample: [],
  judge: looksLike,
});

function toColumns({ cells }: Row): Column[] {
  const columns = cells.map((cell, index): Column => {
    const name = cell.slice(0, MAX_NAME);
    return { ...blankColumn(index), ...(name && { name, label: name }), ...interpret(name) };
  });
  const has = (wanted: Column['field']) => columns.some(({ field }) => field === wanted);
  const isTimeOfDay = ({ name }: Column) => TIME_OF_DAY.includes(squash(splitZone(name).base));
  const times = has('publishAt') && !has('publishTime') ? columns.filter(isTimeOfDay) : [];
  return columns.map((column) => {
    if (times.length === 1 && times[0] === column)
      return { ...column, field: 'publishTime', zone: splitZone(column.name).zone };
    return column.field ? column : { ...column, judge: judgeFor(column.name) };
  });
}

export function withUniqueLabels(columns: Column[]): Column[] {
  const counts = new Map<string, number>();
  return columns.map((column) => {
    const count = (counts.get(columnKey(column.label)) ?? 0) + 1;
    counts.set(columnKey(column.label), count);
    return count === 1 ? column : { ...column, label: `${column.label} (${count})` };
  });
}

export interface Header {
  kind: SheetKind;
  /** Among the rows that hold something. */
  position: number;
  columns: Column[];
  knownColumns: number;
}

export const hasVideo = ({ cells }: Row): boolean =>
  cells.some((cell) => cell.length < 300 && isVideoPath(cell));

/** A title above the header may be "Video", and so may a cell below it. */
function bestHeader(rows: Row[], kind: SheetKind, isKey: (name: string) => boolean): Header | undefined {
  let best: Header | undefined;
  for (const [position, row] of rows.slice(0, SHEET_LIMITS.headerRows).entries()) {
    const filled = row.cells.filter(Boolean);
    const namesVideo = hasVideo(row);
    if (best && namesVideo) break;
    if (best && filled.length <= best.columns.filter(({ name }) => name).length) continue;
    if (namesVideo || !filled.some(isKey)) continue;
    const columns = toColumns(row);
    const knownColumns = columns.filter(({ field, name }) => field ?? isKey(name)).length;
    if (knownColumns > (best?.knownColumns ?? 0)) best = { kind, position, columns, knownColumns };
  }
  return best;
}

export function findHeader(rows: Row[]): Header | undefined {
  const asBatch = bestHeader(rows, 'batch', isFileColumn);
  const asExport = bestHeader(rows, 'export', isIdColumn);
  if (!asBatch || !asExport) return asBatch ?? asExport;
  // Unless one row has both, the other is a title above the header or a video below it.
  const isExport = asExport.position !== asBatch.position && asExport.knownColumns > asBatch.knownColumns;
  return isExport ? asExport : asBatch;
}

/** For a sheet with no column that is named like a file: the fullest row, nearest above the first video. */
export function guessHeader(rows: Row[]): Header | undefined {
  const first = rows.slice(0, SHEET_LIMITS.headerRows);
  const video = first.findIndex(hasVideo);
  const widths = (video === -1 ? first : first.slice(0, video)).map(
    ({ cells }) => cells.filter(Boolean).length,
  );
  const position = widths[video === -1 ? 'indexOf' : 'lastIndexOf'](Math.max(...widths));
  const row = rows[position];
  return row && { kind: 'batch', position, columns: toColumns(row), knownColumns: 0 };
}
