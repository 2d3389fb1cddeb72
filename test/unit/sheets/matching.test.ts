import { readFileSync, rmSync } from 'node:fs';
import iconv from 'iconv-lite';
import { describe, expect, test } from 'vitest';
import { groupProblems, nameRows } from '../../../common/batch-problems';
import { answerFor, fieldText } from '../../../main/sheets/answers';
import { TUESDAY_AND_FRIDAY } from '../series/support';
import { underPublicTemplate } from './support';
import { row, struck, workbookOfTabs } from './workbooks';

const HEADER = 'Name,Video file,Status,Due date,Editor,Notes,Go live';
const CALENDAR = [
  HEADER,
  'Oak table,a.mp4,Ready,2027-04-01,Ann,Check the sound,2027-04-09 17:00Z',
  'Elm stool,b.mp4,Editing,2027-04-08,Bo,,2027-04-16 17:00Z',
  'Ash ladder,c.mp4,Ready,2027-04-15,Ann,,2027-04-23 17:00Z',
].join('\n');
const [NINTH, TWENTY_THIRD] = ['09', '23'].map((day) => `2027-04-${day}T17:00:00.000Z`);

const guessesOf = ({ columns }) =>
  columns.filter(({ state }) => state !== 'known').map(({ answer }) => answer);
const inShort = (answer) =>
  `${answer.name}: ${answer.only ? `only ${answer.only.join('|')}` : fieldText(answer)}`;
const reasons = ({ passedOver }) => passedOver.map(({ reason, rows }) => `${reason} ${rows.join()}`);

async function start() {
  const context = await underPublicTemplate();
  const batches = () => context.series().batches;
  async function match(report, choices = { columns: guessesOf(report) }) {
    await batches().match(report.id, choices);
    return batches().reports().at(-1);
  }
  return { ...context, batches, match };
}

describe('the best guess', () => {
  test.each([
    [
      CALENDAR,
      'Name: title, Status: only Ready, Due date: ignore, Editor: ignore, Notes: ignore, Go live: publishAt',
    ],
    ['Clip,Who\na.mp4,unlisted', 'Clip: file, Who: privacyStatus'],
    ['Video,Export\nOak table,a.mp4', 'Video: title, Export: file'],
    ['Video,File\nOak table,a.mp4', 'Video: title'],
    ['File,Privacy,Visibility\na.mp4,public,private', 'Privacy: ignore'],
    ['File,Category,Thumbnail\na.mp4,Tutorial,TRUE', 'Category: ignore, Thumbnail: ignore'],
    ['File,Approved\na.mp4,No', 'Approved: only Yes'],
    ['File,On hold\na.mp4,x\nb.mp4,', 'On hold: only '],
    ['File,Publish\na.mp4,TRUE\nb.mp4,FALSE', 'Publish: only TRUE'],
    [
      'File,Stage\na.mp4,Ready to publish\nb.mp4,Ready to edit\nc.mp4,Not ready',
      'Stage: only Ready to publish',
    ],
    [
      'File,Day,Hour,Where\na.mp4,2027-04-09,17:00,Asia/Tokyo',
      'Day: publishAt, Hour: publishTime, Where: timeZone',
    ],
    ['File,Go live (UTC)\na.mp4,2027-04-09 17:00', 'Go live (UTC): publishAt (UTC+0:00)'],
    [
      'File,Created,Premiera\na.mp4,2026-01-05 09:14,2027-04-09 17:00',
      'Created: ignore, Premiera: publishAt',
    ],
    ['Visibility:,unlisted\nFile,Title\na.mp4,Oak', 'Visibility above the header: privacyStatus'],
  ])('for %j is %s', async (sheet, expected) => {
    const { openSheet } = await start();
    const report = await openSheet(sheet);
    expect(report.needsMatching).toBe(true);
    expect(guessesOf(report).map(inShort).join(', ')).toBe(expected);
  });

  test('comes with the remark that may hold a video back, however far down it is', async () => {
    const { openSheet } = await start();
    const { columns } = await openSheet(
      'File,Notes\na.mp4,One\nb.mp4,Two\nc.mp4,Three\nd.mp4,DO NOT PUBLISH',
    );
    expect(columns[1].cells).toEqual(['DO NOT PUBLISH', 'One', 'Two']);
  });

  test('is not needed for a clean sheet, even with an empty column or a slip in a cell', async () => {
    const { openSheet } = await start();
    const report = await openSheet(
      'File,Title,Visibility,Mood,Wait until ready\na.mp4,Oak,pubic,,\nb.mp4,Elm,,,yes',
    );
    expect(report).toMatchObject({ needsMatching: false, drafts: 1, leftOut: 1 });
  });

  test.each(['ignore', 'title.de', 'publishAt (America/Denver)', 'file'])(
    'can be written as %s and read again',
    (text) => expect(fieldText(answerFor('Any', text))).toBe(text),
  );
});

describe('matching a calendar', () => {
  test('shows what it would make, and changes nothing until it is agreed to', async () => {
    const { openSheet, batches, match, drafts, details, publishing } = await start();
    const report = await openSheet(CALENDAR);
    const before = drafts();
    expect(publishing()).toEqual(['private', 'private', 'private']);

    const { rows } = await batches().preview(report.id, { columns: guessesOf(report) });
    expect(rows).toMatchObject([
      { row: 2, file: 'a.mp4', draft: { title: 'Oak table', publishAt: NINTH } },
      { row: 3, isPassedOver: true, remark: 'Status is "Editing"' },
      { row: 4, draft: { title: 'Ash ladder', publishAt: TWENTY_THIRD } },
    ]);
    expect(drafts().map(({ metadata }) => metadata)).toEqual(before.map(({ metadata }) => metadata));

    expect(await match(report)).toMatchObject({ needsMatching: false, problems: [], notes: [] });
    expect([details('title'), publishing()]).toEqual([
      ['Oak table', 'Ash ladder'],
      [NINTH, TWENTY_THIRD],
    ]);
    expect(drafts().map(({ id }) => id)).toEqual([before[0].id, before[2].id]);
  });

  test('leaves no gap in the episodes or the slots, and the preview knows it', async () => {
    const { series, channelId, saveTemplate, openSheet, batches, match, drop, path, drafts } = await start();
    await series().slots.set(channelId, TUESDAY_AND_FRIDAY);
    await saveTemplate({
      name: 'Parts',
      isDefault: true,
      useSlots: true,
      metadata: { title: 'Part {episode}' },
    });
    const report = await openSheet(
      'File,Status\nunmade.mp4,Idea\na.mp4,Done\nb.mp4,Idea\nc.mp4,Done\nlater.mp4,Idea',
    );
    const told = ({ title, publishAt }) => `${title} ${publishAt.slice(5, 10)}`;
    const { rows } = await batches().preview(report.id, { columns: guessesOf(report) });
    expect(rows.flatMap(({ draft }) => (draft ? told(draft) : []))).toEqual(['Part 1 03-02', 'Part 2 03-05']);
    await match(report);
    await drop(path('d.mp4'));
    expect(drafts().map(({ metadata }) => told(metadata))).toEqual([
      'Part 1 03-02',
      'Part 2 03-05',
      'Part 3 03-09',
    ]);
  });

  test('keeps a draft that was edited meanwhile, and keeps it private if its row is not chosen', async () => {
    const { harness, openSheet, match, drafts } = await start();
    const report = await openSheet(CALENDAR);
    harness.app.uploads.edits.apply(drafts().map(({ id }) => ({ id, metadata: { description: 'Mine' } })));
    await match(report);
    expect(drafts()).toMatchObject([
      { metadata: { description: 'Mine', publishAt: NINTH }, doubts: [] },
      {
        metadata: { description: 'Mine', privacyStatus: 'private', publishAt: null },
        doubts: [expect.stringContaining('Status is "Editing"')],
      },
      { metadata: { publishAt: TWENTY_THIRD } },
    ]);
  });

  test('can be cancelled, which removes only what it made and gives back the numbers', async () => {
    const { saveTemplate, openSheet, batches, drop, path, details } = await start();
    await saveTemplate({ name: 'Parts', isDefault: true, metadata: { title: 'Part {episode}' } });
    await drop(path('a.mp4'));
    await batches().cancel((await openSheet('File,Mood\na.mp4,calm\nb.mp4,calm\nc.mp4,calm')).id);
    await drop(path('d.mp4'));
    expect([details('title'), batches().reports()]).toEqual([['Part 1', 'Part 2'], []]);
  });

  test('takes back what a column with a known name gave, once it is ignored', async () => {
    const { openSheet, match, details } = await start();
    const report = await openSheet('File,Description,Category\na.mp4,Ask Bo for the files,Music');
    await match(report, { columns: [{ name: 'description', field: 'ignore' }] });
    expect([details('description'), details('categoryId')]).toEqual([[''], ['10']]);
  });

  test('does not end a dispute with a sheet that came with it', async () => {
    const { open, write, batches, match, publishing } = await start();
    await open(
      write('one.csv', 'File,Who\na.mp4,public'),
      write('two.csv', 'File,Visibility\na.mp4,private'),
    );
    await match(batches().reports()[0]);
    expect(publishing()).toEqual(['private']);
  });

  test.each([
    [{ name: 'Due date', field: 'title' }, 'two columns for the same thing'],
    [{ name: 'Go live', field: 'publishAt', zone: 'CST' }, 'not a time zone'],
  ])('refuses %j, and remembers nothing', async (answer, message) => {
    const { series, channelId, openSheet, match } = await start();
    const columns = [{ name: 'Name', field: 'title' }, answer];
    await expect(match(await openSheet(CALENDAR), { columns })).rejects.toThrow(message);
    expect(series().answers.get(channelId).columns).toEqual([]);
  });
});

describe("next month's sheet", () => {
  test('asks nothing, and passes over what is uploaded, not chosen or no file', async () => {
    const { harness, channelId, openSheet, match, drafts, details, path } = await start();
    await match(await openSheet(CALENDAR));
    await harness.app.uploads.queue.start(
      drafts().map(({ id }) => id),
      channelId,
    );
    await harness.until(() => harness.app.uploads.list().every(({ state }) => state === 'done'));
    harness.app.uploads.queue.remove(harness.app.uploads.list().map(({ id }) => id));
    rmSync(path('c.mp4'));
    await harness.restart();

    const more = [
      'Yew bow,d.mp4,READY,,Cy,,2027-05-07 17:00Z',
      'Walnut shelf,,Ready,,,,',
      ',Total,Ready,,,4 videos,',
    ];
    const report = await openSheet([CALENDAR.replace('Go live', 'GO-LIVE'), ...more].join('\n'), 'may.csv');
    expect(report).toMatchObject({ needsMatching: false, drafts: 1, leftOut: 0, problems: [] });
    expect(reasons(report)).toEqual(['uploaded 2,4', 'filter 3', 'no-file 6', 'no-file 7']);
    expect(details('title')).toEqual(['Yew bow']);
  });

  test('makes no draft of a video that comes with it and whose row is not chosen', async () => {
    const { series, channelId, open, write, path, details } = await start();
    await series().answers.set(channelId, { columns: [{ name: 'Approved', only: ['Yes'] }] });
    await open(path('a.mp4'), path('b.mp4'), write('plan.csv', 'File,Approved\na.mp4,no\nb.mp4,TRUE'));
    expect(details('title')).toEqual(['b']);
  });

  test('takes a new render that has the name of an uploaded video', async () => {
    const { harness, channelId, openSheet, drafts, video } = await start();
    await openSheet('File\na.mp4');
    await harness.app.uploads.queue.start([drafts()[0].id], channelId);
    await harness.until(() => harness.app.uploads.list()[0].state === 'done');
    expect(reasons(await openSheet('File\na.mp4'))).toEqual(['uploaded 2']);
    video('a.mp4');
    expect(await openSheet('File\na.mp4')).toMatchObject({ drafts: 1, passedOver: [] });
  });

  test('still reports a file that is missing, and a name that slipped into another column', async () => {
    const { openSheet } = await start();
    const report = await openSheet('File,Title\na.mp4,Oak\ngone.mp4,Elm\nep3,Ash\n,b.mp4');
    expect(report).toMatchObject({ leftOut: 3, passedOver: [] });
  });

  test('is asked about on another channel, until the answers are imported there', async () => {
    const { harness, series, channelId, openSheet, match, write, path } = await start();
    await match(await openSheet(CALENDAR));
    const other = await harness.signIn(harness.google.channels()[1].id);
    const asks = async () =>
      (await series().gather({ videos: [], sheets: [{ path: write('batch.csv', CALENDAR) }] }, other))
        .reports[0].needsMatching;
    expect(await asks()).toBe(true);
    await series().exportFile(channelId, path('series.json'));
    expect(JSON.parse(readFileSync(path('series.json'), 'utf8')).version).toBe(2);
    expect(await series().importFile(other, path('series.json'))).toMatchObject({ columns: 6 });
    expect(await asks()).toBe(false);
  });

  test('is asked about a column with no name again', async () => {
    const { openSheet, match } = await start();
    const sheet = 'File,,Title\na.mp4,calm,Oak';
    expect((await match(await openSheet(sheet))).needsMatching).toBe(false);
    expect((await openSheet(sheet)).needsMatching).toBe(true);
  });
});

describe('a guessed encoding', () => {
  test.each(['Дубовый стол', 'Стол', 'Дуб', 'Мой влог 12'])(
    'reads the short title %s as Cyrillic',
    async (title) => {
      const { openSheet, details } = await start();
      await openSheet(iconv.encode(`File,Title\na.mp4,${title}`, 'windows-1251'));
      expect(details('title')).toEqual([title]);
    },
  );

  test('can be chosen by a sample, and is remembered', async () => {
    const { openSheet, match, details } = await start();
    const sheet = (name) => iconv.encode(`File,Title\n${name}.mp4,Wiąz`, 'windows-1250');
    const report = await openSheet(sheet('a'));
    expect(report.needsMatching).toBe(true);
    await match(report, { encoding: report.encoding.options.find(({ sample }) => sample === 'Wiąz').name });
    expect((await openSheet(sheet('b'), 'next.csv')).needsMatching).toBe(false);
    expect(details('title')).toEqual(['Wiąz', 'Wiąz']);
  });
});

describe('an answer ends the doubt over', () => {
  const rows = row('File', 'Visibility') + row('a.mp4', 'unlisted') + row(struck('b.mp4'), 'unlisted');
  test.each([
    ['a line above the header', 'Time zone:,Asia/Tokyo\nFile,Publish at\na.mp4,2027-04-10 02:00', [NINTH]],
    ['a struck-out row', workbookOfTabs({ Plan: rows }), ['unlisted']],
    [
      'a comment',
      workbookOfTabs(
        { Plan: row('File', 'Visibility') + row('a.mp4', 'unlisted') },
        { notes: { B2: 'Ask Bo' } },
      ),
      [],
    ],
    [
      'another tab',
      workbookOfTabs({
        Videos: row('File') + row('a.mp4'),
        Dates: row('File', 'Publish at') + row('a.mp4', NINTH),
      }),
      [NINTH],
    ],
  ])('%s', async (_, contents, expected) => {
    const { openSheet, match, publishing } = await start();
    const report = await openSheet(contents);
    expect(publishing().at(-1)).toBe('private');
    await match(report, { columns: guessesOf(report), tab: report.tabs?.suggested });
    expect(publishing()).toEqual(expected);
  });
});

test.each([
  [{ columns: [{ name: 'Staus', only: ['Ready'] }] }, 'plan.csv has no column "Staus". It has "Name"'],
  [{ tab: 'May' }, 'no tab "May"'],
  [{ encoding: 'latin-99' }, 'knows no encoding'],
])('the choice %j, which fits nothing, is a problem', async (choices, message) => {
  const { series, channelId, write } = await start();
  const sheets = [{ path: write('plan.csv', CALENDAR) }];
  const { problems } = await series().gather({ videos: [], sheets }, channelId, choices);
  expect(problems).toMatchObject([{ message: expect.stringContaining(message) }]);
});

test('each problem is said once, with its rows', async () => {
  const { openSheet } = await start();
  const { problems } = await openSheet('File,Go live\na.mp4,soon\nb.mp4,May 5\nc.mp4,\nd.mp4,later');
  expect(groupProblems(problems).map(({ rows }) => nameRows(rows))).toEqual(['rows 2–3 and 5']);
});

test("a playlist's whole name wins over splitting", async () => {
  const { harness, channelId, openSheet, details } = await start();
  await harness.app.library
    .channel(channelId)
    .playlists.catalogue.create({ title: 'Steins;Gate run', description: '', privacyStatus: 'public' });
  await openSheet(
    'File,Playlists\na.mp4,steins;gate run\nb.mp4,Anime; Steins;Gate run;New\nc.mp4,Steins;Other\nd.mp4,"[""A;B""]"',
  );
  expect(details('playlistTitles')).toEqual([
    ['steins;gate run'],
    ['Anime', 'Steins;Gate run', 'New'],
    ['Steins', 'Other'],
    ['A;B'],
  ]);
});
