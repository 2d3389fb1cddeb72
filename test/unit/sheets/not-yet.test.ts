// Ways in which people write "not yet", each under a template that would publish at once.
import { describe, expect, test } from 'vitest';
import { compareNaturally } from '../../../main/series/intake/file-names';
import { addField } from '../../../main/sheets/fields';
import { SRT } from '../../support/files';
import { underPublicTemplate } from './support';
import { row, struck, workbookOfTabs } from './workbooks';

const AT = '2027-05-18T19:45:00.000Z';
const PLAIN =
  row('File', 'Title', 'Visibility') + row('a.mp4', 'Oak', 'public') + row('b.mp4', 'Elm', 'public');
const withComments = (comments) => workbookOfTabs({ Plan: PLAIN }, comments);

/** A draft in doubt is "?". */
const outcomes = (drafts) =>
  drafts
    .map(({ metadata, doubts }) => (doubts.length > 0 ? '?' : (metadata.publishAt ?? metadata.privacyStatus)))
    .join(' ');

test.each([
  ['no under an unknown name', 'File,Cleared\na.mp4,No', '?'],
  ['ticks, of which one is missing', 'File,Cleared\na.mp4,✓\nb.mp4,', '? ?'],
  ['ones and noughts', 'File,Cleared\na.mp4,1\nb.mp4,0', '? ?'],
  ['a number that happens to be 1', 'File,Part\na.mp4,1', 'public'],
  ['a visibility in Polish', 'File,Widoczność\na.mp4,Niepubliczny', 'unlisted'],
  ['a Korean visibility under an unknown name', 'File,누구\na.mp4,비공개', '?'],
  ['a Japanese time', 'File,公開日時,TZ\na.mp4,2027年5月19日 4時45分,Asia/Tokyo', AT],
  ['a Japanese time under an unknown name', 'File,予定\na.mp4,5月19日 午後5時', '?'],
  ['PM in a column of its own', 'File,Publish date,Time (UTC),AM/PM\na.mp4,2027-05-18,7:45,PM', AT],
  ['PM under an unknown name', 'File,Publish at,Half\na.mp4,2027-05-18 7:45,pm', '?'],
  ['a zone under an unknown name', 'File,Publish at,Where\na.mp4,2027-05-18 19:45,America/Denver', '?'],
  ['a visibility above the header', 'Visibility: private\nFile,Title\na.mp4,Oak', '?'],
  [
    'a zone above the header',
    'Time zone,Asia/Tokyo\nFile,Publish at\na.mp4,2027-05-18 19:45\nb.mp4,',
    '? public',
  ],
  ['a plain title above the header', 'Plan: spring,2027\nFile,Title\na.mp4,Oak', 'public'],
  [
    'marks',
    'File,Visibility\na.mp4,🚫 public\nb.mp4,~~public~~\nc.mp4,🌍 Public\nd.mp4,🔒 Private',
    '? ? public private',
  ],
  ['a struck-out title', workbookOfTabs({ Plan: PLAIN + row('c.mp4', struck('Ash')) }), 'public public ?'],
  [
    'a struck-out run',
    workbookOfTabs({
      Plan: PLAIN + row('<c t="inlineStr"><is><r><rPr><strike/></rPr><t>c.mp4</t></r></is></c>'),
    }),
    'public public ?',
  ],
  ['a comment on a visibility', withComments({ notes: { C2: 'Ask Bo' } }), '? public'],
  ['a comment on its heading', withComments({ notes: { C1: 'Ask Bo' } }), '? ?'],
  [
    'a comment that names a visibility',
    withComments({ threads: { A3: 'This one stays private' } }),
    'public ?',
  ],
  ['another comment', withComments({ notes: { B2: 'Shorter?' } }), 'public public'],
  [
    'a tab that lists it by its title',
    workbookOfTabs({ Plan: PLAIN, Dates: row('Title', 'Publish at') + row('Elm', AT) }),
    'public ?',
  ],
  [
    'a tab that says nothing of publishing',
    workbookOfTabs({ Plan: PLAIN, Sizes: row('File', 'Shot') + row('a.mp4', '2026-01-05') }),
    'public public',
  ],
  [
    'a tab past the limits',
    workbookOfTabs({ Plan: PLAIN, Data: row('<c r="XFD2"><v>1</v></c>') }),
    'public public',
  ],
  [
    'a deadline on a private row',
    'File,Deadline,Visibility\na.mp4,2027-05-01,private\nb.mp4,2027-05-01,',
    'private ?',
  ],
])('a sheet with %s', async (_, contents, expected) => {
  const { openSheet, drafts } = await underPublicTemplate();
  await openSheet(contents);
  expect(outcomes(drafts())).toBe(expected);
});

test.each([
  ['private', 'Gizli,非公開,Ограниченный доступ,Pribadi,私享'],
  ['unlisted', 'LİSTE DIŞI,Liste dışı,限定公開,일부 공개,Verborgen,Không công khai'],
  ['public', 'Herkese açık,公開,Publiczny,Открытый доступ,सार्वजनिक'],
])("YouTube's words for %s are known", (privacyStatus, words) => {
  for (const word of words.split(','))
    expect(addField({}, 'privacyStatus', word, {})).toEqual({ privacyStatus });
});

test('a doubt that rested while the video was private comes back with a public template', async () => {
  const { series, saveTemplate, openSheet, drafts } = await underPublicTemplate();
  await saveTemplate({ name: 'Quiet', isDefault: true });
  await openSheet('File,Go live\na.mp4,2027-05-18');
  expect(outcomes(drafts())).toBe('private');
  await series().intake.applyTemplate(series().templates.named(drafts()[0].channelId, 'Show').id, [
    drafts()[0].id,
  ]);
  expect(outcomes(drafts())).toBe('?');
});

describe('a video that is dropped alone', () => {
  test.each([
    ['plan.csv', 'File,Visibility\nA,private', '?'],
    ['plan.csv', 'Clip,Go live\na.mp4,2027-05-18', '?'],
    ['plan.xlsx', workbookOfTabs({ Ideas: row('Idea'), Plan: PLAIN }), '?'],
    ['long.csv', `File,Visibility\n${'x.mp4,\n'.repeat(300)}a.mp4,private`, '?'],
    ['too long.csv', `File,Visibility\n${'x.mp4,\n'.repeat(11_000)}`, '?'],
    ['costs.csv', `Item,Date\n${'Glue,2027-05-18\n'.repeat(11_000)}`, 'public'],
    ['a.csv', 'Title,Visibility\nOak,private', '?'],
    ['a.meta.json', { status: { privacyStatus: 'private' } }, '?'],
    ['a.json.txt', '{"publishAt": "2027-05-18"}', '?'],
    ['a.yaml', 'title: Oak\nprivacy: unlisted', '?'],
    ['a notes.md', '- **Release date**: 18 May 2027', '?'],
    ['a.xml', '<video><visibility>private</visibility></video>', '?'],
    ['a.json', '{"privacyStatus": "private", "title": "{", "privacyStatus": "public"}', '?'],
    ['a.json', { publishAt: '2027-05-18 19:45', tz: 'America/Denver' }, '?'],
    [
      'a.json',
      { title: 'Oak', localizations: { de: { title: 'Eiche' }, fr: { title: 'Chêne' } }, language: 'en' },
      'public',
    ],
    ['plan.csv', 'File,Visibility\nb.mp4,private', 'public'],
    ['log.csv', 'File,Shot\na.mp4,2026-01-05', 'public'],
    ['a.info.json', { release_date: '20200105', title: 'Oak' }, 'public'],
    ['a.txt', 'Schedule: Mondays\nPrivacy: https://example.com/privacy', 'public'],
  ])('beside %s (%#)', async (name, contents, expected) => {
    const { drop, path, write, drafts } = await underPublicTemplate();
    write(name, contents);
    await drop(path('a.mp4'));
    expect(outcomes(drafts())).toBe(expected);
  });

  test.each([
    ['File,Visibility\na.mp4,unlisted', 'unlisted'],
    ['File,Template\na.mp4,Show', 'public'],
  ])('is out of doubt once the plan %j is opened', async (plan, expected) => {
    const { drop, path, write, openSheet, drafts } = await underPublicTemplate();
    write('batch.csv', plan);
    await drop(path('a.mp4'));
    expect(outcomes(drafts())).toBe('?');
    await openSheet(plan);
    expect(outcomes(drafts())).toBe(expected);
  });

  test("is in doubt if the channel's filter would leave its row out", async () => {
    const { series, channelId, drop, path, write, drafts } = await underPublicTemplate();
    await series().answers.set(channelId, { columns: [{ name: 'Stage', only: ['Cut'] }] });
    write('plan.csv', 'File,Stage\na.mp4,Rough\nb.mp4,Cut');
    await drop(path('a.mp4'), path('b.mp4'));
    expect(outcomes(drafts())).toBe('? public');
  });
});

test('a flag wins over a plan and over a time, and both are told of', async () => {
  const { series, channelId, path, write } = await underPublicTemplate();
  write('a.json', { publishAt: AT });
  write('a.yaml', 'visibility: private');
  const { arrivals } = await series().gather({ videos: [path('a.mp4')], sheets: [] }, channelId);
  const [planned] = await series().intake.plan(arrivals, channelId, {
    metadata: { privacyStatus: 'public' },
  });
  expect(planned).toMatchObject({
    metadata: { privacyStatus: 'public', publishAt: null },
    notes: [
      expect.stringMatching(/^a\.yaml .* not read/),
      expect.stringMatching(/2027.*from a\.json, is not used/),
    ],
    unread: [path('a.yaml')],
  });
});

test("a drone's log is not taken for captions unless a row names it, and en-orig is English", async () => {
  const { drop, openSheet, path, write, drafts, notices } = await underPublicTemplate();
  write('a.json', { language: 'en' });
  write('a.SRT', '1\n00:00:00,000 --> 00:00:00,033\n[iso: 100] [latitude: 10.51234] [longitude: 20.51234]\n');
  write('b.en-orig.srt', SRT);
  await drop(path('a.mp4'), path('b.mp4'));
  expect(drafts().map(({ captions }) => captions)).toMatchObject([[], [{ language: 'en', name: '' }]]);
  expect(notices()).toEqual([
    expect.stringContaining("a.SRT was not added as captions: it is a drone's log"),
  ]);
  await openSheet('File,Captions\na.mp4,a.SRT');
  expect(drafts()[0].captions).toHaveLength(1);
});

test.each([
  ['GH010155.MP4 GH020155.MP4 GH010156.MP4'],
  ['GOPR0155.MP4 GP010155.MP4 GOPR0156.MP4 GX010157.MP4'],
])("GoPro's parts go in the order %s", (names) =>
  expect(names.split(' ').sort().sort(compareNaturally).join(' ')).toBe(names),
);
