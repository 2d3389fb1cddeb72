// Chapters as YouTube reads them from a description. Free of zod, so the form can check at each keystroke.
import { formatDuration } from './format';

export interface Chapter {
  seconds: number;
  title: string;
}

export const MARKER_EXTENSIONS = ['edl', 'csv', 'tsv', 'txt'];
export const MARKER_FILE_BYTES = 2 ** 20;

const FEWEST_CHAPTERS = 3;
export const SHORTEST_CHAPTER_SECONDS = 10;

const TIME = String.raw`(?<time>\d{1,3}(?::\d{2}){1,2})`;
/** "0:00 Title", also after a bullet or a number, in brackets, and with a fraction as some programs write it. */
const TIME_FIRST = new RegExp(
  String.raw`^(?:\d{1,3}[.)]\s)?[^\p{L}\p{N}]{0,12}${TIME}(?:\.\d+)?(?:[\])]|:?(?=\s|$)|(?=[-–—|]))(?<title>.*)$`,
  'u',
);
const TIME_LAST = new RegExp(String.raw`^(?<title>.*)[\s([]${TIME}[\])]?$`, 'u');
const SEPARATOR = /[\s\-–—|:]/;
/** What OBS calls a marker that was given no name. */
const PLACEHOLDER_TITLE = /^Unnamed \d+$/;

export interface TimestampLine extends Chapter {
  /** From 1. */
  line: number;
  /** As it was typed. */
  time: string;
}

export interface ChapterProblem {
  line: number;
  message: string;
}

/** The lines of a text that YouTube would try to make chapters of. */
export function findTimestamps(text: string): TimestampLine[] {
  if (!/\d:\d\d/.test(text)) return [];
  const lines = text.split('\n').map((line) => line.trim());
  const matching = (pattern: RegExp) =>
    lines.flatMap((line, index): TimestampLine[] => {
      const { time, title = '' } = pattern.exec(line)?.groups ?? {};
      if (time === undefined) return [];
      const seconds = time.split(':').reduce((sum, part) => sum * 60 + Number(part), 0);
      return [{ line: index + 1, time, seconds, title: withoutSeparators(title) }];
    });
  const startsAtZero = (found: TimestampLine[]) => found.some(({ seconds }) => seconds === 0);
  const leading = matching(TIME_FIRST);
  if (startsAtZero(leading)) return leading;
  // "Live on Friday at 17:00" is no chapter, so times that end their lines count only from a 0:00 on.
  const trailing = matching(TIME_LAST);
  return startsAtZero(trailing)
    ? trailing.slice(trailing.findIndex(({ seconds }) => seconds === 0))
    : leading;
}

function withoutSeparators(title: string): string {
  let [start, end] = [0, title.length];
  while (start < end && SEPARATOR.test(title.charAt(start))) start++;
  while (end > start && SEPARATOR.test(title.charAt(end - 1))) end--;
  return title.slice(start, end);
}

/** Why YouTube would not show a description's timestamps as chapters, in the order of the lines. */
export function findChapterProblems(description: string, durationSeconds?: number): ChapterProblem[] {
  const stamps = findTimestamps(description);
  // One time, other than 0:00, points to a moment and is not meant as a list.
  const isList = stamps.length > 1 || stamps[0]?.seconds === 0;
  const problems = stamps.flatMap((stamp, index) => {
    const message =
      timeProblem(stamp, durationSeconds) ??
      (isList ? listProblem(stamp, stamps[index - 1], stamps[index + 1], durationSeconds) : undefined);
    return message === undefined ? [] : [{ line: stamp.line, message }];
  });
  const last = stamps.at(-1);
  if (last && isList && stamps.length < FEWEST_CHAPTERS) {
    const message = `YouTube needs at least ${FEWEST_CHAPTERS} chapters, and this list has ${stamps.length}.`;
    problems.push({ line: last.line, message });
  }
  return problems;
}

export const isPastTheEnd = ({ seconds }: Chapter, durationSeconds = 0): boolean =>
  durationSeconds > 0 && seconds >= durationSeconds;

function timeProblem(stamp: TimestampLine, durationSeconds = 0): string | undefined {
  const { time } = stamp;
  if (/:[6-9]\d/.test(time)) return `${time} is not a time: minutes and seconds go up to 59.`;
  if (isPastTheEnd(stamp, durationSeconds))
    return `${time} is past the end of the video, which is ${formatDuration(durationSeconds)} long.`;
  return undefined;
}

function listProblem(
  { time, seconds, title }: TimestampLine,
  previous: TimestampLine | undefined,
  next: TimestampLine | undefined,
  durationSeconds: number | undefined,
): string | undefined {
  if (!previous && seconds > 0) return `The first chapter must start at 0:00, not ${time}.`;
  if (previous && seconds <= previous.seconds)
    return `${time} must be later than ${previous.time}, the chapter before it.`;
  const length = Math.round((next?.seconds ?? durationSeconds ?? Infinity) - seconds);
  if (length < SHORTEST_CHAPTER_SECONDS && (next ? length > 0 : length >= 0 && durationSeconds !== 0))
    return `The chapter at ${time} lasts ${length} s, and YouTube needs at least ${SHORTEST_CHAPTER_SECONDS} s.`;
  if (title === '') return `The chapter at ${time} has no title.`;
  if (PLACEHOLDER_TITLE.test(title)) return `The chapter at ${time} is still called “${title}”.`;
  return undefined;
}

/** YouTube refuses angle brackets and control characters in a description. */
function lineOf({ seconds, title }: Chapter): string {
  const text = title
    .replace(/[\s\p{Cc}]+/gu, ' ')
    .replaceAll('<', '‹')
    .replaceAll('>', '›');
  return `${formatDuration(Math.floor(seconds))} ${text.trim()}`;
}

/** YouTube's list must begin at 0:00, where editors seldom set a marker. */
function fromZero(chapters: readonly Chapter[]): readonly Chapter[] {
  const [first, ...rest] = chapters;
  if (!first) return [];
  return first.seconds < SHORTEST_CHAPTER_SECONDS
    ? [{ ...first, seconds: 0 }, ...rest]
    : [{ seconds: 0, title: 'Intro' }, ...chapters];
}

/** A line for each chapter, as a description needs them. */
export const formatChapters = (chapters: readonly Chapter[]): string =>
  fromZero(chapters)
    .map(({ seconds, title }, index) => lineOf({ seconds, title: title || `Chapter ${index + 1}` }))
    .join('\n');

/** The description's own list: from its 0:00, as far as the times rise with only blank lines between. */
export function findChapterList(description: string): TimestampLine[] {
  const lines = description.split('\n');
  const list: TimestampLine[] = [];
  for (const stamp of findTimestamps(description)) {
    const last = list.at(-1);
    if (last && lines.slice(last.line, stamp.line - 1).some((between) => between.trim() !== '')) break;
    if (last ? stamp.seconds >= last.seconds : stamp.seconds === 0) list.push(stamp);
    else if (last) break;
  }
  return list;
}

/** Puts the chapters in place of the description's own list, or else at its end. */
export function withChapters(description: string, chapters: readonly Chapter[]): string {
  const list = findChapterList(description);
  const [first, last] = [list[0], list.at(-1)];
  if (!first || !last) return [description.trimEnd(), formatChapters(chapters)].filter(Boolean).join('\n\n');
  const lines = description.split('\n');
  lines.splice(first.line - 1, last.line - first.line + 1, formatChapters(chapters));
  return lines.join('\n');
}

/** Adds one chapter where its time belongs, or renames the one at that second. Other lines stay as typed. */
export function withChapter(description: string, chapter: Chapter): string {
  const seconds = Math.floor(chapter.seconds);
  const before = findChapterList(description).findLast((stamp) => stamp.seconds <= seconds);
  if (!before) return withChapters(description, [chapter]);
  const replaced = before.seconds === seconds ? 1 : 0;
  const lines = description.split('\n');
  lines.splice(before.line - replaced, replaced, lineOf(chapter));
  return lines.join('\n');
}
