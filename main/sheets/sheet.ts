import { basename } from 'node:path';
import { AppError } from '../support/errors';

export const SHEET_LIMITS = {
  unpackedBytes: 100 * 2 ** 20,
  columns: 1000,
  /** How many rows that hold something are searched for the header. */
  headerRows: 50,
  /** `megabytes` bounds the file, and the text in all its cells: xlsx stores repeated text once. */
  batch: { rows: 10_000, megabytes: 20 },
  /** An export holds a whole channel. */
  export: { rows: 50_000, megabytes: 100 },
} as const;

/** A batch names files. An export names videos that are on YouTube. */
export type SheetKind = 'batch' | 'export';

/** A row that holds something. Every cell is trimmed text. */
export interface Row {
  /** As a spreadsheet shows it. */
  number: number;
  cells: string[];
  /** By column: what each cell of a workbook that is no text looks like in the spreadsheet. */
  shown?: Record<number, string>;
  /** By column. */
  comments?: Record<number, string>;
  /** The columns whose text is struck through. */
  struck?: number[];
  /** Why the cells could not be told apart. */
  fault?: string;
}

export interface Tab {
  name: string;
  rows: Row[];
}

/** The names of errors in the languages of Excel, LibreOffice and Google Sheets. */
const ERROR_NAMES =
  'REF VALUE NAME DIV/0 NUM NULL SPILL CALC ERROR FIELD BLOCKED CONNECT BUSY UNKNOWN BEZUG WERT ZAHL ÜBERLAUF KALK FEHLER VALEUR NOM NOMBRE NUL EPARS PROPAGATION ERREUR VALOR NULO DESBORDAMIENTO NOME NÚM DESPEJAR ERRO RIF VALORE NULLO ESPANSIONE ERRORE VERW WAARDE NAAM DEEL/0 GETAL LEEG ADR ARG NAZWA DZIEL/0 LICZBA ССЫЛКА ЗНАЧ ИМЯ ДЕЛ/0 ЧИСЛО ПУСТО';
const FORMULA_ERROR = RegExp(
  `^(#[¡¿]?(${ERROR_NAMES.replaceAll(' ', '|')})[!?]|#(N/A|NV|N/D|N/B|N/D!|Н/Д|SAKNAS!|GETTING_DATA|#{4,})|(Err|Fehler) ?:\\d{3})$`,
);

export const isFormulaError = (cell: string): boolean => FORMULA_ERROR.test(cell);

export function columnLetter(index: number): string {
  const letter = String.fromCharCode(65 + (index % 26));
  return index < 26 ? letter : columnLetter(Math.floor(index / 26) - 1) + letter;
}

export const tooMuch = (path: string, what: string): AppError =>
  new AppError(
    'file_too_large',
    `${basename(path)} has more than ${what}, which is the limit. Split it into several files.`,
  );

export const tooManyRows = (path: string, kind: SheetKind): AppError =>
  tooMuch(path, `${SHEET_LIMITS[kind].rows.toLocaleString('en')} rows`);
export const tooManyColumns = (path: string): AppError => tooMuch(path, '1,000 columns');
