import { stat } from 'node:fs/promises';
import { isDeepStrictEqual } from 'node:util';
import { inspectFile } from '../media/inspect';
import type { Inspection, Markers } from '../media/inspection';
import { decodeMarkers, findMarkers, readMarkers } from '../media/marker-file';
import { identifyFile, isSameVersion, type VideoFile } from '../media/video-file';
import type { Log } from '../support/log';
import { awaitsInspection, inspectionOf, ofVersion } from './inspected';
import type { Job } from './job';
import type { JobList } from './job-list';

/** Reads the file of each job in the background, one at a time, and keeps what it found with the job. */
export class Inspections {
  private readonly waiting = new Set<string>();
  private isOn = false;
  private isWorking = false;

  constructor(
    private readonly jobs: Pick<
      JobList,
      'all' | 'find' | 'get' | 'getAt' | 'commit' | 'commitSoon' | 'changed'
    >,
    private readonly log: Log,
  ) {
    jobs.changed.on((ids) => this.consider(ids.flatMap((id) => jobs.find(id) ?? [])));
  }

  start(): void {
    this.isOn = true;
    this.consider(this.jobs.all());
  }

  /** Does not wait for a read, which a sleeping drive can hold up. Its result is dropped. */
  stop(): Promise<void> {
    this.isOn = false;
    this.waiting.clear();
    return Promise.resolve();
  }

  /** Resolves when these jobs tell what their files hold now. They go ahead of the others that wait. */
  async settle(ids: string[]): Promise<void> {
    // It works without `start`, and only a `stop` in the meantime drops its results.
    const wasOn = this.isOn;
    for (const id of ids) await this.inspect(id, () => this.isOn || !wasOn);
  }

  setMarkerFile(id: string, path: string): Promise<void> {
    return this.choose(id, (video) => readMarkers(path, video));
  }

  setMarkers(id: string, fileName: string, bytes: Buffer): Promise<void> {
    return this.choose(id, (video) => decodeMarkers(fileName, bytes, video));
  }

  private async choose(id: string, read: (video: Inspection) => Promise<Markers>): Promise<void> {
    const markers = await read(await inspectFile(this.jobs.getAt(id, 'draft').file, this.log));
    this.jobs.commit([{ ...this.jobs.getAt(id, 'draft'), markers: { ...markers, chosen: true } }]);
  }

  private consider(jobs: Job[]): void {
    if (!this.isOn) return;
    for (const { id } of jobs.filter(awaitsInspection)) this.waiting.add(id);
    if (!this.isWorking && this.waiting.size > 0) void this.work();
  }

  private async work(): Promise<void> {
    this.isWorking = true;
    for (const id of this.waiting) {
      this.waiting.delete(id);
      const job = this.jobs.find(id);
      if (!job || !awaitsInspection(job)) continue;
      await this.inspect(id, () => this.isOn).catch((error: unknown) =>
        this.log.error('What a video holds could not be saved', error),
      );
    }
    this.isWorking = false;
  }

  private async inspect(id: string, isWanted: () => boolean): Promise<void> {
    const before = this.jobs.find(id);
    if (!before) return;
    // A watched folder has approved one version for upload, and must be able to tell if that has changed.
    const isApproved = before.stage !== 'draft' || (before.intent && before.intent.objection === undefined);
    const file = !isApproved ? await asItIsNow(before.file) : before.file;
    const known = inspectionOf({ ...before, file });
    // A file of which nothing was learnt may only have been locked or asleep.
    const found = (known?.format ?? known?.fault) ? known : await inspectFile(file, this.log);
    const beside = before.stage === 'draft' || !known ? await findMarkers(file.path, found) : before.markers;

    const job = this.jobs.find(id);
    if (!job || !isWanted()) return;
    // It was given another file meanwhile, or was queued with the one it had.
    if (!isDeepStrictEqual(job.file, before.file) || (job.stage !== 'draft' && file !== before.file))
      return this.inspect(id, isWanted);
    const wasReplaced = job.inspection !== undefined && job.inspection.fingerprint !== file.fingerprint;
    const inspected = {
      ...job,
      file,
      media: wasReplaced ? undefined : job.media,
      inspection: ofVersion(found, file),
      markers: job.markers?.chosen ? job.markers : beside,
    };
    if (!isDeepStrictEqual([inspected.inspection, inspected.markers], [job.inspection, job.markers]))
      this.jobs.commitSoon([inspected]);
  }
}

/** A draft's file may have been finished, or exported again, since it was added. */
async function asItIsNow(file: VideoFile): Promise<VideoFile> {
  try {
    const { size, mtimeMs } = await stat(file.path);
    if (size === file.size && mtimeMs === file.mtimeMs) return file;
    const now = await identifyFile(file.path);
    return isSameVersion(file, now) ? file : now;
  } catch {
    // Starting the upload says what became of it.
    return file;
  }
}
