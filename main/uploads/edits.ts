import { basename } from 'node:path';
import { formatDateTime } from '../../common/format';
import { speaksOfPublishing } from '../../common/publishing';
import { LINKS } from '../../common/urls';
import type { Accounts } from '../accounts/accounts';
import { readThumbnail } from '../media/thumbnail';
import { DAY } from '../support/clock';
import { Emitter } from '../support/emitter';
import { AppError, link, SIGN_IN_AGAIN } from '../support/errors';
import type { Log } from '../support/log';
import type { ServerTime } from '../support/server-time';
import { readCaptions, type CaptionTrack } from '../youtube/caption-text';
import { edited } from './draft-changes';
import { editedUpload, type Edit } from './edited';
import type { Finisher } from './finisher';
import { awaitsAnswer, isIn, type Job } from './job';
import type { JobList } from './job-list';
import { isDueBy, SCHEDULE_LEAD, whyRestart, wrongPublishing } from './last-word';
import { NO_PATIENCE } from './step-order';
import { again, openPublishing, planSteps, writesNeeded } from './steps';
import { trackKey, type TrackName } from './subject';

/** A spent quota can keep a change from YouTube for a day. */
const URGENT = DAY + SCHEDULE_LEAD;

const wasRefused = ({ stage, status }: Job) =>
  stage === 'sending' && status.state === 'failed' && status.error.code === 'invalid_metadata';

interface Needs {
  jobs: JobList;
  accounts: Pick<Accounts, 'find'>;
  finisher: Pick<Finisher, 'correctOutOfTurn'>;
  /** Ends the job's transfer, which then begins again from what is on disk. */
  interrupt: (id: string) => void;
  retry: (ids: string[]) => Promise<void>;
  serverTime: Pick<ServerTime, 'now'>;
  log: Log;
}

/** Changes what the user wants of a draft, or of an upload that is not done. */
export class Edits {
  readonly editingChanged = new Emitter();
  private editing = new Set<string>();

  constructor(private readonly needs: Needs) {}

  /** The jobs that have unsaved edits in the window. */
  setEditing(ids: string[]): void {
    this.editing = new Set(ids);
    this.editingChanged.emit();
  }

  isEditing(id: string): boolean {
    return this.editing.has(id);
  }

  canEdit(job: Job): boolean {
    return isIn(job, 'done') ? this.isEditing(job.id) : !isIn(job, 'rejected');
  }

  /** All or nothing, and on disk when it returns. Only what is typed into drafts follows a moment later. */
  apply(edits: Edit[]): void {
    const { jobs, serverTime, interrupt } = this.needs;
    const changed = edits.map((edit) => this.resultOf(edit));
    const isTyping =
      changed.every(({ stage }) => stage === 'draft') &&
      edits.every(({ thumbnailPath, captions }) => thumbnailPath === undefined && !captions);
    if (isTyping) jobs.commitSoon(changed);
    else jobs.commit(changed);
    for (const job of changed)
      if (job.stage === 'sending' && !awaitsAnswer(job) && whyRestart(job, serverTime.now()))
        interrupt(job.id);
  }

  /** Like `apply`, for what a user has just asked. Where YouTube could soon publish a video as it was, it also waits until YouTube has the change. */
  async applyAndConfirm(edits: Edit[]): Promise<void> {
    const { jobs, finisher, retry, log } = this.needs;
    this.apply(edits.map((edit) => ({ ...edit, isChoice: speaksOfPublishing(edit.metadata) })));
    // Retrying also makes sure that no other entry has sent the file meanwhile.
    await retry(jobs.some(edits.map(({ id }) => id)).flatMap((job) => (wasRefused(job) ? [job.id] : [])));
    const urgent = () => jobs.some(edits.map(({ id }) => id)).filter((job) => this.isUrgent(job));
    for (const { id } of urgent().filter(({ stage }) => stage === 'arrived'))
      await finisher
        .correctOutOfTurn(id)
        .catch((error: unknown) => log.error(`Upload ${id} could not be corrected`, error));
    const [late] = urgent();
    if (!late) return;
    throw new AppError('not_confirmed', `${basename(late.file.path)}: ${cautionAbout(late)}`, {
      remedy: link('Open YouTube Studio', LINKS.studio),
    });
  }

  /** Why this edit would send the file again, if it would. */
  restartAfter(edit: Edit): string | undefined {
    const now = this.needs.serverTime.now();
    const job = this.resultOf(edit);
    return job.stage === 'sending' && !awaitsAnswer(job) ? whyRestart(job, now) : undefined;
  }

  async setThumbnail(ids: string[], path: string | undefined): Promise<void> {
    if (path !== undefined) await readThumbnail(path);
    this.apply(ids.map((id) => ({ id, thumbnailPath: path ?? null, renewedPath: path })));
  }

  /** Replaces a track of the same language and name. */
  async addCaptions(id: string, track: CaptionTrack): Promise<void> {
    await readCaptions(track);
    this.apply([{ id, captions: [...this.tracksOtherThan(id, track), track], renewedPath: track.path }]);
  }

  removeCaptions(id: string, track: TrackName): void {
    this.apply([{ id, captions: this.tracksOtherThan(id, track) }]);
  }

  /** Publishing waits no longer for processing, nor for a step that cannot run. */
  publishNow(ids: string[]): void {
    const { jobs } = this.needs;
    const released = jobs.some(ids).flatMap((job) => {
      const publish = job.stage === 'arrived' && !isIn(job, 'rejected') && openPublishing(job);
      if (!publish) return [];
      const steps = job.steps.map((step) =>
        step === publish ? { ...again(step), waitingSince: NO_PATIENCE } : step,
      );
      const metadata = { ...job.metadata, waitUntilReady: false };
      return [planSteps({ ...job, metadata, steps, status: { state: 'queued' } })];
    });
    jobs.commit(released);
  }

  private resultOf(edit: Edit): Job {
    const { jobs, accounts, serverTime } = this.needs;
    const job = jobs.get(edit.id);
    const { metadata = {}, thumbnailPath = job.thumbnailPath, captions = job.captions } = edit;
    if (job.stage === 'draft')
      return { ...edited(job, metadata), thumbnailPath: thumbnailPath ?? undefined, captions };

    const name = basename(job.file.path);
    if (!this.canEdit(job)) {
      const why = isIn(job, 'done')
        ? 'is uploaded. Edit it in the Library'
        : 'was turned down by YouTube. Add it again';
      throw new AppError('wrong_state', `${name} ${why}.`);
    }
    const unavailable = edit.captions?.length ? accounts.find(job.channelId)?.captionsUnavailable : undefined;
    if (unavailable !== undefined)
      throw new AppError('missing_scope', unavailable, { remedy: SIGN_IN_AGAIN });
    return editedUpload(job, edit, serverTime.now());
  }

  /** New details for a video that is rightly public are in no hurry. */
  private isUrgent(job: Job): boolean {
    const wrong = wrongPublishing(job);
    if (!wrong || job.stage === 'draft') return false;
    if (wrong.publishAt !== null) return isDueBy(wrong, this.needs.serverTime.now() + URGENT);
    return (
      job.stage === 'sending' || job.video.told?.privacyStatus !== 'public' || writesNeeded(job).takeBack
    );
  }

  private tracksOtherThan(id: string, track: TrackName): CaptionTrack[] {
    return this.needs.jobs.get(id).captions.filter((other) => trackKey(other) !== trackKey(track));
  }
}

export function cautionAbout(job: Job): string | undefined {
  const wrong = wrongPublishing(job);
  if (!wrong) return undefined;
  const risk =
    wrong.publishAt === null
      ? `the video may be ${wrong.privacyStatus} as it was before`
      : `YouTube would publish the video as it was before, on ${formatDateTime(wrong.publishAt)}`;
  return `Your change is saved, but YouTube does not have it yet. Until then, ${risk}. Keep Upreel running, or make the change in YouTube Studio.`;
}
