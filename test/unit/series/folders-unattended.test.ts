// A watched folder with nobody there: nothing goes up that should not, and nothing is left in silence.
import {
  copyFileSync,
  mkdirSync,
  readdirSync,
  readFileSync,
  renameSync,
  rmSync,
  utimesSync,
  writeFileSync,
} from 'node:fs';
import { afterAll, describe, expect, test } from 'vitest';
import { heldVideos } from '../../../main/series/folders/held';
import { DAY, HOUR } from '../../../main/support/clock';
import { PNG, scratchFolder } from '../../support/files';
import { ffmpeg, makeVideo } from '../../support/media';
import { watching } from './support';

const samples = scratchFolder();
afterAll(samples.remove);
const recording = makeVideo(samples.path('a.mkv'), { options: '-c:a aac' });
const remux = ffmpeg('-i', recording, '-c', 'copy', '-movflags', '+faststart', samples.path('a.mp4'));

async function unattended(existing) {
  const context = await watching({ autoUpload: true }, existing);
  const { harness, series, inFolder, channelId } = context;
  const before = harness.google.videos(channelId).length;
  const held = () => heldVideos({ folders: series().folders, jobs: harness.app.uploads.jobs });
  const states = () => harness.app.uploads.list().map(({ fileName, state }) => `${fileName} ${state}`);
  const away = harness.files.path('away');
  return {
    ...context,
    held,
    states,
    sent: () => harness.google.videos(channelId).length - before,
    reach: (...wanted) => harness.until(() => states().join() === wanted.join()),
    whyHeld: (name) => harness.until(() => held().find(({ path }) => path === inFolder(name))?.reason),
    pause: (uploadsPaused) => harness.app.settings.update({ uploadsPaused }),
    leave: () => renameSync(inFolder(), away),
    comeBack: () => renameSync(away, inFolder()),
  };
}

const dated = (path, time) => utimesSync(path, time / 1000, time / 1000);

describe('what is not finished', () => {
  test.each([
    ['ep.mp4.filepart', readFileSync(remux), /unfinished or temporary/],
    ['~ep.mp4', readFileSync(remux), /unfinished or temporary/],
    ['empty.mp4', '', /is empty/],
    ['reserved.mp4', Buffer.alloc(50_000), /never written/],
  ])('%s is not uploaded, and is named once', async (name, contents, reason) => {
    const { harness, write, whyHeld, arrive, names, notices } = await unattended();
    write(`exports/${name}`, contents);
    await harness.until(() => notices().length > 0);
    expect([await whyHeld(name), ...notices()]).toEqual(Array(2).fill(expect.stringMatching(reason)));
    await harness.restart();
    await arrive('z.mp4');
    expect([names(), notices()]).toEqual([['z.mp4'], []]);
  });

  test('a copy that stalled is held, and uploaded once it is complete', async () => {
    const { harness, write, whyHeld, reach, sent, held } = await unattended();
    const bytes = readFileSync(remux);
    write('exports/a.mp4', Buffer.from(bytes).fill(0, bytes.length >> 1));
    await harness.until(() => harness.app.uploads.drafts.all()[0]?.intent.objection);
    expect(await whyHeld('a.mp4')).toContain('cut short');
    write('exports/a.mp4', bytes);
    await reach('a.mp4 done');
    expect([sent(), held()]).toEqual([1, []]);
  });
});

describe('an old video', () => {
  test('is held when its drive is mounted late, and a new one is not', async () => {
    const { harness, video, inFolder, whyHeld, reach, leave } = await unattended();
    dated(video('share/archive.mp4'), Date.now() - HOUR);
    video('share/new.mp4');
    leave();
    renameSync(harness.files.path('share'), inFolder());
    await reach('archive.mp4 draft', 'new.mp4 done');
    await harness.restart();
    expect(await whyHeld('archive.mp4')).toContain('before this folder was watched');
  });

  test("is held when it is moved in, and yesterday's export is not", async () => {
    const { video, reach } = await unattended();
    dated(video('exports/2019.mp4'), Date.parse('2019-06-01'));
    dated(video('exports/yesterday.mp4'), Date.now() - DAY);
    await reach('2019.mp4 draft', 'yesterday.mp4 done');
  });

  test('by the dozen makes a few notices, and each has its reason', async () => {
    const { harness, video, notices, status } = await unattended();
    await harness.app.stop();
    for (let count = 0; count < 12; count++) dated(video(`exports/${count}.mp4`), 5000);
    await harness.restart();
    await harness.until(() => status().held.length === 12);
    expect(notices()).toHaveLength(6);
    expect(notices().at(-1)).toContain('7 more videos');
  });
});

describe('a recording and its remux are one video', () => {
  test('when they come together', async () => {
    const { harness, inFolder, whyHeld, reach } = await unattended();
    await harness.app.stop();
    copyFileSync(recording, inFolder('X.mkv'));
    copyFileSync(remux, inFolder('X.mp4'));
    await harness.restart();
    expect(await whyHeld('X.mkv')).toContain('X.mp4 in another format');
    await reach('X.mp4 done');
  });

  test.each(['stays', 'is deleted'])('when the remux comes later, and the recording %s', async (fate) => {
    const { harness, inFolder, whyHeld, reach, sent } = await unattended();
    copyFileSync(recording, inFolder('X.mkv'));
    await reach('X.mkv done');
    await harness.restart();
    if (fate === 'is deleted') rmSync(inFolder('X.mkv'));
    copyFileSync(remux, inFolder('X.mp4'));
    expect(await whyHeld('X.mp4')).toContain('X.mkv in another format');
    expect(sent()).toBe(1);
  });
});

describe('nothing is stranded', () => {
  test.each([false, true])('by a folder that is away for a while (restarted: %s)', async (restarts) => {
    const { harness, video, pause, reach, leave, comeBack, sent } = await unattended();
    pause(true);
    for (const name of ['a', 'b']) video(`exports/${name}.mp4`);
    await reach('a.mp4 queued', 'b.mp4 queued');
    leave();
    pause(false);
    await reach('a.mp4 failed', 'b.mp4 failed');
    if (restarts) await harness.restart();
    comeBack();
    await reach('a.mp4 done', 'b.mp4 done');
    expect(sent()).toBe(2);
  });

  test('by one that leaves between two starts', async () => {
    const { harness, video, reach, leave, comeBack, status, notices } = await unattended();
    await harness.app.stop();
    for (const name of ['a', 'b']) video(`exports/${name}.mp4`);
    await harness.restart();
    let hasLeft = false;
    harness.app.uploads.jobs.replaced.on(({ stage }) => {
      if (stage === 'sending' && !hasLeft) hasLeft = !leave();
    });
    await harness.until(() => status().problem);
    comeBack();
    await reach('a.mp4 done', 'b.mp4 done');
    expect(notices()).toEqual([]);
  });

  test('and a video whose details were away when it was taken is uploaded with them', async () => {
    const { harness, series, write, video, reach, leave, comeBack, status, saveTemplate, id } =
      await unattended();
    await saveTemplate({ isDefault: true, metadata: { privacyStatus: 'public', title: 'Part {episode}' } });
    series().folders.update(id, { autoUpload: true });
    const { intake } = series();
    intake.add = (...args) => {
      delete intake.add;
      leave();
      return intake.add(...args);
    };
    write('exports/a.json', { visibility: 'unlisted' });
    video('exports/a.mp4');
    await harness.until(() => status().problem);
    comeBack();
    await reach('a.mp4 done');
    const { videoId } = harness.app.uploads.list()[0];
    expect(harness.google.video(videoId)).toMatchObject({ privacyStatus: 'unlisted', title: 'Part 1' });
  });

  test('by a thumbnail that is away when its turn comes', async () => {
    const { harness, write, video, inFolder, pause, reach } = await unattended();
    pause(true);
    write('exports/a.png', PNG);
    video('exports/a.mp4');
    await reach('a.mp4 queued');
    rmSync(inFolder('a.png'));
    pause(false);
    await reach('a.mp4 failed');
    write('exports/a.png', PNG);
    await reach('a.mp4 done');
    expect(harness.app.uploads.list()[0].error).toBeUndefined();
  });

  test('by a new name while it is queued', async () => {
    const { harness, video, inFolder, pause, reach, sent, held, status } = await unattended();
    pause(true);
    video('exports/a.mp4');
    await reach('a.mp4 queued');
    renameSync(inFolder('a.mp4'), inFolder('final.mp4'));
    await harness.until(() => status().arriving.length > 0);
    await harness.until(() => status().arriving.length === 0);
    pause(false);
    await reach('final.mp4 done');
    expect([sent(), held()]).toEqual([1, []]);
  });

  test('but an upload that the user cancelled stays so', async () => {
    const { harness, video, pause, reach, leave, comeBack } = await unattended();
    pause(true);
    video('exports/a.mp4');
    await reach('a.mp4 queued');
    leave();
    pause(false);
    await reach('a.mp4 failed');
    harness.app.uploads.queue.cancel([harness.app.uploads.list()[0].id]);
    comeBack();
    video('exports/z.mp4');
    await reach('a.mp4 cancelled', 'z.mp4 done');
  });

  test('by a clock that is set back', async () => {
    const { harness, video, status, reach } = await unattended();
    video('exports/a.mp4');
    await harness.until(() => status().arriving.length > 0, { skip: 0 });
    // A sleep that is under way still ends when it was going to.
    for (const sleeper of harness.clock.sleepers) sleeper.until -= HOUR;
    harness.clock.advance(-HOUR);
    const setBackTo = harness.clock.now();
    await reach('a.mp4 done');
    expect(harness.clock.now() - setBackTo).toBeLessThan(HOUR / 4);
  });
});

describe('nothing is skipped in silence', () => {
  test.runIf(process.platform === 'linux')('a name that is not UTF-8, until it is changed', async () => {
    const { inFolder, whyHeld, reach, held } = await unattended();
    const path = Buffer.from(inFolder('café.mp4'), 'latin1');
    writeFileSync(path, readFileSync(remux));
    expect(await whyHeld('caf\uFFFD.mp4')).toContain('not UTF-8');
    renameSync(path, inFolder('café.mp4'));
    await reach('café.mp4 done');
    expect(held()).toEqual([]);
  });

  test('a copy of a video that was uploaded', async () => {
    const { inFolder, video, whyHeld, reach } = await unattended();
    mkdirSync(inFolder('clips.mov'));
    video('exports/a.mp4');
    await reach('a.mp4 done');
    copyFileSync(inFolder('a.mp4'), inFolder('b.mp4'));
    expect(await whyHeld('b.mp4')).toBe('It is the same video as a.mp4.');
  });
});

describe('a second render with the same samples', () => {
  async function sentOnce() {
    const context = await unattended();
    const { harness, reach, inFolder } = context;
    const bytes = readFileSync(harness.files.video('exports/a.mp4', 12_000_000).path);
    await reach('a.mp4 done');
    await harness.app.uploads.contents.settled();
    // No sample falls here.
    const other = Buffer.from(bytes).fill(bytes[5_000_000] ^ 1, 5_000_000, 5_000_001);
    return { ...context, bytes, other, save: (name, contents) => writeFileSync(inFolder(name), contents) };
  }

  test('is uploaded under a new name, and a true copy is not', async () => {
    const { save, other, bytes, reach, whyHeld } = await sentOnce();
    save('b.mp4', other);
    save('c.mp4', bytes);
    expect(await whyHeld('c.mp4')).toBe('It is the same video as a.mp4.');
    await reach('a.mp4 done', 'b.mp4 done');
  });

  test('is held under the same name, as any new version is', async () => {
    const { harness, save, other, whyHeld } = await sentOnce();
    save('a.mp4', other);
    await harness.until(() => harness.app.uploads.drafts.all()[0]);
    expect(await whyHeld('a.mp4')).toContain('replaces an earlier file');
  });

  test('is known when the first has been moved away, and is not moved in its place', async () => {
    const { harness, series, id, save, other, inFolder, reach, arrive } = await sentOnce();
    mkdirSync(harness.files.path('done'));
    await series().folders.setDestination(id, harness.files.path('done'));
    await harness.until(() => harness.app.uploads.list()[0].path.includes('done'));
    rmSync(harness.files.path('done', 'a.mp4'));
    series().folders.update(id, { autoUpload: false });
    save('b.mp4', other);
    await reach('a.mp4 done', 'b.mp4 draft');
    harness.app.uploads.queue.remove(harness.app.uploads.list().map((upload) => upload.id));
    series().folders.update(id, { autoUpload: true });
    await arrive('z.mp4');
    await harness.until(() => readdirSync(inFolder()).length < 2);
    expect(readdirSync(inFolder())).toEqual(['b.mp4']);
  });
});

test('a video that its owner deleted is named and passed over when its file comes again', async () => {
  const { harness, video, inFolder, reach, whyHeld, names } = await unattended();
  video('exports/a.mp4');
  await reach('a.mp4 done');
  harness.app.uploads.videoDeleted(harness.app.uploads.list()[0].videoId);
  copyFileSync(inFolder('a.mp4'), inFolder('again.mp4'));
  expect(await whyHeld('again.mp4')).toContain('that video was deleted');
  expect(names()).not.toContain('again.mp4');
});
