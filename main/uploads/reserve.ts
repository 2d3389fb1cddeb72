import { differences } from '../../common/fields';
import { COSTS } from '../youtube/quota';
import { isActive, isIn, type Started } from './job';
import { changedDetails, isPublishedLast, publishingOf, showsTooMuch } from './last-word';
import { pendingStep } from './steps';

/** The write, the read before it, and a few looks at the video's processing. */
const UNITS_TO_PUBLISH = COSTS.write + 10 * COSTS.list;

function needsWrite(job: Started, serverNow: number): boolean {
  if (job.stage === 'arrived')
    return (pendingStep(job, 'publish') ?? pendingStep(job, 'details')) !== undefined;
  const { session, metadata } = job;
  if (!session) return isPublishedLast(metadata, serverNow);
  const { told } = session;
  return (
    differences(publishingOf(metadata), told).length > 0 ||
    showsTooMuch(told, metadata) ||
    changedDetails(told, metadata).length > 0
  );
}

/** What other work must leave of today's quota. Files beyond today's uploads are published from tomorrow's. */
export function unitsToPublish(jobs: Started[], uploadsLeft: number, serverNow: number): number {
  const writing = jobs.filter((job) => (isActive(job) || isIn(job, 'paused')) && needsWrite(job, serverNow));
  const notBegun = writing.filter((job) => job.stage === 'sending' && !job.session).length;
  return UNITS_TO_PUBLISH * (writing.length - notBegun + Math.min(notBegun, uploadsLeft));
}
