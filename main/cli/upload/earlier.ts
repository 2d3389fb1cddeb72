// What an earlier run did with a file, and how its details compare with those given now.
import { isDeepStrictEqual } from 'node:util';
import type { Metadata } from '../../../common/contract/metadata';
import { FIELDS } from '../../../common/field-table';
import { isSameIn } from '../../../common/fields';
import type { VideoFile } from '../../media/video-file';
import type { Planned } from '../../series/intake/intake';
import type { Delivery } from '../../uploads/deliveries';
import { isIn, type Started } from '../../uploads/job';
import type { JobList } from '../../uploads/job-list';

/** A delivery is all that is left of a job that was taken off the list. */
export type Earlier = { job: Started; delivery?: never } | { delivery: Delivery; job?: never };

export function findEarlier(
  jobs: Pick<JobList, 'withFingerprint' | 'deliveriesOf'>,
  file: VideoFile,
  channelId: string | undefined,
  allowDuplicates: boolean,
): Earlier | undefined {
  const started = jobs
    .withFingerprint(file.fingerprint)
    .filter((job) => job.stage !== 'draft')
    .filter((job) => job.channelId === channelId);
  if (allowDuplicates) {
    // Even so, a second copy that was cut off is finished, and no third is begun.
    const job = started.findLast((each) => each.file.path === file.path && !isIn(each, 'done', 'rejected'));
    return job && { job };
  }
  const arrived = started.findLast((job) => job.stage === 'arrived' && !isIn(job, 'rejected'));
  if (arrived) return { job: arrived };
  const deliveries = jobs.deliveriesOf(file.fingerprint).filter((each) => each.channelId === channelId);
  const job = started.at(-1);
  const delivery =
    deliveries.find(({ videoId }) => videoId !== undefined) ?? (job ? undefined : deliveries[0]);
  return delivery ? { delivery } : job && { job };
}

/** The names of the details that differ. A template's episode, date and slot change by themselves, and do not count. */
export function findDifferences({ job, delivery }: Earlier, planned: Planned): string[] {
  const { metadata, given, origins, thumbnailPath, captions } = planned;
  if (!job) return given.title === undefined || given.title === delivery.title ? [] : [FIELDS.title.label];

  const fields = Object.keys(origins.template ? given : metadata) as (keyof Metadata)[];
  const names = [...fields, 'privacyStatus' as const]
    .filter((field) => !isSameIn(field, metadata, job.metadata))
    .map((field) => FIELDS[field].label);
  if ((metadata.publishAt === null) !== (job.metadata.publishAt === null)) names.push(FIELDS.publishAt.label);
  if (thumbnailPath !== job.thumbnailPath) names.push('thumbnail');
  if (!isDeepStrictEqual(captions, job.captions)) names.push('captions');
  return [...new Set(names)];
}
