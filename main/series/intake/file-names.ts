import { readdir } from 'node:fs/promises';
import { basename, dirname, join, parse } from 'node:path';
import { isVideoPath } from '../../media/video-file';
import { pacer } from '../../support/pacer';

/** Windows and macOS ignore case in names, and macOS stores accents apart from their letters. */
export const foldName = (name: string): string => name.normalize('NFC').toLowerCase();

let collator: Intl.Collator | undefined;

export const isSheetPath = (path: string): boolean => /\.(csv|tsv|xls[xm])$/i.test(path);

/** GoPro cuts a recording into parts, and names them by part first: GH020155 comes between GH010155 and GH010156. */
const inRecordingOrder = (name: string) =>
  name.replace(
    /^G(?:OPR|[HXP](\d\d))(\d{4})(?!\d)/i,
    (_, part: string | undefined, video: string) => `GOPR${video} ${part ?? '00'}`,
  );

/** 2 before 10, and "talk" before "talk 2", whatever their extensions. */
export function compareNaturally(a: string, b: string): number {
  collator ??= new Intl.Collator('en', { numeric: true });
  const [first, second] = [parse(a), parse(b)];
  return (
    collator.compare(first.dir, second.dir) ||
    collator.compare(inRecordingOrder(first.name), inRecordingOrder(second.name)) ||
    collator.compare(first.ext, second.ext)
  );
}

const stemOf = (name: string) => foldName(parse(name).name);

/** "ep 1.de.srt" starts with "ep", "ep 1", "ep 1.de" and itself. */
const startsOf = (folded: string) =>
  Array.from(folded.matchAll(/(?<=.)[ ._(-]|$/g), ({ index }) => folded.slice(0, index));

interface Listing {
  /** Each name under every one of its starts, so that a look-up costs the same however alike the names are. */
  byStart: Map<string, string[]>;
  videoStems: Set<string>;
  sheets: string[];
}

/** Looks for files by name. It lists each folder once, so make a new one for each piece of work. */
export class FileFinder {
  private readonly listings = new Map<string, Promise<Listing>>();

  /** The files whose names start with the video's, in any case, each with the rest of its name. */
  async under(videoPath: string): Promise<{ path: string; rest: string }[]> {
    const folder = dirname(videoPath);
    const { byStart, videoStems } = await this.list(folder);
    const stem = stemOf(videoPath);
    // talk.2.de.srt belongs to talk.2.mp4, if there is one, and not to talk.mp4.
    const hasRival = (name: string) =>
      startsOf(foldName(name)).some((start) => start.length > stem.length && videoStems.has(start));
    return (byStart.get(stem) ?? [])
      .filter((name) => name !== basename(videoPath) && !isVideoPath(name) && !hasRival(name))
      .map((name) => ({ path: join(folder, name), rest: name.normalize('NFC').slice(stem.length) }));
  }

  /** The videos that have this path once their endings are left off. */
  async videosCalled(path: string): Promise<string[]> {
    const name = foldName(basename(path));
    const names = (await this.list(dirname(path))).byStart.get(name) ?? [];
    return names
      .filter((other) => isVideoPath(other) && stemOf(other) === name)
      .map((other) => join(dirname(path), other));
  }

  async sheetsIn(folder: string): Promise<string[]> {
    return (await this.list(folder)).sheets;
  }

  /** The path as the disk spells it, if it differs only in case or in how accents are stored. */
  async respell(path: string): Promise<{ path: string; exists: boolean }> {
    if (dirname(path) === path) return { path, exists: true };
    const folder = (await this.respell(dirname(path))).path;
    const name = basename(path);
    const folded = foldName(name);
    const names = (await this.list(folder)).byStart.get(folded) ?? [];
    const alike = names.filter((other) => foldName(other) === folded);
    return { path: join(folder, alike.length === 1 ? (alike[0] ?? name) : name), exists: alike.length > 0 };
  }

  private list(folder: string): Promise<Listing> {
    const listing = this.listings.get(folder) ?? listFolder(folder);
    this.listings.set(folder, listing);
    return listing;
  }
}

async function listFolder(folder: string): Promise<Listing> {
  const listing: Listing = { byStart: new Map(), videoStems: new Set(), sheets: [] };
  const pause = pacer();
  // Whoever then opens a file in a folder that cannot be listed finds out why, and says so.
  for (const name of (await readdir(folder).catch(() => [])).sort()) {
    if (isVideoPath(name)) listing.videoStems.add(stemOf(name));
    // Spreadsheet programs keep their locks under such names.
    if (isSheetPath(name) && !/^[.~]/.test(name)) listing.sheets.push(join(folder, name));
    for (const start of startsOf(foldName(name))) {
      const alike = listing.byStart.get(start);
      if (alike) alike.push(name);
      else listing.byStart.set(start, [name]);
    }
    await pause();
  }
  return listing;
}
