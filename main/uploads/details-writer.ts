// The two steps that write a video's details: one corrects them, and one publishes. Each reads the video first.
import { differences, fieldsOf, pick, type Changes } from '../../common/fields';
import { KEPT_PRIVATE } from '../../common/publishing';
import type { Clock } from '../support/clock';
import { AppError, hasCode } from '../support/errors';
import type { ChannelApi } from '../youtube/api';
import { surelyDidNothing } from '../youtube/errors';
import { detailsOf, type Video } from '../youtube/video-resource';
import { getVideo, updateVideo } from '../youtube/videos';
import { withOutcome } from './follow-processing';
import { isIn, type Arrived, type Step } from './job';
import type { JobList } from './job-list';
import {
  changedDetails,
  isDueBy,
  isPublishedLast,
  possibleStates,
  publishingOf,
  toldOf,
  wrongPublishing,
} from './last-word';
import { SCHEDULE_MARGIN, withChangesElsewhere, withTold } from './on-youtube';
import { planSteps, writesNeeded } from './steps';
import { compareWithReply } from './stored-instead';

/** YouTube will answer the same write in the same way. */
export const isRefusal = (error: unknown): boolean =>
  hasCode(error, 'invalid_metadata', 'forbidden', 'not_found', 'youtube_error');

export class DetailsWriter {
  constructor(
    private readonly needs: { jobs: JobList; clock: Clock },
    private readonly id: string,
    private readonly api: ChannelApi,
  ) {}

  private get job(): Arrived {
    return this.needs.jobs.getAt(this.id, 'arrived');
  }

  /** `isDue` is asked after the read, since the user may have spoken again while it was on its way. */
  async run(step: Step, isDue: () => boolean): Promise<void> {
    const current = await getVideo(this.api, this.job.video.id);
    this.api.signal?.throwIfAborted();
    const read = withChangesElsewhere(this.job, current, this.api.serverNow());
    this.save(withOutcome(read, current, this.needs.clock.now()) ?? read, step);
    if (isIn(this.job, 'rejected') || !isDue()) return;
    try {
      await (step.task.kind === 'publish' ? this.publish(step, current) : this.correct(step, current));
    } catch (error) {
      // Details that YouTube refuses must not leave the video to go public with the earlier ones.
      const wrong = wrongPublishing(this.job);
      const isStillAhead = wrong?.publishAt && current.status.privacyStatus !== 'public';
      const mustHide = wrong && (isStillAhead || writesNeeded(this.job).takeBack);
      if (mustHide && isRefusal(error)) await this.write(current, KEPT_PRIVATE);
      throw error;
    }
  }

  private async correct(step: Step, current: Video): Promise<void> {
    const { metadata: wanted } = this.job;
    const { takeBack, sendDetails, publish } = writesNeeded(this.job);
    // YouTube schedules no video that is public, and would refuse the whole write.
    const canSchedule = !this.hasPassed() && current.status.privacyStatus !== 'public';
    const isRescheduled =
      toldOf(this.job).publishAt !== null &&
      wanted.publishAt !== null &&
      canSchedule &&
      !wanted.waitUntilReady;
    const needsNoWait =
      !isPublishedLast(wanted, this.api.serverNow()) && (wanted.publishAt === null || canSchedule);
    const visibility = takeBack
      ? needsNoWait || isRescheduled
        ? publishingOf(wanted)
        : KEPT_PRIVATE
      : publish && sendDetails && isRescheduled && needsNoWait && publishingOf(wanted);
    await this.write(current, { ...(sendDetails && this.changedDetails()), ...visibility }, step);
  }

  private async publish(step: Step, current: Video): Promise<void> {
    const asked = { ...this.changedDetails(), ...publishingOf(this.job.metadata) };
    if (!this.hasPassed()) {
      const { metadata, video } = this.job;
      if (metadata.waitUntilReady && video.processing !== 'succeeded')
        throw new AppError(
          'timed_out',
          'YouTube has not processed the video after days. Look at it in YouTube Studio.',
        );
      return this.write(current, asked, step);
    }
    if (current.status.privacyStatus === 'public') {
      // An earlier try got through, and its schedule has run since.
      this.save(withTold(this.job, publishingOf(this.job.metadata)), step);
      return;
    }
    await this.write(current, { ...asked, ...KEPT_PRIVATE });
    const steps = this.job.steps.map((each) =>
      each.id === step.id && this.hasPassed() ? { ...each, status: 'held' as const } : each,
    );
    this.save({ ...this.job, steps });
  }

  private hasPassed(): boolean {
    return isDueBy(this.job.metadata, this.api.serverNow() + SCHEDULE_MARGIN);
  }

  private changedDetails(): Changes {
    const { job } = this;
    return pick(
      job.metadata,
      possibleStates(job).flatMap((state) => changedDetails(state, job.metadata)),
    );
  }

  private async write(current: Video, asked: Changes, step?: Step): Promise<void> {
    const { waitUntilReady, containsSyntheticMedia } = this.job.metadata;
    const differing = current.unconfirmed ? fieldsOf(asked) : differences(asked, detailsOf(current));
    const changes = pick(asked, differing);
    if (differing.some((field) => field in KEPT_PRIVATE)) {
      Object.assign(changes, pick(asked, fieldsOf(KEPT_PRIVATE)));
      // A read leaves this label out, and so would the write.
      if (containsSyntheticMedia && current.status.containsSyntheticMedia === undefined)
        changes.containsSyntheticMedia = true;
    }
    const reply = differing.length > 0 ? await this.send(current, changes) : current;

    const job = withTold(this.job, asked, 'privacyStatus' in asked ? { waitUntilReady } : {});
    this.save({ ...job, storedInstead: compareWithReply(job.storedInstead, asked, reply) }, step);
  }

  /** From the moment that it leaves, YouTube may hold it, whatever becomes of the answer or of this process. */
  private async send(current: Video, changes: Changes): Promise<Video> {
    const { job } = this;
    const before = job.video.orElse ?? [];
    const isKnown = before.some((each) => JSON.stringify(each) === JSON.stringify(changes));
    if (!isKnown)
      this.save({ ...job, video: { ...job.video, told: toldOf(job), orElse: [...before, changes] } });
    return updateVideo(this.api, current, changes).catch((error: unknown) => {
      const { video } = this.job;
      if (surelyDidNothing(error))
        this.save({
          ...this.job,
          video: { ...video, orElse: video.orElse?.filter((each) => each !== changes) },
        });
      throw error;
    });
  }

  /** `step` is done, unless the plan still needs it. */
  private save(job: Arrived, step?: Step): void {
    const needs = writesNeeded(job);
    // One that had no need to write, although the video is not as wanted, is dropped rather than shown as done.
    const isOpen = {
      publish: needs.publish || job.video.changedInStudio,
      details: needs.details || changedDetails(toldOf(job), job.metadata).length > 0,
    };
    const isDone = ({ id, task }: Step) =>
      id === step?.id && !isOpen[task.kind === 'publish' ? 'publish' : 'details'];
    const steps = job.steps.map((each) =>
      isDone(each) ? { id: each.id, task: each.task, status: 'done' as const } : each,
    );
    if (job !== this.job || job.steps.some(isDone)) this.needs.jobs.commit([planSteps({ ...job, steps })]);
  }
}
