// The one rule for when a video in a folder is finished, whether the folder is watched, dropped or uploaded.
import { open, stat, type FileHandle } from 'node:fs/promises';
import { basename } from 'node:path';
import type { Problem } from '../../common/contract/errors';
import { DAY, SECOND, systemClock } from '../support/clock';
import { readAt } from './bytes';
import { boxesIn, findBox } from './mp4-boxes';
import { isMatroska, isMp4, readSignature } from './signatures';

/** For a file whose own structure shows whether it is whole. */
const BRIEF_QUIET_TIME = 2 * SECOND;
export const QUIET_TIME = 10 * SECOND;
/** For a recording that has not been closed. Recorders write in bursts, which are rare while little moves. */
const LONG_QUIET_TIME = 30 * SECOND;
const LOOK_AGAIN = SECOND / 4;
const BLANK = Buffer.alloc(4096);

/** Why a file in a folder is not taken. */
export const PASSED_OVER = {
  workingName: 'Its name is that of an unfinished or temporary file. If the video is finished, rename it.',
  unreadableName: 'Its name is not UTF-8, so Upreel cannot open it. Rename it.',
  brokenLink: 'It cannot be opened, or is a link to a file that is not there.',
  empty: 'It is empty. Export or copy it again.',
  unwritten: 'It ends in space that was never written, as when a copy has stalled. Copy it again.',
};

/** For a name that a folder lists and that cannot be opened. Node puts U+FFFD for bytes that are not UTF-8. */
export const whyUnreachable = (name: string): string =>
  name.includes('\uFFFD') ? PASSED_OVER.unreadableName : PASSED_OVER.brokenLink;

export const stillWritten = (path: string): Problem => ({
  code: 'file_busy',
  message: `${basename(path)} is still being written, and can be added when it is finished.`,
});

async function withFile<Value>(path: string, read: (handle: FileHandle, size: number) => Promise<Value>) {
  const handle = await open(path);
  try {
    return await read(handle, (await handle.stat()).size);
  } finally {
    await handle.close();
  }
}

/** A copy that has set its length, and has too little to show its format. The reader judges the others. */
export const isUnwritten = (path: string): Promise<boolean> =>
  withFile(path, async (handle, size) => {
    const end = await readAt(handle, Math.max(0, size - BLANK.length), BLANK.length);
    return BLANK.equals(end) && (await readSignature(path)).kind === 'unknown';
  }).catch(() => false);

/** How long the file must stay unchanged. A stream looks whole at every moment of its recording. */
export const quietTimeOf = (path: string): Promise<number> =>
  withFile(path, async (handle, size) => {
    if ((await readSignature(path)).kind !== 'container') return BRIEF_QUIET_TIME;
    const head = await readAt(handle, 0, 128);
    if (isMatroska(head)) return isOpenMatroska(head) ? LONG_QUIET_TIME : BRIEF_QUIET_TIME;
    return isMp4(head) ? quietTimeOfMp4(handle, size) : QUIET_TIME;
  }).catch(() => BRIEF_QUIET_TIME);

/** Its segment has a length of all ones, or of nothing, until the recorder closes it. */
const isOpenMatroska = (head: Buffer) => /18538067(01f{14}|ff|010{14})/.test(head.toString('hex'));

/** One in fragments (`mvex`) is closed with an index of them (`mfra`), whose last 16 bytes are named `mfro`. */
async function quietTimeOfMp4(handle: FileHandle, size: number): Promise<number> {
  if ((await readAt(handle, Math.max(0, size - 12), 4)).toString('latin1') === 'mfro')
    return BRIEF_QUIET_TIME;
  const movie = (await boxesIn(handle, { start: 0, end: size }, 16)).find(({ type }) => type === 'moov');
  return movie && (await findBox(handle, movie, 'mvex')) ? LONG_QUIET_TIME : BRIEF_QUIET_TIME;
}

/** These get the whole quiet time at their next look, whatever their format. */
const seenGrowing = new Set<string>();

async function lookAt(path: string) {
  const stats = await stat(path).catch(() => undefined);
  return stats && { key: `${stats.size} ${stats.mtimeMs}`, age: Math.max(0, Date.now() - stats.mtimeMs) };
}

/** How much longer the file must be seen not to change. Its age counts, as far as that can be trusted. */
async function timeToWatch(path: string, age: number, onlyStreams: boolean): Promise<number> {
  if (seenGrowing.has(path)) return Math.max(QUIET_TIME, await quietTimeOf(path));
  if (age > DAY) return 0;
  const quietTime = await quietTimeOf(path);
  if (onlyStreams && quietTime === BRIEF_QUIET_TIME) return 0;
  // A server's clock may be behind, and Windows need not date a file until it is closed.
  return Math.max(quietTime - age, quietTime > BRIEF_QUIET_TIME ? BRIEF_QUIET_TIME : 0);
}

/**
 * Watches the files, all at once, until each has been still for long enough or has changed. Gives those that have.
 * `onlyStreams` is for files that the user has named: those whose structure shows whether they are whole need no wait.
 */
export async function findGrowing(
  paths: string[],
  stopping?: AbortSignal,
  { onlyStreams = false, inform }: { onlyStreams?: boolean; inform?: (message: string) => void } = {},
): Promise<string[]> {
  const watched = new Map<string, { key: string; until: number }>();
  for (const path of paths) {
    const version = await lookAt(path);
    const time = version ? await timeToWatch(path, version.age, onlyStreams) : 0;
    seenGrowing.delete(path);
    if (version && time > 0) watched.set(path, { key: version.key, until: performance.now() + time });
  }
  const [slow] = [...watched].find(([, { until }]) => until > performance.now() + BRIEF_QUIET_TIME) ?? [];
  if (slow !== undefined)
    inform?.(
      `${basename(slow)} was written a moment ago, so Upreel first watches it for up to 30 seconds, to be sure that it is finished.`,
    );
  while (watched.size > 0) {
    await systemClock.sleep(LOOK_AGAIN, stopping);
    stopping?.throwIfAborted();
    for (const [path, { key, until }] of watched) {
      const isLastLook = performance.now() >= until;
      if ((await lookAt(path))?.key !== key) seenGrowing.add(path);
      if (isLastLook || seenGrowing.has(path)) watched.delete(path);
    }
  }
  return paths.filter((path) => seenGrowing.has(path));
}
