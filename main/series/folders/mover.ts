import { realpath, stat } from 'node:fs/promises';
import { basename, dirname, join, parse } from 'node:path';
import type { Problem } from '../../../common/contract/errors';
import { versionOf } from '../../media/video-file';
import { MINUTE, type Clock } from '../../support/clock';
import { AppError, systemCode } from '../../support/errors';
import type { Log } from '../../support/log';
import { Routine } from '../../support/routine';
import type { Contents } from '../../uploads/contents';
import { isIn, type Job } from '../../uploads/job';
import type { JobList } from '../../uploads/job-list';
import type { Folders } from './folders';
import { moveFile, statIfThere } from './move-file';
import { findProcessed, isReady, type Processed, type ProcessedNeeds } from './processed';
import type { FolderRecord, Move } from './record';

interface Needs extends ProcessedNeeds {
  folders: Pick<Folders, 'active' | 'get' | 'amend' | 'setStatus'>;
  jobs: ProcessedNeeds['jobs'] & Pick<JobList, 'find' | 'commit' | 'replaced' | 'hashOf' | 'keepHash'>;
  contents: ProcessedNeeds['contents'] & Pick<Contents, 'settled'>;
  /** The pictures that templates use. */
  thumbnails: () => string[];
  clock: Clock;
  log: Log;
}

/** Under the first name, of "talk", "talk (2)" and so on, that is free for all of them. */
async function withFreeNames(
  files: Omit<Move['files'][number], 'to'>[],
  moveTo: string,
): Promise<Move['files']> {
  const dots = parse(files.at(-1)?.from ?? '').name.split('.').length;
  for (let count = 1; ; count++) {
    const named = files.map((file) => {
      const parts = basename(file.from).split('.');
      const stem = parts.splice(0, dots).join('.') + (count === 1 ? '' : ` (${count})`);
      return { ...file, to: join(moveTo, [stem, ...parts].join('.')) };
    });
    if (!(await Promise.all(named.map(({ to }) => statIfThere(to)))).some(Boolean)) return named;
  }
}

/** With one folder under two names, a file would be taken for its own copy. */
async function checkDestination(folder: string, moveTo: string): Promise<void> {
  const [from, to] = [await stat(folder, { bigint: true }), await stat(moveTo, { bigint: true })];
  const isSame = from.ino > 0 && from.ino === to.ino && from.dev === to.dev;
  if (!isSame && (await realpath(folder)) !== (await realpath(moveTo))) return;
  throw new AppError(
    'invalid_input',
    `${basename(moveTo)} is the watched folder itself. Choose another one to move videos to.`,
  );
}

function explain(error: unknown, moveTo: string): Problem {
  if (error instanceof AppError) return { code: error.code, message: error.message };
  const code = systemCode(error) ?? 'unknown cause';
  const advice =
    { ENOSPC: 'Free some space there', EBUSY: 'Close the program that has the video open' }[code] ??
    'Check that its drive is connected and can be written to';
  return {
    code: 'storage_failed',
    message: `Uploaded videos cannot be moved to ${moveTo} (${code}). ${advice}; Upreel keeps trying.`,
  };
}

/** Moves each video that YouTube has processed out of its watched folder, with the files beside it. */
export class Mover {
  readonly routine: Routine;

  constructor(private readonly needs: Needs) {
    this.routine = new Routine(needs, (stopping) => this.moveAll(stopping));
    needs.jobs.replaced.on((job, before) => {
      if (isReady(job) && !isReady(before)) this.routine.wake();
    });
  }

  private async moveAll(stopping: AbortSignal): Promise<number> {
    const { folders, clock } = this.needs;
    let next = Infinity;
    for (const { id, moveTo, moving } of folders.active()) {
      const destination = moveTo ?? (moving && dirname(moving.files[0]?.to ?? ''));
      let moveProblem: Problem | undefined;
      if (destination !== undefined) {
        next = clock.now() + MINUTE;
        await this.empty(id, stopping).catch((error: unknown) => {
          if (!stopping.aborted) moveProblem = explain(error, destination);
        });
      }
      folders.setStatus(id, { moveProblem });
    }
    return next;
  }

  private async empty(id: string, stopping: AbortSignal): Promise<void> {
    const { folders } = this.needs;
    await this.finish(id, stopping);
    // A video that has just been sent may still be being read for its hash.
    await this.needs.contents.settled();
    for (const video of await findProcessed(this.needs, folders.get(id))) {
      const moving = await this.plan(folders.get(id), video);
      if (!moving || stopping.aborted) continue;
      folders.amend(id, { moving });
      await this.finish(id, stopping);
    }
  }

  /** What another draft, upload or template still needs stays where it is. */
  private async plan(
    { path, moveTo }: FolderRecord,
    { uploadId, file }: Processed,
  ): Promise<Move | undefined> {
    const now = moveTo === undefined ? undefined : await stat(file.path).catch(() => undefined);
    if (moveTo === undefined || now?.size !== file.size || now.mtimeMs !== file.mtimeMs) return undefined;
    const open = this.needs.jobs.all().filter((job) => !isIn(job, 'done', 'rejected'));
    const needed = new Set([
      ...this.needs.thumbnails(),
      ...open.flatMap((job) => [
        job.file.path,
        job.thumbnailPath,
        ...job.captions.map((track) => track.path),
      ]),
    ]);
    if (needed.has(file.path)) return undefined;

    await checkDestination(path, moveTo);
    const { ownFilesBeside } = await import('./own-files');
    const beside = (await ownFilesBeside(file.path)).filter((other) => !needed.has(other));
    const files: Omit<Move['files'][number], 'to'>[] = [];
    for (const from of [...beside, file.path]) {
      const stats = await stat(from).catch(() => undefined);
      if (stats?.isFile()) files.push({ from, size: stats.size, mtimeMs: stats.mtimeMs });
    }
    return files.at(-1)?.from === file.path
      ? { uploadId, files: await withFreeNames(files, moveTo) }
      : undefined;
  }

  /** A hash is kept by path, so it goes along. */
  private follow(job: Job, path: string): void {
    const { jobs } = this.needs;
    const file = { ...job.file, path };
    const hash = jobs.hashOf(versionOf(job.file));
    if (hash !== undefined) jobs.keepHash(file, hash);
    jobs.commit([{ ...job, file }]);
  }

  /** A move that meets a taken name is given up, and what is left of it is planned afresh. */
  private async finish(id: string, stopping: AbortSignal): Promise<void> {
    const { folders, jobs } = this.needs;
    const { path, moving, moveTo } = folders.get(id);
    const video = moving?.files.at(-1);
    if (!moving || !video) return;
    const isWanted = moveTo !== undefined && video.to === join(moveTo, basename(video.to));
    try {
      await checkDestination(path, dirname(video.to));
      for (const file of moving.files) {
        const outcome = await moveFile(file, stopping);
        if (outcome === 'occupied') break;
        const job = file === video && outcome === 'moved' && moving.uploadId && jobs.find(moving.uploadId);
        if (job) this.follow(job, video.to);
      }
    } catch (error) {
      // A destination that the user has given up must not hold up the next.
      if (isWanted || stopping.aborted) throw error;
    }
    folders.amend(id, { moving: undefined });
  }
}
