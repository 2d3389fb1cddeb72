import iconv from 'iconv-lite';
import { describe, expect, test } from 'vitest';
import { PNG, SRT } from '../../support/files';
import { startSeries } from './support';

async function withVideos(options = { signedIn: false }) {
  const context = await startSeries(options);
  for (const name of ['a.mp4', 'b.mp4', 'c.mp4', 'clips/d.mp4']) context.video(name);
  return context;
}
const places = ({ problems }) =>
  problems.map(({ row, column, outcome }) => `${column?.letter ?? ''}${row} ${outcome}`);

describe('a sheet as people save it', () => {
  const ROWS = [
    ['file', 'title', 'description', 'tags', 'privacyStatus', 'publishAt', 'madeForKids'],
    [
      'a.mp4',
      'Café für Anfänger',
      'One, two;\n\n"three" – €5',
      'oak, glue',
      'private',
      '2027-04-23T15:00Z',
      'false',
    ],
    ['clips/d.mp4', '=1+1', '', '', 'unlisted', '', 'true'],
  ];
  const joined = (delimiter, rows = ROWS) =>
    rows
      .map((cells) =>
        cells
          .map((cell) => (/[",;\n]/.test(cell) ? `"${cell.replaceAll('"', '""')}"` : cell))
          .join(delimiter),
      )
      .join('\n');
  const CLEAN = joined(',');
  const NATURAL = [
    'File name',
    ' TITLE ',
    'Description',
    'Keywords',
    'Visibility',
    'Publish at',
    'Made for kids?',
  ];

  test.each([
    ['clean', CLEAN],
    ['with a byte-order mark', `\uFEFF${CLEAN}`],
    ['in UTF-16 with tabs', iconv.encode(joined('\t'), 'utf-16')],
    ['in unmarked UTF-16', iconv.encode(CLEAN, 'utf-16be')],
    ['in Windows-1252 with semicolons', iconv.encode(joined(';'), 'windows-1252')],
    ['in UTF-8 with one stray byte', Buffer.concat([Buffer.from([0xe9, 0x0a]), Buffer.from(CLEAN)])],
    ['with control characters', CLEAN.replace('Café für', '\x1b[32mCafé\tfür\x1b[0m\0')],
    ['with a sep= line', `sep=;\n${joined(';')}`],
    ['with CRLF', CLEAN.replaceAll('\n', '\r\n')],
    ['with spaces around cells', joined(' , ')],
    ['with empty rows', `\n,,\n${CLEAN.replace('\nclips', '\n\n,,,,,,\nclips')}\n,,,\n\n`],
    ['with a title above the header', `Video,,\nSpring; the "best, so far\n\n${CLEAN}`],
    ['with natural names', joined(',', [NATURAL, ...ROWS.slice(1)])],
    ['with its header repeated', joined(',', [ROWS[0], ROWS[1], ROWS[0], ROWS[2]])],
    ['with yes and no', CLEAN.replace('false', 'No').replace('true', 'WAHR').replace('unlisted', 'Unlisted')],
    ['with backslashes and another case', CLEAN.replace('clips/d.mp4', '.\\Clips\\D.MP4')],
    ["with a spreadsheet's date", CLEAN.replace('2027-04-23T15:00Z', '4/23/2027 3:00 PM UTC')],
  ])('%s gives the same drafts', async (_, contents) => {
    const { harness, openSheet, drafts } = await withVideos();
    expect(await openSheet(contents)).toMatchObject({ drafts: 2, leftOut: 0, problems: [] });
    expect(drafts()).toMatchObject([
      {
        path: harness.files.path('a.mp4'),
        metadata: {
          title: 'Café für Anfänger',
          description: 'One, two;\n\n"three" – €5',
          tags: ['oak', 'glue'],
          publishAt: '2027-04-23T15:00:00.000Z',
          madeForKids: false,
        },
      },
      {
        path: harness.files.path('clips', 'd.mp4'),
        metadata: { title: '=1+1', privacyStatus: 'unlisted', madeForKids: true },
      },
    ]);
  });

  test('keeps quotation marks that were typed into a cell', async () => {
    const { openSheet, details } = await withVideos();
    await openSheet('file\ttitle\na.mp4\t"Oak" or ash\nb.mp4\tA 12" saw\nc.mp4\t"Plain"', 'batch.tsv');
    expect(details('title')).toEqual(['"Oak" or ash', 'A 12" saw', 'Plain']);
  });
});

test('columns set attachments, translations, playlists, a template and a time in its own zone', async () => {
  const { saveTemplate, openSheet, drafts, write } = await withVideos({});
  await saveTemplate({ name: 'Show', metadata: { title: 'Episode {episode}' } });
  write('art/x.png', PNG);
  write('subs/x.fr.srt', SRT);
  const id = `PL${'a'.repeat(32)}`;
  const report = await openSheet(
    'File,Template,Thumbnail,Captions,Captions (de),Title (de),Language,Category,Licence,Playlists,Publish date,Publish time,Time zone,Mood\n' +
      `a.mp4,show,art/x.png,subs/x.fr.srt,subs/x.fr.srt,Folge,English,Howto and Style,Creative Commons,"Tips, tricks; ${id}",23.04.2027,17:00,Asia/Tokyo,calm`,
  );
  expect(drafts()[0]).toMatchObject({
    thumbnail: { fileName: 'x.png' },
    captions: [{ language: 'fr' }, { language: 'de' }],
    metadata: {
      title: 'Episode 1',
      localizations: { de: { title: 'Folge' } },
      defaultLanguage: 'en',
      categoryId: '26',
      license: 'creativeCommon',
      playlistTitles: ['Tips, tricks'],
      playlistIds: [id],
      publishAt: '2027-04-23T08:00:00.000Z',
    },
  });
  expect(report.notes).toEqual([
    expect.stringContaining('translation of the title into German'),
    expect.stringContaining('Column N ("Mood")'),
  ]);
});

test("a time with no zone is this computer's, and the report says so", async () => {
  const { openSheet, details } = await withVideos();
  const { notes } = await openSheet('file,publish at\na.mp4,2027-04-23');
  expect(details('publishAt')).toEqual([new Date(2027, 3, 23).toISOString()]);
  expect(notes).toEqual([expect.stringContaining('00:00'), expect.stringContaining("this computer's")]);
});

describe('a bad row', () => {
  test('is named by row and column, gets no draft, and drops no good one', async () => {
    const { openSheet, drafts, write } = await withVideos();
    write('notes.txt', 'secret');
    const report = await openSheet(
      [
        'Plan',
        '',
        'file,title,visibility,publish at,for kids',
        'a.mp4,"Two\nlines",public,,',
        'missing.mp4,x,,,',
        'b.mp4,x,secret,,perhaps',
        'b.mp4,x,public,soon,',
        'b.mp4,x,scheduled,,',
        'b.mp4,#REF!,,,',
        'b.mp4,"never closed,public,,',
        'b.mp4,one, two,public,,no',
        'notes.txt,x,,,',
        'A.MP4,again,,,',
        `c.mp4,"${'x'.repeat(101)}",,2020-01-01 10:00Z,`,
      ].join('\n'),
    );
    expect(places(report)).toEqual([
      ...['A5', 'C6', 'E6', 'D7', 'C8', 'B9', '10', '11', 'A12', 'A13'].map((place) => `${place} no-draft`),
      'B14 fix-draft',
      'D14 fix-draft',
    ]);
    expect(report).toMatchObject({ drafts: 2, leftOut: 9 });
    expect(drafts().map(({ fileName }) => fileName)).toEqual(['a.mp4', 'c.mp4']);
  });

  test('is taken once mended, and the edits to other drafts stay', async () => {
    const { harness, series, openSheet, write, drafts, details } = await withVideos();
    const { id } = await openSheet('file,title,privacy\na.mp4,A,public\nb.mp4,B,pubic');
    harness.app.uploads.edits.apply([{ id: drafts()[0].id, metadata: { title: 'Mine' } }]);
    write('batch.csv', 'file,title,privacy\na.mp4,A,public\nb.mp4,B,public');
    await series().batches.reload(id);
    expect(details('title')).toEqual(['Mine', 'B']);
    expect(series().batches.reports()).toMatchObject([{ id, drafts: 2, problems: [] }]);
  });
});

describe('an ambiguous date', () => {
  const SHEET = 'file,visibility,publish at\na.mp4,public,04/05/2027 10:00Z\nb.mp4,public,25/04/2027 10:00Z';

  test.each([
    ['day-first', '2027-05-04T10:00:00.000Z'],
    ['month-first', '2027-04-05T10:00:00.000Z'],
  ])('holds its row back until the answer, %s', async (order, publishAt) => {
    const { series, openSheet, drafts } = await withVideos();
    const { id, question } = await openSheet(SHEET);
    expect(question).toMatchObject({
      rows: [2],
      readings: { 'day-first': '4 May 2027', 'month-first': '5 April 2027' },
    });
    expect(drafts()).toMatchObject([{ fileName: 'b.mp4' }]);
    await series().batches.reload(id, order);
    expect(drafts()).toMatchObject([{ fileName: 'b.mp4' }, { fileName: 'a.mp4', metadata: { publishAt } }]);
    expect(series().batches.reports()[0].question).toBeUndefined();
  });

  test("keeps its row's place in the count of episodes", async () => {
    const { series, saveTemplate, openSheet, drafts } = await withVideos({});
    await saveTemplate({ isDefault: true, metadata: { title: 'Episode {episode}' } });
    await series().batches.reload((await openSheet(SHEET)).id, 'day-first');
    expect(drafts().map(({ fileName, metadata }) => `${fileName} ${metadata.title}`)).toEqual([
      'b.mp4 Episode 2',
      'a.mp4 Episode 1',
    ]);
  });

  test('makes private a public draft that its video already has', async () => {
    const { openSheet, drafts } = await withVideos();
    await openSheet('file,visibility\na.mp4,public');
    expect(places(await openSheet(SHEET))).toEqual(['2 warning']);
    expect(drafts()[0].metadata).toMatchObject({ privacyStatus: 'private', publishAt: null });
  });
});

test('"private" in a row takes away the schedule that a details file gave', async () => {
  const { openSheet, write, details } = await withVideos();
  write('a.json', { publishAt: '2027-06-01' });
  await openSheet('file,visibility\na.mp4,private');
  expect(details('publishAt')).toEqual([null]);
});

test.each([
  ['no file column', 'title\nx', 'no column named "file"'],
  ['no rows', 'file,title\n', 'lists no videos'],
  ['10,001 rows', `file\n${'a.mp4\n'.repeat(10_001)}`, '10,000 rows'],
  ['millions of rows', `file\n${'a\n'.repeat(5_000_000)}`, '10,000 rows'],
  ['over 20 MB', Buffer.alloc(21 * 2 ** 20, 'a'), 'the limit is 20 MB'],
  ['an endless row', `file\n${'a,'.repeat(2 ** 20)}`, '1 MB in one row'],
  ['the old Excel format', Buffer.from('d0cf11e0a1b11ae1', 'hex'), 'old Excel format'],
])('a file with %s is refused as a whole', async (_, contents, message) => {
  const { openSheet, drafts } = await withVideos();
  await expect(openSheet(contents)).rejects.toThrow(message);
  expect(drafts()).toEqual([]);
});
