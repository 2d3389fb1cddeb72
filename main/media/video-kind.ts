import { stat } from 'node:fs/promises';
import { basename } from 'node:path';
import { inspectFile } from './inspect';
import { readSignature } from './signatures';
import { isVideoPath } from './video-file';

/** Endings that music and source code have too. */
const SHARED_ENDING = /\.(ogg|mod|ts)$/i;
/** Cameras' small copies of a video, for their own apps. */
const PREVIEW = /\.(lrv|lrf)$/i;
const WORKING_NAMES = [
  /^[.~]|~$/,
  /\.((file)?part|partial|(cr|op)?download|te?mp|bak|uploading|incomplete|!\w+)$/i,
  /\.(te?mp|(file)?part|partial)\.\w+$/i,
  // Adobe's encoder writes the picture here, before it adds the sound.
  /\.\d{3,}\.\d{3,}\.m4v$/i,
];

/** A name that programs give a file while they export, copy or download it, or give its backup. */
export function hasWorkingName(path: string): boolean {
  const name = basename(path);
  if (WORKING_NAMES.some((pattern) => pattern.test(name))) return true;
  // Each program has its own ending to put after the video's: ep.mp4.filepart, ep.mp4.a1b2c3.
  const [, ...endings] = name.split('.');
  return !isVideoPath(name) && endings.some((ending) => isVideoPath(`video.${ending}`));
}

/** By its ending or else by its contents, whatever else its name says. Never fails. */
export async function holdsVideo(path: string): Promise<boolean> {
  const isNamedSo = isVideoPath(path);
  if (isNamedSo && !SHARED_ENDING.test(path)) return true;
  if (PREVIEW.test(path)) return false;
  try {
    const stats = await stat(path);
    if (!stats.isFile()) return false;
    if (!isNamedSo && (await readSignature(path)).kind !== 'container') return false;
    if (!isNamedSo && hasWorkingName(path)) return true;
    const found = await inspectFile({ path, size: stats.size, mtimeMs: stats.mtimeMs });
    // A container that could not be read counts, so that the user hears of it.
    return isNamedSo
      ? found.fault !== 'not_video'
      : found.picture !== undefined || found.unread !== undefined;
  } catch {
    return isNamedSo;
  }
}

/** Whether a file that the user has named is a video. An unfinished download or a backup is not. */
export const isVideoFile = async (path: string): Promise<boolean> =>
  (isVideoPath(path) || !hasWorkingName(path)) && holdsVideo(path);
