import { MINUTE } from '../support/clock';
import { AppError, isTransient, RETRY, toProblem } from '../support/errors';
import type { Log } from '../support/log';
import type { Work } from '../youtube/retry';
import type { Finisher } from './finisher';
import type { Inspections } from './inspections';
import type { Arrived, Started, Status, Step, Waiting } from './job';
import type { JobList } from './job-list';
import { wrongPublishing } from './last-word';
import { failureOf, type Setbacks } from './setbacks';
import { endOfPatience, nextStep, NO_PATIENCE, waitOfAll, type Situation } from './step-order';
import { labelOf, pendingStep } from './steps';
import type { StartTransfer } from './transfer';

interface Needs {
  jobs: JobList;
  startTransfer: StartTransfer;
  finisher: Finisher;
  inspections: Pick<Inspections, 'settle'>;
  situation: () => Situation;
  log: Log;
}

/** Takes one job as far as it will go, and returns the status that it is left in. */
export async function attempt(
  { jobs, startTransfer, finisher, inspections, situation, log }: Needs,
  { id, stage }: Started,
  setbacks: Setbacks,
  signal: AbortSignal,
): Promise<Status> {
  function waitAfter(error: unknown, work: Work) {
    signal.throwIfAborted();
    log.error(`Upload ${id} was set back`, error);
    return setbacks.waitAfter(error, work);
  }

  if (stage === 'sending') {
    const transfer = startTransfer(id, signal);
    try {
      await transfer.run();
    } catch (error) {
      setbacks.reached(transfer.storedOffset);
      return waitAfter(error, 'transfer') ?? failureOf(error);
    }
    setbacks.progressed();
  }

  const job = () => jobs.getAt(id, 'arrived');
  /** Publishing's patience runs from the first time that another step has to wait, and begins anew after an outage. */
  function keepPatience(isRunning: boolean): void {
    const publish = pendingStep(job(), 'publish');
    if (
      !publish ||
      publish.waitingSince === NO_PATIENCE ||
      isRunning === (publish.waitingSince !== undefined)
    )
      return;
    finisher.record(id, publish, { waitingSince: isRunning ? situation().now : undefined });
  }

  let isInspected = false;
  for (;;) {
    signal.throwIfAborted();
    const step = nextStep(job(), situation());
    if (!step) break;
    if (step.task.kind === 'thumbnail' && job().video.processing === 'running' && !isInspected) {
      // A Short's thumbnail has to wait, and only the file tells whether it is one.
      await inspections.settle([id]);
      isInspected = true;
      continue;
    }
    try {
      await finisher.run(id, step, signal);
    } catch (error) {
      const wait =
        waitAfter(error, step.task.kind.endsWith('captions') ? 'captions' : 'step') ??
        insistOn(job(), step, error, situation().now);
      if (wait) keepPatience(step.task.kind !== 'publish' && !stopsEverything(wait));
      if (wait && !letsOthersGoOn(job(), step, wait, situation())) return wait;
      finisher.record(
        id,
        step,
        wait ? { status: 'pending', wait } : { status: 'failed', error: toProblem(error) },
      );
      if (wait) continue;
    }
    setbacks.progressed();
  }
  const wait = waitOfAll(job(), situation());
  if (wait) keepPatience(true);
  return wait ?? statusAfterSteps(job());
}

/** A correction is not given up while YouTube is merely busy, since the video would go public without it. */
function insistOn(job: Arrived, { task }: Step, error: unknown, now: number): Waiting | undefined {
  if (task.kind !== 'details' || !isTransient(error) || !wrongPublishing(job)) return undefined;
  return { state: 'waiting', reason: 'retry', until: now + 10 * MINUTE, error: toProblem(error) };
}

const stopsEverything = ({ reason }: Waiting) => reason === 'offline' || reason === 'sign-in';

/** As a rule the whole job waits with its step, since the next would fail alike. */
function letsOthersGoOn(job: Arrived, step: Step, wait: Waiting, situation: Situation): boolean {
  if (stopsEverything(wait) || step.task.kind === 'publish') return false;
  if (wait.reason === 'thumbnail-limit' || wait.reason === 'playlist-limit') return true;
  const wasEditedMeanwhile =
    step.task.kind !== 'details' && nextStep(job, situation)?.task.kind === 'details';
  return wasEditedMeanwhile || (wait.until ?? 0) > endOfPatience(job, situation);
}

function statusAfterSteps(job: Arrived): Status {
  if (job.steps.some((step) => step.status === 'held')) return { state: 'held' };
  const { task, error } = job.steps.find((step) => step.status === 'failed') ?? {};
  if (!task || !error) return { state: 'done' };
  const message = `The video is on YouTube, but one step failed. ${labelOf(task, job)}: ${error.message}`;
  return failureOf(new AppError(error.code, message, { remedy: RETRY }));
}
