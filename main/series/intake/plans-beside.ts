// A plan that lies with a video, and is not read, may say that the video is not to be seen yet.
import { dirname, extname } from 'node:path';
import type { SheetAnswers } from '../../../common/contract/imports';
import type { Plan } from '../../sheets/plans';
import { readTextFile } from '../../support/text';
import { isSheetPath, type FileFinder } from './file-names';

const TEXT_ENDINGS = /^(|\.(json[5c]?|ya?ml|toml|txt|text|md|xml|ini|cfg|conf|nfo|meta|properties|bak))$/i;
const MAX_TEXT_BYTES = 2 ** 20;

interface FolderPlans {
  /** The paths of the sheets that plan a video, by its key. Those under '' could be about any. */
  byVideo: Map<string, string[]>;
  plans: Map<string, Plan>;
}

/** Reads each sheet once, so make a new one for each piece of work. */
export class PlansBeside {
  private readonly folders = new Map<string, FolderPlans>();

  constructor(
    private readonly finder: FileFinder,
    private readonly answers: SheetAnswers,
    private readonly now: number,
  ) {}

  /** The paths of the files that speak of the video's visibility or time, but for those that `isRead`. */
  async of(video: string, isRead: (path: string) => boolean): Promise<string[]> {
    const sheets = await this.finder.sheetsIn(dirname(video));
    const own = (await this.finder.under(video))
      .flatMap(({ path, rest }) => (/^(\.|[ _-]\p{L}+\.)/u.test(rest) ? [path] : []))
      .filter((path) => !isRead(path) && (isSheetPath(path) || TEXT_ENDINGS.test(extname(path))));
    if (own.length === 0 && sheets.every(isRead)) return [];

    const { speaksInText, videoKey } = await import('../../sheets/plans');
    const { byVideo, plans } = await this.plansIn(dirname(video), sheets);
    const found = new Set([videoKey(video), ''].flatMap((key) => byVideo.get(key) ?? []));
    for (const path of own) {
      const read = plans.has(path)
        ? undefined
        : await readTextFile(path, MAX_TEXT_BYTES).catch(() => undefined);
      if (read ? speaksInText(read.text, this.now) : plans.get(path)?.isNameless) found.add(path);
    }
    return [...found].filter((path) => !isRead(path));
  }

  private async plansIn(folder: string, sheets: string[]): Promise<FolderPlans> {
    const known = this.folders.get(folder);
    if (known) return known;
    const { readPlan } = await import('../../sheets/plans');
    const found: FolderPlans = { byVideo: new Map(), plans: new Map() };
    for (const path of sheets) {
      const plan = await readPlan(path, this.answers, this.now);
      found.plans.set(path, plan);
      for (const key of plan.keys) found.byVideo.set(key, [...(found.byVideo.get(key) ?? []), path]);
    }
    this.folders.set(folder, found);
    return found;
  }
}
