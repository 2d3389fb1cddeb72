// Whole files that look cut or endless, and stalled copies that look whole.
import { execFileSync } from 'node:child_process';
import { appendFileSync, closeSync, openSync, readFileSync, statSync, writeSync } from 'node:fs';
import { afterAll, expect, test } from 'vitest';
import { findChapters, inspectFile } from '../../../main/media/inspect';
import { factsOf, ofVersion } from '../../../main/uploads/inspected';
import { scratchFolder } from '../../support/files';
import { CHAPTERS, cutShort, ffmpeg, makeVideo } from '../../support/media';

const files = scratchFolder();
afterAll(files.remove);

const fileAt = (path) => ({ ...statSync(path), path, fingerprint: '' });
const inspect = (path) => inspectFile(fileAt(path));
const make = (name, options) => makeVideo(files.path(name), options);
const join = (name, ...parts) => files.write(name, Buffer.concat(parts.map((part) => readFileSync(part))));
const clip = make('clip.mp4');

test.each(['avi', 'asf', 'asf_stream'])('%s from a pipe is whole, and is known when cut', async (format) => {
  const bytes = execFileSync('ffmpeg', ['-v', 'error', '-i', clip, '-f', format, '-']);
  const path = files.write(`piped.${format}`, bytes);
  expect((await inspect(path)).fault).toBeUndefined();
  if (format !== 'asf_stream') expect((await inspect(cutShort(path))).fault).toBe('truncated');
});

test.each(['flv', 'mkv', 'mp4', 'ts', 'mpg'])(
  'a clock that starts late is no length in %s',
  async (ending) => {
    const path = make(`late.${ending}`, { seconds: 4, options: '-c:v libx264 -output_ts_offset 47000' });
    expect(await inspect(path)).toMatchObject({ fault: undefined, durationSeconds: expect.closeTo(4, 0) });
  },
);

test('nor is it in Windows Media, or in an FLV with no sound', async () => {
  const options = '-output_ts_offset 47000';
  expect((await inspect(make('late.wmv', { options }))).durationSeconds).toBeUndefined();
  expect((await inspect(make('mute.flv', { sound: false, options }))).durationSeconds).toBeCloseTo(2, 0);
});

test('streams that were joined have no length, and a long one keeps its own', async () => {
  const [early, late] = [0, 47_000].map((at) =>
    make(`${at}.ts`, { options: `-c:v libx264 -output_ts_offset ${at}` }),
  );
  for (const path of [join('on.ts', early, late), join('back.ts', late, early)])
    expect(await inspect(path)).toMatchObject({ durationSeconds: undefined, picture: { width: 128 } });
  const long = { seconds: 1000, rate: 1, size: '32x32', sound: false };
  for (const ending of ['ts', 'flv']) {
    const { durationSeconds } = await inspect(make(`long.${ending}`, { ...long, options: '-c:v libx264' }));
    expect(durationSeconds, ending).toBeCloseTo(1000, -1);
  }
});

test('chapters past the end are named, and neither counted nor written', async () => {
  const marks = ';FFMETADATA1\n[CHAPTER]\nTIMEBASE=1/1\nSTART=0\nEND=700\ntitle=Saw\n';
  const list = files.write('list.txt', `${marks}[CHAPTER]\nTIMEBASE=1/1\nSTART=700\nEND=800\ntitle=Oil\n`);
  const file = fileAt(
    ffmpeg('-i', clip, '-i', list, '-map_chapters', '1', '-c', 'copy', files.path('part.mp4')),
  );
  const inspection = ofVersion(await inspectFile(file), file);
  const { media, chapters, checks } = factsOf({ file, inspection, metadata: { description: '' } }, undefined);
  expect(media.durationSeconds).toBeCloseTo(2, 0);
  expect([chapters, await findChapters(file)]).toEqual(Array(2).fill([{ seconds: 0, title: 'Saw' }]));
  expect(checks).toMatchObject([{ code: 'chapters', message: expect.stringContaining('11:40 Oil') }]);
  expect(await findChapters(fileAt(make('all.mp4', { seconds: 40, rate: 1, chapters: CHAPTERS })))).toEqual(
    CHAPTERS,
  );
});

test.each([
  ['index-first.mp4', '-movflags +faststart'],
  ['index-last.mp4', ''],
  ['fragments.mp4', '-g 10 -movflags frag_keyframe+empty_moov'],
  ['master.mov', '-c:v prores_ks -pix_fmt yuv422p10le -c:a pcm_s16le -movflags +faststart'],
  ...['mkv', 'avi', 'ts', 'flv', 'wmv'].map((ending) => [`a.${ending}`, '']),
])('a copy of %s that set its length and stalled is cut short', async (name, options) => {
  const bytes = readFileSync(make(name, { seconds: 8, options }));
  expect((await inspect(files.path(name))).fault).toBeUndefined();
  for (const share of [0.03, 0.5]) {
    const stalled = Buffer.from(bytes).fill(0, Math.floor(bytes.length * share));
    expect((await inspect(files.write(`${share}-${name}`, stalled))).fault, `at ${share}`).toBe('truncated');
  }
});

test('so is a download with a hole in it', async () => {
  const options = '-c:v mjpeg -q:v 1 -pix_fmt yuvj420p -movflags +faststart';
  const bytes = readFileSync(make('large.mp4', { seconds: 4, size: '1280x720', options }));
  const handle = openSync(files.path('holed.mp4'), 'w');
  writeSync(handle, bytes, 0, 2 ** 19, 0);
  writeSync(handle, bytes, bytes.length - 2 ** 19, 2 ** 19, bytes.length - 2 ** 19);
  closeSync(handle);
  expect((await inspect(files.path('holed.mp4'))).fault).toBe('truncated');
});

test('silence at the end, and padding after it, are no stalled copy', async () => {
  const options = '-af volume=0 -c:a pcm_s24le -ac 2 -movflags +faststart';
  expect((await inspect(make('silent.mov', { rate: 1, options }))).fault).toBeUndefined();
  const padded = files.write('padded.mp4', readFileSync(clip));
  appendFileSync(padded, Buffer.alloc(100_000));
  expect((await inspect(padded)).fault).toBeUndefined();
});

test.each([
  ['padded.ts', '-c:v libx264', (bytes) => [bytes, Buffer.alloc(2 ** 17 - (bytes.length % 2 ** 17))]],
  ['padded.mkv', '', (bytes) => [bytes, Buffer.alloc(2 ** 15)]],
  ['padded.avi', '', (bytes) => [bytes, Buffer.alloc(2 ** 15)]],
  [
    'junk.avi',
    '',
    (bytes) => {
      bytes.writeUInt32LE(bytes.length + 2 ** 15, 4);
      return [bytes, Buffer.from('JUNK\0\x80\0\0', 'latin1'), Buffer.alloc(2 ** 15)];
    },
  ],
  [
    'void.mkv',
    '',
    (bytes) => {
      const length = bytes.indexOf('1853806701', 'hex') + 6;
      bytes.writeUIntBE(bytes.readUIntBE(length, 6) + 9 + 2 ** 15, length, 6);
      return [bytes, Buffer.from('ec0100000000008000', 'hex'), Buffer.alloc(2 ** 15)];
    },
  ],
  [
    'cluster.mp4',
    '-movflags +faststart -vf noise=alls=90:allf=t -crf 1 -preset ultrafast',
    (bytes) => {
      const length = bytes.indexOf('mdat') - 4;
      bytes.writeUInt32BE(bytes.readUInt32BE(length) + 6000, length);
      return [bytes, Buffer.alloc(6000)];
    },
  ],
])('the zeros at the end of %s are padding', async (name, options, pad) => {
  const bytes = readFileSync(make(`plain-${name}`, { options }));
  expect((await inspect(files.write(name, Buffer.concat(pad(bytes))))).fault).toBeUndefined();
});
