import { basename } from 'node:path';
import type { Metadata } from '../../common/contract/metadata';
import { findProblems } from '../../common/rules';
import type { Accounts } from '../accounts/accounts';
import { identifyFile, isSameVersion, type VideoFile } from '../media/video-file';
import { Emitter } from '../support/emitter';
import { AppError, EDIT_DETAILS, hasCode, SIGN_IN_AGAIN } from '../support/errors';
import type { ServerTime } from '../support/server-time';
import type { Contents } from './contents';
import { deliveryOf, type Delivery } from './deliveries';
import { toDraft } from './draft';
import type { Drafts } from './drafts';
import { editedUpload } from './edited';
import {
  canReopen,
  isActive,
  isIn,
  mayHaveVideo,
  type Job,
  type Sending,
  type Started,
  type State,
} from './job';
import type { JobList } from './job-list';
import { awaitsCorrection } from './last-word';
import { again } from './steps';
import { subjectOf } from './subject';

const QUEUED = { state: 'queued' } as const;

/** What the user can do to the queue. Each command is on disk before it returns. */
export class Queue {
  /** The user has asked for an upload to go on, which ends a wait of Upreel's own choosing. */
  readonly urged = new Emitter<[channelId: string]>();

  constructor(
    private readonly jobs: JobList,
    private readonly drafts: Drafts,
    private readonly contents: Pick<Contents, 'confirm' | 'areSame' | 'deliveriesOf'>,
    private readonly accounts: Pick<Accounts, 'get'>,
    private readonly serverTime: Pick<ServerTime, 'now'>,
  ) {}

  async start(ids: string[], channelId: string, allowDuplicates: boolean): Promise<void> {
    const { captionsUnavailable } = this.accounts.get(channelId);
    const queued = await this.asQueued(ids, channelId, !allowDuplicates);
    const duplicates = allowDuplicates ? undefined : this.duplicatesAmong(queued);
    for (const job of queued) {
      const name = basename(job.file.path);
      this.checkDetails(job);
      if (job.captions.length > 0 && captionsUnavailable !== undefined) {
        throw new AppError('missing_scope', `${name} has captions. ${captionsUnavailable}`, {
          remedy: SIGN_IN_AGAIN,
        });
      }
      const duplicate = duplicates?.get(job.id);
      if (duplicate) {
        throw new AppError(
          'duplicate',
          `${name} is the same file as ${duplicate.deleted ? 'a video that was deleted from this channel' : `"${duplicate.title}", which this channel already has or is about to get`}. Remove it, or choose to upload it again.`,
        );
      }
    }
    this.jobs.commit(queued.map((job) => ({ ...job, duplicateAllowed: allowDuplicates })));
  }

  async findDuplicates(
    ids: string[],
    channelId: string,
  ): Promise<{ id: string; title: string; deleted?: boolean }[]> {
    const duplicates = this.duplicatesAmong(await this.asQueued(ids, channelId, true));
    return [...duplicates].map(([id, { title, deleted }]) => ({ id, title, deleted }));
  }

  pause(ids: string[]): void {
    this.moveAll(ids, ['queued', 'waiting'], 'paused');
  }

  resume(ids: string[]): void {
    for (const { channelId } of this.select(ids, ['paused'])) this.urged.emit(channelId);
    this.moveAll(ids, ['paused'], 'queued');
  }

  /** The session is kept: its last byte may be on its way, and a retry must find that out. */
  cancel(ids: string[]): void {
    this.moveAll(ids, ['queued', 'waiting', 'paused', 'failed'], 'cancelled');
  }

  /** Also ends a wait early. */
  async retry(ids: string[]): Promise<void> {
    const newVersions = new Map<string, VideoFile>();
    for (const { id, status, file } of this.select(ids, ['failed'])) {
      if ('error' in status && status.error?.code === 'file_changed')
        newVersions.set(id, await identifyFile(file.path));
    }

    const stopped = this.select(ids, ['failed', 'cancelled', 'waiting']);
    for (const { channelId } of stopped) this.urged.emit(channelId);
    const retried = stopped.map((job): Job => {
      if (job.stage === 'arrived')
        return {
          ...job,
          status: QUEUED,
          steps: job.steps.map((step) =>
            step.status === 'failed' || step.status === 'pending' ? again(step) : step,
          ),
        };
      // The file was sent by another job while this one stood still; as a draft it shows that warning.
      const overtaken =
        !isActive(job) && !mayHaveVideo(job) && !job.duplicateAllowed && this.findDuplicate(job);
      if (overtaken) return toDraft(job);
      const uncertain = job.status.state === 'failed' && job.status.error.code === 'upload_uncertain';
      return {
        ...withFile(job, newVersions.get(job.id) ?? job.file),
        ...(uncertain && { session: undefined }),
        status: QUEUED,
      };
    });
    this.jobs.commit([...this.releaseLimits(this.select(ids, ['waiting'])), ...retried]);
  }

  /** Goes on with the file in its new place; a copy with another date is sent from the start. */
  async relocate(id: string, path: string): Promise<void> {
    const file = await identifyFile(path);
    await this.contents.confirm([file]);
    const job = this.jobs.get(id);
    if (isActive(job) || job.stage === 'arrived')
      throw new AppError('wrong_state', 'This upload is not looking for its file.');
    if (!this.contents.areSame(file, job.file)) {
      throw new AppError(
        'invalid_file',
        `${basename(path)} is not the same video as ${basename(job.file.path)}. Choose the original, or add this one as a new upload.`,
      );
    }
    if (job.stage === 'draft') this.jobs.commit([{ ...job, file }]);
    else this.jobs.commit([{ ...withFile(job, file), status: isIn(job, 'failed') ? QUEUED : job.status }]);
  }

  reopen(id: string): void {
    const job = this.jobs.get(id);
    if (!canReopen(job)) {
      throw new AppError(
        'wrong_state',
        'This video may already be on YouTube. Let the upload finish, then edit it in the Library.',
      );
    }
    if (job.stage !== 'draft') this.jobs.commit([toDraft(job)]);
  }

  decideSchedule(id: string, decision: Pick<Metadata, 'privacyStatus' | 'publishAt'>): void {
    const job = this.jobs.get(id);
    if (job.stage !== 'arrived' || !isIn(job, 'held'))
      throw new AppError('wrong_state', 'This upload is not waiting for a new schedule.');
    const edit = { id, metadata: decision };
    this.checkDetails({ ...job, metadata: { ...job.metadata, ...decision } });
    this.jobs.commit([editedUpload(job, edit, this.serverTime.now())]);
  }

  remove(ids: string[]): void {
    const stopped = ids.map((id) => this.jobs.get(id)).filter((job) => !isActive(job));
    this.jobs.remove(stopped.filter((job) => !awaitsCorrection(job)));
    const kept = stopped.find(awaitsCorrection);
    if (!kept) return;
    throw new AppError(
      'wrong_state',
      `${basename(kept.file.path)} stays in the list until YouTube has your last change. Without that, YouTube would show the video as it was before.`,
    );
  }

  move(ids: string[], beforeId: string | null): void {
    this.jobs.move(
      ids.map((id) => this.jobs.get(id)),
      beforeId,
    );
  }

  private async asQueued(ids: string[], channelId: string, isCompared: boolean): Promise<Sending[]> {
    const files = new Map<string, VideoFile>();
    for (const id of new Set(ids)) files.set(id, await asItIsNow(this.drafts.get(id).file));
    if (isCompared) await this.contents.confirm([...files.values()]);
    return [...files].map(([id, file]) => ({
      ...subjectOf(this.drafts.get(id)),
      stage: 'sending',
      status: QUEUED,
      file,
      channelId,
    }));
  }

  /** By job. The second of two copies among them counts too. */
  private duplicatesAmong(jobs: Sending[]): Map<string, Delivery> {
    const duplicates = new Map<string, Delivery>();
    const earlier = new Map<string, Delivery[]>();
    for (const job of jobs) {
      const alike = earlier.get(job.file.fingerprint) ?? [];
      const duplicate =
        this.findDuplicate(job) ?? alike.find((other) => this.contents.areSame(job.file, other));
      if (duplicate) duplicates.set(job.id, duplicate);
      else earlier.set(job.file.fingerprint, [...alike, deliveryOf(job)]);
    }
    return duplicates;
  }

  private findDuplicate({ file, channelId }: Sending): Delivery | undefined {
    const deliveries = this.contents
      .deliveriesOf(file)
      .filter((delivery) => delivery.channelId === channelId);
    return deliveries.find(({ deleted }) => !deleted) ?? deliveries[0];
  }

  private checkDetails({ metadata, file }: Job): void {
    const [problem] = findProblems(metadata, this.serverTime.now());
    if (!problem) return;
    throw new AppError('invalid_metadata', `${basename(file.path)}: ${problem.message}`, {
      remedy: EDIT_DETAILS,
    });
  }

  /** Jobs that wait for the same limit would hold the retried one back again, so they all ask afresh. */
  private releaseLimits(retried: Started[]): Started[] {
    const limitOf = ({ status }: Job) =>
      status.state === 'waiting' && ['quota', 'upload-limit'].includes(status.reason)
        ? status.until
        : undefined;
    const limits = new Set(retried.map(limitOf).filter((until) => until !== undefined));
    const waiting = this.jobs.unfinished().filter((job) => limits.has(limitOf(job) ?? NaN));
    return waiting.map((job) => ({ ...job, status: QUEUED }));
  }

  private select(ids: string[], states: State[]): Started[] {
    return ids
      .map((id) => this.jobs.get(id))
      .filter((job) => job.stage !== 'draft')
      .filter((job) => isIn(job, ...states));
  }

  private moveAll(ids: string[], from: State[], state: 'paused' | 'queued' | 'cancelled'): void {
    this.jobs.commit(this.select(ids, from).map((job) => ({ ...job, status: { state } })));
  }
}

/** A draft's file may have been exported again since it was added. One that is in use is waited for in the queue. */
const asItIsNow = (file: VideoFile) =>
  identifyFile(file.path).catch((error: unknown) => {
    if (hasCode(error, 'file_busy')) return file;
    throw error;
  });

/** Bytes of one version never join those of another. */
function withFile(job: Sending, file: VideoFile): Sending {
  const { session } = job;
  return {
    ...job,
    file,
    session: session && !isSameVersion(job.file, file) ? { ...session, abandoned: true } : session,
  };
}
