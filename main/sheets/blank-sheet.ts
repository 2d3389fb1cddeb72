import { basename, extname } from 'node:path';
import writeExcelFile from 'write-excel-file/node';
import { NAMINGS, type Naming } from '../../common/field-table';
import { replaceFile } from '../storage/atomic';
import { writeFailure } from '../support/files';

const widthsOf = (namings: Naming[]) =>
  Object.fromEntries(
    namings.flatMap(({ column }) => (column ? [[column.heading, column.width] as const] : [])),
  );

const { title, description, tags, privacyStatus, publishAt, playlists, categoryId, language } = NAMINGS;

/** Each with its width in characters. What most people fill in comes first. */
const COLUMNS = {
  File: 28,
  ...widthsOf([title, description, tags, privacyStatus, publishAt]),
  'Time zone': 16,
  ...widthsOf([playlists]),
  Thumbnail: 22,
  Captions: 22,
  Template: 16,
  ...widthsOf([categoryId, language, ...Object.values(NAMINGS)]),
};

function toXlsx(): Promise<Buffer> {
  const header = Object.keys(COLUMNS).map((value) => ({ value, fontWeight: 'bold' as const }));
  const columns = Object.values(COLUMNS).map((width) => ({ width }));
  return writeExcelFile([header], { sheet: 'Videos', columns, stickyRowsCount: 1 }).toBuffer();
}

/** Without the byte-order mark, Excel would save what is typed into it in a local code page. */
const toCsv = () => `\uFEFF${Object.keys(COLUMNS).join()}\r\n`;

export async function saveBlankSheet(path: string): Promise<void> {
  const contents = extname(path).toLowerCase() === '.csv' ? toCsv() : await toXlsx();
  await replaceFile(path, [contents]).catch((error: unknown) => {
    throw writeFailure(basename(path), error);
  });
}
