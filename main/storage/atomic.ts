// Replaces a file so that a reader, or a crash, finds the old one or the new one and never a part.
import { randomUUID } from 'node:crypto';
import {
  closeSync,
  fsyncSync,
  lstatSync,
  openSync,
  readdirSync,
  renameSync,
  rmdirSync,
  unlinkSync,
  writeFileSync,
} from 'node:fs';
import { open, rm, writeFile } from 'node:fs/promises';
import { dirname, join } from 'node:path';
import { systemCode } from '../support/errors';
import { patiently, patientlySync } from './patience';

export const TEMPORARY_SUFFIX = '.tmp';

export type Contents = Iterable<string | Buffer>;

export interface ReplaceOptions {
  /** Waits for the disk, so that the file outlasts a power cut. */
  durable?: boolean;
  modifiedAt?: number;
  /** Asked at the last moment. */
  stillWanted?: () => boolean;
}

export async function replaceFile(path: string, contents: Contents, options: ReplaceOptions = {}) {
  const { durable, modifiedAt, stillWanted = () => true } = options;
  const temporary = `${path}.${randomUUID().slice(0, 8)}${TEMPORARY_SUFFIX}`;
  try {
    const file = await open(temporary, 'wx');
    try {
      await writeFile(file, contents);
      if (modifiedAt !== undefined) await file.utimes(new Date(modifiedAt), new Date(modifiedAt));
      if (durable) await file.sync();
    } finally {
      await file.close();
    }
    await patiently(() => {
      if (stillWanted()) renameSync(temporary, path);
    });
  } finally {
    await remove(temporary);
  }
}

/** For Upreel's own data: readable by the user alone, and on disk when it returns. */
export function replaceFileSync(path: string, contents: string | Buffer): void {
  // Always the same name, so that the next write clears away what a crash left.
  const temporary = path + TEMPORARY_SUFFIX;
  try {
    withOpenFile(temporary, 'w', (file) => {
      writeFileSync(file, contents);
      fsyncSync(file);
    });
    patientlySync(() => renameSync(temporary, path));
  } finally {
    removeSync(temporary);
  }
  try {
    withOpenFile(dirname(path), 'r', fsyncSync, openSync);
  } catch {
    // Windows and some network drives cannot sync a folder.
  }
}

const openPatiently = (path: string, flags: string, mode: number) =>
  patientlySync(() => openSync(path, flags, mode));

export function withOpenFile(
  path: string,
  flags: string,
  use: (file: number) => void,
  opener = openPatiently,
) {
  const file = opener(path, flags, 0o600);
  try {
    use(file);
  } finally {
    closeSync(file);
  }
}

/** Deletes a file or a folder, if it is there. */
export const remove = (path: string): Promise<void> =>
  patiently(() => rm(path, { recursive: true, force: true }));
export const removeSync = (path: string): void => patientlySync(() => removeTree(path));

/** Not rmSync: on Windows, in Node 23 to 24.13.0, that aborts the process at a path that is not ASCII. */
function removeTree(path: string): void {
  try {
    if (lstatSync(path).isDirectory()) {
      for (const name of readdirSync(path)) removeTree(join(path, name));
      rmdirSync(path);
    } else unlinkSync(path);
  } catch (error) {
    if (systemCode(error) !== 'ENOENT') throw error;
  }
}
