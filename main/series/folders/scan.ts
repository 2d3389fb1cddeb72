import { lstat, open, readdir, stat } from 'node:fs/promises';
import { join, parse } from 'node:path';
import { whyUnreachable } from '../../media/finished';
import { isVideoPath } from '../../media/video-file';
import { hasWorkingName, holdsVideo } from '../../media/video-kind';
import { AppError, systemCode } from '../../support/errors';
import { compareNaturally, foldName } from '../intake/file-names';
import { versionOf, type Held } from './record';

export interface Sighting {
  name: string;
  path: string;
  size: number;
  mtimeMs: number;
}

export interface Listing {
  /** In natural order. */
  videos: Sighting[];
  /** Videos under names that are not final. */
  working: Sighting[];
  /** What is listed, may be a video, and cannot be opened. */
  unreachable: Held[];
  /** Differs when another folder is at the path, as after a drive has been mounted there. */
  identity: string;
  /** Differs whenever the video, or a file beside it that has its name, has been written to. */
  signatureOf: (video: Sighting) => Promise<string>;
  /** Whether each version of a file is a video. Handed to the next scan, it saves opening them again. */
  kinds: Map<string, boolean>;
}

/** What lies in an export folder by the thousand, and is not worth a look unless it has a video's name. */
const NEVER_VIDEO =
  /\.(jpe?g|png|gif|webp|bmp|tiff?|heic|exr|dpx|dng|wav|mp3|srt|vtt|json|xml|xmp|txt|csv)$/i;

/** A file that has to be opened to tell, and is locked, gets no verdict yet. */
async function judge(path: string): Promise<boolean | undefined> {
  try {
    if (!isVideoPath(path)) await (await open(path)).close();
  } catch {
    return undefined;
  }
  return holdsVideo(path);
}

async function findUnreachable(folder: string, names: string[], reached: Sighting[]): Promise<Held[]> {
  const opened = new Set(reached.map(({ name }) => name));
  const unreachable: Held[] = [];
  for (const name of names.filter((one) => !opened.has(one) && isVideoPath(one))) {
    const entry = await lstat(join(folder, name)).catch(() => undefined);
    // Any other has only just left, or is a subfolder.
    if (entry ? entry.isSymbolicLink() : name.includes('\uFFFD'))
      unreachable.push({ name, reason: whyUnreachable(name) });
  }
  return unreachable;
}

export async function scanFolder(folder: string, knownKinds?: Listing['kinds']): Promise<Listing> {
  const [names, { dev, ino }] = await Promise.all([readdir(folder), stat(folder)]).catch((error: unknown) => {
    throw new AppError(
      'file_unreadable',
      `This folder cannot be read (${systemCode(error) ?? 'unknown cause'}). Check that its drive is connected; Upreel keeps looking.`,
    );
  });
  const look = async (wanted: string[]) => {
    const sightings = wanted.map(async (name): Promise<Sighting[]> => {
      const path = join(folder, name);
      // It may have been moved since it was listed.
      const stats = await stat(path).catch(() => undefined);
      return stats?.isFile() ? [{ name, path, size: stats.size, mtimeMs: stats.mtimeMs }] : [];
    });
    return (await Promise.all(sightings)).flat();
  };

  const kinds: Listing['kinds'] = new Map();
  const visible = names.filter((name) => !name.startsWith('.') && !NEVER_VIDEO.test(name));
  const candidates = await look(visible);
  for (const file of candidates) {
    const isVideo = knownKinds?.get(versionOf(file)) ?? (await judge(file.path));
    if (isVideo !== undefined) kinds.set(versionOf(file), isVideo);
  }
  const all = candidates.filter((file) => kinds.get(versionOf(file)));
  const videos = all.filter(({ name }) => !hasWorkingName(name));
  const videoNames = new Set(videos.map(({ name }) => name));
  const others = names.filter((name) => !videoNames.has(name)).map((name) => ({ name, key: foldName(name) }));
  return {
    kinds,
    identity: `${dev} ${ino}`,
    working: all.filter(({ name }) => hasWorkingName(name)),
    unreachable: await findUnreachable(folder, visible, candidates),
    videos: videos.sort((a, b) => compareNaturally(a.name, b.name)),
    async signatureOf(video) {
      const stem = foldName(parse(video.name).name);
      const beside = others.filter(
        ({ key }) => key.startsWith(stem) && /^[ ._(-]/.test(key.slice(stem.length)),
      );
      return JSON.stringify([video, await look(beside.map(({ name }) => name))]);
    },
  };
}
