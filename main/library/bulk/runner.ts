import type { BulkProgress } from '../../../common/contract/library';
import type { Clock } from '../../support/clock';
import { Emitter } from '../../support/emitter';
import { AppError, hasCode, isTransient, toProblem } from '../../support/errors';
import type { Log } from '../../support/log';
import { Routine } from '../../support/routine';
import { BLOCKED_RECHECK, blocksAllWork, Tries } from '../../youtube/retry';
import { applyItem, type Writers } from './apply-item';
import { isOpen, type Job } from './job';
import type { Outcome } from './job-format';
import type { JobStore } from './job-store';

interface Needs {
  store: JobStore;
  writers: Writers;
  clock: Clock;
  log: Log;
  /** Lets calls go out again that were stopped for failing too often. */
  userAsked: () => void;
}

/** Works through a channel's jobs, oldest first and one video at a time, and waits out what stops them. */
export class Runner {
  readonly changed = new Emitter();
  readonly routine: Routine;
  progress: BulkProgress = { state: 'running' };
  private readonly tries: Tries;
  /** The job whose failures `tries` has counted. */
  private tried?: Job;

  constructor(private readonly needs: Needs) {
    this.tries = new Tries(needs.clock);
    this.routine = new Routine(needs, (stopping) => this.work(stopping));
  }

  /** On the user's word, which also ends a wait. */
  goOn(): void {
    this.needs.userAsked();
    this.routine.wake();
  }

  private async work(stopping: AbortSignal): Promise<number> {
    const { store, clock } = this.needs;
    while (!stopping.aborted) {
      const job = (await store.all()).find((each) => each.isActive && each.expiresAt > clock.now());
      if (!job) break;
      if (job !== this.tried) this.tries.progressed();
      this.tried = job;
      this.progress = await this.step(job);
      this.changed.emit();
      if (this.progress.state === 'waiting') return this.progress.until;
    }
    this.progress = { state: 'running' };
    return Infinity;
  }

  private async step(job: Job): Promise<BulkProgress> {
    const { store, writers, clock, log } = this.needs;
    const { plan } = job;
    const { items } = plan;
    const index = items.findIndex(isOpen);
    const item = items[index];
    if (!item) return { state: 'running' };
    const record = (outcome: Outcome) => store.record(job, { item: index, ...outcome });
    const beforeWrite = () => {
      if (!job.isActive) throw new AppError('cancelled', 'The bulk edit was stopped.');
      record({ state: 'sending' });
    };
    try {
      record(await applyItem(writers, { item, plan }, beforeWrite));
      this.tries.progressed();
    } catch (error) {
      if (hasCode(error, 'cancelled') && !job.isActive) return { state: 'running' };
      // That refusal is certain, so the write is known not to have happened.
      if (hasCode(error, 'quota_exceeded') && item.state === 'pending') record({ state: 'pending' });
      if (!hasCode(error, 'offline', 'quota_exceeded', 'cancelled'))
        log.error('A step of a bulk edit failed', error);
      const wait = this.tries.after(error, 'bulk');
      if (wait || blocksAllWork(error)) {
        const until = wait?.until ?? clock.now() + BLOCKED_RECHECK;
        return { state: 'waiting', problem: toProblem(error), until };
      }
      // A plain refusal of the only try is the one way to know that nothing arrived.
      const wasSent = items[index]?.state === 'sending';
      record({ ...givenUp(error), uncertain: wasSent && (item.state === 'sending' || isTransient(error)) });
    }
    return { state: 'running' };
  }
}

function givenUp(error: unknown): Outcome {
  const { code, message, remedy } = toProblem(error);
  if (code === 'not_found') return { state: 'skipped', note: message };
  if (code === 'server_busy')
    return {
      state: 'failed',
      note: 'YouTube kept failing on this video, so it was left out. Try it again later.',
    };
  return { state: 'failed', note: message, remedy };
}
