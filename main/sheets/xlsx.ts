import { basename } from 'node:path';
import { AppError } from '../support/errors';
import { findHeader, guessHeader, hasVideo } from './columns';
import { serialToText } from './dates';
import { pacer } from '../support/pacer';
import { RowCollector } from './row-collector';
import { isFormulaError, SHEET_LIMITS, tooManyColumns, type Row, type Tab } from './sheet';
import { XlsxPackage, type XmlVisitor } from './xlsx-package';
import { readComments, readWorkbook, RichText, unescape, type Workbook } from './xlsx-workbook';

interface Cell {
  column: number;
  type?: string;
  style: number;
  value: string;
  shown?: string;
  isStruck?: boolean;
}

/** "B7" is column 1 of row 7. */
function locate(reference: string): { column: number; row: number } {
  const letters = Array.from(reference.replace(/\d+$/, '').slice(0, 4));
  const column = letters.reduce((sum, letter) => sum * 26 + parseInt(letter, 36) - 9, 0) - 1;
  return { column, row: Number(reference.slice(letters.length)) };
}

function readValue(
  value: string,
  { type = 'n', style }: Cell,
  workbook: Workbook,
): Pick<Cell, 'value' | 'shown' | 'isStruck'> {
  if (type === 's')
    return {
      value: workbook.strings[Number(value)] ?? '',
      isStruck: workbook.struckStrings.has(Number(value)),
    };
  if (type === 'b')
    return value === '1' ? { value: 'TRUE', shown: 'TRUE' } : { value: 'FALSE', shown: 'FALSE' };
  if (type === 'd') return { value: value.replace(/Z$/, '') };
  if (type === 'e') return { value: isFormulaError(value) ? value : '#ERROR!' };
  if (type !== 'n' || value === '') return { value: unescape(value) };
  const format = workbook.formats[style];
  const stored = Number(value);
  const number = format?.isDate && stored >= 1 ? stored + workbook.dayOffset : stored;
  // A spreadsheet shows 15 digits, which hides the noise of binary fractions.
  const exact = format?.isDate ? serialToText(number) : String(Number(number.toPrecision(15)));
  return { value: exact, shown: format?.show(number) ?? exact };
}

/** Where in `rows` the first one below this row number is. */
function indexBelow(rows: Row[], number: number): number {
  let [low, high] = [0, rows.length];
  while (low < high) {
    const middle = (low + high) >> 1;
    if ((rows[middle]?.number ?? 0) > number) high = middle;
    else low = middle + 1;
  }
  return low;
}

/** A cell that is merged downwards speaks for each of its rows, also past an empty one. */
async function spreadMerged(rows: Row[], ranges: string[]): Promise<void> {
  const pause = pacer();
  for (const range of ranges) {
    await pause();
    const [first, last] = range.split(':').map(locate);
    if (!first || !last) continue;
    const { column } = first;
    const start = indexBelow(rows, first.row);
    const top = rows[start - 1];
    const value = top?.number === first.row && top.cells[column];
    if (!value) continue;
    for (const row of rows.slice(start, indexBelow(rows, last.row))) {
      while (row.cells.length < column) row.cells.push('');
      row.cells[column] = value;
      const shown = top.shown?.[column];
      if (shown !== undefined) (row.shown ??= {})[column] = shown;
    }
  }
}

function sheetVisitor(
  path: string,
  workbook: Workbook,
  collector: RowCollector,
  merged: string[],
): XmlVisitor {
  const inline = new RichText();
  let row: Row = { number: 0, cells: [] };
  let cell: Cell = { column: -1, style: 0, value: '' };
  return {
    open(name, attributes) {
      const { r, t, s = '0', ref = '' } = attributes;
      inline.open(name, attributes);
      if (name === 'row') {
        row = { number: r === undefined ? row.number + 1 : Number(r), cells: [] };
        cell.column = -1;
      } else if (name === 'c') {
        const column = r === undefined ? cell.column + 1 : locate(r).column;
        cell = { column, type: t, style: Number(s), value: '' };
      } else if (name === 'mergeCell') merged.push(ref);
    },
    close(name, text) {
      inline.close(name, text);
      // A formula that was saved without its result must not pass for an empty cell.
      if (name === 'f') cell.value = '#N/A';
      else if (name === 'v' && (text !== '' || cell.type === 'str'))
        Object.assign(cell, readValue(text, cell, workbook));
      else if (name === 'is') Object.assign(cell, { isStruck: inline.isStruck, value: inline.take() });
      else if (name === 'row') collector.add(row);
      else if (name === 'c' && cell.value !== '') {
        if (cell.column >= SHEET_LIMITS.columns) throw tooManyColumns(path);
        row.cells[cell.column] = cell.value;
        if (cell.shown) (row.shown ??= {})[cell.column] = cell.shown;
        if (cell.isStruck || workbook.struckStyles.has(cell.style)) (row.struck ??= []).push(cell.column);
      }
    },
  };
}

async function readTab(
  path: string,
  xlsx: XlsxPackage,
  workbook: Workbook,
  part: string,
  atMost: number,
): Promise<Row[]> {
  const collector = new RowCollector(path);
  const { rows } = collector;
  const merged: string[] = [];
  await xlsx.read(part, {
    ...sheetVisitor(path, workbook, collector, merged),
    hasEnough: () => rows.length >= atMost,
  });
  await spreadMerged(rows, merged);
  for (const [reference, comment] of await readComments(xlsx, part)) {
    const { column, row: number } = locate(reference);
    const row = rows[indexBelow(rows, number) - 1];
    if (row?.number === number && comment.trim())
      (row.comments ??= {})[column] = comment.trim().slice(0, 200);
  }
  return rows;
}

/**
 * Every visible tab, and the rows of the `wanted` one, or else of the first that has a header. Dates come as
 * text, with the year first.
 */
export async function readXlsx(
  path: string,
  bytes: Buffer,
  wanted?: string,
  atMost = Infinity,
): Promise<{ rows: Row[]; tab: string; tabs: Tab[] }> {
  try {
    const xlsx = await XlsxPackage.open(path, bytes);
    const workbook = await readWorkbook(xlsx);
    const tabs: Tab[] = [];
    let chosen: Tab | undefined;
    for (const { name, part } of workbook.sheets) {
      const isWanted = name.toLowerCase() === wanted?.toLowerCase();
      const rows = await readTab(path, xlsx, workbook, part, atMost).catch((error: unknown) => {
        // A tab of other data may be past the limits, which is no fault of the list of videos.
        if (isWanted || (wanted === undefined && !chosen)) throw error;
        return [];
      });
      tabs.push({ name, rows });
      if (wanted === undefined ? findHeader(rows) : isWanted) chosen ??= { name, rows };
    }
    if (wanted !== undefined && !chosen) {
      const names = tabs.map(({ name }) => `"${name}"`).join(', ');
      throw new AppError('invalid_input', `${basename(path)} has no tab named "${wanted}". It has ${names}.`);
    }
    chosen ??= tabs.find(({ rows }) => rows.some(hasVideo) && guessHeader(rows)) ?? tabs[0];
    if (!chosen) throw new Error('It has no tab.');
    return { rows: chosen.rows, tab: chosen.name, tabs };
  } catch (error) {
    if (error instanceof AppError) throw error;
    throw new AppError(
      'invalid_file',
      `${basename(path)} is damaged, or is not an xlsx workbook. Open it in a spreadsheet program and save it as xlsx or CSV.`,
    );
  }
}
