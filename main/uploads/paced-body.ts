import type { VideoFile } from '../media/video-file';
import type { Clock } from '../support/clock';
import { BLOCK_BYTES, readBlocks } from './file-blocks';
import { nextSliceSize, type Throttle } from './throttle';

/** In milliseconds. A line that takes a block faster than this leaves the processor no time to spare. */
const SLOW_BLOCK = 20;

export interface BodyRequest {
  file: VideoFile;
  offset: number;
  signal: AbortSignal;
  /** May throw, and then the last bytes never go. */
  beforeLastByte: () => Promise<void>;
  onSent: (bytes: number) => void;
  /** Gets the blocks that there is time for, so that it never slows the upload down. */
  onSpareTime: (index: number, block: Buffer) => void;
}

/** The rest of a file, in slices that suit the line and keep to the speed limit. */
export async function* pacedBody(
  throttle: Throttle,
  clock: Clock,
  { file, offset, signal, beforeLastByte, onSent, onSpareTime }: BodyRequest,
): AsyncGenerator<Buffer> {
  let left = file.size - offset;
  let slice = nextSliceSize(0, 0);
  let index = Math.floor(offset / BLOCK_BYTES);
  let [waited, worked] = [Infinity, 0];
  for await (const block of readBlocks(file, index)) {
    const readAt = performance.now();
    const hasTime = waited > Math.max(SLOW_BLOCK, 2 * worked);
    if (hasTime) onSpareTime(index, block);
    const readyAt = performance.now();
    if (hasTime) worked = readyAt - readAt;

    for (let start = Math.max(0, offset - index * BLOCK_BYTES); start < block.length;) {
      const length = await throttle.take(Math.min(slice, block.length - start), signal);
      left -= length;
      if (left === 0) await beforeLastByte();
      const handedOverAt = clock.now();
      yield block.subarray(start, (start += length));
      slice = nextSliceSize(Math.min(slice, block.length), clock.now() - handedOverAt);
      onSent(length);
    }
    waited = performance.now() - readyAt;
    index++;
  }
}
