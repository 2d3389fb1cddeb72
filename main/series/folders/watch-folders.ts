import type { JobList } from '../../uploads/job-list';
import { lacksAFile } from './stranded';
import { Watcher, type WatcherNeeds } from './watcher';

/** The routine that looks at the watched folders. It looks at once when an upload misses a file or a held draft is started. */
export function watchFolders(needs: WatcherNeeds & { jobs: Pick<JobList, 'replaced'> }): Watcher {
  const watcher = new Watcher(needs);
  needs.jobs.replaced.on((job, before) => {
    const wasHeld = before.stage === 'draft' && before.intent?.objection !== undefined;
    if ((lacksAFile(job) && !lacksAFile(before)) || (wasHeld && job.stage !== 'draft')) watcher.wake();
  });
  return watcher;
}
