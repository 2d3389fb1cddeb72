import type { VideoFile } from '../media/video-file';
import type { Clock } from '../support/clock';
import { readBlocks } from './file-blocks';
import { nextSliceSize, type Throttle } from './throttle';

export interface BodyRequest {
  file: VideoFile;
  offset: number;
  signal: AbortSignal;
  /** May throw, and then the last bytes never go. */
  beforeLastByte: () => Promise<void>;
  onSent: (bytes: number) => void;
}

/** The rest of a file, in slices that suit the line and keep to the speed limit. */
export async function* pacedBody(
  throttle: Throttle,
  clock: Clock,
  { file, offset, signal, beforeLastByte, onSent }: BodyRequest,
): AsyncGenerator<Buffer> {
  let left = file.size - offset;
  let slice = nextSliceSize(0, 0);
  for await (const block of readBlocks(file, offset)) {
    for (let start = 0; start < block.length;) {
      const length = await throttle.take(Math.min(slice, block.length - start), signal);
      left -= length;
      if (left === 0) await beforeLastByte();
      const handedOverAt = clock.now();
      yield block.subarray(start, (start += length));
      slice = nextSliceSize(Math.min(slice, block.length), clock.now() - handedOverAt);
      onSent(length);
    }
  }
}
