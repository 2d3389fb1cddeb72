// Finds the file that a cell names. The cell may have been typed, or copied, on any system.
import { homedir } from 'node:os';
import { basename, join, resolve, sep } from 'node:path';
import { withoutLink } from '../../sheets/columns';
import { AppError } from '../../support/errors';
import type { FileFinder } from '../intake/file-names';

export interface Surroundings {
  /** The sheet's, which its paths start from. */
  folder: string;
  finder: FileFinder;
  /** Takes what was assumed. */
  notes: Set<string>;
}

const MAX_LENGTH = 2000;
const WINDOWS_ROOT = /^([a-z]:\/|\/\/)/i;

function fromUrl(url: string): string {
  const { host, pathname } = new URL(url);
  return (host && `//${host}`) + decodeURIComponent(pathname).replace(/^\/(?=[a-z]:)/i, '');
}

/** With forward slashes, which Windows takes too. */
function tidy(typed: string): string {
  const bare = withoutLink(typed)
    .replace(/^["“'](.*)["”']$/, '$1')
    .replace(/^\u202a|^\\\\\?\\(?=[a-z]:)/gi, '');
  try {
    if (/^file:\/\//i.test(bare)) return fromUrl(bare);
  } catch {
    // It is looked for as it stands, and reported as missing.
  }
  return bare
    .replace(/^~(?=[/\\])/, homedir)
    .replaceAll('\\', '/')
    .replace(/^[a-z](?=:\/)/, (drive) => drive.toUpperCase());
}

/** A sheet that was made on another system names its folders, but its files often came along with it. */
async function findBesideSheet(path: string, { folder, finder, notes }: Surroundings) {
  const names = path.split('/').filter(Boolean).slice(-8);
  for (const start of names.keys()) {
    const found = await finder.respell(join(folder, ...names.slice(start)));
    if (!found.exists) continue;
    notes.add(
      "The sheet names folders of another computer. Those files were found in the sheet's own folder.",
    );
    return found.path;
  }
  throw new AppError(
    'file_missing',
    `${path} is a path on another kind of computer. Put ${basename(path)} beside the sheet, or change the path.`,
  );
}

/** The file need not exist: whoever opens it says so. */
export async function locateFile(typed: string, surroundings: Surroundings): Promise<string> {
  if (typed.length > MAX_LENGTH)
    throw new AppError('invalid_input', 'This is too long to be the name of a file. Check the cell.');
  const path = tidy(typed);
  const found = await surroundings.finder.respell(resolve(surroundings.folder, path));
  const isForeign = sep === '/' ? WINDOWS_ROOT.test(path) : /^\/[^/]/.test(path);
  return isForeign && !found.exists ? findBesideSheet(path, surroundings) : found.path;
}

/** Explorer and Finder hide endings, so "ep1" stands for ep1.mp4 if no other video has that name. */
export async function locateVideo(typed: string, surroundings: Surroundings): Promise<string> {
  if (typed === '') throw new AppError('invalid_input', 'The row names no video. Add the name of its file.');
  const path = await locateFile(typed, surroundings);
  const [only = path, other] = await surroundings.finder.videosCalled(path);
  if (other === undefined) return only;
  throw new AppError(
    'invalid_input',
    `"${basename(path)}" could be ${basename(only)} or ${basename(other)}. Give the whole name.`,
  );
}
