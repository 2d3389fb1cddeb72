import { basename } from 'node:path';
import { identifyFile, isVideoPath, type VideoFile } from '../../media/video-file';
import { isVideoFile } from '../../media/video-kind';
import { AppError } from '../../support/errors';
import { findSidecars } from '../intake/sidecars';
import type { Given } from '../../sheets/given';
import type { Row } from '../../sheets/sheet';
import type { Table } from '../../sheets/table';
import { locateVideo, type Surroundings } from './typed-paths';

const MOST_SHIFTED = 10;

/** A sheet from someone else must not be able to put just any file in the queue. */
export async function identifyVideo(path: string): Promise<VideoFile> {
  const file = await identifyFile(path);
  if (await isVideoFile(path)) return file;
  throw new AppError('invalid_input', `${basename(path)} is not a video. Give the name of one.`);
}

/** For a row that fell apart. A stray delimiter to the left of the video's name has moved that too. */
export async function findShiftedVideo(
  { columns, width }: Table,
  { cells }: Row,
  surroundings: Surroundings,
): Promise<{ path?: string; file?: VideoFile }> {
  const index = columns.find(({ field }) => field === 'file')?.index ?? 0;
  const extraCells = Math.min(MOST_SHIFTED, Math.max(0, cells.length - width));
  const places = cells.slice(index, index + 1 + extraCells);
  // The delimiter may also be a comma in the name itself.
  const joined = [',', ', '].map((comma) => places.slice(0, 2).join(comma));
  let likeliest: string | undefined;
  for (const cell of new Set([...places, ...joined])) {
    const path = await locateVideo(cell, surroundings).catch(() => undefined);
    if (path === undefined) continue;
    const file = await identifyVideo(path).catch(() => undefined);
    if (file) return { path, file };
    if (likeliest === undefined || (isVideoPath(path) && !isVideoPath(likeliest))) likeliest = path;
  }
  return { path: likeliest };
}

/** A row's thumbnail and captions take the place of those beside its video. */
export async function noteUnusedSidecars(
  video: string,
  own: Omit<Given, 'doubts'>,
  { finder, notes }: Surroundings,
) {
  if (own.thumbnail === undefined && own.captions.length === 0) return;
  const beside = await findSidecars(video, finder);
  const named = [own.thumbnail, ...own.captions.map(({ path }) => path)];
  const replaced = [
    own.thumbnail && beside.thumbnail,
    ...(own.captions[0] ? beside.captions.map(({ path }) => path) : []),
  ];
  for (const path of replaced) {
    if (path && !named.includes(path))
      notes.add(`${basename(path)} was not used, since its video's row names another file.`);
  }
}
