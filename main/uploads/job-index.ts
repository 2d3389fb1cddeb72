import { countsAsSent, deliveryOf, type Delivery } from './deliveries';
import { awaitsAnswer, isIn, isProcessing, needsCorrection, type Job, type Started } from './job';
import type { QueueEntry } from './queue-format';

const isUnfinished = (job: Job): job is Started =>
  !isIn(job, 'draft', 'done', 'rejected', 'cancelled') ||
  awaitsAnswer(job) ||
  isProcessing(job) ||
  (isIn(job, 'cancelled') && needsCorrection(job));

/** The queue in memory, indexed so that work on one job costs the same beside thousands of others. */
export class JobIndex {
  readonly hashes = new Map<string, string>();
  private readonly jobs = new Map<string, Job>();
  private readonly positions = new Map<string, number>();
  private nextPosition = 0;
  private unfinishedJobs = new Map<string, Started>();
  private isUnfinishedInOrder = true;
  private readonly idsByFingerprint = new Map<string, Set<string>>();
  private readonly historyByFingerprint = new Map<string, Delivery[]>();

  all(): Job[] {
    return [...this.jobs.values()];
  }

  find(id: string): Job | undefined {
    return this.jobs.get(id);
  }

  unfinished(): Started[] {
    if (!this.isUnfinishedInOrder)
      this.unfinishedJobs = new Map(
        this.inOrder([...this.unfinishedJobs.values()]).map((job) => [job.id, job]),
      );
    this.isUnfinishedInOrder = true;
    return [...this.unfinishedJobs.values()];
  }

  inOrder<Some extends Job>(jobs: Some[]): Some[] {
    return jobs.sort((a, b) => (this.positions.get(a.id) ?? 0) - (this.positions.get(b.id) ?? 0));
  }

  history(): Delivery[] {
    return [...this.historyByFingerprint.values()].flat();
  }

  withFingerprint(fingerprint: string): Job[] {
    return [...(this.idsByFingerprint.get(fingerprint) ?? [])].flatMap((id) => this.jobs.get(id) ?? []);
  }

  deliveriesOf(fingerprint: string): Delivery[] {
    const ofJobs = this.withFingerprint(fingerprint).filter(countsAsSent).map(deliveryOf);
    return [...(this.historyByFingerprint.get(fingerprint) ?? []), ...ofJobs];
  }

  apply({ jobs = [], removed = [], order, history = [], hashes = {} }: QueueEntry): void {
    for (const [version, hash] of Object.entries(hashes)) this.hashes.set(version, hash);
    for (const job of jobs) this.put(job);
    for (const id of removed) this.delete(id);
    for (const job of order?.flatMap((id) => this.jobs.get(id) ?? []) ?? []) {
      this.delete(job.id);
      this.put(job);
    }
    for (const delivery of history) {
      const known = this.historyByFingerprint.get(delivery.fingerprint) ?? [];
      this.historyByFingerprint.set(delivery.fingerprint, [...known, delivery]);
    }
  }

  private put(job: Job): void {
    const { id, file } = job;
    this.unlist(id);
    this.jobs.set(id, job);
    if (!this.positions.has(id)) this.positions.set(id, this.nextPosition++);
    if (isUnfinished(job)) {
      this.isUnfinishedInOrder &&= this.unfinishedJobs.has(id);
      this.unfinishedJobs.set(id, job);
    } else this.unfinishedJobs.delete(id);
    this.idsByFingerprint.set(
      file.fingerprint,
      (this.idsByFingerprint.get(file.fingerprint) ?? new Set()).add(id),
    );
  }

  private delete(id: string): void {
    this.unlist(id);
    this.jobs.delete(id);
    this.unfinishedJobs.delete(id);
    this.positions.delete(id);
  }

  private unlist(id: string): void {
    const fingerprint = this.jobs.get(id)?.file.fingerprint;
    if (fingerprint === undefined) return;
    const ids = this.idsByFingerprint.get(fingerprint);
    if (ids?.delete(id) && ids.size === 0) this.idsByFingerprint.delete(fingerprint);
  }
}
