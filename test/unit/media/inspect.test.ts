import { randomBytes } from 'node:crypto';
import { appendFileSync, readFileSync, statSync } from 'node:fs';
import { afterAll, describe, expect, test, vi } from 'vitest';
import { inspectFile } from '../../../main/media/inspect';
import { isVideoFile } from '../../../main/media/video-kind';
import { WorkerThread } from '../../../main/media/worker-thread';
import { PNG, scratchFolder } from '../../support/files';
import { CHAPTERS, cutShort, ffmpeg, makeVideo, rotated } from '../../support/media';

const files = scratchFolder();
afterAll(files.remove);

const inspect = (path) => inspectFile({ ...statSync(path), path });
const make = (name, options) => makeVideo(files.path(name), options);
const HEVC = '-c:v libx265 -preset ultrafast -x265-params log-level=none';
const clip = make('clip.mp4');
const song = ffmpeg('-i', clip, '-vn', '-c', 'copy', files.path('song.m4a'));

test.each([
  ['index-last.mp4', 'H.264', ''],
  ['index-first.mp4', 'H.264', '-movflags +faststart'],
  ['fragments.mp4', 'H.264', '-g 10 -movflags frag_keyframe+empty_moov'],
  ['phone.mov', 'HEVC', `${HEVC} -tag:v hvc1`],
  ['master.mov', 'ProRes', '-c:v prores_ks -pix_fmt yuv422p10le'],
  ['a.f4v', 'H.264', ''],
  ['a.mkv', 'H.264', ''],
  ['av1.mkv', 'AV1', '-c:v libaom-av1 -usage realtime -cpu-used 8'],
  ['a.webm', 'VP9', '-deadline realtime'],
  ['a.avi', 'MPEG-4', ''],
  ['a.wmv', 'MPEG-4', ''],
  ['a.flv', 'Sorenson Spark', ''],
  ['a.ogg', 'Theora', ''],
  ['a.mpg', 'MPEG-1', ''],
  ['a.MOD', 'MPEG-2', '-f vob'],
  ['a.ts', 'H.264', '-c:v libx264 -x264-params force-cfr=1'],
  ['a.mxf', 'MPEG-2', '-ar 48000'],
])('%s is read as %s, and is known when cut', async (name, codec, options) => {
  const path = make(name, { options });
  const { durationSeconds, ...rest } = await inspect(path);
  expect(rest).toEqual({
    picture: { width: 128, height: 96 },
    format: { codec, frameRate: expect.closeTo(25, -0.5) },
    hasAudio: true,
  });
  expect(durationSeconds).toBeCloseTo(2, 0);
  expect((await inspect(cutShort(path))).fault).toBe('truncated');
});

test('a recording that stopped before its index was written is cut short', async () => {
  const bytes = readFileSync(clip);
  const recording = bytes.subarray(0, bytes.lastIndexOf('moov') - 4);
  expect((await inspect(files.write('between-boxes.mp4', recording))).fault).toBe('truncated');
  // Until a recorder finishes, the length of its data stands at nothing.
  for (const length of [0, 8]) {
    recording.writeUInt32BE(length, recording.indexOf('mdat') - 4);
    expect((await inspect(files.write(`crashed-${length}.mp4`, recording))).fault).toBe('truncated');
  }
  const branded = Buffer.from(recording).fill('CAM1', 8, 32);
  expect((await inspect(files.write('odd-brand.mp4', branded))).fault).toBe('truncated');
  const index = readFileSync(clip).subarray(0, -200);
  expect((await inspect(files.write('in-the-index.mp4', index))).fault).toBe('truncated');
});

test.each(['mp4', 'mkv', 'avi'])('a longer %s is known to be cut, wherever that is', async (ending) => {
  const options = '-c:v libx264 -preset ultrafast -movflags +faststart';
  const bytes = readFileSync(make(`long.${ending}`, { seconds: 40, rate: 2, size: '640x360', options }));
  for (const share of [0.01, 0.1, 0.5, 0.99]) {
    const path = files.write(`${share}.${ending}`, bytes.subarray(0, bytes.length * share));
    expect((await inspect(path)).fault, `at ${share}`).toBe('truncated');
  }
});

test('a live Matroska recording has a shape and no length, and is known when cut', async () => {
  // Long enough that MediaInfo stops reading well before the end.
  const path = make('live.mkv', { seconds: 60, options: '-live 1 -preset ultrafast' });
  expect(await inspect(path)).toMatchObject({
    picture: { width: 128 },
    durationSeconds: undefined,
    fault: undefined,
  });
  expect((await inspect(cutShort(path))).fault).toBe('truncated');
});

test("a camera's own data after the video is no fault", async () => {
  const path = files.write('trailer.mp4', readFileSync(clip));
  appendFileSync(path, `camera notes ${'x'.repeat(300)}`);
  expect(await inspect(path)).toMatchObject({ fault: undefined, durationSeconds: 2 });
});

test('the shape is the one that a viewer sees', async () => {
  expect((await inspect(rotated(clip, files.path('upright.mp4')))).picture).toEqual({
    width: 96,
    height: 128,
  });
  const wide = make('wide-pixels.mp4', { size: '96x96', options: '-vf setsar=2' });
  expect((await inspect(wide)).picture).toEqual({ width: 192, height: 96 });
});

test.each([
  ['smpte2084', 'HDR10'],
  ['arib-std-b67', 'HLG'],
])('the transfer %s is %s', async (transfer, hdr) => {
  const options = `${HEVC} -pix_fmt yuv420p10le -color_primaries bt2020 -color_trc ${transfer}`;
  expect((await inspect(make(`${hdr}.mov`, { seconds: 0.2, options }))).format.hdr).toBe(hdr);
});

test('a bare stream has no length, rather than a wrong one', async () => {
  const found = await inspect(make('bare.hevc', { sound: false, options: HEVC }));
  expect(found).toMatchObject({ durationSeconds: undefined, hasAudio: false, format: { codec: 'HEVC' } });
});

test.each(['mp4', 'mov', 'mkv'])('chapters are read from %s', async (ending) => {
  const path = make(`chapters.${ending}`, { seconds: 40, rate: 1, chapters: CHAPTERS });
  expect((await inspect(path)).chapters).toEqual(CHAPTERS);
});

describe("QuickTime's chapter track, with no other list beside it,", () => {
  const options = '-movflags disable_chpl';

  test.each(['mp4', 'mov'])('is read from %s', async (ending) => {
    const path = make(`track.${ending}`, { seconds: 40, rate: 1, chapters: CHAPTERS, options });
    expect((await inspect(path)).chapters).toEqual(CHAPTERS);
  });

  test('may have titles of one size and length, in UTF-16', async () => {
    const chapters = ['One', 'Two', 'Six'].map((name, index) => ({
      seconds: index * 10,
      title: `${name} up`,
    }));
    const bytes = readFileSync(make('even.mov', { seconds: 30, rate: 1, chapters, options }));
    bytes.write('feff67285de5', bytes.indexOf('Two up'), 'hex');
    const found = await inspect(files.write('utf-16.mov', bytes));
    expect(found.chapters).toEqual(chapters.with(1, { seconds: 10, title: '木工' }));
  });

  test('costs the video nothing when it points past the end', async () => {
    const bytes = readFileSync(make('astray.mov', { seconds: 40, rate: 1, chapters: CHAPTERS, options }));
    bytes.writeUInt32BE(bytes.length + 9, bytes.lastIndexOf('stco') + 12);
    const found = await inspect(files.write('astray-2.mov', bytes));
    expect(found).toMatchObject({ durationSeconds: 40, chapters: undefined });
  });
});

test("a chapter's title keeps a word before a colon", async () => {
  const chapters = [{ seconds: 0, title: 'faq:glue' }];
  expect((await inspect(make('colon.mkv', { chapters }))).chapters).toEqual(chapters);
});

test('unused space after a broadcast stream is not counted as its length', async () => {
  const path = make('padded.ts', { options: '-c:v libx264' });
  appendFileSync(path, Buffer.alloc(300_000));
  expect(await inspect(path)).toMatchObject({ durationSeconds: undefined, picture: { width: 128 } });
});

test.each([
  ['text', Buffer.from('\uFEFF<html>404</html>', 'utf16le')],
  ['a web page', '<html><body>404</body></html>\n'],
  ['text', 'The free trial has ended.'],
  ['a picture', PNG],
  ['a PDF document', '%PDF-1.7\n1 0 obj'],
  ['sound with no picture', readFileSync(song)],
  ['sound with no picture', readFileSync(ffmpeg('-i', song, files.path('song.mp3')))],
])('%s under the name of a video is not one', async (what, contents) => {
  expect(await inspect(files.write(`${randomBytes(4).toString('hex')}.mp4`, contents))).toEqual({
    fault: 'not_video',
    what,
  });
});

test('nothing is held against a file that cannot be judged', async () => {
  expect(await inspect(files.video('noise.mp4').path)).toEqual({});
  const start = readFileSync(clip).subarray(0, 32);
  expect(await inspect(files.write('odd.mp4', Buffer.concat([start, Buffer.alloc(999, 0xaa)])))).toEqual({});
  expect(await inspect(files.write('zeros.mp4', Buffer.alloc(5000)))).toEqual({});
  expect(await inspectFile({ path: files.path('gone.mp4'), size: 1, mtimeMs: 1 })).toEqual({});
});

test('a video is known by its ending or by its contents', async () => {
  const video = readFileSync(clip);
  const kinds = {
    'no-ending': [video, true],
    'export.bin': [video, true],
    'a.mpeg4': [randomBytes(99), true],
    'b.MOD': [randomBytes(99), true],
    'download.mp4.part': [video, false],
    'GL010001.LRV': [video, false],
    'music.ogg': [readFileSync(ffmpeg('-i', song, files.path('song.ogg'))), false],
    'music.m4a': [readFileSync(song), false],
    'go.mod': ['module example\n', false],
    'cover.png': [PNG, false],
  };
  for (const [name, [contents, isVideo]] of Object.entries(kinds))
    expect(await isVideoFile(files.write(name, contents)), name).toBe(isVideo);
  expect(await isVideoFile(files.root)).toBe(false);
});

describe('the thread', () => {
  const task = { name: 'inspect', path: clip };

  test('starts on first use, and ends when idle', async () => {
    const thread = new WorkerThread({ taskMilliseconds: 25_000, idleMilliseconds: 20 });
    expect(thread.isRunning).toBe(false);
    expect((await thread.run(task)).durationSeconds).toBe(2);
    expect(thread.isRunning).toBe(true);
    await vi.waitFor(() => expect(thread.isRunning).toBe(false), 20_000);
  });

  test('is closed after the task that it is at, and starts for no other', async () => {
    const thread = new WorkerThread({ taskMilliseconds: 25_000, idleMilliseconds: 60_000 });
    const [first, second] = [thread.run(task), thread.run(task)];
    await vi.waitFor(() => expect(thread.isRunning).toBe(true));
    expect(await thread.close(0)).toBe(false);
    expect(await thread.close(25_000)).toBe(true);
    expect((await first).durationSeconds).toBe(2);
    expect(await Promise.race([second, 'unanswered'])).toBe('unanswered');
  });

  test('is ended when a task takes too long, and the next task gets a new one', async () => {
    const limits = { taskMilliseconds: 1, idleMilliseconds: 20 };
    const thread = new WorkerThread(limits);
    await expect(thread.run(task)).rejects.toThrow(/aborted/);
    await vi.waitFor(() => expect(thread.isRunning).toBe(false), 20_000);
    limits.taskMilliseconds = 25_000;
    expect((await thread.run(task)).durationSeconds).toBe(2);
  });
});
