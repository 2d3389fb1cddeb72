import { isPastTheEnd, type Chapter } from '../../common/chapters';
import type { Log } from '../support/log';
import type { Inspection } from './inspection';
import { findMarkers } from './marker-file';
import { Recent } from './recent';
import { readSignature } from './signatures';
import { mediaThread } from './worker-thread';

type FileVersion = { path: string; size: number; mtimeMs: number };

const recent = new Recent<Inspection>(1000);

class ReaderFailure extends Error {}

/**
 * Never fails. Of a file that cannot be opened or judged, nothing is known, and so nothing is held against it.
 * If the reader itself failed, `unread` says why.
 */
export function inspectFile({ path, size, mtimeMs }: FileVersion, log?: Log): Promise<Inspection> {
  return recent
    .get([path, size, mtimeMs], () => read(path))
    .catch((error: unknown) => {
      log?.error('A video could not be inspected', error);
      return error instanceof ReaderFailure ? { unread: error.message } : {};
    });
}

async function read(path: string): Promise<Inspection> {
  const signature = await readSignature(path);
  switch (signature.kind) {
    case 'container':
    case 'sound':
      return mediaThread.run({ name: 'inspect', path }).catch((error: unknown) => {
        throw new ReaderFailure(error instanceof Error ? error.message : String(error));
      });
    case 'other':
      return { fault: 'not_video', what: signature.what };
    case 'unknown':
      return {};
  }
}

/** Those of a marker file beside the video, or else its own. */
export async function findChapters(file: FileVersion): Promise<Chapter[]> {
  const inspection = await inspectFile(file);
  const chapters = (await findMarkers(file.path, inspection))?.chapters ?? inspection.chapters ?? [];
  return chapters.filter((chapter) => !isPastTheEnd(chapter, inspection.durationSeconds));
}
