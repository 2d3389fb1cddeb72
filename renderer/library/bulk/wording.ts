import type { QuotaUse } from '../../../common/contract/app';
import type { Problem } from '../../../common/contract/errors';
import type { BulkJob } from '../../../common/contract/library';
import { formatCount, formatDateTime, plural } from '../../../common/format';

const listCounts = (...counts: [count: number, what: string][]) =>
  counts
    .filter(([count], index) => count > 0 || index === 0)
    .map(([count, what]) => `${formatCount(count)} ${what}`)
    .join(', ');

export const leftIn = ({ counts }: BulkJob): number => counts.pending + counts.sending;

export function describePreview({ counts, isReorder }: BulkJob): string {
  return `${listCounts([counts.pending, isReorder ? 'to move' : 'to change'], [counts.invalid, 'left out as invalid'], [counts.skipped, 'skipped'], [counts.unchanged, 'with nothing to change'])}.`;
}

export const describeStale = ({ message }: Problem): string =>
  `The videos could not be read again first, so one that was changed elsewhere may be missed. ${message}`;

export function describeCost(cost: number, quota: QuotaUse | undefined): string {
  const units = `It takes about ${plural(cost, 'unit')} of quota`;
  if (!quota) return `${units}.`;
  const { used, limit, spent } = quota.units;
  const left = spent ? 0 : Math.max(0, limit - used);
  if (cost <= left) return `${units}, of the ${formatCount(left)} left today.`;
  const days = plural(Math.ceil((cost - left) / limit), 'more day');
  return `${units}, and ${formatCount(left)} are left today. It goes on by itself for about ${days}, while Upreel is running.`;
}

export function describeJob(job: BulkJob): string {
  const { counts } = job;
  const tally = listCounts(
    [counts.done, job.isReorder ? 'moved' : 'changed'],
    [job.warnings.stored, 'stored otherwise than asked'],
    [counts.skipped, 'skipped'],
    [counts.failed, 'failed'],
    [counts.invalid, 'invalid'],
    [job.state === 'undone' ? 0 : leftIn(job), 'to go'],
  );
  switch (job.state) {
    case 'preview':
    case 'running':
      return `${tally}.`;
    case 'waiting':
      // Upreel's own stops, for too many failures or to leave quota for publishing, explain themselves.
      if (job.problem.code === 'quota_exceeded' && job.problem.remedy?.action !== 'open-link')
        return `${tally}. ${job.problem.message}`;
      return job.problem.code === 'quota_exceeded'
        ? `${tally}. Today’s quota is spent; it goes on by itself on ${formatDateTime(job.until)}.`
        : `${tally}. ${job.problem.message} It goes on by itself after that.`;
    case 'paused':
      return `Paused: ${tally}.`;
    case 'finished':
      return `Finished: ${tally}.${job.stale && counts.unchanged > 0 ? ` ${plural(counts.unchanged, 'video')} seemed to need no change, but could not be checked on YouTube.` : ''}`;
    case 'undone':
      return `Undone, after ${tally}.`;
    case 'expired':
      return 'It did not finish within 30 days, after which Upreel may not keep its details. Make it again for the videos it missed.';
  }
}
