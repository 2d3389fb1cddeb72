// A stream states no length. Its frames carry a clock, which may start late, and jumps where streams were joined.
import type { FileHandle } from 'node:fs/promises';
import { readAt } from './bytes';

const SAMPLES = 32;
const SAMPLE_BYTES = 256 * 2 ** 10;
/** MPEG's clock starts again after 26.5 hours. */
const MPEG_WRAP_SECONDS = 2 ** 33 / 90_000;
const PICTURE_PACKET = Buffer.from('000001e0', 'hex');
/** Frames are stored a little out of order, and a slide may stand for a while. */
const SMALLEST_JUMP_SECONDS = 60;

/** The times in this part of a file, in seconds. */
type ReadClock = (bytes: Buffer) => Iterable<number>;

function* mpegTimes(bytes: Buffer): Iterable<number> {
  for (let at = -1; (at = bytes.indexOf(PICTURE_PACKET, at + 1)) >= 0 && at + 14 <= bytes.length;) {
    const hasTime = (bytes.readUInt16BE(at + 6) & 0xc080) === 0x8080 && bytes.readUInt8(at + 9) >> 5 === 1;
    if (!hasTime) continue;
    // Thirty-three bits in three parts, each of which is followed by a bit that is always set.
    const high = (bytes.readUInt8(at + 9) >> 1) & 7;
    const low = (bytes.readUInt16BE(at + 10) >> 1) * 2 ** 15 + (bytes.readUInt16BE(at + 12) >> 1);
    yield (high * 2 ** 30 + low) / 90_000;
  }
}

/** A tag of sound (8) or picture (9) is followed by its own length. The codecs' settings stand at 0. */
function* flvTimes(bytes: Buffer): Iterable<number> {
  for (let at = 0; at + 15 <= bytes.length; at++) {
    if (bytes[at] !== 8 && bytes[at] !== 9) continue;
    const length = 11 + bytes.readUIntBE(at + 1, 3);
    if (at + length + 4 > bytes.length || bytes.readUInt32BE(at + length) !== length) continue;
    const milliseconds = bytes.readUInt8(at + 7) * 2 ** 24 + bytes.readUIntBE(at + 4, 3);
    if (milliseconds > 0 && bytes.readUIntBE(at + 8, 3) === 0) yield milliseconds / 1000;
  }
}

/** By MediaInfo's names for the containers. */
const CLOCKS: Record<string, ReadClock | undefined> = {
  'MPEG-TS': mpegTimes,
  BDAV: mpegTimes,
  'MPEG-PS': mpegTimes,
  'Flash Video': flvTimes,
};

/** The length that MediaInfo `stated`, corrected for a late start. Nothing if the clock jumps. */
export async function trueLength(
  handle: FileHandle,
  size: number,
  container: string,
  stated: number,
): Promise<number | undefined> {
  const readClock = CLOCKS[container];
  if (!readClock || stated < SMALLEST_JUMP_SECONDS) return stated;
  const times: number[] = [];
  for (let index = 0; index < SAMPLES; index++) {
    const [first] = readClock(await readAt(handle, Math.floor((size * index) / SAMPLES), SAMPLE_BYTES));
    if (first !== undefined) times.push(first);
  }
  const tail = await readAt(handle, Math.max(0, size - SAMPLE_BYTES), SAMPLE_BYTES);
  times.push(...[...readClock(tail)].slice(-1));

  const steps = times.slice(1).map((time, index) => {
    const step = time - (times[index] ?? time);
    return step < -SMALLEST_JUMP_SECONDS ? Math.abs(step + MPEG_WRAP_SECONDS) : step;
  });
  const usual = [...steps].sort((a, b) => a - b)[steps.length >> 1] ?? 0;
  if (steps.some((step) => step > Math.max(SMALLEST_JUMP_SECONDS, 10 * usual))) return undefined;
  const measured = steps.reduce((sum, step) => sum + step, 0);
  const isLate = container === 'Flash Video' && (times[0] ?? 0) > 1;
  return isLate ? measured || undefined : stated;
}
