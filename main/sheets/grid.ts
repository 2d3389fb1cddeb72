// A file's rows and cells, before anything is made of them.
import { isAscii, isUtf8 } from 'node:buffer';
import { basename } from 'node:path';
import type { BatchReport, SheetChoices } from '../../common/contract/imports';
import { AppError } from '../support/errors';
import { readSmallFile } from '../support/files';
import { decodeText, describeGuess, readTextStart } from '../support/text';
import { findHeader, type Column } from './columns';
import { findLanguage } from './languages';
import { SHEET_LIMITS, type Row, type Tab } from './sheet';

export interface Grid {
  path: string;
  rows: Row[];
  /** What the file is. The last two cannot hold every letter. */
  source: 'workbook' | 'unicode' | 'ascii' | 'code-page';
  notes: string[];
  /** Of a workbook: the name of the tab that `rows` are from, and all its visible tabs. */
  tab?: string;
  tabs?: Tab[];
  encoding?: BatchReport['encoding'];
}

interface Wanted extends Pick<SheetChoices, 'tab' | 'encoding'> {
  /** The channel's encoding. */
  usual?: string;
  /** Reads only this many rows, of each tab. */
  atMost?: number;
}

const LANGUAGE_FIELDS: Column['field'][] = ['language', 'defaultLanguage', 'defaultAudioLanguage'];
const ROWS_TO_FIND_LANGUAGE = 1000;
const BYTES_TO_FIND_LANGUAGE = 2 ** 19;

/** That of the first row with letters beyond ASCII, which are what a code page is about. */
function languageOf(rows: Row[]): string | undefined {
  const header = findHeader(rows);
  const column = header?.columns.find(({ field }) => LANGUAGE_FIELDS.includes(field));
  if (!header || !column) return undefined;
  return rows
    .slice(header.position + 1)
    .filter(({ cells }) => cells.some((cell) => /[^\0-\x7f]/.test(cell)))
    .map(({ cells }) => findLanguage(cells[column.index] ?? ''))
    .find(Boolean);
}

async function readText(
  path: string,
  whole: Buffer,
  { encoding: chosen, usual, atMost }: Wanted,
): Promise<Grid> {
  const lineEnd = atMost === undefined ? -1 : whole.indexOf('\n', BYTES_TO_FIND_LANGUAGE);
  const bytes = lineEnd === -1 ? whole : whole.subarray(0, lineEnd);
  const { readCsv } = await import('./csv');
  const sample = isUtf8(bytes) ? undefined : await decodeText(bytes.subarray(0, BYTES_TO_FIND_LANGUAGE));
  const language =
    sample?.guessedEncoding && languageOf(await readCsv(path, sample.text, ROWS_TO_FIND_LANGUAGE));
  const decoded = await decodeText(bytes, language, chosen ?? usual);
  const rows = await readCsv(path, decoded.text, atMost);
  const read = decoded.guessedEncoding;
  if (read === undefined)
    return { path, rows, notes: [], source: isAscii(bytes) && !bytes.includes(0) ? 'ascii' : 'unicode' };
  const { readingsOf } = await import('../support/code-pages');
  const isSure = read === chosen || (read === usual && usual === sample?.guessedEncoding);
  const notes = isSure ? [] : [describeGuess('The file', decoded, '"CSV UTF-8"')];
  return { path, rows, notes, source: 'code-page', encoding: { read, options: readingsOf(bytes, read) } };
}

/** Goes by the file's first bytes, since its name often says otherwise. */
export async function readGrid(path: string, wanted: Wanted = {}): Promise<Grid> {
  const { tab, atMost } = wanted;
  // An export starts with its id column, and may be larger than a batch.
  const kind = /^\W*id\W/.test(await readTextStart(path)) ? 'export' : 'batch';
  const bytes = await readSmallFile(path, SHEET_LIMITS[kind].megabytes * 2 ** 20);
  const start = bytes.subarray(0, 4).toString('hex');
  if (start === 'd0cf11e0') {
    throw new AppError(
      'invalid_file',
      `${basename(path)} is in the old Excel format, or has a password. Save it as xlsx or CSV, without a password.`,
    );
  }
  if (start !== '504b0304') return readText(path, bytes, wanted);
  const { readXlsx } = await import('./xlsx');
  const workbook = await readXlsx(path, bytes, tab, atMost);
  const isAssumed = tab === undefined && workbook.tabs.length > 1;
  const notes = isAssumed ? [`Only the tab "${workbook.tab}" was read.`] : [];
  return { ...workbook, path, notes, source: 'workbook' };
}
