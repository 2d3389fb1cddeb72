// The marker files that editors export.
import { parse } from 'csv-parse/sync';
import { findTimestamps, SHORTEST_CHAPTER_SECONDS, type Chapter } from '../../common/chapters';
import type { Inspection } from './inspection';

const HOUR = 3600;
/** Hours, minutes, seconds and frames. A semicolon marks drop-frame timecode. */
const TIMECODE = /^(\d{1,2})[:;](\d\d)[:;](\d\d)[:;.](\d{2,3})$/;
/** M for a marker, R for a region. */
const REAPER_ID = /^[MR]\d+$/;
/** As in "0:00 - 1:24 Intro". The first group is what stays. */
const END_OF_RANGE =
  /^([^\p{L}\p{N}\n]{0,12}[\d:.]{4,14})(?: ?(?:-+>?|[–—~→]|to) ?|\t)\d{1,3}(?::\d\d){1,2}(?:\.\d+)?[\])]?(?=[\s:]|$)/gmu;
/** Bars, a slate or a countdown, by which a timeline starts before its hour. */
const LONGEST_PREROLL = 2 * 60;

interface Marker {
  timecode: string;
  title: string;
}

/** Empty if the text is none of the formats. What is known of the video settles how timecodes are meant. */
export function parseMarkers(text: string, video: Inspection, isTable: boolean): Chapter[] {
  const edl = resolveMarkers(text);
  if (edl.length > 0) return timed(edl, video, { usualStart: HOUR, dropsFrames: /^FCM: *DROP/m.test(text) });
  const table = tableMarkers(text);
  if (table.length > 0) return timed(table, video, { usualStart: 0, dropsFrames: false });
  const regions = reaperMarkers(text);
  if (regions.length > 0) return regions;
  const segments = losslessCutSegments(text);
  // A sheet of videos may well begin its rows with numbers, or with times of day.
  if (segments.length > 0 || isTable) return segments;
  if (isInfoWriterLog(text)) return infoWriterMarkers(text);
  const labels = audacityLabels(text);
  return labels.length > 0 ? labels : timestampLines(text);
}

/** Speech with its times, which has the form of a list of chapters. */
export function isTranscript(marks: Chapter[]): boolean {
  const gaps = marks.slice(1).map(({ seconds }, index) => seconds - (marks[index]?.seconds ?? 0));
  const isMost = (count: number, total: number) => count > total / 2;
  const sentences = marks.filter(({ title }) => /\S\s.*[.?!…。？！]["”]?$|[。？！]$/.test(title.trim()));
  const speakers = marks.flatMap(({ title }) => /^[^:\d]{1,30}(?: \d)?(?=: )/.exec(title) ?? []);
  const isDense = isMost(
    gaps.filter((gap) => gap >= 0 && gap < SHORTEST_CHAPTER_SECONDS).length,
    gaps.length,
  );
  const isDialogue = isMost(speakers.length, marks.length) && new Set(speakers).size < speakers.length;
  const isSpeech = isMost(sentences.length, marks.length);
  return (isSpeech && (isDense || isDialogue)) || (isDense && (isDialogue || marks.length >= 20));
}

/** An event's line ends in its place on the timeline. Below it stands "note |C:colour |M:name |D:frames". */
function resolveMarkers(text: string): Marker[] {
  let timecode: string | undefined;
  return text.split('\n').flatMap((line) => {
    const words = line.trim().split(/\s+/);
    if (words.length >= 8 && words.slice(-4).every((word) => TIMECODE.test(word))) timecode = words.at(-2);
    const start = line.indexOf('|M:');
    if (start < 0 || timecode === undefined) return [];
    const end = line.lastIndexOf('|D:');
    return [{ timecode, title: line.slice(start + 3, end > start ? end : undefined) }];
  });
}

/** The rows of a table under each delimiter that it may have. */
function tablesIn(text: string): string[][][] {
  // Premiere writes tabs, and quotes nothing. A spreadsheet that saved the file again may do otherwise.
  const lenient = { relax_quotes: true, relax_column_count: true, skip_records_with_error: true };
  return [
    ...['\t', ',', ';'].map((delimiter) => parse(text, { delimiter, ...lenient })),
    text.split('\n').map((line) => line.split('\t')),
  ].map((rows) => rows.map((row) => row.map((cell) => cell.trim())));
}

const longest = <Item>(lists: Item[][]) =>
  lists.reduce((best, list) => (list.length > best.length ? list : best));

/** Premiere's two exports, whose headers are in its own language, and REAPER's when it counts frames. */
function tableMarkers(text: string): Marker[] {
  if (!/\d\d[:;]\d\d[:;]\d\d[:;.]\d\d/.test(text)) return [];
  const isReaper = /^\s*"?#"?\s*[,;\t]/m.test(text);
  return longest(tablesIn(text).map((rows) => rows.flatMap((row) => tableMarker(row, isReaper))));
}

function tableMarker(row: string[], isReaper: boolean): Marker[] {
  const [first = '', second = '', third = '', fourth = ''] = row;
  if (isReaper)
    return REAPER_ID.test(first) && TIMECODE.test(third) ? [{ timecode: third, title: second }] : [];
  // As CSV: name, description, in, out, duration and type.
  if (TIMECODE.test(third) && TIMECODE.test(fourth) && !TIMECODE.test(second))
    return [{ timecode: third, title: first || second }];
  // As text: the sequence, the time and the name, each followed by empty cells.
  const [sequence = '', timecode = '', title = ''] = row.filter(Boolean);
  const isSpaced = sequence === first && second === '' && third === '';
  return isSpaced && TIMECODE.test(timecode) ? [{ timecode, title }] : [];
}

/** Number, name and start, where the project counts minutes and seconds. Bars and beats are no times. */
function reaperMarkers(text: string): Chapter[] {
  if (!/^"?[MR]\d+"?[,;\t]/m.test(text)) return [];
  const markerOf = ([id = '', title = '', start = '']: string[]) =>
    REAPER_ID.test(id) && /^(\d+:){0,2}\d+\.\d{3}$/.test(start) ? [{ seconds: toSeconds(start), title }] : [];
  return longest(tablesIn(text).map((rows) => rows.flatMap(markerOf)));
}

/** Start, end and name, to the thousandth of a second, which no sheet of videos has. */
function losslessCutSegments(text: string): Chapter[] {
  if (!/:\d\d\.\d{3}/.test(text)) return [];
  const segmentOf = ([start = '', end = '', title = '']: string[]) =>
    [start, end].every((time) => /^\d\d:\d\d:\d\d\.\d{3}$/.test(time))
      ? [{ seconds: toSeconds(start), title }]
      : [];
  return longest(tablesIn(text).map((rows) => rows.flatMap(segmentOf)));
}

const toSeconds = (time: string) => time.split(':').reduce((sum, part) => sum * 60 + Number(part), 0);

export const isInfoWriterLog = (text: string): boolean => /^[\d:]+ (Record|Stream) Time Marker/m.test(text);

/** OBS's InfoWriter logs each event with two times. Hotkeys are the user's marks; the recording's time counts. */
function infoWriterMarkers(text: string): Chapter[] {
  // One log may hold many recordings, and does not say which this video is.
  if ((text.match(/^EVENT:START RECORDING/gm) ?? []).length > 1) return [];
  const events = text.matchAll(/^HOTKEY:(.*) @ .*\n([\d:]+) Record Time Marker(?! \(not)/gm);
  return Array.from(events, ([, title = '', time = '']) => ({ seconds: toSeconds(time), title }));
}

/** Start and end in seconds, and the text. Audacity has written the decimal mark of the computer's region. */
function audacityLabels(text: string): Chapter[] {
  return Array.from(
    text.matchAll(/^(\d+(?:[.,]\d+)?)\t\d+(?:[.,]\d+)?(?:\t(.*))?$/gm),
    ([, start, title]) => ({
      seconds: Number(start?.replace(',', '.')),
      title: title ?? '',
    }),
  );
}

function timestampLines(text: string): Chapter[] {
  const stamps = findTimestamps(text.replace(END_OF_RANGE, '$1 '));
  // One time among other lines is a remark in someone's notes.
  return stamps.length > 1 || !text.trim().includes('\n') ? stamps : [];
}

function timed(
  markers: Marker[],
  { durationSeconds, format }: Inspection,
  { usualStart, dropsFrames }: { usualStart: number; dropsFrames: boolean },
): Chapter[] {
  const rate = format?.frameRate;
  const marks = markers.map(({ timecode, title }) => {
    const [hours = 0, minutes = 0, seconds = 0, frames = 0] = timecode.split(/\D/).map(Number);
    const fraction = rate !== undefined && frames < rate ? frames / Math.round(rate) : 0;
    return { seconds: hours * HOUR + minutes * 60 + seconds + fraction, title };
  });
  const start = timelineStart(marks, usualStart, durationSeconds);
  // At 23.976 or 29.97 frames a second, timecode that drops no frames falls behind by 3.6 s an hour.
  const keepsTime = dropsFrames || markers.some(({ timecode }) => timecode.includes(';'));
  const pace = !keepsTime && rate !== undefined && isNtsc(rate) ? 1.001 : 1;
  // Of the markers in a pre-roll, the last names the video's beginning.
  const opening = marks.reduce(
    (latest, { seconds }) => (seconds <= start ? Math.max(latest, seconds) : latest),
    0,
  );
  return marks
    .filter(({ seconds }) => seconds >= opening)
    .map(({ seconds, title }) => ({ seconds: Math.max(0, seconds - start) * pace, title }));
}

const isNtsc = (rate: number) => Math.abs(rate * 1.001 - Math.round(rate)) < 0.005;

/** The editor's usual start if the markers then lie within the video, or else the first marker's hour, or the one it leads up to. */
function timelineStart(marks: Chapter[], usualStart: number, durationSeconds: number | undefined): number {
  const first = marks.reduce((least, { seconds }) => Math.min(least, seconds), Infinity);
  const last = marks.reduce((most, { seconds }) => Math.max(most, seconds), 0);
  const nextHour = first - (first % HOUR) + HOUR;
  // In a video that is long enough, a first marker at 0:59:00 is just that.
  const isInVideo = last - (nextHour - HOUR) <= (durationSeconds ?? 0) && first >= usualStart;
  if (nextHour - first <= LONGEST_PREROLL && last >= nextHour && !isInVideo) return nextHour;
  const fits = first >= usualStart && last - usualStart <= (durationSeconds ?? 0);
  return fits && first % HOUR > 0 ? usualStart : first - (first % HOUR);
}
