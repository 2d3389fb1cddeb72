import * as z from 'zod';
import { versionOf } from '../media/video-file';
import { isActive, isIn, mayHaveVideo, type Job, type Started } from './job';

/** A file that a channel has got, or is about to. It outlasts its job, so that the file is still recognised. */
export const deliverySchema = z.object({
  channelId: z.string(),
  fingerprint: z.string(),
  /** Under which the hash of its whole contents is kept. What was sent up to version 2 of the queue may have none. */
  version: z.string().optional(),
  /** Its owner has deleted the video, and nothing else of it is kept. */
  deleted: z.boolean().optional(),
  title: z.string(),
  videoId: z.string().optional(),
  arrivedAt: z.number().optional(),
  publishAt: z.string().optional(),
});
export type Delivery = z.infer<typeof deliverySchema>;

export const deliveryOf = (job: Started): Delivery => ({
  channelId: job.channelId,
  fingerprint: job.file.fingerprint,
  version: versionOf(job.file),
  title: job.metadata.title,
  videoId: job.stage === 'arrived' ? job.video.id : undefined,
  arrivedAt: job.stage === 'arrived' ? job.video.arrivedAt : undefined,
  publishAt: job.metadata.publishAt ?? undefined,
});

/** Enough to know the file again, so that a run that nobody watches does not bring the video back. */
export const asDeleted = ({ channelId, fingerprint, version }: Delivery): Delivery => ({
  channelId,
  fingerprint,
  version,
  deleted: true,
  title: 'Deleted video',
});

export const countsAsSent = (job: Job): job is Started =>
  !isIn(job, 'rejected') && (isActive(job) || isIn(job, 'paused') || mayHaveVideo(job));
