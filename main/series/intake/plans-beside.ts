// A plan that lies with a video, and is not read, may say that the video is not to be seen yet.
import { stat } from 'node:fs/promises';
import { dirname, extname } from 'node:path';
import type { SheetAnswers } from '../../../common/contract/imports';
import { readTextFile } from '../../support/text';
import { isSheetPath, type FileFinder } from './file-names';

const TEXT_ENDINGS = /^(|\.(json[5c]?|ya?ml|toml|txt|text|md|xml|ini|cfg|conf|nfo|meta|properties|bak))$/i;
const MAX_TEXT_BYTES = 2 ** 20;
/** A folder of downloads can hold hundreds. */
const MOST_SHEETS = 20;

type Speaks = (video: string) => boolean;

/** Reads each file once, so make a new one for each piece of work. */
export class PlansBeside {
  private readonly sheets = new Map<string, Promise<{ listing: Speaks; own: boolean }>>();
  private readonly newest = new Map<string, Promise<string[]>>();

  constructor(
    private readonly finder: FileFinder,
    private readonly answers: SheetAnswers,
    private readonly now: number,
  ) {}

  /** The paths of the files that speak of the video's visibility or time, but for those that `isRead`. */
  async of(video: string, isRead: (path: string) => boolean): Promise<string[]> {
    const under = await this.finder.under(video);
    const own = under.flatMap(({ path, rest }) => (/^(\.|[ _-]\p{L}+\.)/u.test(rest) ? [path] : []));
    const plans: string[] = [];
    for (const path of new Set([...own, ...(await this.sheetsIn(dirname(video)))])) {
      if (isRead(path)) continue;
      const sheet = isSheetPath(path) ? await this.sheet(path) : undefined;
      const speaks = sheet
        ? sheet.listing(video) || (sheet.own && own.includes(path))
        : await this.text(path);
      if (speaks) plans.push(path);
    }
    return plans;
  }

  private async text(path: string): Promise<boolean> {
    if (!TEXT_ENDINGS.test(extname(path))) return false;
    const { speaksInText } = await import('../../sheets/plans');
    const read = await readTextFile(path, MAX_TEXT_BYTES).catch(() => undefined);
    return read !== undefined && speaksInText(read.text, this.now);
  }

  private sheet(path: string) {
    const read = async () => {
      const { readPlan } = await import('../../sheets/plans');
      return readPlan(path, this.answers, this.now);
    };
    const sheet = this.sheets.get(path) ?? read();
    this.sheets.set(path, sheet);
    return sheet;
  }

  private sheetsIn(folder: string): Promise<string[]> {
    const find = async () => {
      const dated = (await this.finder.sheetsIn(folder)).map(async (path) => ({
        path,
        at: (await stat(path).catch(() => undefined))?.mtimeMs ?? 0,
      }));
      const newest = (await Promise.all(dated)).sort((a, b) => b.at - a.at).slice(0, MOST_SHEETS);
      return newest.map(({ path }) => path);
    };
    const paths = this.newest.get(folder) ?? find();
    this.newest.set(folder, paths);
    return paths;
  }
}
