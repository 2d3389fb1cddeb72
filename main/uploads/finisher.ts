// Runs the steps that follow a video's arrival. Each can be run again without doubling its effect.
import { readThumbnail } from '../media/thumbnail';
import type { Clock } from '../support/clock';
import { hasCode, toProblem } from '../support/errors';
import { OneAtATime } from '../support/one-at-a-time';
import { addToPlaylist, removeFromPlaylist } from '../youtube/add-to-playlist';
import type { ChannelApi } from '../youtube/api';
import { putCaptions, removeCaptions } from '../youtube/captions';
import { surelyDidNothing } from '../youtube/errors';
import { setThumbnail } from '../youtube/thumbnails';
import type { YouTube } from '../youtube/youtube';
import { DetailsWriter, isRefusal } from './details-writer';
import { isActive, type Arrived, type Step } from './job';
import type { JobList } from './job-list';
import { overtakers } from './playlist-order';
import { nextStep, type Situation } from './step-order';
import { pendingStep, planSteps } from './steps';

interface Needs {
  jobs: JobList;
  youtube: YouTube;
  situation: () => Situation;
  clock: Clock;
}

export class Finisher {
  /** Where a video goes in a playlist depends on those that are recorded as being there. */
  private readonly playlistTurns = new OneAtATime();
  /** By job. A correction does not wait for the job's turn in the queue, but must not overtake another write. */
  private readonly writes = new Map<string, Promise<void>>();

  constructor(private readonly needs: Needs) {}

  /** Runs a job's step, and records it as done or held. */
  async run(id: string, step: Step, signal: AbortSignal): Promise<void> {
    const job = this.job(id);
    const { task } = step;
    const videoId = job.video.id;
    const api = this.needs.youtube.channel(job.channelId, signal, 'background');
    switch (task.kind) {
      case 'details':
        return this.correct(id, signal);
      case 'publish':
        return this.write(
          id,
          step,
          signal,
          () => nextStep(this.job(id), this.needs.situation())?.id === step.id,
        );
      case 'thumbnail':
        await this.setThumbnail(api, job, step, task.path);
        break;
      case 'captions':
        this.record(id, step, { begun: true });
        await putCaptions(api, videoId, task.track);
        break;
      case 'remove-captions':
        await removeCaptions(api, videoId, task.track);
        break;
      case 'playlist':
        return this.addInOrder(api, job, step, task.playlistId);
      case 'named-playlist': {
        // A new playlist is as visible as its first video will be.
        const privacyStatus = job.metadata.publishAt === null ? job.metadata.privacyStatus : 'public';
        const playlistId = await this.needs.youtube
          .playlistsOf(job.channelId)
          .ensure(api, task.title, privacyStatus);
        return this.addInOrder(api, job, step, playlistId);
      }
      case 'leave-playlist':
        await removeFromPlaylist(api, task.playlistId, videoId).catch((error: unknown) => {
          // Another channel's playlist never held the video.
          if (!hasCode(error, 'forbidden')) throw error;
        });
        break;
    }
    this.record(id, step, { status: 'done', doneAt: this.needs.clock.now() });
  }

  /** For a job that no attempt may be working on. What YouTube refuses for good is recorded, and not tried again. */
  async correctOutOfTurn(id: string, signal?: AbortSignal): Promise<void> {
    await this.correct(id, signal).catch((error: unknown) => {
      const step = pendingStep(this.job(id), 'details');
      if (step && isRefusal(error) && !isActive(this.job(id)))
        this.record(id, step, { status: 'failed', error: toProblem(error) });
      throw error;
    });
  }

  /** Returns false if an edit has taken the step away meanwhile. */
  record(id: string, { id: stepId }: Step, changes: Partial<Omit<Step, 'id' | 'task'>>): boolean {
    const job = this.job(id);
    const step = job.steps.find((each) => each.id === stepId);
    if (!step) return false;
    const changed = { ...step, ...(changes.status && { wait: undefined, error: undefined }), ...changes };
    const recorded = { ...job, steps: job.steps.map((each) => (each === step ? changed : each)) };
    // The details that publishing would have carried then need a write of their own.
    this.needs.jobs.commit([step.task.kind === 'publish' ? planSteps(recorded) : recorded]);
    return true;
  }

  private job(id: string): Arrived {
    return this.needs.jobs.getAt(id, 'arrived');
  }

  private async correct(id: string, signal?: AbortSignal): Promise<void> {
    await this.writes.get(id)?.catch(() => undefined);
    const step = pendingStep(this.job(id), 'details');
    if (step) await this.write(id, step, signal, () => pendingStep(this.job(id), 'details') !== undefined);
  }

  private write(
    id: string,
    step: Step,
    signal: AbortSignal | undefined,
    isDue: () => boolean,
  ): Promise<void> {
    const api = this.needs.youtube.channel(this.job(id).channelId, signal, 'publishing');
    const start = () => new DetailsWriter(this.needs, id, api).run(step, isDue);
    const write = (this.writes.get(id) ?? Promise.resolve()).then(start, start).finally(() => {
      if (this.writes.get(id) === write) this.writes.delete(id);
    });
    this.writes.set(id, write);
    return write;
  }

  /** A thumbnail cannot be taken away again, so the job knows from the moment that one may be there. */
  private async setThumbnail(api: ChannelApi, job: Arrived, step: Step, path: string): Promise<void> {
    const picture = await readThumbnail(path);
    if (!this.record(job.id, step, { begun: true })) return;
    await setThumbnail(api, job.video.id, picture).catch((error: unknown) => {
      if (surelyDidNothing(error)) this.record(job.id, step, { begun: step.begun });
      throw error;
    });
  }

  private addInOrder(api: ChannelApi, job: Arrived, step: Step, playlistId: string): Promise<void> {
    return this.playlistTurns.run(async () => {
      // First, since an insert that is refused or unanswered may work all the same.
      if (!this.record(job.id, step, { playlistId })) return;
      await addToPlaylist(api, playlistId, job.video.id, overtakers(job, playlistId, this.needs.jobs.all()));
      this.record(job.id, step, { status: 'done' });
    });
  }
}
