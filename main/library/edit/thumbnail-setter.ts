import * as z from 'zod';
import type { Problem } from '../../../common/contract/errors';
import { readThumbnail } from '../../media/thumbnail';
import { DAY, MINUTE, SECOND } from '../../support/clock';
import { AppError, hasCode, toProblem } from '../../support/errors';
import type { Log } from '../../support/log';
import { OneAtATime } from '../../support/one-at-a-time';
import { Routine } from '../../support/routine';
import type { ChannelApi } from '../../youtube/api';
import type { Picture } from '../../youtube/pictures';
import { BLOCKED_RECHECK, Tries, withRetries } from '../../youtube/retry';
import { setThumbnail } from '../../youtube/thumbnails';
import { getVideo } from '../../youtube/videos';
import { toCached } from '../cache/cached-video';
import { MAX_AGE } from '../cache/retention';
import type { StoredCache } from '../cache/stored-cache';

const SHORT_SECONDS = 180;
const LONGEST_WAIT = 3 * DAY;

const waitingSchema = z.array(
  z.object({ videoId: z.string(), title: z.string(), path: z.string(), since: z.number() }),
);
type Waiting = z.infer<typeof waitingSchema>[number];

interface Needs {
  api: ChannelApi;
  stored: StoredCache;
  log: Log;
  onSet: (videoId: string, picture: Picture) => Promise<void>;
  report: (problem: Problem) => void;
}

/** YouTube drops a Short's thumbnail if it is set before processing ends, so such a thumbnail waits here. */
export class ThumbnailSetter {
  readonly routine: Routine;
  /** A thumbnail that waited must not land on top of a later one. */
  private readonly turns = new OneAtATime();
  private readonly tries: Tries;

  constructor(private readonly needs: Needs) {
    const { clock } = needs.api;
    this.tries = new Tries(clock);
    this.routine = new Routine({ clock, log: needs.log }, () => this.turns.run(() => this.sendWaiting()));
  }

  async set(videoId: string, path: string): Promise<{ waiting: boolean }> {
    const { api, stored } = this.needs;
    const picture = await readThumbnail(path);
    return this.turns.run(async () => {
      const cached = (await stored.open()).find(videoId);
      const isReady =
        (cached && cached.processing !== 'running') || (await withRetries(api, () => this.isReady(videoId)));
      if (isReady) await withRetries(api, () => this.send(videoId, picture));
      const title = cached?.title ?? videoId;
      this.replace(videoId, isReady ? undefined : { videoId, title, path, since: api.clock.now() });
      if (!isReady) this.routine.wake();
      return { waiting: !isReady };
    });
  }

  private get waiting() {
    return this.needs.api.recall('waiting thumbnails', waitingSchema);
  }

  private replace(videoId: string, next?: Waiting): void {
    const all = this.waiting.get() ?? [];
    const others = all.filter((each) => each.videoId !== videoId);
    const until = this.needs.api.clock.now() + MAX_AGE;
    if (next) this.waiting.commit([...others, next], until);
    else if (others.length < all.length) this.waiting.set(others, until);
  }

  /** YouTube does not say whether a video is a Short, but a long one cannot be. */
  private async isReady(videoId: string): Promise<boolean> {
    const { api } = this.needs;
    const { processing, durationSeconds } = toCached(await getVideo(api, videoId), api.clock.now());
    return processing !== 'running' || (durationSeconds ?? 0) > SHORT_SECONDS;
  }

  private async send(videoId: string, picture: Picture): Promise<void> {
    await setThumbnail(this.needs.api, videoId, picture);
    await this.needs.onSet(videoId, picture);
  }

  private async sendWaiting(): Promise<number> {
    const times = [Infinity];
    for (const each of this.waiting.get() ?? []) times.push(await this.attempt(each));
    return Math.min(...times);
  }

  /** Returns when to try again. */
  private async attempt({ videoId, title, path, since }: Waiting): Promise<number> {
    const { api, report } = this.needs;
    try {
      if (await this.isReady(videoId)) await this.send(videoId, await readThumbnail(path));
      else {
        const waited = api.clock.now() - since;
        // Each look costs a unit, so they get rarer.
        if (waited < LONGEST_WAIT) return api.clock.now() + Math.min(10 * SECOND + waited / 4, 30 * MINUTE);
        throw new AppError(
          'timed_out',
          'YouTube has been processing the video for days. Look at it in YouTube Studio.',
        );
      }
      this.tries.progressed();
    } catch (error) {
      if (hasCode(error, 'cancelled', 'sign_in_required', 'vault_locked'))
        return api.clock.now() + BLOCKED_RECHECK;
      const wait = this.tries.after(error, 'step');
      if (wait) return wait.until;
      const { code, message } = toProblem(error);
      report({ code, message: `The thumbnail for “${title}” was not set. ${message}` });
    }
    this.replace(videoId);
    return Infinity;
  }
}
