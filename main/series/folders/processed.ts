// Which of a folder's videos YouTube has processed.
import { readdir } from 'node:fs/promises';
import { basename, join } from 'node:path';
import type { VideoFile } from '../../media/video-file';
import type { Contents } from '../../uploads/contents';
import type { Delivery } from '../../uploads/deliveries';
import { isIn, type Job } from '../../uploads/job';
import type { JobList } from '../../uploads/job-list';
import type { FolderRecord } from './record';

export interface ProcessedNeeds {
  jobs: Pick<JobList, 'all'>;
  contents: Pick<Contents, 'confirm' | 'isCertain' | 'deliveriesOf' | 'jobsWith'>;
  /** By the library, which alone follows a video whose entry has been removed. */
  isProcessed: (channelId: string, videoId: string) => Promise<boolean>;
}

export interface Processed {
  uploadId?: string;
  /** The version that was uploaded. */
  file: VideoFile;
}

export const isReady = (job: Job): boolean =>
  job.stage === 'arrived' && isIn(job, 'done') && job.video.processing === 'succeeded';

export async function findProcessed(
  { jobs, contents, isProcessed }: ProcessedNeeds,
  { path, channelId, seen }: FolderRecord,
): Promise<Processed[]> {
  // The watcher reports a folder that is out of reach.
  const present = new Set(await readdir(path).catch(() => []));
  const isHere = (file: string) => present.has(basename(file)) && file === join(path, basename(file));
  const found: Processed[] = jobs
    .all()
    .filter((job) => isReady(job) && job.channelId === channelId && isHere(job.file.path))
    .map(({ id, file }) => ({ uploadId: id, file }));

  for (const { name, size, mtimeMs, fingerprint, passedOver } of seen) {
    if (!fingerprint || !present.has(name)) continue;
    const file = { path: join(path, name), size, mtimeMs, fingerprint };
    if (contents.jobsWith(file).length > 0) continue;
    await contents.confirm([file]);
    // Of what was sent with no hash, only the file that the folder took is known to be that video.
    const isOfFile = (delivery: Delivery) =>
      contents.isCertain(file, delivery) || (delivery.version === undefined && passedOver === undefined);
    const sent = contents.deliveriesOf(file).findLast((one) => one.channelId === channelId && isOfFile(one));
    if (sent?.videoId && (await isProcessed(channelId, sent.videoId))) found.push({ file });
  }
  return found;
}
