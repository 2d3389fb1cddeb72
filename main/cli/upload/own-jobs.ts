// The queue is shared by every command, and each runs only the uploads that it was asked for.
import type { WaitReason } from '../../../common/contract/uploads';
import { plural } from '../../../common/format';
import type { SettingsStore } from '../../engine/settings';
import { canReopen, isActive, isIn, type Job, type Started } from '../../uploads/job';
import type { Uploads } from '../../uploads/uploads';
import type { Output } from '../output/output';

type Queue = Pick<Uploads, 'jobs' | 'queue'>;

/** Worth another try at once. A wait that YouTube asked for is kept. */
const BRIEF_WAITS: WaitReason[] = ['offline', 'retry', 'file-busy', 'sign-in'];

const failedWith = ({ status }: Job, code: string) => status.state === 'failed' && status.error.code === code;

/** It may have made a video, and trying again could make a second. */
export const isUncertain = (job: Job): boolean => failedWith(job, 'upload_uncertain');

/** Trying again would send a file that no check has seen. */
export const hasOtherFile = (job: Job): boolean => failedWith(job, 'file_changed');

/** Whether a new upload can take its place with no risk of a second video that was not asked for. */
export const canReplace = (job: Job, allowDuplicates: boolean): boolean =>
  job.stage === 'sending' && canReopen(job) && (allowDuplicates || !isUncertain(job));

/** What was stopped with Ctrl+C may have been a mistake, so another command must neither send nor publish it. */
export function holdOthers({ jobs, queue }: Queue, isOurs: (job: Started) => boolean, output: Output): void {
  const others = jobs.unfinished().filter((job) => (isActive(job) || isIn(job, 'paused')) && !isOurs(job));
  if (others.length === 0) return;
  queue.pause(others.map(({ id }) => id));
  output.note(
    `Left unfinished by earlier commands: ${plural(others.length, 'upload')}. See "upreel-cli status", then "resume" or "cancel".`,
  );
}

export async function goOn({ queue }: Queue, jobs: Job[]): Promise<void> {
  const mustWait = ({ status }: Job) => status.state === 'waiting' && !BRIEF_WAITS.includes(status.reason);
  const ids = jobs.filter((job) => !mustWait(job)).map(({ id }) => id);
  await queue.retry(ids);
  queue.resume(ids);
}

/** The flag alone sets the pace, whatever the desktop app may have left in the settings. */
export function setPace(
  settings: Pick<SettingsStore, 'forThisRun'>,
  bytesPerSecond: number | undefined,
): void {
  const speedLimit = bytesPerSecond === undefined ? null : { bytesPerSecond, hours: null };
  settings.forThisRun({ speedLimit, uploadsPaused: false });
}
