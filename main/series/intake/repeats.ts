// A video that is listed more than once, in one sheet or in several that come together.
import { isArrival, pathOf, withDoubts, type Entry } from './arrival';

const DISPUTED = 'This video is listed more than once, and its rows differ on how to publish it.';

function wordsOf({ row, template }: Entry): string | undefined {
  const words = [row?.metadata.privacyStatus, row?.metadata.publishAt, template?.id, row?.doubts[0]];
  return words.some(Boolean) ? JSON.stringify(words) : undefined;
}

/**
 * Of rows that come together, none is the later word. So each of the `standing` ones is put in doubt if one of
 * the `others` says something else of how to publish its video.
 */
export function doubtDisputed(standing: Entry[], others: Entry[]): void {
  const said = new Map<string | undefined, Set<string>>();
  for (const entry of others) {
    const [path, words] = [pathOf(entry), wordsOf(entry)];
    if (path && words) said.set(path, (said.get(path) ?? new Set<string>()).add(words));
  }
  for (const entry of standing) {
    const differs = [...(said.get(pathOf(entry)) ?? [])].some((words) => words !== wordsOf(entry));
    if (entry.row && differs) entry.row = withDoubts(entry.row, [DISPUTED]);
  }
}

/** Of the entries for one video, the first that can be read stands for all. `repeats` leads from the others to it. */
export function onceEach(entries: Entry[]): { standing: Entry[]; repeats: Map<Entry, Entry> } {
  const firsts = new Map<string | undefined, Entry>();
  for (const entry of entries) {
    const first = firsts.get(pathOf(entry));
    if (!first || (!isArrival(first) && isArrival(entry))) firsts.set(pathOf(entry), entry);
  }
  firsts.delete(undefined);
  const repeats = new Map<Entry, Entry>();
  for (const entry of entries) {
    const first = firsts.get(pathOf(entry));
    if (first && first !== entry) repeats.set(entry, first);
  }
  const standing = entries.filter((entry) => !repeats.has(entry));
  doubtDisputed(standing, [...repeats.keys()]);
  return { standing, repeats };
}

/** For rows that are all taken, each over the one before: a row that is silent on publishing disputes nothing. */
export const speaks = (entry: Entry): boolean => wordsOf(entry) !== undefined;
