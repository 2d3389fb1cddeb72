// The thread that runs the WebAssembly libraries. The build makes media-worker.cjs of this file.
import { existsSync } from 'node:fs';
import { open, type FileHandle } from 'node:fs/promises';
import { join } from 'node:path';
import { parentPort } from 'node:worker_threads';
import { mediaInfoFactory, type MediaInfo, type Track } from 'mediainfo.js';
import { readChapterTrack } from './chapter-track';
import { endsInPadding, lacksItsEnd } from './endings';
import type { Inspection } from './inspection';
import { trueLength } from './stream-clock';
import { chapterTrackId, interpretTracks, mostBlankBytes } from './tracks';
import { hasUnwrittenPart } from './unwritten';

export type Task = { name: 'inspect'; path: string } | { name: 'convert'; bytes: Uint8Array };
export interface Results {
  inspect: Inspection;
  convert: Uint8Array;
}
export type Reply = { value: Results[Task['name']] } | { error: string };

/** The index of a twelve-hour MP4 fits in this. */
const MOST_BYTES_READ = 128 * 2 ** 20;
const SMALLEST_READ = 8 * 2 ** 10;
const LARGEST_READ = 2 ** 20;
const BLANK = Buffer.alloc(LARGEST_READ);

const buffer = Buffer.alloc(LARGEST_READ);
let mediaInfo: MediaInfo | undefined;

/** Beside the bundle, or one folder up in the library's own package. */
const locateFile = (name: string, folder: string) =>
  existsSync(join(folder, name)) ? join(folder, name) : join(folder, '..', name);

async function inspect(path: string): Promise<Inspection> {
  const handle = await open(path);
  try {
    const { size } = await handle.stat();
    const tracks = await readTracks(handle, size);
    const found = interpretTracks(tracks, size);
    const container = tracks[0]?.Format ?? '';
    if (await endsInPadding(handle, size, container)) found.durationSeconds = undefined;
    found.durationSeconds &&= await trueLength(handle, size, container, found.durationSeconds);
    if (found.fault !== 'not_video') {
      const isCut =
        (await lacksItsEnd(handle, size, container, found)) ||
        (await hasUnwrittenPart(
          handle,
          size,
          container,
          mostBlankBytes(tracks, size, found.durationSeconds),
        ));
      found.fault = isCut ? 'truncated' : undefined;
    }
    const trackId = chapterTrackId(tracks);
    if (found.format && trackId !== undefined)
      found.chapters ??= await readChapterTrack(handle, size, trackId);
    return found;
  } finally {
    await handle.close();
  }
}

async function readTracks(handle: FileHandle, size: number): Promise<readonly Track[]> {
  mediaInfo ??= await mediaInfoFactory({ locateFile, chunkSize: LARGEST_READ });
  let [total, end, length] = [0, -1, 0];
  const { media } = await mediaInfo.analyzeData(size, async (wanted, position) => {
    // Small after each jump, since a fragmented recording has thousands of headers to visit.
    length = position === end ? Math.min(length * 2, LARGEST_READ) : SMALLEST_READ;
    const { bytesRead } = await handle.read(buffer, 0, Math.min(wanted, length), position);
    end = position + bytesRead;
    total += bytesRead;
    // Space that was reserved and never written would be searched to its end.
    const chunk = buffer.subarray(0, bytesRead);
    return total > MOST_BYTES_READ || chunk.equals(BLANK) ? new Uint8Array() : chunk;
  });
  // Of a file that was read only in part, MediaInfo's report cannot be trusted.
  return total > MOST_BYTES_READ ? [] : (media?.track ?? []);
}

/** To PNG, which loses nothing. Of an animation, the first frame. */
async function convert(bytes: Uint8Array): Promise<Uint8Array> {
  const { PhotonImage } = await import('@silvia-odwyer/photon-node');
  const image = PhotonImage.new_from_byteslice(bytes);
  try {
    return image.get_bytes();
  } finally {
    image.free();
  }
}

async function perform(task: Task): Promise<Reply> {
  try {
    return { value: await (task.name === 'inspect' ? inspect(task.path) : convert(task.bytes)) };
  } catch (error) {
    return { error: error instanceof Error ? error.message : String(error) };
  }
}

parentPort?.on('message', (task: Task) => void perform(task).then((reply) => parentPort?.postMessage(reply)));
