import { appendFileSync, copyFileSync, renameSync, utimesSync } from 'node:fs';
import { describe, expect, onTestFinished, test } from 'vitest';
import { scanFolder } from '../../../main/series/folders/scan';
import { QUIET_TIME } from '../../../main/media/finished';
import { PATIENCE, Settling } from '../../../main/series/folders/settling';
import { PNG, scratchFolder, SRT } from '../../support/files';
import { cutShort, makeVideo } from '../../support/media';
import { TUESDAY_AND_FRIDAY, watching } from './support';

describe('a video has settled', () => {
  function watch() {
    const files = scratchFolder();
    onTestFinished(files.remove);
    const settling = new Settling();
    const readyAt = async (now) => {
      const listing = await scanFolder(files.root);
      const ready = await settling.review(listing.videos, listing, now);
      return ready.map(
        ({ file, unfinished }) => file.path.slice(files.root.length + 1) + (unfinished ? '?' : ''),
      );
    };
    return { files, settling, readyAt };
  }

  test('only when it and the files beside it have been quiet', async () => {
    const { files, readyAt } = watch();
    const { path } = files.video('a.mp4');
    for (const name of ['.hidden.mp4', 'b.part.mp4', 'c.mp4.crdownload']) files.video(name);
    files.write('empty.mp4', '');
    expect(await readyAt(0)).toEqual([]);
    appendFileSync(path, 'more');
    expect(await readyAt(QUIET_TIME)).toEqual([]);
    files.write('a.png', PNG);
    expect(await readyAt(2 * QUIET_TIME)).toEqual([]);
    files.write('a_de.srt', SRT);
    expect(await readyAt(3 * QUIET_TIME)).toEqual([]);
    expect(await readyAt(4 * QUIET_TIME - 1)).toEqual([]);
    expect(await readyAt(4 * QUIET_TIME)).toEqual(['a.mp4']);
  });

  test('never while it is empty, though it counts as arriving for a while', async () => {
    const { files, settling, readyAt } = watch();
    files.write('a.mp4', '');
    expect([await readyAt(0), settling.names]).toEqual([[], ['a.mp4']]);
    expect([await readyAt(PATIENCE), settling.names]).toEqual([[], []]);
  });

  test('not while an MP4 lacks its end, or only as doubtful', async () => {
    const { files, readyAt } = watch();
    cutShort(makeVideo(files.path('whole.mp4')), files.path('no-index.mp4'));
    cutShort(makeVideo(files.path('.source.mp4'), { options: '-movflags faststart' }), files.path('cut.mp4'));
    await readyAt(0);
    expect(await readyAt(QUIET_TIME)).toEqual(['whole.mp4']);
    expect(await readyAt(PATIENCE)).toEqual(['cut.mp4?', 'no-index.mp4?']);
  });

  test('after the one before it in the series', async () => {
    const { files, readyAt } = watch();
    files.video('ep10.mp4');
    await readyAt(0);
    files.video('ep2.mp4');
    expect(await readyAt(QUIET_TIME)).toEqual([]);
    expect(await readyAt(2 * QUIET_TIME)).toEqual(['ep2.mp4', 'ep10.mp4']);
  });
});

describe('a watched folder', () => {
  test.each([1000, 2000])(
    'takes a video once, whether it is then removed, touched, copied (dated %i) or the app restarts',
    async (date) => {
      const { harness, inFolder, names, arrive, drafts } = await watching();
      await arrive('a.mp4');
      harness.app.uploads.queue.remove([drafts()[0].id]);
      utimesSync(inFolder('a.mp4'), 1000, 1000);
      copyFileSync(inFolder('a.mp4'), inFolder('a copy.mp4'));
      utimesSync(inFolder('a copy.mp4'), date, date);
      await harness.restart();
      await arrive('z.mp4');
      expect(names()).toEqual(['z.mp4']);
      expect(drafts()).toHaveLength(1);
    },
  );

  test('takes what arrived while the app was closed', async () => {
    const { harness, video, names } = await watching();
    await harness.app.stop();
    for (const name of ['ep10.mp4', 'ep2.mp4']) video(`exports/${name}`);
    await harness.restart();
    await harness.until(() => names().length === 2);
    expect(names()).toEqual(['ep2.mp4', 'ep10.mp4']);
  });

  test('follows a video that is renamed', async () => {
    const { harness, inFolder, names, arrive } = await watching();
    await arrive('untitled.mp4');
    renameSync(inFolder('untitled.mp4'), inFolder('final.mp4'));
    await harness.until(() => names().includes('final.mp4'));
    expect(names()).toEqual(['final.mp4']);
  });

  test('leaves the videos that were there until asked, and then makes only drafts of them', async () => {
    const { harness, series, id, names, arrive, drafts } = await watching({ autoUpload: true }, ['old.mp4']);
    await arrive('z.mp4');
    expect(names()).toEqual(['z.mp4']);
    series().folders.takeExisting(id);
    await arrive('zz.mp4');
    await harness.until(() => harness.app.uploads.list().at(-1).state === 'done');
    expect(drafts()).toMatchObject([{ fileName: 'old.mp4' }]);
  });

  test('uploads without asking once told to, with its template and slot', async () => {
    const { harness, series, channelId, id, saveTemplate, arrive } = await watching();
    await series().slots.set(channelId, TUESDAY_AND_FRIDAY);
    const template = await saveTemplate({ useSlots: true, metadata: { title: 'Episode {episode}' } });
    series().folders.update(id, { templateId: template.id, autoUpload: true });
    await arrive('a.mp4');
    await harness.until(() => harness.app.uploads.list()[0].state === 'done');
    const [{ title, privacyStatus, publishAt }] = harness.google.videos(channelId);
    expect([title, privacyStatus, Date.parse(publishAt)]).toEqual([
      'Episode 1',
      'private',
      Date.parse('2027-03-02T16:00Z'),
    ]);
    series().templates.remove(template.id);
    expect(series().folders.list(channelId)).toMatchObject([{ templateId: null, autoUpload: false }]);
  });

  test('does not upload by itself a video with faulty details, or a new version of one', async () => {
    const { harness, write, video, arrive, drafts, notices } = await watching({ autoUpload: true });
    await arrive('a.mp4');
    await harness.until(() => harness.app.uploads.list()[0].state === 'done');
    write('exports/b.json', '{');
    write('exports/c.json', { title: '<c>' });
    for (const name of ['a.mp4', 'b.mp4', 'c.mp4']) video(`exports/${name}`);
    await harness.until(() => notices().filter((notice) => notice.includes('kept as a draft')).length === 3);
    expect(drafts()).toHaveLength(3);
  });

  test('makes one draft, with one number, though the power fails before the folder has noted it', async () => {
    const { harness, saveTemplate, arrive, details } = await watching();
    await saveTemplate({ isDefault: true, metadata: { title: 'Episode {episode}' } });
    harness.disk.beforeWrite = (name) => name === 'folders' && harness.pullPlug();
    await arrive('a.mp4');
    await harness.app.stop();
    harness.disk.beforeWrite = () => undefined;
    await harness.restart();
    expect(harness.disk.read('folders').records[0].seen).toEqual([]);
    await arrive('b.mp4');
    expect(details('title')).toEqual(['Episode 1', 'Episode 2']);
  });

  test('says when it is out of reach, and goes on when it is back', async () => {
    const { harness, inFolder, arrive, status } = await watching();
    renameSync(inFolder(), harness.files.path('away'));
    await harness.until(() => status().problem?.code === 'file_unreadable');
    renameSync(harness.files.path('away'), inFolder());
    await arrive('a.mp4');
    await harness.until(() => status().problem === undefined);
    expect(status().arriving).toEqual([]);
  });

  test('knows a video by its contents, and passes over what is none', async () => {
    const { harness, write, inFolder, names, arrive } = await watching();
    write('exports/notes.dat', 'Not a video');
    makeVideo(inFolder('take.dat2'), { options: '-f matroska' });
    await harness.until(() => names().includes('take.dat2'));
    await arrive('z.mp4');
    expect(names()).toEqual(['take.dat2', 'z.mp4']);
  });

  test('leaves alone a video that an earlier release did not know as one', async () => {
    const { harness, inFolder, names, arrive } = await watching({ autoUpload: true });
    await harness.app.stop();
    makeVideo(inFolder('old.MOD'), { options: '-f mpeg' });
    const [{ knowsContents: _, ...stored }] = harness.disk.read('folders').records;
    harness.disk.files.set('folders', JSON.stringify({ records: [stored] }));
    await harness.restart();
    await arrive('y.mp4');
    await arrive('z.mp4');
    expect(names()).toEqual(['y.mp4', 'z.mp4']);
  });

  test('takes one watcher, however many files it has', async () => {
    const watchers = () => process.getActiveResourcesInfo().filter((kind) => kind === 'FSEventWrap').length;
    const { write, arrive } = await watching();
    for (let count = 0; count < 50; count++) write(`exports/still ${count}.png`, PNG);
    await arrive('a.mp4');
    expect(watchers()).toBe(1);
  });

  test('cannot be watched twice', async () => {
    const { series, channelId, inFolder } = await watching();
    await expect(series().folders.add(channelId, inFolder('.'))).rejects.toThrow('already watched');
  });
});
