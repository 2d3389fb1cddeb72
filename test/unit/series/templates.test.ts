import { utimesSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { matches } from '../../../main/series/templates/matching';
import { PNG } from '../../support/files';
import { CHAPTERS, makeVideo } from '../../support/media';
import { startSeries } from './support';

const COUNTING = { name: 'Show', isDefault: true, metadata: { title: 'Episode {episode}' } };

describe('a template', () => {
  test('fills every placeholder, and leaves braces in a file name as text', async () => {
    const { saveTemplate, drop, video, drafts } = await startSeries();
    await saveTemplate({
      isDefault: true,
      nextEpisode: 7,
      metadata: {
        title: '{folder} #{episode:3}: {FileName}',
        description: '{date} {{literal}} {filedate:d MMMM yyyy}',
        tags: ['part {episode}'],
        playlistTitles: ['{folder}'],
        defaultLanguage: 'en',
        localizations: { de: { title: 'Folge {episode}', description: '{filedate:MMMM}' } },
        madeForKids: true,
      },
    });
    const path = video('Bench/{episode} $& oak.mp4');
    utimesSync(path, new Date(2026, 9, 5, 12), new Date(2026, 9, 5, 12));
    await drop(path);
    expect(drafts()[0].metadata).toMatchObject({
      title: 'Bench #007: {episode} $& oak',
      description: '2027-03-01 {literal} 5 October 2026',
      tags: ['part 7'],
      playlistTitles: ['Bench'],
      localizations: { de: { title: 'Folge 7', description: 'Oktober' } },
      madeForKids: true,
    });
  });

  test.each([
    ['{epsiode}', '{epsiode} is not a placeholder'],
    ['{constructor}', 'is not a placeholder'],
    ['{episode', 'has no partner'],
    ['{episode:x}', 'number of digits'],
    ['{date:YYYY-DD}', 'not a date format'],
    ['{chapters}', 'Put it in the description'],
    ['a < b', 'does not allow <'],
  ])('with the title %s is refused, and its preview says why', async (title, message) => {
    const { saveTemplate, series, channelId } = await startSeries();
    await expect(saveTemplate({ metadata: { title } })).rejects.toThrow(message);
    expect(series().templates.list(channelId)).toEqual([]);
    const { problems } = await series().previewTemplate({ metadata: { title } });
    expect(problems[0]).toEqual({ field: 'title', message: expect.stringContaining(message) });
  });

  test('counts in natural order, across simultaneous drops and restarts', async () => {
    const { harness, saveTemplate, drop, video, drafts } = await startSeries();
    await saveTemplate(COUNTING);
    await Promise.all([
      drop(video('ep10.mp4'), video('ep2.mp4'), video('EP1.mp4')),
      drop(video('extra.mp4')),
    ]);
    await harness.restart();
    await drop(video('later.mp4'));
    expect(drafts().map(({ fileName, metadata }) => `${fileName} ${metadata.title}`)).toEqual([
      'EP1.mp4 Episode 1',
      'ep2.mp4 Episode 2',
      'ep10.mp4 Episode 3',
      'extra.mp4 Episode 4',
      'later.mp4 Episode 5',
    ]);
  });

  test('leaves a draft and the counter alone when its file is dropped again', async () => {
    const { harness, saveTemplate, drop, video, drafts, details } = await startSeries();
    await saveTemplate(COUNTING);
    const path = video('a.mp4');
    await drop(path);
    harness.app.uploads.edits.apply([{ id: drafts()[0].id, metadata: { title: 'Mine' } }]);
    await drop(path, video('b.mp4'));
    expect(details('title')).toEqual(['Mine', 'Episode 2']);
  });

  test('skips no number when the drafts could not be saved', async () => {
    const { harness, saveTemplate, drop, video, details } = await startSeries();
    await saveTemplate(COUNTING);
    const path = video('a.mp4');
    harness.disk.beforeWrite = (name) => (harness.disk.full = name === 'queue');
    await expect(drop(path)).rejects.toThrow('disk is full');
    harness.disk.beforeWrite = () => (harness.disk.full = false);
    await drop(path);
    expect(details('title')).toEqual(['Episode 1']);
  });

  test('applied to drafts keeps their numbers, their schedule and what it leaves blank', async () => {
    const { harness, series, saveTemplate, drop, video, drafts, write } = await startSeries();
    const { id } = await saveTemplate(COUNTING);
    await drop(video('a.mp4'), video('b.mp4'));
    const ids = drafts().map((draft) => draft.id);
    const own = { description: 'Mine', publishAt: '2027-05-01T10:00:00.000Z' };
    harness.app.uploads.edits.apply([{ id: ids[1], metadata: own }]);
    await saveTemplate({ metadata: { title: 'Part {episode}', privacyStatus: 'unlisted' } }, id);
    await series().templates.setThumbnail(id, write('art/cover.png', PNG));
    await series().intake.applyTemplate(id, ids.toReversed());
    expect(drafts()).toMatchObject([
      { metadata: { title: 'Part 1', privacyStatus: 'unlisted' }, thumbnail: { fileName: 'cover.png' } },
      { metadata: { title: 'Part 2', privacyStatus: 'private', ...own } },
    ]);
  });

  test('is chosen by the most exact pattern, then by default, within its channel', async () => {
    const { harness, series, saveTemplate, drop, video, details } = await startSeries();
    const titled = (name, rest) => saveTemplate({ name, metadata: { title: name }, ...rest });
    await titled('Old default', { isDefault: true });
    await titled('Default', { isDefault: true });
    await titled('Vlog', { filePattern: 'vlog*' });
    await titled('Travel vlog', { filePattern: 'vlog*', folderPattern: 'Travel' });
    await drop(video('a/other.mp4'), video('b/VLOG 1.mp4'), video('travel/2027/vlog 2.mp4'));
    await series().open(
      { videos: [video('vlog 3.mp4')], sheets: [] },
      await harness.signIn(harness.google.channels()[1].id),
    );
    expect(details('title')).toEqual(['Default', 'Vlog', 'Travel vlog', 'vlog 3']);
    await expect(titled('VLOG')).rejects.toThrow('already a template');
  });

  test("writes the video's chapters where it says {chapters}, and gives paid promotion", async () => {
    const { harness, saveTemplate, drop, video, drafts } = await startSeries();
    const metadata = { description: 'Contents\n{chapters}', hasPaidProductPlacement: true };
    await saveTemplate({ isDefault: true, metadata });
    await drop(
      makeVideo(harness.files.path('a.mkv'), { seconds: 40, rate: 1, chapters: CHAPTERS }),
      video('b.mp4'),
    );
    expect(drafts().map((draft) => draft.metadata)).toMatchObject([
      { ...metadata, description: 'Contents\n0:00 Grüße: the start\n0:12 Oak & ash\n0:25 木工' },
      { description: 'Contents\n' },
    ]);
  });

  test('goes, with the slots and folders, when its channel is signed out', async () => {
    const { harness, series, channelId, saveTemplate, openSheet } = await startSeries();
    await saveTemplate(COUNTING);
    await openSheet('file,visibility\nmissing.mp4,private');
    await series().slots.set(channelId, { timeZone: 'UTC', rules: [] });
    await series().folders.add(channelId, harness.files.root);
    const stored = () =>
      ['templates', 'slots', 'folders', 'left-out-rows'].map(
        (name) => harness.disk.read(name).records.length,
      );
    expect(stored()).toEqual([1, 1, 1, 1]);
    harness.app.accounts.remove(channelId);
    expect(stored()).toEqual([0, 0, 0, 0]);
    await harness.signIn(channelId);
    expect([series().templates.list(channelId), series().folders.list(channelId)]).toEqual([[], []]);
  });
});

test.each([
  ['[4K] (?)*', '[4k] (1) walk.mp4', true],
  ['*.mov', 'a.mp4', false],
  ['talk', 'talk.mp4', true],
  ['talk', 'talks.mp4', false],
  ['café*', 'cafe\u0301 1.mp4', true],
  [`${'*a'.repeat(100)}b`, `${'a'.repeat(200)}.mp4`, false],
])('the pattern %s on %s is %s', (filePattern, name, expected) => {
  expect(matches({ filePattern, folderPattern: '' }, name)).toBe(expected);
});
