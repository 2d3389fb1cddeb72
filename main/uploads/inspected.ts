// What follows from a job's inspection: its shape, whether it is a Short, and its checks.
import { findChapterProblems, isPastTheEnd, type Chapter } from '../../common/chapters';
import type { Check, Media, MediaFacts } from '../../common/contract/media';
import { formatDuration } from '../../common/format';
import type { Inspection } from '../media/inspection';
import type { LongUploadsStatus } from '../media/long-uploads';
import type { VideoFile } from '../media/video-file';
import { isIn, type Job } from './job';
import type { Subject } from './subject';

export type Facts = Omit<MediaFacts, 'inspecting'>;

type Findings = Pick<Subject, 'file' | 'media' | 'inspection' | 'markers'> & {
  metadata: { description: string };
};

const MOST_NAMED = 5;
const LONGEST_SHORT_SECONDS = 3 * 60;
const LONGEST_UNVERIFIED_SECONDS = 15 * 60;
const LONGEST_SECONDS = 12 * 60 * 60;

export const ofVersion = (found: Inspection, { fingerprint, mtimeMs }: VideoFile): Subject['inspection'] => ({
  ...found,
  fingerprint,
  mtimeMs,
});

/** Nothing, if the file has changed since it was read. */
export function inspectionOf({ inspection, file }: Findings): Inspection | undefined {
  const isCurrent = inspection?.fingerprint === file.fingerprint && inspection.mtimeMs === file.mtimeMs;
  return isCurrent ? inspection : undefined;
}

/** The files of uploads that are over are left in peace: they may be on a drive that sleeps. */
export const awaitsInspection = (job: Job): boolean =>
  !inspectionOf(job) && !isIn(job, 'done', 'rejected', 'cancelled');

function mediaOf(job: Findings): Media | undefined {
  const { durationSeconds, picture } = inspectionOf(job) ?? {};
  return (
    job.media ?? (picture && durationSeconds !== undefined ? { durationSeconds, ...picture } : undefined)
  );
}

/** Sound often runs a few hundredths of a second past the picture, so lengths count as a player shows them. */
const isOver = (seconds: number, limit: number) => Math.round(seconds) > limit;

/** Longer than every channel may upload. */
export const isLong = (job: Findings): boolean =>
  isOver(mediaOf(job)?.durationSeconds ?? 0, LONGEST_UNVERIFIED_SECONDS);

/** False only if what is known rules a Short out. */
export function mayBeShort(job: Findings): boolean {
  const inspection = inspectionOf(job);
  const { width = 0, height = 0 } = job.media ?? inspection?.picture ?? {};
  const seconds = job.media?.durationSeconds ?? inspection?.durationSeconds ?? 0;
  return width <= height && !isOver(seconds, LONGEST_SHORT_SECONDS);
}

export function factsOf(job: Findings, longUploadsStatus: LongUploadsStatus): Facts {
  const inspection = inspectionOf(job);
  const media = mediaOf(job);
  return {
    media,
    format: inspection?.format,
    isShort: media !== undefined && media.height > 0 && mayBeShort(job),
    checks: checksOf(job, longUploadsStatus),
    chapters: chaptersOf(job).filter((chapter) => !isPastTheEnd(chapter, media?.durationSeconds)),
    markerFile: job.markers?.chapters && job.markers.fileName,
    markerProblem: markerProblemOf(job),
  };
}

const chaptersOf = (job: Findings): Chapter[] => job.markers?.chapters ?? inspectionOf(job)?.chapters ?? [];

/** A recorder that splits its files leaves the whole recording's chapters in each. */
function markerProblemOf(job: Findings): string | undefined {
  const seconds = mediaOf(job)?.durationSeconds ?? 0;
  const late = chaptersOf(job).filter((chapter) => isPastTheEnd(chapter, seconds));
  if (late.length === 0) return job.markers?.problem;
  const names = late.slice(0, MOST_NAMED).map((one) => `${formatDuration(one.seconds)} ${one.title}`.trim());
  if (late.length > MOST_NAMED) names.push(`and ${late.length - MOST_NAMED} more`);
  const message = `The video is ${formatDuration(seconds)} long, so the chapters past the end are left out: ${names.join(', ')}.`;
  return [job.markers?.problem, message].filter(Boolean).join(' ');
}

/** Errors first. */
function checksOf(job: Findings, longUploadsStatus: LongUploadsStatus): Check[] {
  const inspection = inspectionOf(job) ?? {};
  const seconds = mediaOf(job)?.durationSeconds;
  return [
    faultCheck(inspection),
    lengthCheck(seconds ?? 0, longUploadsStatus),
    soundCheck(inspection),
    chaptersCheck(job, seconds),
  ].filter((check) => check !== undefined);
}

function faultCheck({ fault, what = 'something else', unread }: Inspection): Check | undefined {
  if (unread !== undefined) {
    const message = `Upreel's video reader failed (${unread}), so this file was not checked, and may be cut short. Check that its drive answers and that Upreel's memory is not limited, and try again.`;
    return { code: 'unread', severity: 'error', message };
  }
  if (fault === undefined) return undefined;
  const message =
    fault === 'not_video'
      ? `This file is not a video: it is ${what}. Export or download the video again.`
      : 'This file is cut short: its end is missing, as when a recording, export or copy stops early. Let it finish, or make it again.';
  return { code: fault, severity: 'error', message };
}

function lengthCheck(seconds: number, status: LongUploadsStatus): Check | undefined {
  const tooLong = (limit: string): Check => ({
    code: 'too_long',
    severity: 'error',
    message: `This video is ${formatDuration(seconds)} long, and ${limit}`,
  });
  if (isOver(seconds, LONGEST_SECONDS))
    return tooLong('YouTube takes at most 12 hours. Split it into parts.');
  if (status === undefined || status === 'allowed' || !isOver(seconds, LONGEST_UNVERIFIED_SECONDS))
    return undefined;
  return tooLong(
    status === 'eligible'
      ? 'this channel may upload at most 15 minutes until it is verified. Verify it at youtube.com/verify, or shorten the video.'
      : 'YouTube lets this channel upload at most 15 minutes. Shorten the video, or see Feature eligibility in YouTube Studio.',
  );
}

function soundCheck({ hasAudio }: Inspection): Check | undefined {
  if (hasAudio !== false) return undefined;
  const message = 'This video has no sound. If it should have, export it again with audio.';
  return { code: 'no_audio', severity: 'warning', message };
}

function chaptersCheck(job: Findings, seconds: number | undefined): Check | undefined {
  const [first] = findChapterProblems(job.metadata.description, seconds);
  const messages = [markerProblemOf(job), first && `Line ${first.line} of the description: ${first.message}`];
  const message = messages.filter(Boolean).join(' ');
  return message === '' ? undefined : { code: 'chapters', severity: 'warning', message };
}
