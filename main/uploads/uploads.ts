import type { Media } from '../../common/contract/media';
import type { Settings } from '../../common/contract/settings';
import type { Upload } from '../../common/contract/uploads';
import type { Accounts } from '../accounts/accounts';
import type { Vault } from '../accounts/vault';
import type { OpenJournal } from '../storage/store';
import type { Clock } from '../support/clock';
import { Emitter } from '../support/emitter';
import type { Log } from '../support/log';
import type { Routine } from '../support/routine';
import type { ServerTime } from '../support/server-time';
import type { YouTube } from '../youtube/youtube';
import { attempt } from './attempt';
import { Contents } from './contents';
import { asDeleted } from './deliveries';
import { describe } from './describe';
import { Drafts } from './drafts';
import { Edits } from './edits';
import { Finisher } from './finisher';
import { askAboutProcessing, followProcessing } from './follow-processing';
import { Checks } from './inspection-checks';
import { Inspections } from './inspections';
import { isActive, isIn, type Job, type Started } from './job';
import { JobList } from './job-list';
import { Progress } from './progress';
import { Queue } from './queue';
import { unitsToPublish } from './reserve';
import { Scheduler } from './scheduler';
import { settleStopped } from './settle-stopped';
import type { Situation } from './step-order';
import { Throttle } from './throttle';
import { Transfer, type StartTransfer } from './transfer';

interface Needs {
  openJournal: OpenJournal;
  accounts: Accounts;
  vault: Pick<Vault, 'seal' | 'unseal'>;
  youtube: YouTube;
  settings: { readonly current: Settings; readonly changed: Emitter };
  /** Where a draft goes that suggests no channel. */
  activeChannelId: () => string | undefined;
  clock: Clock;
  serverTime: ServerTime;
  log: Log;
}

/** Puts the queue together. */
export class Uploads {
  readonly changed = new Emitter<[ids: string[], reordered: boolean]>();
  /** A job has left a video on YouTube, or that video's processing ended. */
  readonly videoChanged = new Emitter<[channelId: string, videoId: string]>();
  readonly jobs: JobList;
  readonly drafts: Drafts;
  readonly edits: Edits;
  readonly contents: Contents;
  readonly serverTime: ServerTime;
  /** Asks at once how the processing of each video is going. It works without `start`. */
  readonly askAboutProcessing: (signal: AbortSignal) => Promise<void>;
  readonly inspections: Inspections;
  readonly checks: Checks;
  readonly queue: Queue;
  readonly scheduler: Scheduler;
  private readonly progress: Progress;
  private readonly routines: Pick<Routine, 'start' | 'stop'>[];

  constructor(needs: Needs) {
    const { openJournal, accounts, vault, youtube, settings, activeChannelId, clock, serverTime, log } =
      needs;
    this.serverTime = serverTime;
    const channelIds = accounts.list().map(({ channelId }) => channelId);
    const jobs = (this.jobs = new JobList(openJournal, channelIds));
    const progress = (this.progress = new Progress(clock));
    const contents = (this.contents = new Contents(jobs, log));
    const throttle = new Throttle(clock, () => settings.current.speedLimit);
    const isEditing = (id: string) => this.edits.isEditing(id);
    const situation = (): Situation => {
      let unfinished: Started[] | undefined;
      return {
        unfinished: () => (unfinished ??= jobs.unfinished()),
        now: clock.now(),
        serverNow: serverTime.now(),
        isEditing,
      };
    };
    const startTransfer: StartTransfer = (id, signal) => {
      const api = youtube.channel(jobs.getAt(id, 'sending').channelId, signal);
      return new Transfer({ jobs, vault, throttle, progress, contents, isEditing, clock }, id, api, signal);
    };
    const finisher = new Finisher({ jobs, youtube, situation, clock });
    const inspections = (this.inspections = new Inspections(jobs, log));

    this.drafts = new Drafts(jobs);
    this.checks = new Checks({ jobs, inspections, youtube, clock, activeChannelId });
    this.queue = new Queue(jobs, this.drafts, contents, accounts, serverTime);
    const interrupt = (id: string) => this.scheduler.interrupt(id);
    const retry = (ids: string[]) => this.queue.retry(ids);
    this.edits = new Edits({ jobs, accounts, finisher, interrupt, retry, serverTime, log });
    this.scheduler = new Scheduler({
      jobs,
      accounts,
      settings,
      situation,
      clock,
      log,
      attempt: (...args) => attempt({ jobs, startTransfer, finisher, inspections, situation, log }, ...args),
    });
    const following = { jobs, accounts, youtube, clock, log };
    this.askAboutProcessing = (signal) => askAboutProcessing(following, signal);
    this.routines = [
      this.scheduler,
      inspections,
      followProcessing(following),
      settleStopped({ jobs, settings, startTransfer, finisher, clock, log }),
    ];

    jobs.changed.on((ids, reordered) => this.changed.emit(ids, reordered));
    jobs.replaced.on((job, before) => {
      const waitsLong = job.status.state === 'waiting' && job.status.reason.endsWith('-limit');
      if (job.stage !== 'arrived' || (isActive(job) && !waitsLong)) return;
      const isAsBefore =
        before.stage === 'arrived' &&
        job.status.state === before.status.state &&
        job.video.processing === before.video.processing;
      if (!isAsBefore) this.videoChanged.emit(job.channelId, job.video.id);
    });
    this.edits.editingChanged.on(() => this.scheduler.reconsider());
    // A new draft's warning of a duplicate goes again if the whole file says otherwise.
    jobs.changed.on((ids, cameOrWent) => {
      if (cameOrWent)
        void contents.confirm(jobs.some(ids).flatMap((job) => (job.stage === 'draft' ? [job.file] : [])));
    });
    this.queue.urged.on((channelId) => youtube.channel(channelId).userAsked());
    this.checks.changed.on((ids) => this.changed.emit(ids, false));
    for (const { changed } of [accounts, settings]) changed.on(() => this.checks.reconsider());
    this.scheduler.changed.on((id) => this.changed.emit([id], false));
    progress.changed.on((id) => this.changed.emit([id], false));
    accounts.signedOut.on((channelId) => jobs.forget((delivery) => delivery.channelId === channelId));
  }

  start(): void {
    for (const part of this.routines) part.start();
    this.checks.reconsider();
  }

  async stop(): Promise<void> {
    await Promise.all([...this.routines, this.contents].map((part) => part.stop()));
  }

  list(jobs: Job[] = this.jobs.all()): Upload[] {
    return jobs.map((job) => this.describe(job));
  }

  get(id: string): Upload {
    return this.describe(this.jobs.get(id));
  }

  /** The units that the channels for which `isIncluded` holds need to publish what is queued. */
  unitsToPublish(isIncluded: (channelId: string) => boolean, uploadsLeft: number): number {
    const jobs = this.jobs.unfinished().filter(({ channelId }) => isIncluded(channelId));
    return unitsToPublish(jobs, uploadsLeft, this.serverTime.now());
  }

  /** Only the file is remembered. */
  videoDeleted(videoId: string): void {
    this.jobs.forget((delivery) => delivery.videoId === videoId, asDeleted);
  }

  setMedia(id: string, media: Media): void {
    this.jobs.commitSoon([{ ...this.jobs.get(id), media }]);
  }

  private describe(job: Job): Upload {
    const { id, file } = job;
    const isRunning = this.scheduler.isRunning(id);
    return describe(job, {
      isRunning,
      serverNow: this.serverTime.now(),
      progress: this.progress.of(id, file.size, isRunning && isIn(job, 'queued')),
      deliveries: job.stage === 'draft' ? this.contents.deliveriesOf(file) : [],
      longUploadsStatus: this.checks.statusFor(job),
    });
  }
}
