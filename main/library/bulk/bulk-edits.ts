import { randomUUID } from 'node:crypto';
import type { BulkChoices, BulkItem, BulkJob, BulkOperation } from '../../../common/contract/library';
import type { VideoDetails } from '../../../common/contract/metadata';
import { differences, type Changes } from '../../../common/fields';
import type { Clock } from '../../support/clock';
import { Emitter } from '../../support/emitter';
import { AppError } from '../../support/errors';
import { isOpen, Job } from './job';
import type { Plan } from './job-format';
import type { JobStore } from './job-store';
import { proposeMoves, type ChangesRequest, type MovesRequest, type Planner, type Proposal } from './planner';
import type { Runner } from './runner';
import { planUndo } from './undo';

interface Preview {
  job: Job;
  proposal: Proposal;
  /** No caller in the window is waiting for it, so it is listed with the jobs. */
  listed: boolean;
}

/** What becomes more visible comes first, then what needs a look, and last what stays as it is. */
function rankOf({ state, moreVisible, changedSince, stored }: BulkItem): number {
  if (moreVisible && state === 'pending') return 0;
  if (state === 'failed' || state === 'invalid' || state === 'skipped' || changedSince || stored) return 1;
  return state === 'unchanged' ? 3 : 2;
}

/** A channel's bulk edits, from preview to undo. */
export class BulkEdits {
  readonly changed = new Emitter();
  private previewed?: Preview;

  constructor(
    private readonly store: JobStore,
    private readonly planner: Planner,
    private readonly runner: Runner,
    private readonly clock: Clock,
    private readonly serverNow: () => number,
  ) {
    runner.changed.on(() => this.changed.emit());
  }

  async list(): Promise<BulkJob[]> {
    const jobs = (await this.store.all()).map((job) => job.describe(this.runner.progress)).reverse();
    return this.previewed?.listed ? [describePreview(this.previewed), ...jobs] : jobs;
  }

  async items(jobId: string, offset: number, limit = Infinity): Promise<BulkItem[]> {
    const { plan } = this.previewOf(jobId)?.job ?? find(await this.store.all(), jobId);
    return [...plan.items].sort((a, b) => rankOf(a) - rankOf(b)).slice(offset, offset + limit);
  }

  async preview(videoIds: readonly string[], operation: BulkOperation): Promise<BulkJob> {
    return this.show(await this.planner.proposeOperation(videoIds, operation), { listed: false });
  }

  /** Changes that differ from video to video, as a spreadsheet gives them. */
  async previewChanges(request: ChangesRequest): Promise<BulkJob> {
    return this.show(await this.planner.proposeChanges(request), { listed: true });
  }

  previewMoves(request: MovesRequest): Promise<BulkJob> {
    return this.show(proposeMoves(request), { listed: false });
  }

  /** Moves are planned from the order as it is, so none can be while a job is changing it. */
  async requireStillOrder(playlistId: string): Promise<void> {
    const isReordering = ({ isActive, plan: { playlist } }: Job) =>
      isActive && playlist?.action === 'reorder' && playlist.playlistId === playlistId;
    if ((await this.store.all()).some(isReordering))
      throw new AppError(
        'busy',
        'This playlist is being sorted. Wait until that has finished, or pause it first.',
      );
  }

  adjust(jobId: string, choices: BulkChoices): Promise<BulkJob> {
    return this.command(() => {
      const preview = this.previewOf(jobId);
      if (!preview) throw gone();
      preview.job = new Job({ ...preview.job.plan, items: preview.proposal.itemsFor(choices) });
      return describePreview(preview);
    });
  }

  start(jobId: string): Promise<void> {
    return this.command((jobs) => {
      const preview = this.previewOf(jobId);
      if (preview) {
        this.store.add(new Job({ ...preview.job.plan, sequence: nextSequence(jobs) }));
        this.previewed = undefined;
      } else {
        const job = find(jobs, jobId);
        if (job.isUndone) throw new AppError('wrong_state', 'This bulk edit was undone. Make a new one.');
        this.store.record(job, { mode: 'running' });
      }
      this.runner.goOn();
    });
  }

  pause(jobId: string): Promise<void> {
    return this.command((jobs) => {
      const job = find(jobs, jobId);
      if (job.isActive) this.store.record(job, { mode: 'paused' });
      // The next job need not sit out this one's wait.
      this.runner.routine.wake();
    });
  }

  undo(jobId: string): Promise<BulkJob> {
    return this.command((jobs) => {
      const job = find(jobs, jobId);
      if (job.isUndone) throw new AppError('wrong_state', 'This bulk edit is already undone.');
      if (job.isActive) this.store.record(job, { mode: 'paused' });
      const undo = this.create(planUndo(job.plan, this.serverNow()), jobs);
      this.store.add(undo);
      this.runner.goOn();
      this.store.record(job, { mode: 'undone' });
      return undo.describe(this.runner.progress);
    });
  }

  remove(jobId: string): Promise<void> {
    return this.command((jobs) => {
      if (this.previewOf(jobId)) {
        this.previewed = undefined;
        return;
      }
      const job = find(jobs, jobId);
      if (job.isActive) throw new AppError('busy', 'This bulk edit is under way. Pause it first.');
      this.store.delete(job);
    });
  }

  /**
   * A write that was given up may have arrived, so an undo would take it back. But once another edit is
   * about to set a field that it has not changed, what the video holds is that edit's doing.
   */
  async settleDoubts(current: VideoDetails & { id: string }, changes: Changes): Promise<void> {
    for (const job of await this.store.all()) {
      for (const [item, { videoId, state, uncertain, after }] of job.plan.items.entries()) {
        if (videoId !== current.id || state !== 'failed' || !uncertain) continue;
        if (!differences(after, current).some((field) => field in changes)) continue;
        this.store.record(job, { item, state, uncertain: false });
        this.changed.emit();
      }
    }
  }

  /** An unfinished job leaves a trace without its videos, so that its end is not a silent one. */
  async dropExpired(): Promise<void> {
    const expired = (await this.store.all()).filter(({ expiresAt }) => expiresAt <= this.clock.now());
    for (const job of expired) {
      await this.command((jobs) => {
        this.store.delete(job);
        if (job.isUndone || !job.plan.items.some(isOpen)) return;
        this.store.add(this.create({ label: job.plan.label, expired: true, items: [] }, jobs));
      });
    }
  }

  private show(proposal: Proposal, { listed }: { listed: boolean }): Promise<BulkJob> {
    const { itemsFor, ...plan } = proposal;
    return this.command((jobs) => {
      this.previewed = { job: this.create({ ...plan, items: itemsFor({}) }, jobs), proposal, listed };
      return describePreview(this.previewed);
    });
  }

  private previewOf(jobId: string): Preview | undefined {
    return this.previewed?.job.plan.id === jobId ? this.previewed : undefined;
  }

  /** `work` is synchronous, so that a double click cannot start or undo a job twice. */
  private async command<Value>(work: (jobs: readonly Job[]) => Value): Promise<Value> {
    await this.store.all();
    try {
      return work(this.store.loaded);
    } finally {
      this.changed.emit();
    }
  }

  private create(plan: Omit<Plan, 'id' | 'createdAt' | 'sequence'>, jobs: readonly Job[]): Job {
    return new Job({ ...plan, id: randomUUID(), createdAt: this.clock.now(), sequence: nextSequence(jobs) });
  }
}

const describePreview = ({ job }: Preview) => job.describe({ state: 'preview' });
const nextSequence = (jobs: readonly Job[]) => (jobs.at(-1)?.plan.sequence ?? 0) + 1;
const gone = () => new AppError('not_found', 'That bulk edit is no longer there. Preview it again.');

function find(jobs: readonly Job[], jobId: string): Job {
  const job = jobs.find(({ plan }) => plan.id === jobId);
  if (!job) throw gone();
  return job;
}
