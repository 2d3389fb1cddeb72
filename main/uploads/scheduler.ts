import type { Settings } from '../../common/contract/settings';
import type { Accounts } from '../accounts/accounts';
import { projectOf } from '../oauth/client';
import type { Clock } from '../support/clock';
import { Emitter } from '../support/emitter';
import type { Log } from '../support/log';
import { Routine } from '../support/routine';
import { isActive, type Sending, type Started, type Status, type Waiting } from './job';
import type { JobList } from './job-list';
import { publishesWrongly } from './last-word';
import { failureOf, Setbacks } from './setbacks';
import { nextChance, waitOfAll, type Situation } from './step-order';
import { pendingStep } from './steps';

/** This many videos can always be finished, since the transfers may take hours to make room. */
const MOST_FINISHING = 2;

const QUEUED: Status = { state: 'queued' };

interface Needs {
  jobs: JobList;
  accounts: Pick<Accounts, 'isSignedIn' | 'findRecord' | 'changed'>;
  settings: {
    readonly current: Pick<Settings, 'uploadsPaused' | 'concurrentUploads'>;
    readonly changed: Emitter;
  };
  attempt: (job: Started, setbacks: Setbacks, signal: AbortSignal) => Promise<Status>;
  situation: () => Situation;
  clock: Clock;
  log: Log;
}

/** Chooses which jobs run, in queue order, and records how each attempt ended. */
export class Scheduler {
  /** A job began or stopped running. */
  readonly changed = new Emitter<[id: string]>();
  private readonly routine: Routine;
  private readonly running = new Map<string, { controller: AbortController; ended: Promise<void> }>();
  private readonly setbacks = new Map<string, Setbacks>();

  constructor(private readonly needs: Needs) {
    this.routine = new Routine(needs, () => this.plan());
    needs.jobs.changed.on(() => this.reconsider());
    needs.accounts.changed.on(() => this.reconsider());
    needs.settings.changed.on(() => this.reconsider());
  }

  start(): void {
    this.routine.start();
  }

  async stop(): Promise<void> {
    await this.routine.stop();
    this.interrupt();
    await Promise.all([...this.running.values()].map((run) => run.ended));
  }

  isRunning(id: string): boolean {
    return this.running.has(id);
  }

  get runningCount(): number {
    return this.running.size;
  }

  /** Ends the requests under way, of one job or of all. Each goes on from the server's offset. */
  interrupt(only?: string): void {
    for (const [id, { controller }] of this.running) if (id === (only ?? id)) controller.abort();
  }

  /** Stops at once what may no longer run; what may start is left to the next plan. */
  reconsider(): void {
    const { jobs, settings } = this.needs;
    for (const [id, { controller }] of this.running) {
      if (settings.current.uploadsPaused || jobs.find(id)?.status.state !== 'queued') controller.abort();
    }
    this.routine.wake();
  }

  /** Starts what can start, and returns when to look again. */
  private plan(): number {
    const { jobs, settings } = this.needs;
    if (settings.current.uploadsPaused) return Infinity;
    const situation = this.needs.situation();
    const { now } = situation;
    const idle = jobs.unfinished().filter((job) => isActive(job) && !this.running.has(job.id));
    const stillWaiting = (job: Started) =>
      job.status.state === 'waiting' && (job.status.until ?? 0) > now ? job.status : undefined;

    // A job that is about to retry keeps its place, or one outage would open a session for every job.
    let free = settings.current.concurrentUploads - this.running.size;
    let next = Infinity;
    const limits = new Map<string, Waiting>();
    for (const job of idle) {
      const wait = stillWaiting(job);
      if (!wait) continue;
      next = Math.min(next, wait.until ?? Infinity);
      if (job.stage === 'sending' && (wait.reason === 'retry' || wait.reason === 'offline')) free--;
      if (wait.reason === 'upload-limit') limits.set(this.channelKey(job), wait);
      if (wait.reason === 'quota' && job.stage === 'sending' && !wrongSession(job))
        limits.set(this.projectKey(job), wait);
    }

    const changes: Started[] = [];
    const starting: Started[] = [];
    let finishing = jobs.some(this.running.keys()).filter(({ stage }) => stage === 'arrived').length;
    const hasRoom = ({ stage }: Started) =>
      starting.length < free || (stage === 'arrived' && finishing++ < MOST_FINISHING);
    for (const job of idle.filter((other) => !stillWaiting(other))) {
      const status = this.obstacleTo(job, limits, situation) ?? QUEUED;
      if (status.state === 'waiting')
        next = Math.min(
          next,
          status.until ?? Infinity,
          job.stage === 'arrived' ? nextChance(job, situation) : Infinity,
        );
      if (!isSameStatus(job.status, status)) changes.push({ ...job, status });
      if (status.state === 'queued' && hasRoom(job)) starting.push(job);
    }
    jobs.commitSoon(changes);
    for (const job of starting) this.run(job);
    return next;
  }

  /** What one job was told about a limit holds for all that would have to open a session too. */
  private obstacleTo(job: Started, limits: Map<string, Waiting>, situation: Situation): Waiting | undefined {
    if (!this.needs.accounts.isSignedIn(job.channelId)) return { state: 'waiting', reason: 'sign-in' };
    if (job.stage === 'arrived') {
      // Only an attempt records since when publishing has waited.
      const publish = pendingStep(job, 'publish');
      return publish && publish.waitingSince === undefined ? undefined : waitOfAll(job, situation);
    }
    if (job.session || limits.size === 0) return undefined;
    return limits.get(this.channelKey(job)) ?? limits.get(this.projectKey(job));
  }

  private channelKey({ channelId }: Started): string {
    return `channel ${channelId}`;
  }

  private projectKey({ channelId }: Started): string {
    return `project ${projectOf(this.needs.accounts.findRecord(channelId)?.clientId ?? channelId)}`;
  }

  private run(job: Started): void {
    const { id, channelId } = job;
    const { jobs, accounts, attempt, clock, log } = this.needs;
    const controller = new AbortController();
    const setbacks = this.setbacks.get(id) ?? new Setbacks(clock, () => accounts.isSignedIn(channelId));
    const ended = attempt(job, setbacks, controller.signal)
      .catch((error: unknown) => {
        if (!controller.signal.aborted) log.error(`Upload ${id} stopped`, error);
        return setbacks.waitAfter(error, 'step') ?? failureOf(error);
      })
      .then((status) => {
        this.running.delete(id);
        // Whoever aborted the attempt has already put the job in the state they want.
        const left = controller.signal.aborted ? undefined : jobs.find(id);
        // An edit may have added a step in the very moment that the attempt ended.
        const isOutdated =
          status.state === 'done' &&
          left?.stage === 'arrived' &&
          left.steps.some((step) => step.status === 'pending');
        if (left && left.stage !== 'draft' && !isOutdated) jobs.commitSoon([{ ...left, status }]);
        if (status.state === 'waiting') this.setbacks.set(id, setbacks);
        else this.setbacks.delete(id);
        this.changed.emit(id);
        this.routine.wake();
      });
    this.running.set(id, { controller, ended });
    this.changed.emit(id);
  }
}

/** Such a job may wait for the units that its edit needs, which says nothing of the day's uploads. */
const wrongSession = ({ session, metadata }: Sending) => session && publishesWrongly(session.told, metadata);

function isSameStatus(a: Status, b: Status): boolean {
  if (a.state !== 'waiting' || b.state !== 'waiting') return a.state === b.state;
  return a.reason === b.reason && a.until === b.until;
}
