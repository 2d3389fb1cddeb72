import { statSync } from 'node:fs';
import { resolve } from 'node:path';
import { fileURLToPath } from 'node:url';
import { AppError } from '../support/errors';

const SAVE_IT =
  'Upreel reads only files on a disk, since it may have to read them again. Save it as a file first.';

/** The whole path of a file or folder that an argument names. */
export function localPath(text: string): string {
  if (/^file:\/\//i.test(text)) return fromFileUrl(text);
  // An address may hold a password or a signature, so it is not quoted.
  const [scheme] = /^[a-z][a-z\d+.-]+:\/\//i.exec(text) ?? [];
  if (scheme) throw new AppError('invalid_input', `${scheme}… is an address, not a file. ${SAVE_IT}`);
  if (text === '-') throw new AppError('invalid_input', `"-" means standard input. ${SAVE_IT}`);
  if (isStream(text)) throw new AppError('invalid_input', `${text} is a pipe or a device. ${SAVE_IT}`);
  return resolve(text);
}

function fromFileUrl(text: string): string {
  try {
    return fileURLToPath(text);
  } catch {
    throw new AppError('invalid_input', `${text} names no file on this computer. Give the file's path.`);
  }
}

function isStream(path: string): boolean {
  // Even when it is a file: the next run would find another under that name.
  if (/^\/dev\/(stdin|fd\/\d+)$/.test(path)) return true;
  try {
    const stats = statSync(path);
    return !stats.isFile() && !stats.isDirectory();
  } catch {
    // Whoever reads it says what is wrong with it.
    return false;
  }
}
