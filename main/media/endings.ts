// What a crash leaves of a recording, where MediaInfo misses it or sees it wrongly.
import type { FileHandle } from 'node:fs/promises';
import { readAt } from './bytes';
import type { Inspection } from './inspection';
import { boxesIn } from './mp4-boxes';
import { isMp4 } from './signatures';

const FLV_TAG_HEADER_BYTES = 11;
const CLUSTER_ID = Buffer.from('1f43b675', 'hex');
/** A cluster begins with its time, or with a checksum. */
const CLUSTER_OPENINGS = [0xe7, 0xbf];
const LARGEST_CLUSTER = 8 * 2 ** 20;
const TRANSPORT_STREAMS = ['MPEG-TS', 'BDAV'];
/** Longer than a packet, each of which has a mark that is not zero. */
const PADDING = Buffer.alloc(256);
const AVI_CHUNK = /\d\d(dc|db|wb)/g;
const ASF_PROPERTIES_ID = Buffer.from('a1dcab8c47a9cf11', 'hex');
const ASF_DATA_HEADER_BYTES = 50;

/** `container` is MediaInfo's name for it, and `found` what MediaInfo made of the file. */
export async function lacksItsEnd(
  handle: FileHandle,
  size: number,
  container: string,
  found: Inspection,
): Promise<boolean> {
  // What is written to a pipe cannot have its lengths filled in afterwards, which MediaInfo takes for a cut.
  const head = await readAt(handle, 0, 2 ** 16);
  if (container === 'AVI' && head.readInt32LE(4) === -1) return isCutAvi(handle, size);
  const isCutBroadcast = container === 'Windows Media' ? await isCutAsf(handle, size, head) : undefined;
  if (isCutBroadcast !== undefined) return isCutBroadcast;

  if (found.fault === 'truncated') return true;
  if (container === 'Flash Video') return isCutFlv(handle, size);
  if (container === 'Matroska' || container === 'WebM')
    return found.durationSeconds === undefined && isCutMatroska(handle, size);
  // MediaInfo names some MP4s after their maker's brand.
  return isMp4(head) && isCutMp4(handle, size);
}

/** Of a broadcast stream that ends in unused space, MediaInfo works out a length that counts the space. */
export async function endsInPadding(handle: FileHandle, size: number, container: string): Promise<boolean> {
  if (!TRANSPORT_STREAMS.includes(container)) return false;
  return PADDING.equals(await readAt(handle, Math.max(0, size - PADDING.length), PADDING.length));
}

const tailOf = (handle: FileHandle, size: number) =>
  readAt(handle, Math.max(0, size - LARGEST_CLUSTER), Math.min(size, LARGEST_CLUSTER));

/** A whole one ends where one of its chunks does. */
async function isCutAvi(handle: FileHandle, size: number): Promise<boolean> {
  const tail = await tailOf(handle, size);
  const ends = Array.from(tail.toString('latin1', 0, tail.length - 4).matchAll(AVI_CHUNK), ({ index }) => {
    const length = tail.readUInt32LE(index + 4);
    return index + 8 + length + (length % 2);
  });
  return ends.length > 0 && !ends.includes(tail.length);
}

/** Nothing unless it is marked as a broadcast, which ends with a whole packet or with the mark `$E`. */
async function isCutAsf(handle: FileHandle, size: number, head: Buffer): Promise<boolean | undefined> {
  const properties = head.indexOf(ASF_PROPERTIES_ID);
  if (properties < 0 || properties + 96 > head.length || (head.readUInt32LE(properties + 88) & 1) === 0)
    return undefined;
  const packetBytes = size - head.readUInt32LE(16) - ASF_DATA_HEADER_BYTES;
  const isClosed = (await readAt(handle, size - 12, 2)).toString('latin1') === '$E';
  return !isClosed && packetBytes % head.readUInt32LE(properties + 92) !== 0;
}

/** A whole FLV ends with the length of its last tag. */
async function isCutFlv(handle: FileHandle, size: number): Promise<boolean> {
  const length = (await readAt(handle, size - 4, 4)).readUInt32BE();
  if (length < FLV_TAG_HEADER_BYTES || length > size - 4) return true;
  const tag = await readAt(handle, size - 4 - length, 4);
  return tag.readUIntBE(1, 3) !== length - FLV_TAG_HEADER_BYTES;
}

/** Matroska that is still being recorded states no length, but each of its clusters does. */
async function isCutMatroska(handle: FileHandle, size: number): Promise<boolean> {
  const tail = await tailOf(handle, size);
  const idAt = tail.lastIndexOf(CLUSTER_ID);
  const at = idAt + CLUSTER_ID.length;
  // The place of the first bit that is set tells how many bytes the length takes.
  const first = tail[at] ?? 0;
  const width = Math.clz32(first) - 23;
  if (idAt < 0 || width > 8 || !CLUSTER_OPENINGS.includes(tail[at + width] ?? 0)) return false;
  const length = tail
    .subarray(at + 1, at + width)
    .reduce((sum, byte) => sum * 256 + byte, first & (0xff >> width));
  // All ones means "unknown", which is how browsers record.
  return length < 2 ** (7 * width) - 1 && at + width + length > tail.length;
}

/** MediaInfo passes a recording that died before its index (`moov`) was written. */
async function isCutMp4(handle: FileHandle, size: number): Promise<boolean> {
  const boxes = await boxesIn(handle, { start: 0, end: size });
  const last = boxes.at(-1);
  if (!last || last.end < size) return false;
  // Cameras append data of their own, which reads as a cut box of no known kind.
  if (last.end > size && ['mdat', 'moov', 'moof'].includes(last.type)) return true;
  const types = boxes.map(({ type }) => type);
  return types.includes('mdat') && !types.includes('moov');
}
