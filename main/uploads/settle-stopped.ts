import type { Settings } from '../../common/contract/settings';
import { MINUTE, SECOND, type Clock } from '../support/clock';
import type { Emitter } from '../support/emitter';
import { RETRY } from '../support/errors';
import type { Log } from '../support/log';
import { Routine } from '../support/routine';
import { eitherSignal } from '../support/signals';
import type { Finisher } from './finisher';
import { awaitsAnswer, isActive, isIn, type Job, type Status } from './job';
import type { JobList } from './job-list';
import { awaitsCorrection, wrongPublishing } from './last-word';
import type { StartTransfer } from './transfer';

const TOO_LATE: Status = {
  state: 'failed',
  error: {
    code: 'wrong_state',
    message:
      'This video had already reached YouTube when it was cancelled. Delete it in the Library, or finish the upload.',
    remedy: { ...RETRY, label: 'Finish the upload' },
  },
};

interface Needs {
  jobs: JobList;
  settings: { readonly current: Pick<Settings, 'uploadsPaused'>; readonly changed: Emitter };
  startTransfer: StartTransfer;
  finisher: Pick<Finisher, 'correctOutOfTurn'>;
  clock: Clock;
  log: Log;
}

/**
 * Stopping a job does not stop YouTube. One that was stopped after its last byte left may have made a video,
 * and a schedule that the user has since changed would still run. This finds out the first, and corrects the second.
 */
export function settleStopped({ jobs, settings, startTransfer, finisher, clock, log }: Needs): Routine {
  let pause = SECOND;
  let dueAt = 0;

  function isUnsettled(job: Job): boolean {
    if (isActive(job) && !settings.current.uploadsPaused) return false;
    if (job.stage === 'arrived') return awaitsCorrection(job);
    return awaitsAnswer(job) && (isIn(job, 'paused', 'cancelled') || wrongPublishing(job) !== undefined);
  }

  async function settle({ id }: Job, stopping: AbortSignal): Promise<void> {
    if (!isUnsettled(jobs.get(id))) return;
    if (jobs.get(id).stage === 'sending') await askAbout(id, stopping);
    const job = jobs.get(id);
    if (job.stage === 'arrived' && isUnsettled(job)) await finisher.correctOutOfTurn(id, stopping);
  }

  async function askAbout(id: string, stopping: AbortSignal): Promise<void> {
    // Once the job goes on, its own attempt does the asking.
    const resumed = new AbortController();
    const abortIfResumed = () => {
      const job = jobs.find(id);
      if (!job || !isUnsettled(job)) resumed.abort();
    };
    const watching = [jobs.changed.on(abortIfResumed), settings.changed.on(abortIfResumed)];
    await startTransfer(id, eitherSignal(stopping, resumed.signal))
      .settle()
      .finally(() => {
        for (const stop of watching) stop();
        resumed.abort();
      });
    const job = jobs.get(id);
    if (job.stage === 'arrived' && isIn(job, 'cancelled')) jobs.commit([{ ...job, status: TOO_LATE }]);
  }

  const routine = new Routine({ clock, log }, async (stopping) => {
    const unsettled = jobs.unfinished().filter(isUnsettled);
    if (unsettled.length === 0) return Infinity;
    if (clock.now() < dueAt) return dueAt;
    for (const job of unsettled) {
      await settle(job, stopping).catch((error: unknown) =>
        log.error('Could not settle a stopped upload', error),
      );
    }
    pause = Math.min(pause * 2, 30 * MINUTE);
    return (dueAt = clock.now() + pause);
  });

  function lookSoon(): void {
    pause = SECOND;
    dueAt = clock.now() + pause;
    routine.wake();
  }
  jobs.replaced.on((job, before) => {
    if (isUnsettled(job) && !isUnsettled(before)) lookSoon();
  });
  settings.changed.on(lookSoon);
  return routine;
}
