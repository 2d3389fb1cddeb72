// A copy that set its length first, and stalled, has zeros in place of the rest.
import type { FileHandle } from 'node:fs/promises';
import { readAt } from './bytes';
import { boxesIn } from './mp4-boxes';
import { isMp4 } from './signatures';

const BLANK = Buffer.alloc(2 ** 16);
const LONGEST_RUN = 2 ** 25;
/** Cameras round a file, or each of its frames, up to a cluster of their card. */
const LARGEST_CLUSTER = 2 ** 17;
const SMALLEST_HOLE = 2 ** 20;
const HOLE_SAMPLES = 32;
const PACKET_BYTES: Record<string, number | undefined> = { 'MPEG-TS': 188, BDAV: 192 };
/** A packet may itself end in a few. */
const ZEROS_IN_A_PACKET = 16;

/** How many zeros lead up to `end`, counted as far as `most`. */
async function zerosBefore(handle: FileHandle, end: number, most: number): Promise<number> {
  let run = 0;
  while (run < Math.min(end, most)) {
    const length = Math.min(BLANK.length, end - run);
    const bytes = await readAt(handle, end - run - length, length);
    if (!BLANK.subarray(0, length).equals(bytes)) return run + length - 1 - bytes.findLastIndex(Boolean);
    run += length;
  }
  return run;
}

/** Where the picture and sound end, by the container's own word. Zeros after that are padding. */
async function endOfContents(handle: FileHandle, size: number): Promise<number> {
  const head = await readAt(handle, 0, 128);
  if (isMp4(head)) {
    const boxes = await boxesIn(handle, { start: 0, end: size });
    const has = (name: string) => boxes.some(({ type }) => type === name);
    // Unless more fragments were to come.
    return has('moof') && !has('mfra') ? size : (boxes.findLast(({ type }) => type === 'mdat')?.end ?? size);
  }
  // An AVI over 1 GB goes on in further parts.
  if (head.toString('latin1', 8, 12) === 'AVI ' && size < 2 ** 30) return 8 + head.readUInt32LE(4);
  const segment = head.indexOf('1853806701', 'hex');
  return segment >= 0 && segment + 12 <= head.length ? segment + 12 + head.readUIntBE(segment + 6, 6) : size;
}

/** Whether the zeros from `start` to `end` are the contents of AVI's JUNK or Matroska's Void. */
async function isFiller(handle: FileHandle, start: number, end: number): Promise<boolean> {
  const from = Math.max(0, start - 9);
  const bytes = await readAt(handle, from, 18);
  const [junk, empty] = [bytes.indexOf('JUNK'), bytes.indexOf('ec01', 'hex')];
  if (junk >= 0) return from + junk + 8 + bytes.readUInt32LE(junk + 4) >= end - 1;
  return empty >= 0 && from + empty + 9 + bytes.readUIntBE(empty + 3, 6) === end;
}

/** `container` is MediaInfo's name for it, and `mostBlank` the longest run of zeros that its codecs could write. */
export async function hasUnwrittenPart(
  handle: FileHandle,
  size: number,
  container: string,
  mostBlank: number,
): Promise<boolean> {
  const end = Math.min(size, await endOfContents(handle, size));
  const run = await zerosBefore(handle, end, Math.max(mostBlank, LONGEST_RUN));
  if (run >= mostBlank && run > Math.min(LARGEST_CLUSTER, size / 100)) {
    // A padded stream has whole packets and then an odd length. With a stalled copy it is the other way round.
    const packet = PACKET_BYTES[container];
    if (!packet) return !(await isFiller(handle, end - run, end));
    return size % packet === 0 || (end - run + ZEROS_IN_A_PACKET) % packet > ZEROS_IN_A_PACKET;
  }

  // A download in several parts leaves holes, which take no room on the disk.
  if ((await handle.stat()).blocks * 512 > 0.9 * size) return false;
  const hole = Math.max(mostBlank, SMALLEST_HOLE);
  for (let index = 1; index < HOLE_SAMPLES; index++)
    if ((await zerosBefore(handle, Math.floor((end * index) / HOLE_SAMPLES), hole)) >= hole) return true;
  return false;
}
