// MP4 and QuickTime files are rows of boxes, each of which states its length and may hold further boxes.
import type { FileHandle } from 'node:fs/promises';
import { readAt } from './bytes';

export interface Span {
  start: number;
  end: number;
}

/** The span is that of its contents, as the box states it. In a file that was cut, it runs past the end. */
export interface Box extends Span {
  type: string;
}

const MOST_BOXES = 10_000;

export async function boxesIn(handle: FileHandle, { start, end }: Span, most = MOST_BOXES): Promise<Box[]> {
  const boxes: Box[] = [];
  for (let position = start; position < end && boxes.length < most;) {
    const header = Buffer.concat([await readAt(handle, position, 16)], 16);
    // A length of 1 is followed by the real one, and 0 means "to the end".
    const isLarge = header.readUInt32BE() === 1;
    const length = (isLarge ? Number(header.readBigUInt64BE(8)) : header.readUInt32BE()) || end - position;
    const type = header.toString('latin1', 4, 8);
    boxes.push({ type, start: position + (isLarge ? 16 : 8), end: position + length });
    position += length;
  }
  return boxes;
}

/** Follows a path such as "mdia/mdhd". */
export async function findBox(handle: FileHandle, within: Span, path: string): Promise<Span | undefined> {
  let found: Span | undefined = within;
  for (const name of path.split('/'))
    found &&= (await boxesIn(handle, found)).find(({ type }) => type === name);
  return found;
}
