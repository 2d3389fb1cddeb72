import type { Problem } from '../../../common/contract/errors';
import { isUnwritten, PASSED_OVER, QUIET_TIME, quietTimeOf } from '../../media/finished';
import { inspectFile } from '../../media/inspect';
import { identifyFile, type VideoFile } from '../../media/video-file';
import { MINUTE } from '../../support/clock';
import { hasCode, toProblem } from '../../support/errors';
import type { Held } from './record';
import type { Listing, Sighting } from './scan';

/** How long a quiet video waits for its missing end, or for one that comes before it in the series. */
export const PATIENCE = 5 * MINUTE;

export interface Settled {
  file: VideoFile;
  /** It stopped growing, but seems to lack its end. */
  unfinished: boolean;
}

/** Tells when the new videos in one folder, and the files beside them, have stopped being written. */
export class Settling {
  private quiet = new Map<string, { signature: string; since: number }>();
  /** Why a video that is quiet cannot be read. */
  problem?: Problem;
  /** The videos that may still be being written. */
  names: string[] = [];
  /** Those that are not waited for any longer, unless they change. */
  givenUp: Held[] = [];

  /** Takes a fresh look at the videos that have not been taken, and gives those that are ready. */
  async review(videos: Sighting[], listing: Listing, now: number): Promise<Settled[]> {
    const quiet: typeof this.quiet = new Map();
    const ready: Settled[] = [];
    const names: string[] = [];
    const givenUp: Held[] = [];
    let problem: Problem | undefined;
    let earlierIsBusy = false;
    for (const video of [...videos, ...listing.working]) {
      const { name, path, size } = video;
      const signature = await listing.signatureOf(video);
      const known = this.quiet.get(name);
      const since = known?.signature === signature ? known.since : now;
      quiet.set(name, { signature, since });
      const isOverdue = now - since >= PATIENCE;
      const isQuiet = now - since >= QUIET_TIME && now - since >= (await quietTimeOf(path));

      // An export may be empty for a while, and sends no alert when its bytes come.
      const reason =
        (listing.working.includes(video) && PASSED_OVER.workingName) ||
        (size === 0 && PASSED_OVER.empty) ||
        (isQuiet && (await isUnwritten(path)) && PASSED_OVER.unwritten);
      if (reason) {
        if (isOverdue) givenUp.push({ name, reason });
        else names.push(name);
        continue;
      }
      const isDue: boolean = isOverdue || (isQuiet && !earlierIsBusy);
      earlierIsBusy ||= !isQuiet;
      // Windows keeps a file locked while it is being copied, so failing to open it means "not yet".
      const settled =
        isDue &&
        (await inspect(video).catch((error: unknown) => {
          earlierIsBusy ||= hasCode(error, 'file_busy');
          if (isOverdue || hasCode(error, 'file_too_large', 'file_busy')) problem = toProblem(error);
          if (isOverdue) givenUp.push({ name, reason: toProblem(error).message });
        }));
      if (settled && (isOverdue || !settled.unfinished)) {
        ready.push(settled);
        quiet.delete(name);
      } else names.push(name);
    }
    this.quiet = quiet;
    this.names = names;
    this.givenUp = givenUp;
    this.problem = problem;
    return ready;
  }
}

async function inspect({ path, size, mtimeMs }: Sighting): Promise<Settled | undefined> {
  const file = await identifyFile(path);
  if (file.size !== size || file.mtimeMs !== mtimeMs) return undefined;
  const { fault, unread } = await inspectFile(file);
  return { file, unfinished: fault === 'truncated' || unread !== undefined };
}
