import { open } from 'node:fs/promises';
import { fileChanged, verifyFile, type VideoFile } from '../media/video-file';
import { readFailure } from '../support/files';

/** Part of the stored format, since a file's hash is made of those of its blocks. */
export const BLOCK_BYTES = 4 * 2 ** 20;

// Inside Electron, a fresh buffer for each read makes an upload six times slower, so a ring is reused.
// Back-pressure keeps three blocks in use at most: one being read, one handed out, and one that the
// socket is taking. The fourth is a margin.
const RING_LENGTH = 4;

/** Reads a file from its block number `first` to its end, one block ahead, and never yields a byte of another version. */
export async function* readBlocks(file: VideoFile, first: number): AsyncGenerator<Buffer> {
  const handle = await open(file.path).catch((error: unknown) => {
    throw readFailure(file.path, error);
  });
  const ring: Buffer[] = [];
  let verifiedAtChange: number | undefined;

  async function readBlock(index: number): Promise<Buffer | undefined> {
    const position = (first + index) * BLOCK_BYTES;
    const length = Math.min(BLOCK_BYTES, file.size - position);
    if (length <= 0) return undefined;
    const block = (ring[index % RING_LENGTH] ??= Buffer.allocUnsafeSlow(length)).subarray(0, length);
    for (let filled = 0; filled < length;) {
      const { bytesRead } = await handle.read(block, filled, length - filled, position + filled);
      if (bytesRead === 0) throw fileChanged(file);
      filled += bytesRead;
    }

    const { size, mtimeMs, ctimeMs } = await handle.stat();
    if (size !== file.size || mtimeMs !== file.mtimeMs) throw fileChanged(file);
    // A rename, a deletion or a replacement shows only in the change time.
    if (ctimeMs !== verifiedAtChange) await verifyFile(file);
    verifiedAtChange = ctimeMs;
    return block;
  }

  // The failure is a value until its block is wanted, so that reading ahead leaves no rejection unheard.
  const readAhead = (index: number) =>
    readBlock(index).catch((error: unknown) => readFailure(file.path, error));

  let next = readAhead(0);
  try {
    for (let index = 1; ; index++) {
      const block = await next;
      if (block === undefined) return;
      if (block instanceof Error) throw block;
      next = readAhead(index);
      yield block;
    }
  } finally {
    await next;
    await handle.close();
  }
}
