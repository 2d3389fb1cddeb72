import { CsvError, parse, type Options } from 'csv-parse/sync';
import { findHeader, guessHeader } from './columns';
import { pacer } from '../support/pacer';
import { RowCollector } from './row-collector';
import { SHEET_LIMITS, tooMuch, type Row } from './sheet';

const DELIMITERS = [',', ';', '\t', '|'];
/** Excel's way to name the delimiter. It does not show this line as a row. */
const DELIMITER_LINE = /^"?sep=(.)"?[,;\t]*\n/i;
const MAX_LINE = 2 ** 20;
const BLANKS_AT_ONCE = 2 ** 16;
const UNCLOSED =
  'A quotation mark in this row is never closed. Close it, or save the sheet again from a spreadsheet program.';

function parseRecord(text: string, options: Options): string[] | CsvError {
  try {
    return parse(text, { ...options, record_delimiter: '\n', ltrim: true })[0] ?? [];
  } catch (error) {
    if (error instanceof CsvError) return error;
    throw error;
  }
}

/**
 * Where the record at `start` ends, or nothing if a quoted cell runs on wrongly. Finding this first keeps
 * one stray quotation mark from swallowing the rows below it, as it would in a CSV parser.
 */
function findRecordEnd(text: string, start: number, delimiter: string): number | undefined {
  const endsCell = (at: number) => at >= text.length || text[at] === delimiter || text[at] === '\n';
  const skipSpaces = (from: number) => {
    let at = from;
    while (text[at] === ' ') at++;
    return at;
  };
  for (let at = start; ; at++) {
    at = skipSpaces(at);
    if (text[at] === '"') {
      const opening = at;
      at = text.indexOf('"', at + 1);
      while (at !== -1 && text[at + 1] === '"') at = text.indexOf('"', at + 2);
      if (at === -1) return undefined;
      const hasLines = text.slice(opening, at).includes('\n');
      at = skipSpaces(at + 1);
      if (hasLines && !endsCell(at)) return undefined;
    }
    while (!endsCell(at) && at - start <= MAX_LINE) at++;
    if (text[at] !== delimiter || at - start > MAX_LINE) return at;
  }
}

async function readRows(path: string, text: string, delimiter: string, atMost = Infinity): Promise<Row[]> {
  const collector = new RowCollector(path);
  const pause = pacer();
  const content = new RegExp(`[^\\s${delimiter}"]|"""|(?<!")"(?!")|$`);
  for (let start = 0, number = 1; start < text.length && collector.rows.length < atMost;) {
    await pause();
    // Spreadsheets can save a million empty rows; passing over them here is far quicker than parsing them.
    const ahead = text.slice(start, start + BLANKS_AT_ONCE);
    const blankEnd = ahead.lastIndexOf('\n', ahead.search(content));
    if (blankEnd !== -1) {
      for (let at = 0; at <= blankEnd; at++) if (ahead[at] === '\n') number++;
      start += blankEnd + 1;
      continue;
    }
    const recordEnd = findRecordEnd(text, start, delimiter);
    const lineEnd = recordEnd ?? text.indexOf('\n', start);
    const end = lineEnd === -1 ? text.length : lineEnd;
    if (end - start > MAX_LINE) throw tooMuch(path, '1 MB in one row');
    const record = text.slice(start, end);
    const cells = recordEnd === undefined ? undefined : splitCells(record, delimiter);
    // The cells of a broken row are a guess, good only for finding its video.
    const guess = () => record.replaceAll('"', '').split(delimiter, SHEET_LIMITS.columns);
    collector.add({ number: number++, cells: cells ?? guess(), fault: cells ? undefined : UNCLOSED });
    start = end + 1;
  }
  return collector.rows;
}

/** Strictly if that works. Text typed by hand has quotation marks in the middle of cells. */
function splitCells(padded: string, delimiter: string): string[] | undefined {
  // Spreadsheets can pad each row with thousands of empty cells.
  let end = padded.length;
  while (padded[end - 1] === delimiter) end--;
  const record = padded.slice(0, end);
  if (!record.includes('"')) return record.split(delimiter);
  const strict = parseRecord(record, { delimiter, rtrim: true });
  const cells = strict instanceof CsvError ? parseRecord(record, { delimiter, relax_quotes: true }) : strict;
  return cells instanceof CsvError ? undefined : cells;
}

/** Whatever the file's name says, the delimiter is the one that gives the best header. */
export async function readCsv(path: string, whole: string, atMost?: number): Promise<Row[]> {
  const named = DELIMITER_LINE.exec(whole);
  const text = whole.slice(named?.[0].length);
  const scores: number[] = [];
  for (const delimiter of DELIMITERS) {
    const rows = await readRows(path, text, delimiter, SHEET_LIMITS.headerRows);
    const guessed = () => (guessHeader(rows)?.columns.length ?? 0) / (SHEET_LIMITS.columns + 1);
    scores.push(findHeader(rows)?.knownColumns ?? guessed());
  }
  return readRows(path, text, DELIMITERS[scores.indexOf(Math.max(...scores))] ?? ',', atMost);
}
