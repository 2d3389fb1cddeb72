// What an earlier run did with a file, and how its details compare with those given now.
import { isDeepStrictEqual } from 'node:util';
import { FIELDS } from '../../../common/field-table';
import { ALL_FIELDS, isSameIn } from '../../../common/fields';
import type { VideoFile } from '../../media/video-file';
import type { Planned } from '../../series/intake/intake';
import type { Contents } from '../../uploads/contents';
import type { Delivery } from '../../uploads/deliveries';
import { isIn, type Started } from '../../uploads/job';

/** A delivery is all that is left of a job that was taken off the list. */
export type Earlier = { job: Started; delivery?: never } | { delivery: Delivery; job?: never };

export type Details = Pick<Planned, 'metadata' | 'thumbnailPath' | 'captions'>;

export function findEarlier(
  contents: Pick<Contents, 'jobsWith' | 'deliveriesOf'>,
  file: VideoFile,
  channelId: string | undefined,
  allowDuplicates: boolean,
): Earlier | undefined {
  const started = contents
    .jobsWith(file)
    .filter((job) => job.stage !== 'draft')
    .filter((job) => job.channelId === channelId);
  if (allowDuplicates) {
    // Even so, a second copy that was cut off is finished, and no third is begun.
    const job = started.findLast((each) => each.file.path === file.path && !isIn(each, 'done', 'rejected'));
    return job && { job };
  }
  const arrived = started.findLast((job) => job.stage === 'arrived' && !isIn(job, 'rejected'));
  if (arrived) return { job: arrived };
  const deliveries = contents.deliveriesOf(file).filter((each) => each.channelId === channelId);
  const job = started.at(-1);
  const delivery =
    deliveries.find(({ videoId }) => videoId !== undefined) ??
    (job ? undefined : (deliveries.find(({ deleted }) => !deleted) ?? deliveries[0]));
  return delivery ? { delivery } : job && { job };
}

/** The names of those of the `fields`, and of the files, in which the two differ. */
export function nameDifferences(one: Details, other: Details, fields = ALL_FIELDS): string[] {
  const names = fields
    .filter((field) => !isSameIn(field, one.metadata, other.metadata))
    .map((field) => FIELDS[field].label);
  if (one.thumbnailPath !== other.thumbnailPath) names.push('thumbnail');
  if (!isDeepStrictEqual(one.captions, other.captions)) names.push('captions');
  return [...new Set(names)];
}

/** For a video that is finished. A template's episode, date and slot change by themselves, and do not count. */
export function findDifferences({ job, delivery }: Earlier, planned: Planned): string[] {
  const { metadata, given, origins } = planned;
  if (!job) return given.title === undefined || given.title === delivery.title ? [] : [FIELDS.title.label];
  const isScheduledOtherwise = (metadata.publishAt === null) !== (job.metadata.publishAt === null);
  const counted = ALL_FIELDS.filter(
    (field) =>
      !origins.template ||
      field in given ||
      field === 'privacyStatus' ||
      (field === 'publishAt' && isScheduledOtherwise),
  );
  return nameDifferences(planned, job, counted);
}
