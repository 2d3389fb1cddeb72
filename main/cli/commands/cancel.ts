import { existsSync, realpathSync } from 'node:fs';
import { basename, dirname, join } from 'node:path';
import { identifyFile } from '../../media/video-file';
import { isIn, mayHaveVideo, type Job } from '../../uploads/job';
import type { JobList } from '../../uploads/job-list';
import { toldOf, turnsPublic } from '../../uploads/last-word';
import { EXIT, type ExitStatus } from '../exit-status';
import type { Invocation } from '../invocation';
import { localPath } from '../local-path';
import { Sessions } from '../session/session';
import { isUncertain } from '../upload/own-jobs';
import { describeVisibility } from '../upload/report';

const isOver = (job: Job) => isIn(job, 'done', 'rejected', 'held', 'cancelled');

export function cancel(invocation: Invocation, names: string[]): Promise<ExitStatus> {
  const { output } = invocation;
  const paths = [...new Set(names.map(localPath))];
  return new Sessions(invocation).use({ whenInUse: 'wait', signIns: 'optional' }, async ({ uploads }) => {
    const { named, unknown } = await findNamed(uploads.jobs, paths);
    const jobs = named.filter((job) => !isOver(job));
    uploads.queue.cancel(jobs.map(({ id }) => id));
    uploads.queue.remove(jobs.filter((job) => !mayHaveVideo(job)).map(({ id }) => id));

    const cancelled = jobs.map(({ file }) => file.path);
    const passedOver = named.filter(isOver).map(({ file }) => file.path);
    // A folder may hold years of finished uploads, so only those that were named themselves get a line.
    for (const job of named.filter((each) => !isOver(each) || paths.includes(each.file.path)))
      output.note(`${basename(job.file.path)}: ${outcomeOf(job)}`);
    if (named.length > 0 && jobs.length === 0) output.note('Nothing was cancelled.');

    // A mistyped name must neither pass for success nor keep the other uploads going.
    const problems = unknown.map((path) => `${path} has no unfinished upload. See "upreel-cli status".`);
    output.note(...problems);
    const [message] = problems;
    output.data({
      cancelled,
      ...(passedOver.length > 0 && { passedOver }),
      error: message && { code: 'not_found', message, problems },
    });
    return message === undefined ? EXIT.done : EXIT.badInput;
  });
}

function outcomeOf(job: Job): string {
  if (isIn(job, 'cancelled')) return 'passed over, as it was cancelled before.';
  if (isOver(job)) return 'passed over, as its upload is finished. Cancelling removes no video from YouTube.';
  if (job.stage === 'arrived') {
    const told = toldOf(job);
    const hint = turnsPublic(told)
      ? ' To hide it, upload it again with --visibility=private; it is not sent twice.'
      : '';
    return `cancelled. The video is on YouTube already, and stays there, ${describeVisibility(told)}.${hint}`;
  }
  const mayBeThere = mayHaveVideo(job) || isUncertain(job);
  return `cancelled.${mayBeThere ? ' The video may be on YouTube already, and stays there.' : ''}`;
}

/** The jobs of these files and of all that is in these folders, in queue order, and the paths that have none. */
async function findNamed(jobs: Pick<JobList, 'all' | 'some' | 'withFingerprint'>, paths: string[]) {
  const idsByPlace = new Map<string, Set<string>>();
  for (const { id, file } of jobs.all()) {
    for (const place of spellingsOf(file.path).flatMap(withFoldersAbove))
      idsByPlace.set(place, (idsByPlace.get(place) ?? new Set()).add(id));
  }
  const ids = new Set<string>();
  const unknown: string[] = [];
  for (const path of paths) {
    const found = spellingsOf(path).flatMap((place) => [...(idsByPlace.get(place) ?? [])]);
    if (found.length === 0) found.push(...(await findRenamed(jobs, path)));
    if (found.length === 0) unknown.push(path);
    for (const id of found) ids.add(id);
  }
  return { named: jobs.some(ids), unknown };
}

async function findRenamed(jobs: Pick<JobList, 'withFingerprint'>, path: string): Promise<string[]> {
  const found = await identifyFile(path).catch(() => undefined);
  const alike = found ? jobs.withFingerprint(found.fingerprint) : [];
  return alike.filter(({ file }) => !existsSync(file.path)).map(({ id }) => id);
}

/** As it was written, and with its links followed as far as it still exists. */
function spellingsOf(path: string): string[] {
  const real = (each: string): string => {
    try {
      return realpathSync.native(each);
    } catch {
      return dirname(each) === each ? each : join(real(dirname(each)), basename(each));
    }
  };
  return [path, real(path)];
}

const withFoldersAbove = (path: string): string[] =>
  dirname(path) === path ? [path] : [path, ...withFoldersAbove(dirname(path))];
