import { versionOf, type VideoFile } from '../media/video-file';
import type { JournalStore, OpenJournal } from '../storage/store';
import { Emitter } from '../support/emitter';
import { AppError } from '../support/errors';
import { countsAsSent, deliveryOf, type Delivery } from './deliveries';
import { canMove, isIn, mayHaveVideo, type Job, type Started } from './job';
import { JobIndex } from './job-index';
import { distrust } from './lost-entries';
import { entriesFor, QUEUE_FORMAT, type QueueEntry } from './queue-format';

type Stage = Job['stage'];

/** Every draft and upload, in queue order. Jobs are never changed in place. */
export class JobList {
  /** `ids` includes the drafts whose duplicates have changed with the others. */
  readonly changed = new Emitter<[ids: string[], reordered: boolean]>();
  readonly replaced = new Emitter<[job: Job, before: Job]>();
  private readonly journal: JournalStore<QueueEntry>;
  private index = new JobIndex();
  /** Jobs that `commitSoon` has changed, and the journal lacks. */
  private readonly unsaved = new Set<string>();
  private unsavedHashes: QueueEntry['hashes'];

  constructor(openJournal: OpenJournal, signedInChannelIds: string[] = []) {
    this.journal = openJournal(QUEUE_FORMAT, () => entriesFor(this.all(), this.history(), this.index.hashes));
    const entries = this.journal.read();
    this.replay(entries);
    if (entries.includes(null)) this.index.apply(distrust(entries, this.all(), signedInChannelIds));
  }

  all(): Job[] {
    return this.index.all();
  }

  /** The uploads that Upreel or the user still has something to do about. */
  unfinished(): Started[] {
    return this.index.unfinished();
  }

  /** What channels got from jobs that have left the list. */
  history(): Delivery[] {
    return this.index.history();
  }

  /** What channels have got, or are about to get, of files with these samples. `Contents` tells which are the same. */
  deliveriesOf(fingerprint: string): Delivery[] {
    return this.index.deliveriesOf(fingerprint);
  }

  withFingerprint(fingerprint: string): Job[] {
    return this.index.withFingerprint(fingerprint);
  }

  hashOf(version: string): string | undefined {
    return this.index.hashes.get(version);
  }

  /** On disk with the next commit, or in a moment. */
  keepHash(file: VideoFile, hash: string): void {
    const hashes = { [versionOf(file)]: hash };
    this.index.apply({ hashes });
    this.unsavedHashes = { ...this.unsavedHashes, ...hashes };
    this.journal.soon(() => this.append({}));
    this.changed.emit(this.draftsLike([file]), false);
  }

  find(id: string): Job | undefined {
    return this.index.find(id);
  }

  /** Those that are still listed, in queue order. */
  some(ids: Iterable<string>): Job[] {
    return this.index.inOrder([...ids].flatMap((id) => this.find(id) ?? []));
  }

  get(id: string): Job {
    const job = this.find(id);
    if (!job) throw new AppError('not_found', 'That upload is no longer in the list.');
    return job;
  }

  /** For work that holds a job across a wait, during which the user may have done anything with it. */
  getAt<At extends Stage>(id: string, stage: At): Extract<Job, { stage: At }> {
    const job = this.get(id);
    if (job.stage !== stage) throw new AppError('wrong_state', 'That upload has changed in the meantime.');
    return job as Extract<Job, { stage: At }>;
  }

  /**
   * On disk first: if saving fails, nothing has changed. For whatever guards a step that cannot be undone.
   * Each job takes the place of the one with its id, or else goes last.
   */
  commit(jobs: Job[]): void {
    this.put(jobs, () => this.append({ jobs }));
  }

  /** In memory now and on disk in a moment: for typing, and for what a restart would find out again. */
  commitSoon(jobs: Job[]): void {
    this.put(jobs, () => {
      for (const { id } of jobs) this.unsaved.add(id);
      this.journal.soon(() => this.append({}));
    });
  }

  remove(leaving: Job[]): void {
    const delivered = leaving.filter((job): job is Started => mayHaveVideo(job) && !isIn(job, 'rejected'));
    this.rearrange({ removed: leaving.map(({ id }) => id), history: delivered.map(deliveryOf) });
    this.changed.emit(this.draftsLike(leaving.map(({ file }) => file)), true);
  }

  move(moving: Job[], beforeId: string | null): void {
    const moved = new Set(moving.map(({ id }) => id));
    if (beforeId !== null && moved.has(this.get(beforeId).id)) return;
    const rest = this.all().flatMap(({ id }) => (moved.has(id) ? [] : [id]));
    const index = beforeId === null ? rest.length : rest.indexOf(beforeId);
    this.rearrange({ order: [...rest.slice(0, index), ...moved, ...rest.slice(index)] });
    this.changed.emit([], true);
  }

  /** Deletes all trace of the matching uploads, apart from what `remains` makes of each. Drafts stay. */
  forget(matches: (delivery: Delivery) => boolean, remains?: (delivery: Delivery) => Delivery): void {
    const [jobs, history] = [this.all(), this.history()];
    const ofJobs = jobs.flatMap((job) => (job.stage === 'draft' ? [] : [deliveryOf(job)]));
    const forgotten = [...ofJobs, ...history].filter(matches);
    if (forgotten.length === 0) return;
    const entries = entriesFor(
      jobs.filter((job) => job.stage === 'draft' || !matches(deliveryOf(job))),
      [...history.filter((delivery) => !matches(delivery)), ...(remains ? forgotten.map(remains) : [])],
      this.index.hashes,
    );
    this.journal.rewrite(entries);
    this.unsaved.clear();
    this.unsavedHashes = undefined;
    this.replay(entries);
    this.changed.emit(this.draftsLike(forgotten), true);
  }

  private replay(entries: (QueueEntry | null)[]): void {
    this.index = new JobIndex();
    for (const entry of entries) if (entry) this.index.apply(entry);
  }

  private put(jobs: Job[], save: () => void): void {
    if (jobs.length === 0) return;
    const pairs = jobs.map((job) => ({ job, before: this.find(job.id) }));
    for (const { job, before = job } of pairs) {
      const [from, to] = [before.status.state, job.status.state];
      if (!canMove(from, to))
        throw new AppError('wrong_state', `An upload that is ${from} cannot become ${to}.`);
    }
    save();
    this.index.apply({ jobs });

    for (const { job, before } of pairs) if (before) this.replaced.emit(job, before);
    const sent = pairs.flatMap(({ job, before = job }) => [job, before].filter(countsAsSent));
    const ids = [...jobs.map(({ id }) => id), ...this.draftsLike(sent.map(({ file }) => file))];
    this.changed.emit(
      ids,
      pairs.some(({ before }) => !before),
    );
  }

  private rearrange(entry: QueueEntry): void {
    this.append(entry);
    this.index.apply(entry);
  }

  /** What `commitSoon` has left goes along, so that the journal keeps the order of events. */
  private append(entry: QueueEntry): void {
    const jobs = new Map([...this.some(this.unsaved), ...(entry.jobs ?? [])].map((job) => [job.id, job]));
    const onlyAdds = entry.jobs?.every(({ id }) => !this.find(id)) ?? false;
    this.journal.append(
      { ...entry, jobs: [...jobs.values()], hashes: this.unsavedHashes },
      { supersedes: !onlyAdds },
    );
    this.unsavedHashes = undefined;
    this.unsaved.clear();
  }

  private draftsLike(files: { fingerprint: string }[]): string[] {
    return [...new Set(files.map(({ fingerprint }) => fingerprint))]
      .flatMap((fingerprint) => this.withFingerprint(fingerprint))
      .flatMap(({ id, stage }) => (stage === 'draft' ? [id] : []));
  }
}
