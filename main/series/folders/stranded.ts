import { stat } from 'node:fs/promises';
import { dirname } from 'node:path';
import { identifyFile, isSameVersion } from '../../media/video-file';
import { MINUTE } from '../../support/clock';
import type { Job } from '../../uploads/job';
import type { JobList } from '../../uploads/job-list';
import type { Queue } from '../../uploads/queue';
import type { FolderRecord } from './record';
import type { Listing } from './scan';

export interface StrandedNeeds {
  jobs: Pick<JobList, 'all' | 'find'>;
  queue: Pick<Queue, 'retry' | 'relocate'>;
}

export const lacksAFile = ({ status }: Job): boolean =>
  status.state === 'failed' && ['file_missing', 'file_unreadable'].includes(status.error.code);

/** The uploads from one folder that stopped because a file was away, or had been renamed. */
export class Stranded {
  /** A disk with a bad block must not be read again and again. */
  private triedAt = new Map<string, number>();

  constructor(private readonly needs: StrandedNeeds) {}

  /** Goes on with those whose files are there again. Resolves to whether any is left. */
  async rescue(folder: FolderRecord, listing: Listing, now: number): Promise<boolean> {
    const { jobs, queue } = this.needs;
    this.triedAt = new Map([...this.triedAt].filter(([, at]) => now - at < MINUTE));
    const stranded = jobs
      .all()
      .filter((job) => lacksAFile(job) && job.channelId === folder.channelId)
      .filter(({ file }) => dirname(file.path) === folder.path);
    let left = stranded.length;
    for (const job of stranded.filter(({ id }) => !this.triedAt.has(id))) {
      const path = await findAgain(job, folder, listing);
      // The user may have cancelled it meanwhile.
      const current = jobs.find(job.id);
      if (path === undefined || !current || !lacksAFile(current)) continue;
      this.triedAt.set(job.id, now);
      await (path === job.file.path ? queue.retry([job.id]) : queue.relocate(job.id, path));
      left--;
    }
    return left > 0;
  }
}

/** Where its video is now, if all that it still needs can be had. */
async function findAgain(job: Job, { held = [] }: FolderRecord, { videos }: Listing) {
  const { file, thumbnailPath, captions } = job;
  if (job.stage === 'arrived') {
    const beside = [thumbnailPath ?? [], captions.map(({ path }) => path)].flat();
    return Promise.all(beside.map((path) => stat(path))).then(
      () => file.path,
      () => undefined,
    );
  }
  const alike = videos.filter(({ size, mtimeMs }) => size === file.size && mtimeMs === file.mtimeMs);
  // A copy that was passed over is not the file under a new name.
  const renamed = alike.filter(({ name }) => !held.some((one) => one.name === name));
  for (const { path } of [...alike.filter(({ path }) => path === file.path), ...renamed]) {
    const found = await identifyFile(path).catch(() => undefined);
    if (found && isSameVersion(file, found)) return path;
  }
  return undefined;
}
