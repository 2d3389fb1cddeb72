// Finds and reads the files that hold a video's chapters.
import { readdir, stat } from 'node:fs/promises';
import { basename, dirname, join, parse } from 'node:path';
import { MARKER_EXTENSIONS, MARKER_FILE_BYTES } from '../../common/chapters';
import { AppError, toProblem } from '../support/errors';
import { readSmallFile } from '../support/files';
import { decodeText } from '../support/text';
import type { Inspection, Markers } from './inspection';
import { Recent } from './recent';
import { MOST_CHAPTERS, tidyChapters } from './tidy-chapters';

/** The video's name, a word that says what the file is, and the ending. */
const MARKER_NAME = new RegExp(
  `^(.+?)([ ._-](?:chapters|markers|labels))?\\.(${MARKER_EXTENSIONS.join('|')})$`,
  's',
);

const fold = (name: string) => name.normalize('NFC').toLowerCase();

const isNamedAsMarkers = (fileName: string) => MARKER_NAME.exec(fold(fileName))?.[2] !== undefined;

/** Goes by the contents. Only a name that says so makes markers of what reads like a transcript. */
export async function decodeMarkers(fileName: string, bytes: Buffer, video: Inspection): Promise<Markers> {
  const { isInfoWriterLog, isTranscript, parseMarkers } = await import('./marker-formats');
  const { text, guessedEncoding } = await decodeText(bytes);
  const marks = parseMarkers(text, video, /\.[ct]sv$/i.test(fileName));
  // Neither is a fault, and whoever put it beside the video should hear why it gave no chapters.
  if (marks.length === 0 && isInfoWriterLog(text))
    return {
      fileName,
      problem: `${fileName} gave no chapters: it has no hotkey marks, or is the log of several recordings.`,
    };
  if (/\.txt$/i.test(fileName) && !isNamedAsMarkers(fileName) && isTranscript(marks))
    return {
      fileName,
      problem: `${fileName} gave no chapters, as it seems to be a transcript. If its lines are chapters, put .chapters before the ending of its name.`,
    };
  if (marks.length === 0) {
    throw new AppError(
      'invalid_file',
      `${fileName} has no markers that Upreel can read. Use Resolve's marker EDL, Premiere's or REAPER's marker list, Audacity's labels, or lines such as "0:00 Intro".`,
    );
  }
  if (marks.length > MOST_CHAPTERS) {
    throw new AppError(
      'invalid_file',
      `${fileName} has ${marks.length} markers, more than a description can hold. Export only those that are chapters.`,
    );
  }
  const problem =
    guessedEncoding &&
    `${fileName} does not say how its letters are encoded. If the titles look wrong, save it as UTF-8.`;
  return { fileName, chapters: tidyChapters(marks), problem };
}

export async function readMarkers(path: string, video: Inspection): Promise<Markers> {
  return decodeMarkers(basename(path), await readSmallFile(path, MARKER_FILE_BYTES), video);
}

/** Tells a marker file from a sheet or from notes, which have the same endings. */
export async function isMarkerFile(path: string): Promise<boolean> {
  const extension = MARKER_NAME.exec(fold(basename(path)))?.[3];
  if (extension === undefined) return false;
  return extension === 'edl' || (await readMarkers(path, {}).then(Boolean, () => false));
}

/** From the marker file beside a video, if there is one. Never fails. */
export async function findMarkers(videoPath: string, video: Inspection): Promise<Markers | undefined> {
  const folder = dirname(videoPath);
  const byVideo = await candidatesIn(folder).catch(() => undefined);
  const { name, base } = parse(videoPath);
  const candidates = [...new Set([name, base])].flatMap((key) => byVideo?.get(fold(key)) ?? []);
  let unreadable: Markers | undefined;
  for (const { fileName, isNamedSo } of candidates.sort(
    (a, b) => Number(b.isNamedSo) - Number(a.isNamedSo),
  )) {
    try {
      const markers = await readMarkers(join(folder, fileName), video);
      if (markers.chapters) return markers;
      unreadable ??= markers;
    } catch (error) {
      if (isNamedSo) unreadable ??= { fileName, problem: toProblem(error).message };
    }
  }
  return unreadable;
}

interface Candidate {
  fileName: string;
  /** Its name says that it holds markers, so it is a fault if it has none. */
  isNamedSo: boolean;
}

const listings = new Recent<Map<string, Candidate[]>>(4);

/** By the video's name. A thousand videos in one folder share a listing. */
async function candidatesIn(folder: string): Promise<Map<string, Candidate[]>> {
  // Some drives never change a folder's time, so a listing also ends with its second.
  const version = [folder, (await stat(folder)).mtimeMs, Math.floor(Date.now() / 1000)];
  return listings.get(version, async () => {
    const byVideo = new Map<string, Candidate[]>();
    for (const fileName of (await readdir(folder)).sort()) {
      const [, video, word = '', extension] = MARKER_NAME.exec(fold(fileName)) ?? [];
      if (video === undefined) continue;
      const candidate = { fileName, isNamedSo: word !== '' || extension === 'edl' };
      // The word may also be the end of the video's own name.
      for (const key of new Set([video, video + word]))
        byVideo.set(key, [...(byVideo.get(key) ?? []), candidate]);
    }
    return byVideo;
  });
}
