// Which step runs next, and what the others wait for. Publishing comes last, as far as patience and its time allow.
import { MINUTE } from '../support/clock';
import { mayBeShort } from './inspected';
import type { Arrived, Started, Step, Waiting } from './job';
import { isDueBy } from './last-word';
import { mustAwaitEarlier } from './playlist-order';
import { labelOf, openPublishing, pendingStep } from './steps';

/** How long steps that cannot run hold publishing back, unless the user wants it to wait until all is ready. */
const PATIENCE = 15 * MINUTE;
/** As `waitingSince`: the user has chosen "Publish now". */
export const NO_PATIENCE = 0;
/** A schedule is set at least this long before its time, to leave room for a few tries. */
const SCHEDULE_HEADROOM = 3 * MINUTE;

export interface Situation {
  /** In queue order. */
  unfinished: () => readonly Started[];
  now: number;
  serverNow: number;
  /** The window has unsaved edits of this job. */
  isEditing: (id: string) => boolean;
}

const waitingFor = (reason: Waiting['reason']): Waiting => ({ state: 'waiting', reason });

const otherSteps = ({ steps }: Arrived) => steps.filter(({ task }) => task.kind !== 'publish');
const pendingOthers = (job: Arrived) => otherSteps(job).filter(({ status }) => status === 'pending');

function ownWait(job: Arrived, { task, wait }: Step, { unfinished, now }: Situation): Waiting | undefined {
  if (mustAwaitEarlier(job, task, unfinished, now)) return waitingFor('playlist-order');
  // YouTube drops a Short's thumbnail if it is set before processing ends.
  if (task.kind === 'thumbnail' && job.video.processing === 'running' && mayBeShort(job))
    return waitingFor('processing');
  return (wait?.until ?? 0) > now ? wait : undefined;
}

/** By this computer's clock: when the schedule can wait for nothing else any more. */
function lastCall(
  { metadata: { publishAt, waitUntilReady } }: Arrived,
  { now, serverNow }: Situation,
): number {
  if (publishAt === null) return Infinity;
  return now + Date.parse(publishAt) - serverNow - (waitUntilReady ? 0 : SCHEDULE_HEADROOM);
}

/** When publishing stops waiting for the other steps. */
export function endOfPatience(job: Arrived, situation: Situation): number {
  const publish = pendingStep(job, 'publish');
  if (!publish) return Infinity;
  const patience = job.metadata.waitUntilReady ? Infinity : PATIENCE;
  return Math.min((publish.waitingSince ?? situation.now) + patience, lastCall(job, situation));
}

/** A schedule that has passed publishes nothing: its step only finds that out. */
function waitOfPublishing(job: Arrived, situation: Situation): Waiting | undefined {
  const { id, metadata, video } = job;
  if (isDueBy(metadata, situation.serverNow)) return undefined;
  if (situation.isEditing(id)) return waitingFor('editing');
  return metadata.waitUntilReady && video.processing === 'running' ? waitingFor('processing') : undefined;
}

export function nextStep(job: Arrived, situation: Situation): Step | undefined {
  const { now } = situation;
  const others = pendingOthers(job);
  const free = others.find((step) => !ownWait(job, step, situation));
  const publish = pendingStep(job, 'publish');
  if (!publish || waitOfPublishing(job, situation) || ownWait(job, publish, situation)) return free;
  if (now >= lastCall(job, situation)) return publish;
  if (free) return free;

  const end = endOfPatience(job, situation);
  const isHeldBack = job.metadata.waitUntilReady
    ? otherSteps(job).some(({ status }) => status !== 'done')
    : now < end && others.some((step) => (ownWait(job, step, situation)?.until ?? now) <= end);
  return isHeldBack ? undefined : publish;
}

/** What a job waits for, if no step can run and it goes on by itself. */
export function waitOfAll(job: Arrived, situation: Situation): Waiting | undefined {
  if (nextStep(job, situation)) return undefined;
  const waits = pendingOthers(job).map((step) => ownWait(job, step, situation));
  const publish = pendingStep(job, 'publish');
  const needsUser = job.metadata.waitUntilReady && job.steps.some(({ status }) => status === 'failed');
  if (publish && !needsUser) waits.push(waitOfPublishing(job, situation) ?? ownWait(job, publish, situation));
  // Later episodes wait behind a job only while it says that it is in line. A wait with no end is looked at again after every change.
  const rank = ({ reason, until = 0 }: Waiting) => (reason === 'playlist-order' ? -1 : until);
  return waits.filter((wait) => wait !== undefined).sort((a, b) => rank(a) - rank(b))[0];
}

/** The next moment at which time alone may let a step run. */
export function nextChance(job: Arrived, situation: Situation): number {
  const { now, serverNow } = situation;
  const scheduled = now + Date.parse(job.metadata.publishAt ?? '') - serverNow;
  const times = [...job.steps.map(({ wait }) => wait?.until ?? 0), endOfPatience(job, situation), scheduled];
  return Math.min(...times.filter((time) => time > now));
}

/** For the user of `waitUntilReady`. */
export function describePublishingWait(job: Arrived): string | undefined {
  const { metadata, video } = job;
  if (!metadata.waitUntilReady || !openPublishing(job) || video.processing === 'failed') return undefined;
  const awaited = [
    ...(video.processing === 'succeeded' ? [] : ['YouTube has processed it']),
    ...otherSteps(job)
      .filter(({ status }) => status !== 'done')
      .map(({ task }) => `the step "${labelOf(task, job)}" has worked`),
  ];
  if (awaited.length === 0) return undefined;
  return `The video stays private until ${new Intl.ListFormat('en-GB').format(new Set(awaited))}.`;
}
