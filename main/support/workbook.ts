// Writes a workbook a few rows at a time. Libraries build it whole, which stalls main for seconds on a large channel.
import { Zip, ZipDeflate } from 'fflate';
import { DAY } from './clock';

export type CellValue = string | number | boolean | Date | null;

export interface Column {
  heading: string;
  /** In characters. */
  width: number;
}

const ROWS_PER_WRITE = 100;
const DAY_ZERO = Date.UTC(1899, 11, 30);
/** Places in `cellXfs` below. Formatted as text, a cell stays text also when "007" or "=1" is typed into it. */
const STYLE = { text: 1, moment: 2, heading: 3 };

const SCHEMAS = 'http://schemas.openxmlformats.org';
const MAIN = `xmlns="${SCHEMAS}/spreadsheetml/2006/main"`;
const RELATIONS = `${SCHEMAS}/officeDocument/2006/relationships`;
const PROLOGUE = '<?xml version="1.0" encoding="UTF-8" standalone="yes"?>\n';

const override = (part: string, type: string) =>
  `<Override PartName="/xl/${part}.xml" ContentType="application/vnd.openxmlformats-officedocument.spreadsheetml.${type}+xml"/>`;
const relations = (targets: Record<string, string>) =>
  `<Relationships xmlns="${SCHEMAS}/package/2006/relationships">${Object.entries(targets)
    .map(([type, target]) => `<Relationship Id="${type}" Type="${RELATIONS}/${type}" Target="${target}"/>`)
    .join('')}</Relationships>`;
const font = (extra = '') => `<font>${extra}<sz val="11"/><name val="Calibri"/></font>`;
const style = (format: number, fontId = 0) =>
  `<xf numFmtId="${format}" fontId="${fontId}" fillId="0" borderId="0" xfId="0" applyNumberFormat="1" applyFont="1"/>`;

const FIXED_PARTS = {
  '[Content_Types].xml': [
    `<Types xmlns="${SCHEMAS}/package/2006/content-types">`,
    '<Default Extension="rels" ContentType="application/vnd.openxmlformats-package.relationships+xml"/>',
    '<Default Extension="xml" ContentType="application/xml"/>',
    override('workbook', 'sheet.main'),
    override('worksheets/sheet1', 'worksheet'),
    override('styles', 'styles'),
    '</Types>',
  ],
  '_rels/.rels': [relations({ officeDocument: 'xl/workbook.xml' })],
  'xl/_rels/workbook.xml.rels': [relations({ worksheet: 'worksheets/sheet1.xml', styles: 'styles.xml' })],
  'xl/workbook.xml': [
    `<workbook ${MAIN} xmlns:r="${RELATIONS}"><bookViews><workbookView/></bookViews>`,
    '<sheets><sheet name="Videos" sheetId="1" r:id="worksheet"/></sheets></workbook>',
  ],
  'xl/styles.xml': [
    `<styleSheet ${MAIN}><numFmts count="1"><numFmt numFmtId="164" formatCode="yyyy-mm-dd hh:mm:ss"/></numFmts>`,
    `<fonts count="2">${font()}${font('<b/>')}</fonts>`,
    '<fills count="2"><fill><patternFill patternType="none"/></fill><fill><patternFill patternType="gray125"/></fill></fills>',
    '<borders count="1"><border><left/><right/><top/><bottom/><diagonal/></border></borders>',
    '<cellStyleXfs count="1"><xf numFmtId="0" fontId="0" fillId="0" borderId="0"/></cellStyleXfs>',
    `<cellXfs count="4">${style(0)}${style(49)}${style(164)}${style(0, 1)}</cellXfs></styleSheet>`,
  ],
};

/** A workbook writes a control character as _x000D_, so text that looks like that is marked too. */
const escape = (text: string) =>
  text
    .replace(/_(?=x[\da-f]{4}_)|[^\P{Cc}\n\t]|[\ufffe\uffff]/giu, (letter) => {
      return `_x${letter.charCodeAt(0).toString(16).toUpperCase().padStart(4, '0')}_`;
    })
    .replace(/[&<>]/g, (letter) => `&#${letter.charCodeAt(0)};`);

function toCell(value: CellValue, textStyle = STYLE.text): string {
  if (value === null) return '<c/>';
  if (value instanceof Date) return `<c s="${STYLE.moment}"><v>${(value.getTime() - DAY_ZERO) / DAY}</v></c>`;
  if (typeof value === 'number') return `<c><v>${value}</v></c>`;
  if (typeof value === 'boolean') return `<c t="b"><v>${Number(value)}</v></c>`;
  return `<c s="${textStyle}" t="inlineStr"><is><t xml:space="preserve">${escape(value)}</t></is></c>`;
}

/** A to Z, then AA, AB and so on. */
const lettersOf = (index: number): string =>
  (index < 26 ? '' : lettersOf(Math.floor(index / 26) - 1)) + String.fromCharCode(65 + (index % 26));

/** Some readers need each cell's address. */
const toRow = (number: number, cells: string[]) =>
  `<row r="${number}">${cells.map((cell, index) => `<c r="${lettersOf(index)}${number}"${cell.slice(2)}`).join('')}</row>`;

function* sheetXml(columns: readonly Column[], rows: Iterable<readonly CellValue[]>): Generator<string> {
  const widths = columns.map(
    ({ width }, index) => `<col min="${index + 1}" max="${index + 1}" width="${width}" customWidth="1"/>`,
  );
  yield `<worksheet ${MAIN}><sheetViews><sheetView workbookViewId="0">`;
  yield '<pane ySplit="1" topLeftCell="A2" activePane="bottomLeft" state="frozen"/></sheetView></sheetViews>';
  yield `<cols>${widths.join('')}</cols><sheetData>`;
  let pending = toRow(
    1,
    columns.map(({ heading }) => toCell(heading, STYLE.heading)),
  );
  let number = 1;
  for (const row of rows) {
    pending += toRow(
      ++number,
      row.map((value) => toCell(value)),
    );
    if (number % ROWS_PER_WRITE > 0) continue;
    yield pending;
    pending = '';
  }
  yield `${pending}</sheetData></worksheet>`;
}

/** An .xlsx file with one sheet, "Videos", whose headings stay in sight. */
export function* workbookBytes(
  columns: readonly Column[],
  rows: Iterable<readonly CellValue[]> = [],
): Generator<Buffer> {
  const ready: Buffer[] = [];
  const zip = new Zip((error, bytes) => {
    if (error) throw error;
    ready.push(Buffer.from(bytes));
  });
  const parts: Record<string, Iterable<string>> = {
    ...FIXED_PARTS,
    'xl/worksheets/sheet1.xml': sheetXml(columns, rows),
  };
  for (const [name, pieces] of Object.entries(parts)) {
    const part = new ZipDeflate(name);
    zip.add(part);
    part.push(Buffer.from(PROLOGUE));
    for (const piece of pieces) {
      part.push(Buffer.from(piece));
      yield* ready.splice(0);
    }
    part.push(Buffer.alloc(0), true);
  }
  zip.end();
  yield* ready;
}
