import { execFileSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { afterAll, describe, expect, test } from 'vitest';
import { Frames } from '../../../main/media/frames';
import { readThumbnail } from '../../../main/media/thumbnail';
import { readCaptions } from '../../../main/youtube/caption-text';
import { filesUnder, scratchFolder } from '../../support/files';
import { cutShort, ffmpeg } from '../../support/media';

const files = scratchFolder();
afterAll(files.remove);

describe('a thumbnail', () => {
  const make = (name, options) =>
    ffmpeg(
      '-f',
      'lavfi',
      '-i',
      'color=0xfc2400:size=64x36:rate=5,format=rgb24',
      ...options.split(' '),
      files.path(name),
    );
  const pixelsOf = (png) =>
    execFileSync('ffmpeg', '-v error -i - -f rawvideo -pix_fmt rgb24 -'.split(' '), { input: png });

  test.each([
    ['lossy.webp', '-frames 1'],
    ['lossless.webp', '-frames 1 -lossless 1'],
    ['animated.webp', '-frames 3 -vf noise=alls=2:allf=t'],
    ['animated.gif', '-frames 3'],
    ['plain.bmp', '-frames 1'],
    ['palette.bmp', '-frames 1 -pix_fmt pal8'],
    ['misnamed.jpg', '-frames 1 -c:v libwebp -f webp'],
  ])('%s becomes a PNG of the same picture, and the file stays as it is', async (name, options) => {
    const path = make(name, options);
    const before = readFileSync(path);
    const { type, bytes } = await readThumbnail(path);
    expect([type, bytes.toString('latin1', 1, 4)]).toEqual(['image/png', 'PNG']);
    const pixels = pixelsOf(bytes);
    expect(pixels).toHaveLength(64 * 36 * 3);
    for (const [index, value] of [0xfc, 0x24, 0].entries())
      expect(Math.abs(pixels[index] - value)).toBeLessThan(24);
    expect(readFileSync(path)).toEqual(before);
  });

  test('one that is damaged is refused, and the next is converted all the same', async () => {
    await expect(readThumbnail(cutShort(make('a.bmp', '-frames 1')))).rejects.toThrow(
      /cut-a.bmp could not be converted/,
    );
    expect((await readThumbnail(make('next.gif', '-frames 1'))).type).toBe('image/png');
  });
});

describe('captions', () => {
  const read = async (name, contents) =>
    String(await readCaptions({ path: files.write(name, contents), language: 'de', name: '' }));
  const ttml = (encoding) =>
    `<?xml version="1.0" encoding="${encoding}"?>\n<tt xmlns="http://www.w3.org/ns/ttml"><body><div><p begin="1s" end="2s">Grüße</p></div></body></tt>`;

  test('SBV and TTML go up as UTF-8, whatever they were saved as', async () => {
    const sbv = '0:00:01.000,0:00:02.500\nGrüße aus München\n';
    expect(await read('a.sbv', Buffer.from(sbv, 'latin1'))).toBe(sbv);
    expect(await read('a.ttml', Buffer.from(`\uFEFF${ttml('UTF-16')}`, 'utf16le'))).toBe(ttml('UTF-8'));
  });

  test('SCC goes up as it is', async () => {
    const scc = 'Scenarist_SCC V1.0\n\n00:00:01;00\t9420 9420 c8e9 942f 942f\n';
    expect(await read('a.scc', scc)).toBe(scc);
  });

  test.each([
    ['b.scc', 'Scenarist_SCC V1.0\n'],
    ['b.ttml', '<html><p begin="1s">Not found</p></html>'],
    ['b.sbv', 'Only words'],
  ])('%s with no timed captions is refused', async (name, contents) => {
    await expect(read(name, contents)).rejects.toThrow(/has no timed captions/);
  });
});

test('a frame is kept for as long as a job uses it', async () => {
  let used = [];
  const frames = new Frames(files.path('data'), () => used);
  const jpeg = Buffer.from('ffd8ffe0', 'hex');
  const save = (bytes, seconds) => frames.save(bytes, seconds, async (path) => void (used = [path]));
  await save(jpeg, 5);
  await save(jpeg, 65.9);
  await expect(save(Buffer.from('<svg>'), 1)).rejects.toThrow(/must be a JPEG/);
  expect(filesUnder(files.path('data'))).toEqual(used);
  expect(used[0]).toMatch(/Frame at 1\.05\.jpg$/);
  used = [];
  await frames.sweep();
  expect(filesUnder(files.path('data'))).toEqual([]);
});
