// An upload as the command line tells of it. docs/command-line.md promises this shape to scripts.
import type { Metadata } from '../../../common/contract/metadata';
import type { Upload } from '../../../common/contract/uploads';
import { describeTimeZone, toLocalInput } from '../../../common/format';
import { watchUrl } from '../../../common/urls';
import type { Job } from '../../uploads/job';
import type { Uploads } from '../../uploads/uploads';
import { EXIT, type ExitStatus } from '../exit-status';

/** The keys of an upload that are passed on as they are, where they have a value. */
const PASSED_ON = [
  'metadata',
  'progress',
  'waiting',
  'steps',
  'error',
  'storedInstead',
  'processing',
  'publishingAwaits',
  'caution',
] as const;

export interface Report
  extends
    Pick<Upload, 'state' | 'size' | 'channelId' | 'videoId'>,
    Partial<Pick<Upload, (typeof PASSED_ON)[number]>> {
  file: string;
  url?: string;
  /** Set when an earlier run uploaded the video: the details that this run was given, and did not apply. */
  differences?: string[];
}

export function toReport(upload: Omit<Report, 'file' | 'url'> & { path: string }): Report {
  const { path: file, state, size, channelId, videoId } = upload;
  const url = videoId && watchUrl(videoId);
  return {
    file,
    state,
    videoId,
    url,
    channelId,
    size,
    ...Object.fromEntries(PASSED_ON.map((key) => [key, upload[key]])),
  };
}

/** A job leaves the list by itself when its video turns out to have been deleted. */
export function reportOn(
  uploads: Pick<Uploads, 'jobs' | 'get'>,
  { id, file, channelId }: Pick<Job, 'id' | 'file' | 'channelId'>,
): Report {
  if (uploads.jobs.find(id)) return toReport(uploads.get(id));
  const error = { code: 'not_found', message: 'Its video was deleted from the channel meanwhile.' } as const;
  return toReport({ state: 'failed', path: file.path, size: file.size, channelId, error });
}

/** Whether nothing more happens to it without the user. */
export const hasEnded = ({ state, waiting }: Report): boolean =>
  !['queued', 'uploading', 'finishing', 'waiting'].includes(state) || waiting?.reason === 'sign-in';

export function statusOf(report: Report): ExitStatus {
  const { state, waiting, videoId, storedInstead } = report;
  if (waiting?.reason === 'sign-in') return EXIT.signIn;
  if (!hasEnded(report)) return EXIT.waiting;
  if (videoId === undefined || state === 'rejected') return EXIT.failed;
  const { privacyStatus, publishAt } = storedInstead?.details ?? {};
  const isAsAsked = privacyStatus === undefined && publishAt === undefined;
  return state === 'done' && isAsAsked ? EXIT.done : EXIT.needsYou;
}

export const localTime = (moment: string | number): string => toLocalInput(moment).replace('T', ' ');

export const describeVisibility = ({ privacyStatus, publishAt }: Metadata): string =>
  publishAt === null ? privacyStatus : `public from ${localTime(publishAt)} ${describeTimeZone(publishAt)}`;
