import type { Problem } from '../../../common/contract/errors';
import { MINUTE, SECOND, type Clock } from '../../support/clock';
import { hasCode, toProblem } from '../../support/errors';
import type { Log } from '../../support/log';
import { Routine } from '../../support/routine';
import { startIntended, type UploadNeeds } from './auto-upload';
import { ChangeAlerts } from './change-alerts';
import type { Folders } from './folders';
import { noteHeld, type HeldNeeds } from './held';
import { versionOf, wasThereAtStart, type Seen } from './record';
import { scanFolder, type Listing } from './scan';
import { Settling } from './settling';
import { Stranded, type StrandedNeeds } from './stranded';
import { makeDrafts, type TakeNeeds } from './take';

const WHILE_ARRIVING = 2 * SECOND;
/** A folder or a file that comes back sends no alert. */
const WHILE_AWAY = 5 * SECOND;
/** Network drives send no alerts. */
const WHILE_IDLE = MINUTE;
/** How many videos that have left a folder it still recognises. */
const DEPARTED_KEPT = 1000;
/** What counted as a video in a folder whose record lacks `knowsContents`. */
const FIRST_ENDINGS =
  /\.(mp4|m4v|mov|mkv|webm|avi|wmv|flv|mpe?g|mpe|m2v|m?ts|m2ts|3gpp?|3g2|ogv|mxf|vob|asf|hevc)$/i;

export type WatcherNeeds = TakeNeeds &
  UploadNeeds &
  HeldNeeds &
  StrandedNeeds & {
    folders: Pick<Folders, 'active' | 'get' | 'amend' | 'setStatus'>;
    clock: Clock;
    log: Log;
  };

interface Watch {
  settling: Settling;
  stranded: Stranded;
  kinds?: Listing['kinds'];
}

function withSeen(before: Seen[], added: Seen[], { videos }: Listing): Seen[] {
  const [fresh, present] = [new Set(added.map(versionOf)), new Set(videos.map(versionOf))];
  const all = [...before.filter((one) => !fresh.has(versionOf(one))), ...added];
  const departed = all.filter((one) => !wasThereAtStart(one) && !present.has(versionOf(one)));
  const forgotten = new Set(departed.slice(0, -DEPARTED_KEPT));
  return all.filter((one) => !forgotten.has(one));
}

/** Looks at the watched folders, and hands on the videos that have settled. */
export class Watcher {
  private readonly routine: Routine;
  private readonly alerts: ChangeAlerts;
  private watches = new Map<string, Watch>();
  /** Runs on evenly when the clock is set, and stands still while the computer sleeps. */
  private steady = { now: 0, clockAt: 0, longestStep: 0 };

  constructor(private readonly needs: WatcherNeeds) {
    this.routine = new Routine(needs, (stopping) => this.lookAtAll(stopping));
    this.alerts = new ChangeAlerts(needs.log, () => this.wake());
  }

  start(): void {
    this.routine.start();
  }

  wake(): void {
    this.routine.wake();
  }

  async stop(): Promise<void> {
    await this.routine.stop();
    await this.alerts.follow([]);
  }

  private async lookAtAll(stopping: AbortSignal): Promise<number> {
    const { folders, clock } = this.needs;
    const active = folders.active();
    const fresh = (): Watch => ({ settling: new Settling(), stranded: new Stranded(this.needs) });
    this.watches = new Map(active.map(({ id }) => [id, this.watches.get(id) ?? fresh()]));
    const { now, clockAt, longestStep } = this.steady;
    const steadyNow = now + Math.min(Math.max(0, clock.now() - clockAt), longestStep);
    this.steady = { now: steadyNow, clockAt: clock.now(), longestStep };

    let wait = active.length === 0 ? Infinity : WHILE_IDLE;
    for (const [id, watch] of this.watches) {
      let failure: Problem | undefined;
      const isAnyAway = await this.lookAt(id, watch, steadyNow, stopping).catch((error: unknown) => {
        failure = toProblem(error);
        return hasCode(error, 'file_unreadable');
      });
      const { names, problem } = watch.settling;
      if (isAnyAway) wait = Math.min(wait, WHILE_AWAY);
      if (names.length > 0 || failure?.code === 'file_busy') wait = WHILE_ARRIVING;
      folders.setStatus(id, { arriving: names, watchProblem: failure ?? problem });
    }
    await this.alerts.follow(active.map(({ path }) => path));
    this.steady.longestStep = Math.min(wait, WHILE_IDLE) + SECOND;
    return clock.now() + wait;
  }

  /** Resolves to whether a draft or an upload waits for a file to come back. */
  private async lookAt(id: string, watch: Watch, now: number, stopping: AbortSignal): Promise<boolean> {
    const { needs } = this;
    const { folders } = needs;
    // Fetched anew after each wait, as the user may have changed or removed it.
    const folder = () => folders.get(id);
    const listing = await scanFolder(folder().path, watch.kinds);
    watch.kinds = listing.kinds;
    if (!folder().knowsContents) {
      const unknown = listing.videos.filter(({ name }) => !FIRST_ENDINGS.test(name));
      const seen = [...folder().seen, ...unknown.map(({ path: _, ...version }) => version)];
      folders.amend(id, { seen, knowsContents: true });
    }
    if (!folder().since) folders.amend(id, { since: { at: Date.now(), identity: listing.identity } });

    const backlog = new Set(folder().backlog);
    const dealtWith = folder().seen.filter((one) => !(wasThereAtStart(one) && backlog.has(one.name)));
    const versions = new Set(dealtWith.map(versionOf));
    const unseen = listing.videos.filter((video) => !versions.has(versionOf(video)));
    const isAnyStranded = await watch.stranded.rescue(folder(), listing, now);
    const settled = await watch.settling.review(unseen, listing, now);
    if (settled.length > 0) {
      // Drafts first: after a crash in between, the queue knows the video, so it is neither lost nor taken twice.
      const added = await makeDrafts(needs, folder(), settled, listing, stopping);
      folders.amend(id, { seen: withSeen(folder().seen, added, listing) });
    }
    try {
      return (await startIntended(needs, folder)) || isAnyStranded;
    } finally {
      noteHeld(needs, folder(), listing, watch.settling.givenUp);
    }
  }
}
