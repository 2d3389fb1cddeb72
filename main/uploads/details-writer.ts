// The two steps that write a video's details: one corrects them, and one publishes. Each reads the video first.
import { differences, fieldsOf, pick, type Changes } from '../../common/fields';
import { isMoreVisible, KEPT_PRIVATE, type Publishing } from '../../common/publishing';
import { SECOND, type Clock } from '../support/clock';
import { hasCode } from '../support/errors';
import type { ChannelApi } from '../youtube/api';
import { surelyDidNothing } from '../youtube/errors';
import { detailsOf, type Video } from '../youtube/video-resource';
import { getVideo, updateVideo } from '../youtube/videos';
import { withOutcome } from './follow-processing';
import { isIn, type Arrived, type Step } from './job';
import type { JobList } from './job-list';
import { changedDetails, isDueBy, possibleStates, publishingOf, toldOf, wrongPublishing } from './last-word';
import { planSteps, writesNeeded } from './steps';
import { compareWithReply } from './stored-instead';

/** A schedule this close could pass while our request is on its way. */
const SCHEDULE_MARGIN = 5 * SECOND;

const without = (changes: Changes, others: Changes) =>
  pick(
    changes,
    fieldsOf(changes).filter((field) => !(field in others)),
  );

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
    const read = withVisibilitySeen(this.job, detailsOf(current), this.api.serverNow());
    this.save(withOutcome(read, current, this.needs.clock.now()) ?? read, step);
    if (isIn(this.job, 'rejected') || !isDue()) return;
    try {
      await (step.task.kind === 'publish' ? this.publish(step, current) : this.correct(step, current));
    } catch (error) {
      // Details that YouTube refuses must not leave the video to go public with the earlier ones.
      const wrong = wrongPublishing(this.job);
      const mustHide = wrong && (wrong.publishAt !== null || writesNeeded(this.job).takeBack);
      if (mustHide && hasCode(error, 'invalid_metadata', 'forbidden'))
        await this.write(current, KEPT_PRIVATE);
      throw error;
    }
  }

  private async correct(step: Step, current: Video): Promise<void> {
    const { metadata: wanted } = this.job;
    const { takeBack, sendDetails } = writesNeeded(this.job);
    // YouTube schedules no video that is public, and would refuse the whole write.
    const canSchedule = !this.hasPassed() && current.status.privacyStatus !== 'public';
    const isDirect = !wanted.waitUntilReady && (wanted.publishAt === null || canSchedule);
    const visibility = isDirect ? publishingOf(wanted) : KEPT_PRIVATE;
    await this.write(
      current,
      { ...(sendDetails && this.changedDetails()), ...(takeBack && visibility) },
      step,
    );
  }

  private async publish(step: Step, current: Video): Promise<void> {
    const asked = { ...this.changedDetails(), ...publishingOf(this.job.metadata) };
    if (!this.hasPassed()) return this.write(current, asked, step);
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
    const isDone = (each: Step) =>
      each.id === step?.id &&
      !(each.task.kind === 'publish' ? needs.publish || job.video.changedInStudio : needs.details);
    const steps = job.steps.map((each) =>
      isDone(each) ? { id: each.id, task: each.task, status: 'done' as const } : each,
    );
    if (job !== this.job || job.steps.some(isDone)) this.needs.jobs.commit([planSteps({ ...job, steps })]);
  }
}

/** Records that YouTube surely holds `changes`. A job whose video is as wanted keeps no second copy of its details. */
function withTold(job: Arrived, changes: Changes, condition: { waitUntilReady?: boolean } = {}): Arrived {
  const told = { ...toldOf(job), ...changes, ...condition };
  const orElse = job.video.orElse
    ?.map((each) => without(each, changes))
    .filter((each) => fieldsOf(each).length > 0);
  const next = { ...job, video: { ...job.video, told, orElse: orElse?.length ? orElse : undefined } };
  const { details, publish } = writesNeeded(next);
  return details || publish || job.video.changedInStudio
    ? next
    : { ...next, video: { ...next.video, told: undefined } };
}

/** A visibility that no write of ours explains was set in Studio, and stands. Only a choice made here since may hide the video again. */
function withVisibilitySeen(job: Arrived, details: Publishing, serverNow: number): Arrived {
  const { metadata: wanted, storedInstead, video } = job;
  const seen = publishingOf(details);
  const shows = (state: Publishing) =>
    differences(seen, state).length === 0 ||
    (seen.privacyStatus === 'public' && isDueBy(state, serverNow + SCHEDULE_MARGIN));
  const read = video.chosenSinceRead ? { ...job, video: { ...video, chosenSinceRead: undefined } } : job;
  if ([...possibleStates(job), { ...toldOf(job), ...storedInstead }].some(shows)) return read;

  const unwanted = pick(seen, differences(seen, publishingOf(wanted)));
  const stands = fieldsOf(unwanted).length > 0 && !(video.chosenSinceRead && !isMoreVisible(seen, wanted));
  const instead = { ...without(storedInstead ?? {}, seen), ...(stands && unwanted) };
  const changed = { ...read, video: { ...read.video, changedInStudio: stands || undefined } };
  return { ...withTold(changed, seen), storedInstead: fieldsOf(instead).length > 0 ? instead : undefined };
}
