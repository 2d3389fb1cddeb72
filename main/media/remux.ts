// A recording and its remux, as OBS leaves X.mkv and X.mp4, are one video in two files.
import { stat } from 'node:fs/promises';
import { basename, dirname, join, parse } from 'node:path';
import { inspectFile } from './inspect';
import type { Inspection } from './inspection';
import { isVideoPath } from './video-file';

/** A file that was taken before, and may have gone since. */
export interface Taken {
  file: { path: string };
  inspection?: Inspection;
}

/** Containers count the ends of the sound differently. */
const SAME_LENGTH_SECONDS = 1;

/** The same for X.mkv, X.mp4, X.mkv.mp4 and X.remuxed.mp4 in one folder. */
function keyOf(path: string): string {
  const name = parse(path).name.replace(/[._ -]remux(ed)?$/i, '');
  return join(dirname(path), (isVideoPath(name) ? parse(name).name : name).normalize('NFC').toLowerCase());
}

const inspectPath = (path: string): Promise<Inspection> =>
  stat(path).then(
    ({ size, mtimeMs }) => inspectFile({ path, size, mtimeMs }),
    () => ({}),
  );

/** What is not known does not tell them apart, and nor does the length of a file that is cut short. */
function differ(one: Inspection, other: Inspection): boolean {
  const lengthOf = ({ fault, durationSeconds = NaN }: Inspection) => (fault ? NaN : durationSeconds);
  const shapeOf = ({ picture }: Inspection) => (picture ? picture.width / picture.height : NaN);
  return (
    Math.abs(lengthOf(one) - lengthOf(other)) > SAME_LENGTH_SECONDS ||
    Math.abs(shapeOf(one) - shapeOf(other)) > 0.05
  );
}

/** A whole file before a faulty one, and then the MP4, which is the one made for publishing. */
const rankOf = (path: string, { fault }: Inspection) => (fault ? 2 : 0) + (/\.mp4$/i.test(path) ? 0 : 1);

/**
 * Why each of these files that repeats another is not taken, by its path. One that was taken before comes
 * first, even if a remux has since replaced it.
 */
export async function findRemuxes(paths: string[], taken: Taken[] = []): Promise<Map<string, string>> {
  const groups = new Map<string, Map<string, Taken | undefined>>();
  for (const path of paths) {
    const key = keyOf(path);
    groups.set(key, (groups.get(key) ?? new Map<string, Taken | undefined>()).set(path, undefined));
  }
  for (const one of taken) groups.get(keyOf(one.file.path))?.set(one.file.path, one);

  const wanted = new Set(paths);
  const reasons = new Map<string, string>();
  for (const group of [...groups.values()].filter(({ size }) => size > 1)) {
    const members: { path: string; found: Inspection; rank: number }[] = [];
    for (const [path, earlier] of group) {
      const found = (wanted.has(path) ? undefined : earlier?.inspection) ?? (await inspectPath(path));
      members.push({ path, found, rank: earlier && !found.fault ? -1 : rankOf(path, found) });
    }
    const kept: typeof members = [];
    for (const member of members.sort((a, b) => a.rank - b.rank)) {
      const twin = member.rank < 0 ? undefined : kept.find(({ found }) => !differ(found, member.found));
      if (!twin) kept.push(member);
      else if (wanted.has(member.path)) {
        const reason = `It seems to be ${basename(twin.path)} in another format. To upload both, add this file separately.`;
        reasons.set(member.path, reason);
      }
    }
  }
  return reasons;
}
