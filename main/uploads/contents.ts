// Tells whether two files are the same video. Samples find the candidates, and a hash of the whole contents decides.
import { isSampledWhole, versionOf, type VideoFile } from '../media/video-file';
import type { Log } from '../support/log';
import { OneAtATime } from '../support/one-at-a-time';
import { ContentHash } from './content-hash';
import type { Delivery } from './deliveries';
import type { Job } from './job';
import type { JobList } from './job-list';

type Identified = VideoFile | Pick<Delivery, 'fingerprint' | 'version'>;

const versionIn = (one: Identified) => ('path' in one ? versionOf(one) : one.version);

export class Contents {
  /** By version. */
  private readonly begun = new Map<string, ContentHash>();
  private readonly reading = new Map<string, Promise<void>>();
  private readonly background = new OneAtATime();
  private readonly stopping = new AbortController();

  constructor(
    private readonly jobs: JobList,
    private readonly log: Log,
  ) {}

  /** Call `confirm` first. Where one of the two can no longer be read and has no hash, the samples decide. */
  areSame(a: Identified, b: Identified): boolean {
    if (a.fingerprint !== b.fingerprint) return false;
    const [first, second] = [a, b].map((one) => this.hashOf(one));
    return first === undefined || second === undefined || first === second;
  }

  /** Whether `areSame` had more than the samples to go by. */
  isCertain(file: VideoFile, other: Identified): boolean {
    return (
      isSampledWhole(file) ||
      versionIn(file) === versionIn(other) ||
      [file, other].every((one) => this.hashOf(one))
    );
  }

  /** What channels have got of this video, or are about to get. */
  deliveriesOf(file: VideoFile): Delivery[] {
    return this.jobs.deliveriesOf(file.fingerprint).filter((delivery) => this.areSame(file, delivery));
  }

  jobsWith(file: VideoFile): Job[] {
    return this.jobs.withFingerprint(file.fingerprint).filter((job) => this.areSame(file, job.file));
  }

  /** Reads those of the files whole that look like another of them, or like a file of the queue, with another path or time. */
  async confirm(files: VideoFile[]): Promise<void> {
    const groups = new Map<string, VideoFile[]>();
    for (const file of files.filter((each) => !isSampledWhole(each)))
      groups.set(file.fingerprint, [...(groups.get(file.fingerprint) ?? []), file]);

    for (const [fingerprint, given] of groups) {
      const queued = this.jobs.withFingerprint(fingerprint).map(({ file }) => file);
      const readable = new Map([...queued, ...given].map((file) => [versionOf(file), file]));
      const hashed = this.jobs.deliveriesOf(fingerprint).filter((delivery) => this.hashOf(delivery));
      if (new Set([...readable.keys(), ...hashed.map(versionIn)]).size < 2) continue;
      for (const file of readable.values()) await this.read(file);
    }
  }

  /** A block of a file that is being sent. */
  add(file: VideoFile, index: number, block: Buffer): void {
    if (this.needsHash(file)) this.hashFor(file).add(index, block);
  }

  /** For a file that has been sent: what was not hashed on the way is read in the background. */
  complete(file: VideoFile): void {
    if (!this.needsHash(file)) return;
    if (!this.keep(file)) void this.background.run(() => this.read(file));
  }

  /** Resolves when the files that were sent so far have their hashes. */
  settled(): Promise<void> {
    return this.background.run(() => Promise.resolve());
  }

  async stop(): Promise<void> {
    this.stopping.abort();
    await Promise.all(this.reading.values());
  }

  private hashOf(one: Identified): string | undefined {
    const version = versionIn(one);
    return version && this.jobs.hashOf(version);
  }

  private needsHash(file: VideoFile): boolean {
    return !isSampledWhole(file) && this.hashOf(file) === undefined && !this.stopping.signal.aborted;
  }

  private hashFor(file: VideoFile): ContentHash {
    const hash = this.begun.get(versionOf(file)) ?? new ContentHash(file);
    this.begun.set(versionOf(file), hash);
    return hash;
  }

  private keep(file: VideoFile): boolean {
    const { value } = this.hashFor(file);
    if (value === undefined) return false;
    this.begun.delete(versionOf(file));
    this.jobs.keepHash(file, value);
    return true;
  }

  /** Never fails: a file that has gone or changed simply stays without a hash. */
  private read(file: VideoFile): Promise<void> {
    if (!this.needsHash(file)) return Promise.resolve();
    const version = versionOf(file);
    const reading =
      this.reading.get(version) ??
      this.hashFor(file)
        .readMissing(this.stopping.signal)
        .then(() => void this.keep(file))
        .catch((error: unknown) => this.log.error('A file could not be read whole', error))
        .finally(() => this.reading.delete(version));
    this.reading.set(version, reading);
    return reading;
  }
}
