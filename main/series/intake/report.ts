import { basename } from 'node:path';
import type { Problem } from '../../../common/contract/errors';
import { plural } from '../../../common/format';
import type { Planned } from './intake';

/** A thousand files with the same fault must not bury the window in notices. */
const MAX_NOTICES = 5;

function keptPrivate(drafts: Planned[]): string[] {
  const names = new Map<string, string[]>();
  for (const { file, doubts } of drafts.filter((draft) => draft.doubts.length > 0)) {
    const reason = doubts.join(' ');
    if (!names.has(reason)) names.set(reason, []);
    names.get(reason)?.push(basename(file.path));
  }
  return Array.from(names, ([reason, [first = '', ...rest]]) =>
    rest.length === 0
      ? `${reason} The draft of ${first} was left private.`
      : `${reason} The drafts of ${first} and ${plural(rest.length, 'other video')} were left private.`,
  );
}

/** Tells the user what could not be opened, understood or used. */
export function reportFindings(
  report: (problem: Problem) => void,
  drafts: Planned[],
  problems: Problem[] = [],
): void {
  const messages = new Set([
    ...keptPrivate(drafts),
    ...drafts.flatMap(({ warnings, notes }) => [...warnings, ...notes]),
  ]);
  const all = [
    ...problems,
    ...Array.from(messages, (message) => ({ code: 'invalid_file' as const, message })),
  ];
  for (const problem of all.slice(0, MAX_NOTICES)) report(problem);
  if (all.length <= MAX_NOTICES) return;
  report({
    code: 'invalid_file',
    message: `There were ${all.length} such problems in all. Check the new drafts before you upload them.`,
  });
}
