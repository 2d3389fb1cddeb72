import { readFileSync } from 'node:fs';
import { expect, onTestFinished, test } from 'vitest';
import { saveBlankSheet } from '../../../main/sheets/blank-sheet';
import { findHeader } from '../../../main/sheets/columns';
import { readCsv } from '../../../main/sheets/csv';
import { readXlsx } from '../../../main/sheets/xlsx';
import { decodeText } from '../../../main/support/text';
import { scratchFolder } from '../../support/files';
import { row, startSeries, workbook } from './support';

const HEADER = row('file', 'title');
const cellsOf = async (bytes) =>
  (await readXlsx('batch.xlsx', bytes)).rows.slice(1).map(({ cells }) => cells);

/** Rewrites the size that the archive's directory gives for the sheet. */
function declareSize(bytes, size) {
  bytes.writeUInt32LE(size, bytes.indexOf('PK\x01\x02') + 24);
  return bytes;
}

test('a workbook saved by LibreOffice gives its drafts, with real dates and the results of formulas', async () => {
  const { openSheet, video, drafts } = await startSeries({ signedIn: false });
  for (const name of ['ep1.mp4', 'ep2.mp4', 'ep3.mp4']) video(name);
  const report = await openSheet(
    readFileSync(new URL('saved-by-libreoffice.xlsx', import.meta.url)),
    'batch.xlsx',
  );
  expect(drafts().map(({ metadata }) => metadata)).toMatchObject([
    {
      title: 'Café für Anfänger',
      description: 'Line one\nLine "two" & more',
      publishAt: new Date(2027, 3, 3, 17).toISOString(),
      recordingDate: '2026-11-03',
      madeForKids: false,
      categoryId: '27',
    },
    { title: 'Part 2', description: '日本語', privacyStatus: 'unlisted', madeForKids: true },
  ]);
  expect(report.problems).toMatchObject([
    { row: 6, column: { letter: 'B' }, message: expect.stringContaining('#DIV/0!') },
  ]);
});

test('cells read as the spreadsheet shows them', async () => {
  const strings = '<si><r><t>東</t></r><r><t>京_x000D_\n!</t></r><rPh><t>トウキョウ</t></rPh></si>';
  const cells = [
    '<c t="s"><v>0</v></c>',
    '<c><v>0.30000000000000004</v></c>',
    '<c s="1"><v>46500.708333333328</v></c>',
    '<c s="2"><v>0.5</v></c>',
    '<c><f>A1</f><v/></c>',
    '<c t="str"><f>""</f><v></v></c>',
    '<c r="H2" t="b"><v>1</v></c>',
  ];
  expect(await cellsOf(workbook(HEADER + row(...cells), { strings }))).toEqual([
    ['東京\n!', '0.3', '2027-04-23 17:00:00', '12:00:00', '#N/A', '', '', 'TRUE'],
  ]);
});

test('dates that count from 1904 are moved', async () => {
  const bytes = workbook(HEADER + row('<c s="1"><v>45038</v></c>'), { properties: 'date1904="1"' });
  expect(await cellsOf(bytes)).toEqual([['2027-04-23']]);
});

test('a cell that is merged downwards holds for each of its rows', async () => {
  const after = '<mergeCells><mergeCell ref="B2:B3"/></mergeCells>';
  const bytes = workbook(HEADER + row('a', 'private') + row('b') + row('c'), { after });
  expect(await cellsOf(bytes)).toEqual([['a', 'private'], ['b', 'private'], ['c']]);
});

test.each([
  [
    'declares more than 100 MB',
    () => declareSize(workbook(HEADER), 101 * 2 ** 20),
    'unpacks to more than 100 MB',
  ],
  [
    'unpacks to more than it declares',
    () => declareSize(workbook(HEADER + ' '.repeat(2 ** 22)), 500),
    'is damaged',
  ],
  ['is cut short', () => workbook(HEADER).subarray(0, 300), 'is damaged'],
  ['has too many rows', () => workbook(HEADER + row('a').repeat(11_000)), '10,000 rows'],
  ['has a cell far to the right', () => workbook(HEADER + row('<c r="XFD2"><v>1</v></c>')), '1,000 columns'],
  [
    'repeats one long text',
    () =>
      workbook(HEADER + row('<c t="s"><v>0</v></c>').repeat(1000), {
        strings: `<si><t>${'x'.repeat(30_000)}</t></si>`,
      }),
    '20 MB of text',
  ],
])('a workbook that %s is refused', async (_, make, message) => {
  await expect(readXlsx('batch.xlsx', make())).rejects.toThrow(message);
});

test.each([
  ['blank.xlsx', async (bytes) => (await readXlsx('', bytes)).rows],
  ['blank.csv', async (bytes) => readCsv('', (await decodeText(bytes)).text)],
])('every column of %s is one that is read, and none twice', async (name, read) => {
  const files = scratchFolder();
  onTestFinished(files.remove);
  await saveBlankSheet(files.path(name));
  const fields = findHeader(await read(readFileSync(files.path(name)))).columns.map(({ field }) => field);
  expect(new Set(fields.filter(Boolean)).size).toBe(22);
});
