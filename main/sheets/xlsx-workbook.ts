// What a workbook's sheets share: their names, texts and number formats.
import { posix } from 'node:path';
import { format, getFormatFromId, isDateFormat } from 'numfmt';
import type { XlsxPackage } from './xlsx-package';

/** Workbooks from old Macs count their days from 1904. */
const DAYS_TO_1904 = 1462;

interface NumberFormat {
  isDate: boolean;
  show(value: number): string;
}

export interface Workbook {
  /** The visible ones, in order. */
  sheets: { name: string; part: string }[];
  strings: string[];
  /** By a cell's style number. Not set for a number that is shown as it is. */
  formats: (NumberFormat | undefined)[];
  /** The numbers of the styles, and of the texts, that are struck through. */
  struckStyles: Set<number>;
  struckStrings: Set<number>;
  dayOffset: number;
}

/** Excel writes control characters as _x000D_. */
export const unescape = (text: string) =>
  text
    .replace(/_x([\da-f]{4})_/gi, (_, code: string) => String.fromCharCode(parseInt(code, 16)))
    .replace(/\r\n?/g, '\n');

const isStrike = (name: string, value = '1') => name === 'strike' && !['0', 'false'].includes(value);

/** Joins the runs of a formatted text, without the reading aids that Japanese Excel adds. */
export class RichText {
  private runs = '';
  private inReadingAid = false;
  /** Whether any of the text so far is struck through. */
  isStruck = false;

  open(name: string, { val }: Record<string, string | undefined>): void {
    if (name === 'rPh') this.inReadingAid = true;
    this.isStruck ||= isStrike(name, val);
  }

  close(name: string, text: string): void {
    if (name === 'rPh') this.inReadingAid = false;
    else if (name === 't' && !this.inReadingAid) this.runs += text;
  }

  take(): string {
    const text = unescape(this.runs);
    this.runs = '';
    this.isStruck = false;
    return text;
  }
}

const isBuiltInDate = (id: number) =>
  (id >= 14 && id <= 22) || (id >= 27 && id <= 36) || (id >= 45 && id <= 47) || (id >= 50 && id <= 58);

/** A spreadsheet shows numbers and the names of months in the computer's language. */
function toFormat(id: number, own: string | undefined, locale: string): NumberFormat | undefined {
  const pattern = own?.slice(0, 255) ?? getFormatFromId(id, locale);
  if (/^(general|@)$/i.test(pattern) && !isBuiltInDate(id)) return undefined;
  return {
    isDate: own === undefined ? isBuiltInDate(id) : isDateFormat(pattern),
    show: (value) => format(pattern, value, { locale, throws: false, invalid: '', overflow: '' }).trim(),
  };
}

async function readStyles(
  xlsx: XlsxPackage,
  part: string,
): Promise<Pick<Workbook, 'formats' | 'struckStyles'>> {
  const { locale } = new Intl.DateTimeFormat().resolvedOptions();
  const patterns = new Map<string | undefined, string | undefined>();
  const formats: Workbook['formats'] = [];
  const struckStyles = new Set<number>();
  const struckFonts = new Set<number>();
  let font = -1;
  let inCellStyles = false;
  await xlsx.read(part, {
    open(name, { numFmtId = '0', formatCode, fontId = '0', val }) {
      if (name === 'numFmt' && formats.length === 0) patterns.set(numFmtId, formatCode);
      else if (name === 'font') font++;
      else if (isStrike(name, val)) struckFonts.add(font);
      else if (name === 'cellXfs') inCellStyles = true;
      else if (name === 'xf' && inCellStyles) {
        if (struckFonts.has(Number(fontId))) struckStyles.add(formats.length);
        formats.push(toFormat(Number(numFmtId), patterns.get(numFmtId), locale));
      }
    },
    close: (name) => (inCellStyles &&= name !== 'cellXfs'),
  });
  return { formats, struckStyles };
}

/** Where the parts that `owner` refers to are: by their ids, and by their kinds, such as "styles". */
async function readRelations(xlsx: XlsxPackage, owner: string): Promise<Map<string | undefined, string>> {
  const { dir, base } = posix.parse(owner);
  const parts = new Map<string | undefined, string>();
  await xlsx.read(posix.join(dir, '_rels', `${base}.rels`), {
    open(_, { Id, Type = '', Target }) {
      if (Target === undefined) return;
      const part = posix.resolve('/', dir, Target.replaceAll('\\', '/')).slice(1);
      parts.set(Id, part).set(posix.basename(Type), part);
    },
  });
  return parts;
}

/** By cell, as in "B7". Excel repeats a thread as a plain comment under a long preamble, so the thread wins. */
export async function readComments(xlsx: XlsxPackage, sheetPart: string): Promise<Map<string, string>> {
  const parts = await readRelations(xlsx, sheetPart);
  const [notes, threads] = [new Map<string, string>(), new Map<string, string>()];
  const text = new RichText();
  let cell = '';
  for (const part of ['comments', 'threadedComment'].flatMap((kind) => parts.get(kind) ?? [])) {
    await xlsx.read(part, {
      open(name, attributes) {
        cell = attributes.ref ?? cell;
        text.open(name, attributes);
      },
      close(name, content) {
        // A note starts with its author's name.
        if (name === 'comment') notes.set(cell, text.take().replace(/^.{1,60}:\n/, ''));
        else if (name === 'text' && part === parts.get('threadedComment'))
          threads.set(cell, `${threads.get(cell) ?? ''} ${content}`);
        else text.close(name, content);
      },
    });
  }
  return new Map([...notes, ...threads]);
}

export async function readWorkbook(xlsx: XlsxPackage): Promise<Workbook> {
  const main = (await readRelations(xlsx, '')).get('officeDocument') ?? 'xl/workbook.xml';
  const parts = await readRelations(xlsx, main);
  const partFor = (kind: string) => parts.get(kind) ?? posix.join(posix.dirname(main), `${kind}.xml`);

  const styles = await readStyles(xlsx, partFor('styles'));
  const workbook: Workbook = { ...styles, sheets: [], strings: [], struckStrings: new Set(), dayOffset: 0 };
  await xlsx.read(main, {
    open(element, { name = '', state = '', date1904 = '', ...others }) {
      if (element === 'workbookPr' && ['1', 'true'].includes(date1904)) workbook.dayOffset = DAYS_TO_1904;
      if (element !== 'sheet' || /hidden$/i.test(state)) return;
      const part = parts.get(Object.entries(others).find(([key]) => key.endsWith(':id'))?.[1]);
      if (part) workbook.sheets.push({ name, part });
    },
  });

  const text = new RichText();
  await xlsx.read(partFor('sharedStrings'), {
    open: (name, attributes) => text.open(name, attributes),
    close(name, content) {
      text.close(name, content);
      if (name !== 'si') return;
      if (text.isStruck) workbook.struckStrings.add(workbook.strings.length);
      workbook.strings.push(text.take());
    },
  });
  return workbook;
}
