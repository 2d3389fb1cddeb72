// An export that is opened again says what its videos should be like.
import { isDeepStrictEqual } from 'node:util';
import { differences, fieldsOf, type Changes } from '../../../common/fields';
import type { Wish } from '../bulk/plan-item';
import type { CachedVideo } from '../cache/cached-video';
import { changedSinceExport } from '../export-checksum';

export interface Edits {
  fileName: string;
  videoIds: string[];
  /** What was assumed or ignored. */
  notes: string[];
  /** `known` is what the Library has of the videos, which can settle how the file writes its dates. */
  wishes(known: readonly CachedVideo[]): (video: CachedVideo) => Wish;
}

const UNDATED =
  'This file has no checksums, so Upreel cannot tell an edit in it from a change on YouTube since. Check before and after.';

/** Marks what would put back a change that was made on YouTube after the export. */
export function wishAfterExport(changes: Changes, checksum: string, video: CachedVideo): Wish {
  const changedSince = changedSinceExport(checksum, video, fieldsOf(changes));
  const differs = differences(changes, video).length > 0;
  return changedSince || !differs ? { changes, changedSince } : { changes, note: UNDATED };
}

/** Of several entries for one video, none is taken unless they all ask for the same. */
export function soleWish(wishes: Wish[], where: string): Wish {
  const [first = { changes: {} }, ...others] = wishes;
  if (others.every((other) => isDeepStrictEqual(other, first))) return first;
  return { changes: {}, problem: `${where} are all for this video, and differ. Keep one.` };
}

export function groupById<Entry>(entries: Entry[], idOf: (entry: Entry) => string): Map<string, Entry[]> {
  const groups = new Map<string, Entry[]>();
  for (const entry of entries) {
    const id = idOf(entry);
    const group = groups.get(id);
    if (group) group.push(entry);
    else groups.set(id, [entry]);
  }
  return groups;
}
