// Holds what YouTube was told against what the user wants now.
import type { Metadata } from '../../common/contract/metadata';
import { differences, pick, VIDEO_FIELDS, type Field } from '../../common/fields';
import { formatDateTime } from '../../common/format';
import { exposureOf, isMoreVisible, KEPT_PRIVATE, type Publishing } from '../../common/publishing';
import { DAY, HOUR, MINUTE } from '../support/clock';
import { isIn, needsCorrection, type Arrived, type Job, type Sending } from './job';

/**
 * YouTube carries out a schedule with no further word from us, and at once if the time has passed. So a
 * session is given only a time that leaves this long to finish the video, or to take the schedule back.
 */
export const SCHEDULE_LEAD = 6 * HOUR;
/** The last bytes may take this long to arrive. */
const LAST_MOMENT = 5 * MINUTE;

const OTHER_FIELDS = VIDEO_FIELDS.filter((field) => !(field in KEPT_PRIVATE));

/** As YouTube has it: a scheduled video is private. */
export const publishingOf = ({ privacyStatus, publishAt }: Publishing): Publishing => ({
  privacyStatus: publishAt === null ? privacyStatus : 'private',
  publishAt,
});

export const isDueBy = ({ publishAt }: Publishing, time: number): boolean =>
  publishAt !== null && Date.parse(publishAt) <= time;

export const turnsPublic = ({ privacyStatus, publishAt }: Publishing): boolean =>
  privacyStatus === 'public' || publishAt !== null;

/** Whether the video goes up private, and gets its visibility or time in a step of its own. */
export const isPublishedLast = (wanted: Metadata, serverNow: number): boolean =>
  (wanted.waitUntilReady && exposureOf(wanted) > 0) ||
  (wanted.publishAt === null
    ? wanted.privacyStatus === 'public'
    : isDueBy(wanted, serverNow + SCHEDULE_LEAD));

export const openingDetails = (wanted: Metadata, serverNow: number): Metadata => ({
  ...wanted,
  ...(isPublishedLast(wanted, serverNow) ? KEPT_PRIVATE : publishingOf(wanted)),
});

/** The fields, apart from visibility and time, that the user has changed since. */
export const changedDetails = (told: Metadata, wanted: Metadata): Field[] =>
  told === wanted ? [] : differences(pick(wanted, OTHER_FIELDS), told);

/** A video that is public already is not hidden again merely to wait until it is ready. */
export const showsTooMuch = (told: Metadata, wanted: Metadata): boolean =>
  isMoreVisible(wanted, told) ||
  (wanted.waitUntilReady && !told.waitUntilReady && exposureOf(told) > 0 && told.privacyStatus !== 'public');

export const publishesWrongly = (told: Metadata, wanted: Metadata): boolean =>
  turnsPublic(told) && (showsTooMuch(told, wanted) || changedDetails(told, wanted).length > 0);

export const toldOf = ({ video, metadata }: Arrived): Metadata =>
  video.told ?? { ...metadata, ...publishingOf(metadata) };

/** All that YouTube may hold for the video. */
export const possibleStates = (job: Arrived): Metadata[] =>
  [{}, ...(job.video.orElse ?? [])].map((changes) => ({ ...toldOf(job), ...changes }));

/** What YouTube may hold by which it shows the video, now or later, against the last word. */
export function wrongPublishing(job: Job): Metadata | undefined {
  if (job.stage === 'draft') return undefined;
  if (job.stage === 'sending') {
    const { session, metadata } = job;
    return session?.lastByteAt !== undefined && publishesWrongly(session.told, metadata)
      ? session.told
      : undefined;
  }
  const { told, orElse = [], changedInStudio } = job.video;
  if (!told || changedInStudio) return undefined;
  return [{}, ...orElse.filter((changes) => 'privacyStatus' in changes)]
    .map((changes) => ({ ...told, ...changes }))
    .find((state) => publishesWrongly(state, job.metadata) || showsTooMuch(state, job.metadata));
}

/** Upreel has yet to put that right, and must not lose sight of the job. */
export const awaitsCorrection = (job: Job): boolean =>
  (job.stage === 'sending' || needsCorrection(job)) &&
  !isIn(job, 'rejected') &&
  wrongPublishing(job) !== undefined;

/** Why no more bytes may go to the job's session, so that the file has to start again. */
export function whyRestart({ session, metadata: wanted }: Sending, serverNow: number): string | undefined {
  if (!session) return undefined;
  const { told } = session;
  const because = (reason: string) => `The file goes up again from the start, because ${reason}.`;
  if (told.notifySubscribers !== wanted.notifySubscribers)
    return because('YouTube asks whether to notify subscribers only when an upload begins');
  if (told.privacyStatus === 'public' && (wanted.waitUntilReady || publishesWrongly(told, wanted)))
    return because(
      'an earlier version of Upreel began it as public, and YouTube would publish it as it was then',
    );
  if (isDueBy(told, serverNow + LAST_MOMENT))
    return because(
      'the time that it was scheduled for came during the upload, and YouTube would publish it at once',
    );
  if (isDueBy(told, serverNow + SCHEDULE_LEAD) && publishesWrongly(told, wanted))
    return because(
      'the time that it was scheduled for is near, and YouTube could publish it before it has your change',
    );
  return undefined;
}

/** For a job whose edit may yet come to that. */
export function restartWarning({ session, metadata }: Sending, serverNow: number): string | undefined {
  const told = session?.told;
  if (!told?.publishAt || !isDueBy(told, serverNow + DAY) || !publishesWrongly(told, metadata))
    return undefined;
  const deadline = formatDateTime(Date.parse(told.publishAt) - SCHEDULE_LEAD);
  return `If the file has not arrived by ${deadline}, it goes up again from the start, so that YouTube cannot publish it without your change.`;
}
