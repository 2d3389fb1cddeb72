import type { VideoFile } from '../../media/video-file';
import type { Contents } from '../../uploads/contents';
import { countsAsSent } from '../../uploads/deliveries';
import type { JobList } from '../../uploads/job-list';

export interface SentNeeds {
  jobs: Pick<JobList, 'all' | 'history' | 'deliveriesOf'>;
  contents: Pick<Contents, 'confirm' | 'deliveriesOf' | 'isCertain'>;
}

export interface Listed {
  file?: VideoFile;
  path?: string;
  /** Set if no other row has it. */
  title?: string;
}

export type Sent = 'uploaded' | 'deleted';

/** Tells whether the channel surely got a row's video. One whose file has gone since is known by its path or its title. */
export function sentFinder({ jobs, contents }: SentNeeds, channelId: string | undefined) {
  const isOurs = (upload: { channelId: string }) => upload.channelId === channelId;
  const listed = jobs.all().filter(countsAsSent).filter(isOurs);
  const paths = new Set(listed.map(({ file }) => file.path));
  const earlier = jobs.history().filter((delivery) => isOurs(delivery) && !delivery.deleted);
  const titles = new Set([...listed.map(({ metadata }) => metadata), ...earlier].map(({ title }) => title));

  return async ({ file, path, title }: Listed): Promise<Sent | undefined> => {
    if (!file) return path && (paths.has(path) || (title && titles.has(title))) ? 'uploaded' : undefined;
    if (!jobs.deliveriesOf(file.fingerprint).some(isOurs)) return undefined;
    await contents.confirm([file]);
    const sure = contents
      .deliveriesOf(file)
      .filter((delivery) => isOurs(delivery) && contents.isCertain(file, delivery));
    if (sure.length === 0) return undefined;
    return sure.every(({ deleted }) => deleted) ? 'deleted' : 'uploaded';
  };
}
