import { rmSync } from 'node:fs';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { describeOrigin } from '../../../common/publishing';
import { PNG } from '../../support/files';
import { startSeries, TUESDAY_AND_FRIDAY } from './support';

const PRIVATE = { privacyStatus: 'private', publishAt: null };
const [FIRST, SECOND, THIRD, FOURTH] = ['02', '05', '09', '12'].map((day) => `2027-03-${day}T16:00:00.000Z`);

async function underPublicDefault(rest = {}) {
  const context = await startSeries();
  const { harness, series, channelId, saveTemplate, drafts, write } = context;
  const metadata = { privacyStatus: 'public', title: 'Episode {episode}', playlistTitles: ['Show'] };
  const show = await saveTemplate({ name: 'Show', isDefault: true, metadata, ...rest });
  await saveTemplate({ name: 'Secret', metadata: { title: 'Secret {episode}' } });
  await series().slots.set(channelId, TUESDAY_AND_FRIDAY);
  const draft = (name = 'a.mp4') => drafts().find(({ fileName }) => fileName === name);
  return {
    ...context,
    show,
    draft,
    edit: (changes, name) => harness.app.uploads.edits.apply([{ id: draft(name).id, metadata: changes }]),
    dropWithSheet: (contents, ...videos) =>
      series().open({ videos, sheets: [{ path: write('batch.csv', contents) }] }, channelId),
    async mend(contents) {
      write('batch.csv', contents);
      await series().batches.reload(series().batches.reports()[0].id);
    },
  };
}

test('a draft says where its visibility came from, also after a restart', async () => {
  const { harness, drop, video, write, openSheet, draft, edit } = await underPublicDefault();
  const told = (name) =>
    `${draft(name).metadata.privacyStatus}, ${describeOrigin(draft(name).origins.visibility)}`;
  write('b.json', { privacyStatus: 'unlisted' });
  await drop(...['a', 'b', 'c', 'd'].map((name) => video(`${name}.mp4`)));
  await openSheet('file,visibility,Notes\nc.mp4,private,cut again\na.mp4,,fine');
  edit({ privacyStatus: 'unlisted' }, 'd.mp4');
  await harness.restart();
  expect(['a.mp4', 'b.mp4', 'c.mp4', 'd.mp4'].map(told)).toEqual([
    'public, from the template Show',
    'unlisted, from b.json',
    'private, from batch.csv',
    'unlisted, as you chose',
  ]);
  expect(draft().origins).toMatchObject({
    template: { name: 'Show', chosenBy: 'default' },
    channel: { from: 'switcher' },
  });
});

describe("a row's template", () => {
  test('is taken by a video that is dropped with the sheet, which costs the default no number', async () => {
    const { dropWithSheet, video, draft } = await underPublicDefault();
    await dropWithSheet('file,template\na.mp4,Secret', video('a.mp4'), video('b.mp4'));
    expect(draft().metadata).toMatchObject({ ...PRIVATE, title: 'Secret 1' });
    expect(draft('b.mp4').metadata).toMatchObject({ privacyStatus: 'public', title: 'Episode 1' });
  });

  test('takes the place of the last one when the cell changes, and leaves what was typed', async () => {
    const { series, show, openSheet, mend, video, write, draft, edit } = await underPublicDefault();
    await series().templates.setThumbnail(show.id, write('art/show.png', PNG));
    video('a.mp4');
    await openSheet('file,template\na.mp4,Show');
    edit({ description: 'Mine' });
    await mend('file,template\na.mp4,Secret');
    expect(draft()).toMatchObject({
      thumbnail: undefined,
      metadata: { ...PRIVATE, title: 'Secret 1', description: 'Mine', playlistTitles: [] },
    });
  });

  test('stops publishing the video when its cell is emptied, but not for the silence of another sheet', async () => {
    const { openSheet, video, draft } = await underPublicDefault({ isDefault: false });
    video('a.mp4');
    await openSheet('file,template\na.mp4,Show');
    await openSheet('file,title\na.mp4,Oak', 'titles.csv');
    expect(draft().metadata.privacyStatus).toBe('public');
    await openSheet('file,template\na.mp4,');
    expect(draft()).toMatchObject({
      metadata: PRIVATE,
      doubts: ['The row no longer names the template Show.'],
    });
  });

  test("does not move another channel's draft", async () => {
    const { harness, series, openSheet, video, draft } = await underPublicDefault();
    const other = await harness.signIn(harness.google.channels()[1].id);
    await series().open({ videos: [video('a.mp4')], sheets: [] }, other);
    const { problems } = await openSheet('file,template\na.mp4,Show');
    expect(draft()).toMatchObject({ channelId: other, metadata: PRIVATE });
    expect(problems[0].message).toContain('another channel');
  });
});

describe('doubt', () => {
  const SHIFTED = 'file,title\na.mp4,Oak, ash,private';

  test('makes an existing draft private, until the row is mended', async () => {
    const { drop, video, openSheet, mend, draft } = await underPublicDefault();
    await drop(video('a.mp4'));
    await openSheet(SHIFTED);
    expect(draft()).toMatchObject({ metadata: PRIVATE, doubts: [expect.any(String)] });
    await mend('file,title\na.mp4,"Oak, ash"');
    expect(draft()).toMatchObject({ metadata: { title: 'Oak, ash', privacyStatus: 'public' }, doubts: [] });
  });

  test('falls on a video that comes after its row, even one that was not there yet', async () => {
    const { drop, video, openSheet, draft, notices } = await underPublicDefault();
    await openSheet('file,visibility\nA,private');
    await drop(video('a.mp4'));
    expect(draft().metadata).toMatchObject(PRIVATE);
    expect(notices()).toEqual([expect.stringContaining('a.mp4 was left private')]);
  });

  test.each([
    ['cannot be read', 'title,visibility\nOak,private'],
    ['misspells its name', 'file,visibility\naa.mp4,private'],
    ['lists it twice, differently', 'file,visibility\na.mp4,public\na.mp4,private'],
  ])('falls on a video that is dropped with a sheet that %s', async (_, contents) => {
    const { dropWithSheet, video, draft } = await underPublicDefault();
    await dropWithSheet(contents, video('a.mp4'));
    expect(draft()).toMatchObject({ metadata: PRIVATE, doubts: [expect.any(String)] });
  });

  test.each([
    ['says the opposite', 'file,visibility\na.mp4,private', true],
    ['has a row for it that cannot be read', SHIFTED, true],
    ['cannot be read', 'title,visibility\nOak,private', true],
    ['gives only its title', 'file,title\na.mp4,Oak', false],
  ])('between two sheets that come together depends on whether the first %s', async (_, first, isInDoubt) => {
    const { series, channelId, video, write, draft } = await underPublicDefault();
    const sheets = [first, 'file,visibility\na.mp4,public'].map((text, index) => ({
      path: write(`${index}.csv`, text),
    }));
    await series().open({ videos: [video('a.mp4')], sheets }, channelId);
    expect([draft().metadata.privacyStatus, draft().doubts.length]).toEqual(
      isInDoubt ? ['private', 1] : ['public', 0],
    );
  });

  test('outlasts a template, another field and a sheet of titles, and ends with a choice', async () => {
    const { series, show, drop, video, write, openSheet, draft, edit } = await underPublicDefault();
    write('a.json', { privacyStatus: 'pubic' });
    await drop(video('a.mp4'));
    await series().intake.applyTemplate(show.id, [draft().id]);
    edit({ title: 'Mine' });
    await openSheet('file,title\na.mp4,Oak');
    expect(draft().metadata).toMatchObject(PRIVATE);
    edit({ privacyStatus: 'unlisted' });
    await openSheet('file,title\na.mp4,Ash');
    expect(draft()).toMatchObject({ metadata: { privacyStatus: 'unlisted' }, doubts: [] });
  });

  test('ends when the details file is mended and its video dropped again', async () => {
    const { drop, video, write, draft } = await underPublicDefault();
    write('a.json', '{');
    await drop(video('a.mp4'));
    write('a.json', { title: 'Oak', privacyStatus: 'unlisted' });
    await drop(draft().path);
    expect(draft()).toMatchObject({ metadata: { title: 'Oak', privacyStatus: 'unlisted' }, doubts: [] });
  });
});

test('a sheet that is opened again does not publish what the user has hidden since', async () => {
  const { video, openSheet, draft, edit } = await underPublicDefault();
  video('a.mp4');
  await openSheet('file,visibility\na.mp4,public');
  edit({ privacyStatus: 'private' });
  await openSheet('file,visibility\na.mp4,public');
  expect(draft().metadata).toMatchObject(PRIVATE);
});

describe('a row that is left out', () => {
  const sheet = (second) => `file,for kids\n1.mp4,no\n${second}\n3.mp4,no\n4.mp4,no`;

  test.each([
    ['a bad cell', '2.mp4,perhaps'],
    ['too many cells', '2.mp4,no,no'],
    ['a misspelt file', 'two.mp4,no'],
  ])('for %s keeps its slot and its number, whatever is added meanwhile', async (_, second) => {
    const { video, drop, openSheet, mend, draft } = await underPublicDefault({ useSlots: true });
    const names = ['1.mp4', '2.mp4', '3.mp4', '4.mp4'];
    for (const name of names) video(name);
    await openSheet(sheet(second));
    await drop(video('other.mp4'));
    await mend(sheet('2.mp4,no'));
    expect(names.map((name) => [draft(name).metadata.title, draft(name).metadata.publishAt])).toEqual(
      [FIRST, SECOND, THIRD, FOURTH].map((slot, index) => [`Episode ${index + 1}`, slot]),
    );
  });

  test.each([
    ['a misspelt template', '2.mp4,Shwo'],
    ['too many cells', '2.mp4,Oak,Show'],
  ])("for %s keeps its place in its neighbours' series, also over a restart", async (_, second) => {
    const { harness, video, openSheet, draft } = await underPublicDefault({
      useSlots: true,
      isDefault: false,
    });
    const names = ['1.mp4', '2.mp4', '3.mp4'];
    for (const name of names) video(name);
    await openSheet(`file,template\n1.mp4,Show\n${second}\n3.mp4,Show`);
    await harness.restart();
    video('4.mp4');
    await openSheet('file,template\n4.mp4,Show', 'other.csv');
    await openSheet('file,template\n1.mp4,Show\n2.mp4,Show\n3.mp4,Show');
    expect(names.map((name) => [draft(name).metadata.title, draft(name).metadata.publishAt])).toEqual(
      [FIRST, SECOND, THIRD].map((slot, index) => [`Episode ${index + 1}`, slot]),
    );
    expect(harness.disk.read('left-out-rows').records).toEqual([]);
  });

  test('keeps the slot that its draft had', async () => {
    const { video, drop, openSheet, mend, draft } = await underPublicDefault({ useSlots: true });
    await drop(video('a.mp4'));
    await openSheet('file,title\na.mp4,Oak, ash');
    await drop(video('b.mp4'));
    expect([draft(), draft('b.mp4')].map(({ metadata }) => metadata.publishAt)).toEqual([null, SECOND]);
    await mend('file,title\na.mp4,Oak');
    expect(draft().metadata.publishAt).toBe(FIRST);
  });

  test('frees its slot when the report is closed', async () => {
    const { series, video, drop, openSheet, draft } = await underPublicDefault({ useSlots: true });
    series().batches.dismiss((await openSheet('file\nmissing.mp4')).id);
    await drop(video('a.mp4'));
    expect(draft().metadata.publishAt).toBe(FIRST);
  });
});

describe('the command line', () => {
  test('plans what it would add, and stores nothing', async () => {
    const { harness, series, channelId, video } = await underPublicDefault({ useSlots: true });
    const { arrivals } = await series().gather(
      { videos: [video('b.mp4'), video('a.mp4')], sheets: [] },
      channelId,
    );
    const stored = () => ['queue', 'templates', 'slots'].map((name) => harness.disk.read(name));
    const before = stored();
    const planned = await series().intake.plan(arrivals, channelId, {});
    expect(stored()).toEqual(before);
    expect(planned.map(({ metadata }) => `${metadata.title} ${metadata.publishAt}`)).toEqual([
      `Episode 1 ${FIRST}`,
      `Episode 2 ${SECOND}`,
    ]);
    expect(await series().intake.add(arrivals, channelId, {})).toMatchObject(planned);
    expect(await series().intake.add(arrivals, channelId, {})).toMatchObject(planned);
  });

  test('keeps private a video that two sheets list', async () => {
    const { series, channelId, video, write } = await underPublicDefault();
    video('a.mp4');
    const sheets = ['public', 'private'].map((word) => ({
      path: write(`${word}.csv`, `file,visibility\na.mp4,${word}`),
    }));
    const { arrivals } = await series().gather({ videos: [], sheets }, channelId);
    expect(await series().intake.plan(arrivals, channelId, {})).toMatchObject([{ metadata: PRIVATE }]);
  });

  test("wins over the other inputs but not over doubt, and an earlier run's flags do not linger", async () => {
    const { series, channelId, video, write } = await underPublicDefault();
    const { arrivals } = await series().gather({ videos: [video('a.mp4')], sheets: [] }, channelId);
    const run = async (flags) => (await series().intake.add(arrivals, channelId, flags))[0].metadata;
    const metadata = { privacyStatus: 'public', description: 'Flag' };
    write('a.json', { privacyStatus: 'private' });
    expect(await run({ metadata })).toMatchObject(metadata);
    expect(await run({})).toMatchObject({ ...PRIVATE, description: '' });
    expect(await run({ metadata, details: write('other.json', { publishAt: 'soon' }) })).toMatchObject(
      PRIVATE,
    );
  });
});

test('no mix of inputs, in any order, shows a video to more people or sooner than the one that wins', async () => {
  const { harness, series, channelId, saveTemplate, video, write, drafts } = await startSeries();
  await series().slots.set(channelId, TUESDAY_AND_FRIDAY);
  const [MAY, JUNE] = ['2027-05-01T10:00:00.000Z', '2027-06-01T10:00:00.000Z'];
  const MEANINGS = { private: 'private', unlisted: 'unlisted', public: 'public', slots: FIRST };
  for (const name of Object.keys(MEANINGS)) {
    const metadata = { privacyStatus: name === 'slots' ? 'public' : name };
    await saveTemplate({ name, filePattern: `${name}-*`, useSlots: name === 'slots', metadata });
  }

  // Each input comes with what its author meant: a visibility, a time, nothing, or something unreadable.
  const detailsFiles = fc.constantFrom(
    {},
    { contents: { title: 'Oak', notes: 'fine' } },
    ...['private', 'unlisted', 'public'].map((means) => ({ contents: { privacyStatus: means }, means })),
    { contents: { privacyStatus: 'public', publishAt: JUNE }, means: JUNE },
    { contents: { privacyStatus: 'pubic' }, isUnreadable: true },
    { contents: { title: 'Oak', visibilty: 'private' }, isUnreadable: true },
    { contents: { privacyStatus: 'public', wenn: MAY }, isUnreadable: true },
    { contents: { foo: 'bar' }, isUnreadable: true },
    { contents: '{"privacyStatus": "private"', isUnreadable: true },
  );
  const rows = fc.constantFrom(
    { columns: 'Notes', cells: 'cut again' },
    ...['private', 'unlisted', 'public'].map((means) => ({ columns: 'Visibility', cells: means, means })),
    ...Object.keys(MEANINGS).map((template) => ({ columns: 'Template', cells: template, template })),
    { columns: 'Visibility,Publish at', cells: `public,${MAY}`, means: MAY },
    { columns: 'Visibility', cells: 'privat e!x', isUnreadable: true },
    { columns: 'Visibilty', cells: 'private', isUnexplained: true },
    { columns: 'Visibility,Zzz', cells: `public,${MAY}`, means: 'public', isUnexplained: true },
    { columns: 'Visibility,Publish at', cells: 'public,04/05/2027', isUnreadable: true },
    { columns: 'Title', cells: 'Oak, ash,private', isUnreadable: true },
    { columns: 'Template', cells: 'privte', isUnreadable: true },
  );
  const events = fc.shuffledSubarray(['video', 'sheet', 'both', 'video', 'restart'], { minLength: 1 });
  const edits = fc.constantFrom(undefined, undefined, 'private', 'unlisted', 'public');
  const matching = fc.constantFrom('none', ...Object.keys(MEANINGS));

  let run = 0;
  const property = fc
    .asyncProperty(matching, detailsFiles, rows, events, edits, async (kind, details, row, order, edit) => {
      const folder = `run ${run++}`;
      const videos = [video(`${folder}/${kind}-a.mp4`)];
      const sheets = [
        { path: write(`${folder}/plans/plan.csv`, `File,${row.columns}\n../${kind}-a.mp4,${row.cells}`) },
      ];
      if (details.contents) write(`${folder}/${kind}-a.json`, details.contents);

      let isRowRead = false;
      for (const event of order) {
        if (event !== 'restart') {
          const opened = { videos: event === 'sheet' ? [] : videos, sheets: event === 'video' ? [] : sheets };
          await series().open(opened, channelId);
          isRowRead ||= event !== 'video';
        } else await harness.restart();

        const { means, template, isUnreadable, isUnexplained } = isRowRead ? row : {};
        const meant = means ?? details.means ?? MEANINGS[template ?? kind] ?? 'private';
        const inDoubt = Boolean(
          details.isUnreadable || isUnreadable || (isUnexplained && meant !== 'private'),
        );
        const wins = inDoubt ? 'private' : meant;
        for (const { metadata, doubts } of drafts()) {
          expect(metadata.publishAt ?? metadata.privacyStatus).toBe(wins);
          expect(doubts.length > 0).toBe(inDoubt);
        }
      }
      if (order.includes('video') || order.includes('both')) expect(drafts()).toHaveLength(1);

      for (const { id } of edit ? drafts() : []) {
        harness.app.uploads.edits.apply([{ id, metadata: { privacyStatus: edit, publishAt: null } }]);
        await series().open({ videos, sheets: [] }, channelId);
        const { privacyStatus, publishAt } = drafts()[0].metadata;
        expect([publishAt, privacyStatus]).toEqual([null, edit]);
      }
    })
    .afterEach(async () => {
      // A left-out row keeps the first slot until its report is closed, which a restart takes away.
      await series().batches.open(
        { path: harness.files.path(`run ${run - 1}`, 'plans', 'plan.csv') },
        channelId,
      );
      for (const { id } of series().batches.reports()) series().batches.dismiss(id);
      harness.app.uploads.queue.remove(drafts().map(({ id }) => id));
      rmSync(harness.files.path(`run ${run - 1}`), { recursive: true });
    });
  await fc.assert(property, { seed: 11, numRuns: 120 });
});
