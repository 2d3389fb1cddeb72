// A job as the contract shows it.
import { basename } from 'node:path';
import type { Upload } from '../../common/contract/uploads';
import type { LongUploadsStatus } from '../media/long-uploads';
import type { Delivery } from './deliveries';
import { describeDraft } from './draft';
import { fixedIn } from './edited';
import { cautionAbout } from './edits';
import { awaitsInspection, factsOf } from './inspected';
import type { Job } from './job';
import { restartWarning, whyRestart } from './last-word';
import { describePublishingWait } from './step-order';
import { labelOf } from './steps';
import { describeStoredInstead } from './stored-instead';

/** What is known about a job and not stored with it. */
export interface Circumstances {
  isRunning: boolean;
  serverNow: number;
  progress: Upload['progress'];
  deliveries: Delivery[];
  /** Of the channel that the job is for. */
  longUploadsStatus: LongUploadsStatus;
}

export function describe(job: Job, circumstances: Circumstances): Upload {
  const { id, file, status, metadata, channelId, thumbnailPath } = job;
  return {
    id,
    path: file.path,
    fileName: basename(file.path),
    size: file.size,
    state: status.state,
    metadata,
    channelId,
    inspecting: awaitsInspection(job),
    ...factsOf(job, circumstances.longUploadsStatus),
    thumbnail: thumbnailPath === undefined ? undefined : { fileName: basename(thumbnailPath) },
    captions: job.captions.map(({ path, ...track }) => ({ ...track, fileName: basename(path) })),
    waiting: status.state === 'waiting' ? { reason: status.reason, until: status.until } : undefined,
    error: 'error' in status ? status.error : undefined,
    duplicates: [],
    steps: [],
    ...describeStage(job, circumstances),
  };
}

function describeStage(
  job: Job,
  { isRunning, serverNow, progress, deliveries }: Circumstances,
): Partial<Upload> {
  const isAtWork = isRunning && job.status.state === 'queued';
  switch (job.stage) {
    case 'draft':
      return describeDraft(job, deliveries);
    case 'sending':
      return {
        ...(isAtWork && { state: 'uploading' }),
        progress: job.session && (progress ?? { sentBytes: 0 }),
        fixed: fixedIn(job, serverNow),
        caution:
          cautionAbout(job) ?? whyRestart(job, serverNow) ?? restartWarning(job, serverNow) ?? job.restarted,
      };
    case 'arrived':
      return {
        ...(isAtWork && { state: 'finishing' }),
        videoId: job.video.id,
        processing: job.video.processing,
        progress: { sentBytes: job.file.size },
        fixed: fixedIn(job, serverNow),
        caution: cautionAbout(job),
        publishingAwaits: describePublishingWait(job),
        storedInstead: describeStoredInstead(job),
        steps: job.steps.map(({ task, status, error }) => ({
          label: labelOf(task, job),
          status: status === 'held' ? 'pending' : status,
          error,
        })),
      };
  }
}
