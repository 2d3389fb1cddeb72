import { describe, expect, onTestFinished, test } from 'vitest';
import { decodeMarkers, findMarkers, isMarkerFile } from '../../../main/media/marker-file';
import { scratchFolder } from '../../support/files';
import { CHAPTERS, RESOLVE_EDL } from '../../support/media';

const [first, second, third] = CHAPTERS.map(({ title }) => title);
const PREMIERE = [
  'Marker Name\tDescription\tIn\tOut\tDuration\tMarker Type\t',
  `${first}\t\t00:00:00:00\t00:00:00:00\t00:00:00:00\tChapter\t`,
  `\t${second}\t00:00:12:07\t00:00:12:07\t00:00:00:00\tComment\t`,
  `${third}\tsay "cut" here\t00:00:25:24\t00:00:30:00\t00:00:04:01\tChapter\t`,
].join('\r\n');
const AUDACITY = `0.000000\t0.000000\t${first}\n\\\t440.0\t880.0\n12.250000\t14.000000\t${second}\n25.900000\t25.900000\t${third}\n`;
const LINES = `0:00 ${first}\n0:12 ${second}\n0:25 ${third}\n`;

const chaptersOf = async (contents, video = {}) =>
  (await decodeMarkers('a', Buffer.from(contents), video)).chapters;
const edlAt = (...timecodes) =>
  timecodes.map((at) => `001  001  V  C  ${at} ${at} ${at} ${at}\n |C:ResolveColorRed |M:A |D:1`).join('\n');
const secondsOf = async (...args) => (await chaptersOf(...args)).map(({ seconds }) => seconds);

function scratch() {
  const files = scratchFolder();
  onTestFinished(files.remove);
  return files;
}

test.each([
  ["Resolve's EDL", RESOLVE_EDL],
  ["Premiere's CSV", Buffer.from(`\uFEFF${PREMIERE}`, 'utf16le')],
  ['the same in drop-frame timecode', PREMIERE.replace(/(\d\d):(\d\d):(\d\d):/g, '$1;$2;$3;')],
  ['the same in German', PREMIERE.replace(/^.*/, 'Markenname\tBeschreibung\tIn\tOut\tDauer\tMarkentyp')],
  ['the same, saved with commas', PREMIERE.replace('say "cut" here', '"a, b"').replaceAll('\t', ',')],
  ['the same, saved with semicolons', PREMIERE.replaceAll('\t', ';')],
  [
    'the same, quoted, under a title',
    `Markers\n${PREMIERE.replace('say "cut" here', '').replace(/[^\t\r\n]+/g, '"$&"')}`,
  ],
  ['the same with an open quotation mark', PREMIERE.replace('say', '"say').replace('"cut"', '')],
  ["Audacity's labels", AUDACITY],
  ['the same with decimal commas', AUDACITY.replaceAll('.', ',')],
  ['plain lines', LINES],
  [
    'lines with fractions, out of order',
    `00:00:25.500 ${third}\r00:00:00.000 ${first}\r00:00:12.000 ${second}`,
  ],
])('%s', async (_, contents) => {
  expect(await chaptersOf(contents, { durationSeconds: 40, format: { frameRate: 25 } })).toEqual(CHAPTERS);
});

describe('a timeline', () => {
  test.each([
    ['starts at one hour', ['01:00:20:00', '01:05:00:00'], 600, [20, 300]],
    ['starts at zero', ['00:00:20:00', '01:05:00:00'], 4000, [20, 3900]],
    ['starts at ten hours', ['10:00:20:00', '10:05:00:00'], 600, [20, 300]],
    ['has no marker in its first hour', ['02:00:20:00'], 7200, [3620]],
    ['belongs to a video of unknown length', ['01:00:20:00', '02:05:00:00'], undefined, [20, 3900]],
  ])('that %s', async (_, timecodes, durationSeconds, seconds) => {
    expect(await secondsOf(edlAt(...timecodes), { durationSeconds })).toEqual(seconds);
  });

  test('at 29.97 frames a second runs slow, unless it drops frames', async () => {
    const video = { durationSeconds: 4000, format: { frameRate: 29.97 } };
    expect(await secondsOf(edlAt('01:00:00:00', '02:00:00:00'), video)).toEqual([0, 3603]);
    expect(await secondsOf(edlAt('01:00:00;00', '02:00:00;00'), video)).toEqual([0, 3600]);
    expect(await secondsOf(`FCM: DROP FRAME\n${edlAt('01:00:00:00', '02:00:00:00')}`, video)).toEqual([
      0, 3600,
    ]);
  });
});

test('a file with no markers, or far too many, says so', async () => {
  await expect(chaptersOf('file,title,a,b\n"a.mp4,Oak')).rejects.toThrow(/has no markers/);
  await expect(chaptersOf('1.0\t2.0\tword\n'.repeat(1001))).rejects.toThrow(/has 1001 markers/);
});

test('a guess at the encoding is admitted', async () => {
  const { chapters, problem } = await decodeMarkers(
    'a.txt',
    Buffer.from('0:00 Grüße aus München', 'latin1'),
    {},
  );
  expect([chapters[0].title, problem]).toEqual([
    'Grüße aus München',
    expect.stringMatching(/save it as UTF-8/),
  ]);
});

test('a marker file is told from a sheet and from notes', async () => {
  const files = scratch();
  expect(await isMarkerFile(files.write('a.csv', PREMIERE))).toBe(true);
  expect(await isMarkerFile(files.write('a.TXT', AUDACITY))).toBe(true);
  expect(await isMarkerFile(files.write('b.csv', 'file,title\na.mp4,0:00 Oak\n'))).toBe(false);
  expect(await isMarkerFile(files.write('c.csv', 'time,file\n17:00 ,a.mp4\n18:00 ,b.mp4\n'))).toBe(false);
  expect(await isMarkerFile(files.write('b.txt', 'Call Anna\n17:00 dentist\n'))).toBe(false);
});

describe('beside a video', () => {
  const found = (files) => findMarkers(files.path('Ep. 1.mp4'), {});

  test.each(['Ep. 1.edl', 'EP. 1.TXT', 'Ep. 1.chapters.txt', 'Ep. 1_markers.csv', 'Ep. 1.mp4.edl'])(
    '%s is found',
    async (fileName) => {
      const files = scratch();
      files.write(fileName, RESOLVE_EDL);
      expect(await found(files)).toEqual({ fileName, chapters: CHAPTERS });
    },
  );

  test("another video's markers, and notes, are left alone", async () => {
    const files = scratch();
    files.write('Ep. 10.edl', RESOLVE_EDL);
    files.write('Ep. 1.txt', 'Notes for the edit');
    expect(await found(files)).toBeUndefined();
  });

  test('a file that is named as markers and has none is reported', async () => {
    const files = scratch();
    files.write('Ep. 1.edl', 'TITLE: An edit list with no markers');
    expect((await found(files)).problem).toMatch(/^Ep\. 1\.edl has no markers/);
  });
});

describe('other programs', () => {
  const video = { durationSeconds: 40, format: { frameRate: 25 } };
  const rows = (header, row) =>
    [
      header,
      ...CHAPTERS.map(({ seconds, title }, index) => row(String(seconds).padStart(2, '0'), title, index + 1)),
    ]
      .filter(Boolean)
      .join('\r\n');
  const REAPER = rows(
    '#,Name,Start,End,Length',
    (at, title, n) => `R${n},${title},00:00:${at}:00,00:00:39:00,00:00:05:00`,
  );
  const event = (name, time) =>
    `${name} @ 2027-01-02 10:00:00\n0:00:${time} Record Time Marker\n0:00:00 Stream Time Marker (not streaming)\n`;
  const LOG = rows(event('EVENT:START RECORDING', '00'), (at, title) => event(`HOTKEY:${title}`, at));

  test.each([
    [
      "Premiere's text export",
      'a.txt',
      rows('Clip\t\t\tIn\t\t\tNote', (at, title) => `Cut\t\t\t00:00:${at}:03\t\t\t${title}\t\t`),
    ],
    ["REAPER's regions", 'a.csv', REAPER],
    ['the same under a title', 'a.csv', `Regions\n${REAPER}`],
    ['the same with semicolons', 'a.csv', REAPER.replaceAll(',', ';')],
    [
      "REAPER's markers in minutes",
      'a.csv',
      rows('#,Name,Start', (at, title, n) => `M${n},"${title}",0:${at}.250,,`),
    ],
    ['ranges', 'a.txt', rows('', (at, title) => `0:${at} - 0:39 ${title}`)],
    ['ranges in brackets', 'a.txt', rows('', (at, title) => `[00:${at}–00:39] ${title}`)],
    ["LosslessCut's segments", 'a.tsv', rows('', (at, title) => `00:00:${at}.000\t00:00:39.500\t${title}`)],
    ['the same as text', 'a.txt', rows('', (at, title) => `00:00:${at}.000\t00:00:39.500\t${title}`)],
    ["InfoWriter's log", 'a.txt', LOG],
  ])('%s', async (_, name, text) => {
    for (const bytes of [Buffer.from(text), Buffer.from(`\uFEFF${text}`, 'utf16le')])
      expect(await decodeMarkers(name, bytes, video)).toEqual({ fileName: name, chapters: CHAPTERS });
  });

  test.each([
    ['0:00 Eva: Good morning.\n0:31 Tom: And to you.\n0:55 Eva: Shall we start?', /transcript/],
    ['0:00 We cut the legs first.\n0:04 Then we plane them.\n0:09 That is all.', /transcript/],
    [`${LOG}\n${LOG}`, /several recordings/],
  ])('%s gives no chapters, and says so', async (text, problem) => {
    const files = scratch();
    files.write('a.txt', text);
    expect(await findMarkers(files.path('a.mp4'), video)).toEqual({
      fileName: 'a.txt',
      problem: expect.stringMatching(problem),
    });
  });

  test('chapters may be questions, or have a word before a colon', async () => {
    const text = '0:00 Why oak?\n1:10 Step 1: Is it dry?\n2:30 Step 2: Is it flat?';
    expect((await decodeMarkers('a.txt', Buffer.from(text), {})).chapters).toHaveLength(3);
  });

  test('a pre-roll is not part of the video', async () => {
    const edl = edlAt('00:58:30:00', '00:59:58:00', '01:00:20:00');
    for (const known of [video, {}]) expect(await secondsOf(edl, known)).toEqual([0, 20]);
    expect(await secondsOf(edlAt('01:59:00:00', '02:01:00:00'), { durationSeconds: 4000 })).toEqual([
      3540, 3660,
    ]);
  });
});
