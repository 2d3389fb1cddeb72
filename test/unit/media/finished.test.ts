// What a folder that is dropped, or named to `upload`, stands for.
import { appendFileSync, copyFileSync, readFileSync, rmSync, utimesSync, writeFileSync } from 'node:fs';
import { basename } from 'node:path';
import { afterAll, expect, onTestFinished, test } from 'vitest';
import { sortPaths } from '../../../main/engine/open-sorting';
import { findGrowing, quietTimeOf } from '../../../main/media/finished';
import { scratchFolder } from '../../support/files';
import { cutShort, ffmpeg, makeVideo } from '../../support/media';

const samples = scratchFolder();
afterAll(samples.remove);
const recording = makeVideo(samples.path('a.mkv'), { options: '-c:a aac' });
const remux = ffmpeg('-i', recording, '-c', 'copy', samples.path('a.mp4'));
const fragments = '-g 10 -movflags frag_keyframe+empty_moov';
const closed = readFileSync(makeVideo(samples.path('closed.mp4'), { options: fragments }));
const unclosed = closed.subarray(0, closed.lastIndexOf('moof') - 4);

/** Of copies of these files, by name, made long ago. */
function folderOf(sources) {
  const files = scratchFolder();
  onTestFinished(files.remove);
  for (const [name, source] of Object.entries(sources)) {
    copyFileSync(source, files.path(name));
    utimesSync(files.path(name), 1000, 1000);
  }
  const sort = async (setting, ...named) => {
    const sorted = await sortPaths([files.root, ...named], setting);
    return { ...sorted, videos: sorted.videos.map((path) => basename(path)) };
  };
  return { files, sort };
}

test.each([
  'ep.tmp.mp4',
  '~ep.mp4',
  'ep.temp.mkv',
  'ep.mp4.filepart',
  'ep.mp4.part',
  'ep.mp4.!qB',
  'ep.mov.sb-1a2b',
  'Unconfirmed 12.crdownload',
  'ep.4120.7788.m4v',
])('%s is passed over and named', async (name) => {
  const { videos, remarks } = await folderOf({ [name]: remux, 'part.1.tmp file.mp4': remux }).sort();
  expect(videos).toEqual(['part.1.tmp file.mp4']);
  expect(remarks).toEqual([
    expect.stringContaining(`${name} was passed over. Its name is that of an unfinished`),
  ]);
});

test('a file that is named by itself is taken, whatever its folder would say', async () => {
  const { files, sort } = folderOf({ '~ep.mp4': remux });
  expect(await sort({}, files.path('~ep.mp4'))).toMatchObject({ videos: ['~ep.mp4'], remarks: [] });
});

test.runIf(process.platform === 'linux')(
  'a name that is not UTF-8 is mentioned, and stops nothing',
  async () => {
    const { files, sort } = folderOf({ 'a.mp4': remux });
    writeFileSync(Buffer.from(files.path('café.mp4'), 'latin1'), closed);
    const { videos, problems, remarks } = await sort();
    expect([videos, problems]).toEqual([['a.mp4'], []]);
    expect(remarks).toEqual([
      expect.stringMatching(/^caf\uFFFD\.mp4 was passed over. Its name is not UTF-8/),
    ]);
  },
);

test('a copy that has only set its length is passed over', async () => {
  const { videos, remarks } = await folderOf({ 'a.mp4': samples.write('zeros', Buffer.alloc(9000)) }).sort();
  expect([videos, remarks]).toEqual([[], [expect.stringContaining('never written')]]);
});

test('of a recording and its remux, one is taken and the other named', async () => {
  const { files, sort } = folderOf({ 'X.mkv': recording, 'X.mp4': remux });
  expect(await sort()).toMatchObject({
    videos: ['X.mp4'],
    remarks: [expect.stringContaining('X.mkv was passed over. It seems to be X.mp4 in another format.')],
  });
  const known = [{ file: { path: files.path('X.mkv') }, inspection: { durationSeconds: 2 } }];
  expect((await sort({ known })).videos).toEqual(['X.mkv']);
  rmSync(files.path('X.mkv'));
  expect((await sort({ known })).videos).toEqual([]);
  expect((await sort({ known: [{ ...known[0], inspection: { durationSeconds: 90 } }] })).videos).toEqual([
    'X.mp4',
  ]);
});

test('a remux that failed gives way to its recording, and other videos of the name are taken too', async () => {
  expect((await folderOf({ 'X.mkv': recording, 'X.mp4': cutShort(remux) }).sort()).videos).toEqual(['X.mkv']);
  const longer = makeVideo(samples.path('longer.mov'), { seconds: 5 });
  const upright = makeVideo(samples.path('upright.mkv'), { size: '96x128' });
  const { videos } = await folderOf({ 'X.mkv': upright, 'X.mov': longer, 'X.mp4': remux }).sort();
  expect(videos).toHaveLength(3);
});

test('a recording that is not closed must be still for longest', async () => {
  const live = makeVideo(samples.path('live.mkv'), { options: '-live 1' });
  const paths = [remux, recording, samples.path('closed.mp4'), makeVideo(samples.path('a.ts'))];
  const seconds = [];
  for (const path of [...paths, samples.write('unclosed.mp4', unclosed), live])
    seconds.push((await quietTimeOf(path)) / 1000);
  expect(seconds).toEqual([2, 2, 2, 10, 30, 30]);
});

test('a recording that looks whole, and then grows, is not taken', async () => {
  const { files, sort } = folderOf({ 'done.mp4': remux });
  const path = files.write('live.mp4', unclosed);
  const recorder = setTimeout(() => appendFileSync(path, closed.subarray(unclosed.length)), 3000);
  onTestFinished(() => clearTimeout(recorder));
  const told = [];
  const sorted = await sort({ inform: (message) => told.push(message) });
  expect(told).toEqual([expect.stringContaining('live.mp4 was written a moment ago')]);
  expect(sorted).toMatchObject({
    videos: ['done.mp4'],
    problems: [{ code: 'file_busy', message: expect.stringContaining('live.mp4 is still being written') }],
  });
});

test('watching for growth can be stopped', async () => {
  const stop = AbortSignal.timeout(50);
  await expect(findGrowing([samples.write('paused.mp4', unclosed)], stop)).rejects.toThrow(/aborted/);
});
