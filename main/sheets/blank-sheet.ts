import { basename, extname } from 'node:path';
import { NAMINGS, type Naming } from '../../common/field-table';
import { replaceFile } from '../storage/atomic';
import { writeFailure } from '../support/files';
import { workbookBytes } from '../support/workbook';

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

const toXlsx = () => workbookBytes(Object.entries(COLUMNS).map(([heading, width]) => ({ heading, width })));

/** Without the byte-order mark, Excel would save what is typed into it in a local code page. */
const toCsv = () => `\uFEFF${Object.keys(COLUMNS).join()}\r\n`;

export async function saveBlankSheet(path: string): Promise<void> {
  const contents = extname(path).toLowerCase() === '.csv' ? [toCsv()] : toXlsx();
  await replaceFile(path, contents).catch((error: unknown) => {
    throw writeFailure(basename(path), error);
  });
}
