import type { VideoFile } from '../../media/video-file';
import { countsAsSent } from '../../uploads/deliveries';
import type { JobList } from '../../uploads/job-list';

export interface SentNeeds {
  jobs: Pick<JobList, 'all' | 'history' | 'deliveriesOf'>;
}

/** Tells whether the channel has a row's video. One whose file has gone since is known by its path or its title. */
export function sentFinder({ jobs }: SentNeeds, channelId: string | undefined) {
  const isOurs = (upload: { channelId: string }) => upload.channelId === channelId;
  const listed = jobs.all().filter(countsAsSent).filter(isOurs);
  const paths = new Set(listed.map(({ file }) => file.path));
  const titles = new Set(
    [...listed.map(({ metadata }) => metadata), ...jobs.history().filter(isOurs)].map(({ title }) => title),
  );
  return ({ file, path, title }: { file?: VideoFile; path?: string; title: string }): boolean => {
    if (file) return jobs.deliveriesOf(file.fingerprint).some(isOurs);
    return path !== undefined && (paths.has(path) || titles.has(title));
  };
}
