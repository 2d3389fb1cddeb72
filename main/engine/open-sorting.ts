// Tells what each of the files that were dropped or named is. It only reads.
import { readdir, stat } from 'node:fs/promises';
import { basename, extname, join } from 'node:path';
import type { Problem } from '../../common/contract/errors';
import { findGrowing, isUnwritten, PASSED_OVER, stillWritten, whyUnreachable } from '../media/finished';
import { isMarkerFile } from '../media/marker-file';
import { findRemuxes, type Taken } from '../media/remux';
import { hasWorkingName, holdsVideo, isVideoFile } from '../media/video-kind';
import { FileFinder, foldName } from '../series/intake/file-names';
import { BATCH_EXTENSIONS } from '../series/series';
import { pacer } from '../support/pacer';
import type { Table } from '../sheets/table';
import { AppError, toProblem } from '../support/errors';
import { readFailure } from '../support/files';
import { readTextStart } from '../support/text';
import type { ExportedFile } from './open-export';

export interface Sorted {
  videos: string[];
  /** One with no table could not be read. Opening it says why, and keeps the videos that came with it private. */
  sheets: { path: string; table?: Table }[];
  exports: ExportedFile[];
  markers: string[];
  others: string[];
  problems: Problem[];
  /** What was in a folder, and was not taken. */
  remarks: string[];
  /** The videos among that, which `remarks` names too. */
  passedOver: { path: string; reason: string }[];
}

export interface Setting {
  /** The drafts and uploads that there are. A folder's remux of one of their files is passed over. */
  known?: Taken[];
  /** Ends the wait in which a folder's newest files are watched for growth. */
  stopping?: AbortSignal;
  /** Tells the user of that wait, if it may be long. */
  inform?: (message: string) => void;
}

/** Plainly sheets, though not all of them can be read. */
const SHEET_EXTENSIONS = [...BATCH_EXTENSIONS, 'xlsm', 'xls', 'ods', 'numbers'];
const SYSTEM_FILE = /^(\.|~\$|thumbs\.db$|desktop\.ini$)/i;
const MOST_NAMED = 5;

export const extensionOf = (path: string): string => extname(path).slice(1).toLowerCase();

export function nameSome(paths: string[]): string {
  const names = paths.slice(0, MOST_NAMED).map((path) => basename(path));
  const more = paths.length - names.length;
  return new Intl.ListFormat('en-GB').format(more > 0 ? [...names, `${more} more`] : names);
}

/** The details files, pictures and captions beside these videos, which are used or else reported with them. */
export async function companionsOf(videos: string[]): Promise<Map<string, string>> {
  const { sidecarPaths } = await import('../series/intake/sidecars');
  const finder = new FileFinder();
  const videoByPath = new Map<string, string>();
  const pause = pacer();
  for (const video of videos) {
    for (const path of await sidecarPaths(video, finder)) videoByPath.set(path, video);
    await pause();
  }
  return videoByPath;
}

/** Whether a sheet names the file as a thumbnail or as captions, and so speaks for it. */
export function namedInSheets(sheets: Sorted['sheets']): (path: string) => boolean {
  const names = new Set<string>();
  for (const { columns, rows } of sheets.flatMap(({ table }) => table ?? [])) {
    for (const { index } of columns.filter(({ field }) => field === 'thumbnail' || field === 'captions')) {
      for (const typed of rows.flatMap(({ cells }) => cells[index]?.split(/[;\n]/) ?? []))
        names.add(foldName(typed.replace(/^.*[/\\]|"/gs, '').trim()));
    }
  }
  return (path) => names.has(foldName(basename(path)));
}

/** A folder stands for the finished videos in it. */
async function sortFolder(
  folder: string,
  sorted: Sorted,
  { known, stopping, inform }: Setting,
): Promise<void> {
  const candidates: string[] = [];
  const rest: string[] = [];
  const passedOver = new Map<string, string>();
  const pause = pacer();
  for (const name of (await readdir(folder)).filter((entry) => !SYSTEM_FILE.test(entry)).sort()) {
    const path = join(folder, name);
    if (!(await holdsVideo(path))) rest.push(path);
    else if (hasWorkingName(name)) passedOver.set(path, PASSED_OVER.workingName);
    else if (await stat(path).then(Boolean, () => false)) candidates.push(path);
    else passedOver.set(path, whyUnreachable(name));
    await pause();
  }
  const growing = new Set(await findGrowing(candidates, stopping, { inform }));
  for (const path of candidates)
    if (!growing.has(path) && (await isUnwritten(path))) passedOver.set(path, PASSED_OVER.unwritten);
  const finished = candidates.filter((path) => !growing.has(path) && !passedOver.has(path));
  for (const [path, reason] of await findRemuxes(finished, known)) passedOver.set(path, reason);
  if (candidates.length + passedOver.size === 0) {
    throw new AppError(
      'invalid_file',
      `The folder ${basename(folder)} has no videos. Drop the folder that holds them.`,
    );
  }

  sorted.videos = sorted.videos.concat(finished.filter((path) => !passedOver.has(path)));
  sorted.problems.push(...Array.from(growing, stillWritten));
  for (const [path, reason] of passedOver) sorted.passedOver.push({ path, reason });
  const companions = rest.length > 0 ? await companionsOf(candidates) : new Map<string, string>();
  const unused: string[] = [];
  for (const path of rest) if (!companions.has(path) && !(await isMarkerFile(path))) unused.push(path);
  if (unused.length === 0) return;
  sorted.remarks.push(
    `From the folder ${basename(folder)}, Upreel took the videos and the files that are named after them, but not ${nameSome(unused)}. To use a sheet or a subfolder, add it separately.`,
  );
}

/** One sentence for each of the first few, so that a folder of recordings cannot bury the window in notices. */
function describePassedOver(files: Sorted['passedOver']): string[] {
  const more = files.slice(MOST_NAMED).map(({ path }) => basename(path));
  return [
    ...files.slice(0, MOST_NAMED).map(({ path, reason }) => `${basename(path)} was passed over. ${reason}`),
    ...(more.length > 0 ? [`Also passed over, as unfinished or repeated: ${more.join(', ')}.`] : []),
  ];
}

async function tableOf(path: string): Promise<Table | undefined> {
  const { readTable } = await import('../sheets/table');
  return readTable(path).catch(() => undefined);
}

async function sortSheet(path: string, sorted: Sorted): Promise<void> {
  const table = await tableOf(path);
  if (table?.kind === 'export') sorted.exports.push({ path, table });
  else if (!table && (await isMarkerFile(path))) sorted.markers.push(path);
  else sorted.sheets.push({ path, table });
}

/** Excel gives a sheet with tabs the ending .txt. */
const isSheetAsText = async (path: string) =>
  extensionOf(path) === 'txt' &&
  /^\S[^\n]*\t/.test(await readTextStart(path)) &&
  (await tableOf(path)) !== undefined;

const isExportedJson = async (path: string) =>
  extensionOf(path) === 'json' && /"videos"\s*:\s*\[/.test(await readTextStart(path));

async function sortOne(path: string, sorted: Sorted, setting: Setting): Promise<void> {
  if ((await stat(path)).isDirectory()) await sortFolder(path, sorted, setting);
  else if (SHEET_EXTENSIONS.includes(extensionOf(path))) await sortSheet(path, sorted);
  else if (await isVideoFile(path)) sorted.videos.push(path);
  else if (await isExportedJson(path)) sorted.exports.push({ path });
  else if (await isMarkerFile(path)) sorted.markers.push(path);
  else if (await isSheetAsText(path)) await sortSheet(path, sorted);
  else sorted.others.push(path);
}

/** One bad file never holds up another. */
export async function sortPaths(paths: string[], setting: Setting = {}): Promise<Sorted> {
  const sorted: Sorted = {
    videos: [],
    sheets: [],
    exports: [],
    markers: [],
    others: [],
    problems: [],
    remarks: [],
    passedOver: [],
  };
  for (const path of new Set(paths)) {
    await sortOne(path, sorted, setting).catch((error: unknown) => {
      setting.stopping?.throwIfAborted();
      if (SHEET_EXTENSIONS.includes(extensionOf(path))) sorted.sheets.push({ path });
      else if (path.includes('\uFFFD'))
        sorted.problems.push({ code: 'invalid_file', message: `${basename(path)}: ${whyUnreachable(path)}` });
      else sorted.problems.push(toProblem(readFailure(path, error)));
    });
  }
  // A file that is named beside its folder is wanted, whatever the folder's rule says.
  const named = new Set(sorted.videos);
  sorted.passedOver = sorted.passedOver.filter(({ path }) => !named.has(path));
  sorted.remarks.push(...describePassedOver(sorted.passedOver));
  return sorted;
}
