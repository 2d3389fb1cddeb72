import type { Metadata } from '../../common/contract/metadata';
import type { Upload, WaitReason } from '../../common/contract/uploads';
import { formatBytes, formatDateTime, formatSpan, formatWithinADay } from '../../common/format';
import { findProblems, type FieldProblem } from '../../common/rules';
import { VISIBILITY_LABELS } from '../details/visibility-field';
import type { Tone } from '../ui/feedback';
import { detailsOf } from './edit/unsaved';

export interface Status {
  label: string;
  tone: Tone;
  detail: string;
  /** From 0 to 1, where a bar belongs. */
  progress?: number;
}

export const isDraft = ({ state }: Upload): boolean => state === 'draft';

/** It has started and has not ended, so its details can be changed. */
export const isUnderWay = ({ state }: Upload): boolean => !['draft', 'done', 'rejected'].includes(state);

/** Nothing went wrong, so there is nothing to warn of or to try again. */
export const awaitsItsTurn = ({ waiting, videoId }: Upload): boolean =>
  waiting?.reason === 'playlist-order' ||
  waiting?.reason === 'editing' ||
  (waiting?.reason === 'processing' && videoId !== undefined);

const checked = new WeakMap<Metadata, FieldProblem[]>();

/** Remembered, as thousands of drafts may be selected; only a schedule can go bad as time passes. */
export function problemsOf({ metadata }: Upload): FieldProblem[] {
  const now = Date.now();
  const overdue = metadata.publishAt !== null && Date.parse(metadata.publishAt) <= now;
  const problems = (overdue ? undefined : checked.get(metadata)) ?? findProblems(metadata, now);
  checked.set(metadata, problems);
  return problems;
}

export function describePublishing({ privacyStatus, publishAt }: Metadata): string {
  return publishAt === null ? VISIBILITY_LABELS[privacyStatus] : `Public on ${formatDateTime(publishAt)}`;
}

const WAITS: Record<WaitReason, string> = {
  offline: 'No connection. It goes on when you are back online',
  retry: 'Interrupted. It goes on by itself',
  quota: 'Today’s quota is used up. It goes on by itself',
  'upload-limit': 'The channel has reached YouTube’s daily limit. It goes on by itself',
  'sign-in': 'It goes on once you sign in again',
  processing: 'It goes on once YouTube has processed the video',
  'file-busy': 'File in use. It goes on by itself once the file is free',
  'playlist-order': 'Uploaded. It joins its playlist once the videos before it have',
  'thumbnail-limit': 'YouTube takes no more thumbnails for now. The video is there, and Upreel tries again',
  'playlist-limit':
    'YouTube allows no more new playlists for now. The video is there, and Upreel tries again',
  editing: 'It goes on once you save or discard your changes',
};

const TIMED_WAITS: WaitReason[] = ['retry', 'quota', 'upload-limit', 'thumbnail-limit', 'playlist-limit'];

const PROCESSING: Record<NonNullable<Upload['processing']>, string | undefined> = {
  running: 'YouTube is processing it',
  failed: 'YouTube could not process it',
  succeeded: undefined,
  unknown: undefined,
};

const joined = (...parts: (string | false | undefined)[]) => parts.filter(Boolean).join(' · ');

function draftStatus(upload: Upload, channelId: string | undefined): Status {
  const [problem] = problemsOf(upload);
  if (problem) return { label: 'Needs fixing', tone: 'error', detail: problem.message };
  const [doubt] = upload.doubts ?? [];
  if (doubt) return { label: 'Kept private', tone: 'warning', detail: doubt };
  const detail = joined(describePublishing(upload.metadata), formatBytes(upload.size));
  const copies = upload.duplicates.filter((earlier) => earlier.channelId === channelId);
  if (copies.length === 0) return { label: 'Draft', tone: 'neutral', detail };
  return {
    label: copies.every(({ deleted }) => deleted) ? 'Deleted before' : 'Duplicate',
    tone: 'warning',
    detail,
  };
}

function waitingDetail({ waiting, publishingAwaits }: Upload): string {
  const { reason = 'retry', until } = waiting ?? {};
  if (reason === 'processing' && publishingAwaits) return publishingAwaits;
  const timed = until !== undefined && TIMED_WAITS.includes(reason);
  return `${WAITS[reason]}${timed ? ` ${formatWithinADay(until)}` : ''}.`;
}

/** An entry's state in a creator's words. `channelId` is the channel that a draft would go to. */
export function statusOf(upload: Upload, channelId: string | undefined): Status {
  const { size, error, processing, storedInstead } = upload;
  const metadata = detailsOf(upload);
  const { sentBytes = 0, bytesPerSecond, secondsLeft } = upload.progress ?? {};
  const fraction = size === 0 ? 0 : sentBytes / size;
  const progress = sentBytes > 0 && upload.videoId === undefined ? fraction : undefined;
  const sent = `${formatBytes(sentBytes)} of ${formatBytes(size)}`;
  switch (upload.state) {
    case 'draft':
      return draftStatus(upload, channelId);
    case 'queued':
      return {
        label: 'Queued',
        tone: 'neutral',
        detail: joined(describePublishing(metadata), formatBytes(size)),
        progress,
      };
    case 'uploading': {
      const left = secondsLeft !== undefined && `${formatSpan(secondsLeft)} left`;
      const speed = bytesPerSecond !== undefined && `${formatBytes(bytesPerSecond)}/s`;
      return {
        label: `${Math.floor(fraction * 100)}%`,
        tone: 'info',
        detail: joined(left, speed, sent),
        progress: fraction,
      };
    }
    case 'waiting': {
      const tone = awaitsItsTurn(upload) ? 'info' : 'warning';
      return { label: 'Waiting', tone, detail: waitingDetail(upload), progress };
    }
    case 'paused':
      return { label: 'Paused', tone: 'neutral', detail: sent, progress };
    case 'finishing':
      return {
        label: 'Finishing',
        tone: 'info',
        detail: upload.steps.find(({ status }) => status === 'pending')?.label ?? '',
      };
    case 'held':
      return {
        label: 'Needs you',
        tone: 'warning',
        detail: 'Its scheduled time passed, so it is still private.',
      };
    case 'failed':
      return { label: upload.videoId ? 'Incomplete' : 'Failed', tone: 'error', detail: error?.message ?? '' };
    case 'cancelled':
      return { label: 'Cancelled', tone: 'neutral', detail: formatBytes(size) };
    case 'rejected':
      return { label: 'Rejected', tone: 'error', detail: error?.message ?? '' };
    case 'done':
      return {
        label: 'Uploaded',
        tone: processing === 'failed' ? 'error' : storedInstead ? 'warning' : 'success',
        detail: joined(
          describePublishing(metadata),
          storedInstead && 'Not all as you asked',
          processing && PROCESSING[processing],
        ),
      };
  }
}
