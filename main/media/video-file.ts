import { createHash } from 'node:crypto';
import { open } from 'node:fs/promises';
import { basename, extname } from 'node:path';
import { LIMITS } from '../../common/rules';
import { AppError, hasCode } from '../support/errors';
import { readFailure, statFile } from '../support/files';

/** One version of a file. */
export interface VideoFile {
  path: string;
  size: number;
  mtimeMs: number;
  fingerprint: string;
}

export const VIDEO_EXTENSIONS = [
  'mp4 m4v mpeg4 f4v mov qt 3gp 3g2 3gpp mkv webm avi divx wmv asf flv mxf ogv ogg dv hevc h265 h264',
  'mpg mpeg mpe mpegps m2v vob mod tod mts m2ts m2t ts',
].flatMap((line) => line.split(' '));

/** By its ending alone. `isVideoFile` looks inside too. */
export const isVideoPath = (path: string): boolean =>
  VIDEO_EXTENSIONS.includes(extname(path).slice(1).toLowerCase());

// Part of the stored format: fingerprints must stay comparable across releases.
const SAMPLES = 16;
const SAMPLE_BYTES = 64 * 1024;

/** Recognises a file under any name by its size and 1 MB of evenly spread samples. */
export async function identifyFile(path: string): Promise<VideoFile> {
  const { size, mtimeMs } = await statFile(path, LIMITS.videoBytes);
  const hash = createHash('sha256').update(String(size));
  const sample = Buffer.alloc(Math.min(size, SAMPLE_BYTES));
  const samples = Math.min(SAMPLES, Math.ceil(size / SAMPLE_BYTES));
  try {
    const handle = await open(path);
    try {
      for (let index = 0; index < samples; index++) {
        const position = Math.floor(((size - sample.length) * index) / Math.max(1, samples - 1));
        const { bytesRead } = await handle.read(sample, 0, sample.length, position);
        hash.update(sample.subarray(0, bytesRead));
      }
    } finally {
      await handle.close();
    }
  } catch (error) {
    throw readFailure(path, error);
  }
  return { path, size, mtimeMs, fingerprint: hash.digest('hex') };
}

export const isSampledWhole = ({ size }: VideoFile): boolean => size <= SAMPLES * SAMPLE_BYTES;

/** Names one version of one file, without giving its path away. Part of the stored format. */
export const versionOf = ({ path, mtimeMs, fingerprint }: VideoFile): string =>
  createHash('sha256')
    .update(JSON.stringify([path, mtimeMs, fingerprint]))
    .digest('base64url')
    .slice(0, 22);

/** Samples alone could miss an edit, so the modification time must match too. */
export const isSameVersion = (a: VideoFile, b: VideoFile): boolean =>
  a.fingerprint === b.fingerprint && a.mtimeMs === b.mtimeMs;

export const fileChanged = ({ path }: VideoFile): AppError =>
  new AppError(
    'file_changed',
    `${basename(path)} changed after it was queued, so its upload was stopped. The new version can be sent from the start.`,
    { remedy: { action: 'retry', label: 'Upload the new version' } },
  );

/** Throws, with the remedy, unless the file is still there and still the version that was queued. */
export async function verifyFile(file: VideoFile): Promise<void> {
  const found = await identifyFile(file.path).catch((error: unknown) => {
    if (hasCode(error, 'invalid_file', 'file_too_large')) throw fileChanged(file);
    if (!hasCode(error, 'file_missing')) throw error;
    throw new AppError(error.code, error.message, {
      remedy: { action: 'locate-file', label: 'Find the file' },
    });
  });
  if (!isSameVersion(file, found)) throw fileChanged(file);
}
