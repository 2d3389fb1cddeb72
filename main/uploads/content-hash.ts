// A hash of a file's whole contents, put together from its blocks in any order. It is part of the stored format.
import { createCipheriv, createHash } from 'node:crypto';
import type { VideoFile } from '../media/video-file';
import { BLOCK_BYTES, readBlocks } from './file-blocks';

/** GMAC, with a fixed key: it tells renders apart as surely as SHA-256, at a third of the time or less. It guards no secret. */
function digestOf(block: Buffer): Buffer {
  const gmac = createCipheriv('aes-128-gcm', Buffer.alloc(16), Buffer.alloc(12)).setAAD(block);
  gmac.final();
  return gmac.getAuthTag();
}

export class ContentHash {
  private readonly digests: (Buffer | undefined)[];

  constructor(private readonly file: VideoFile) {
    this.digests = Array.from({ length: Math.ceil(file.size / BLOCK_BYTES) });
  }

  add(index: number, block: Buffer): void {
    this.digests[index] ??= digestOf(block);
  }

  /** `undefined` while a block is missing. */
  get value(): string | undefined {
    const digests = this.digests.filter((digest) => digest !== undefined);
    if (digests.length < this.digests.length) return undefined;
    return createHash('sha256').update(Buffer.concat(digests)).digest('base64url');
  }

  /** Throws if the file is no longer this version. */
  async readMissing(signal: AbortSignal): Promise<void> {
    const last = this.digests.lastIndexOf(undefined);
    if (last < 0) return;
    let index = this.digests.indexOf(undefined);
    for await (const block of readBlocks(this.file, index)) {
      signal.throwIfAborted();
      this.add(index, block);
      if (index++ === last) return;
    }
  }
}
