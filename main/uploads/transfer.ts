// Gets one job's video onto YouTube exactly once. Each attempt starts from what is on disk and from
// what the server says, so it does not matter how the attempt before it ended.
import { basename } from 'node:path';
import { isDeepStrictEqual } from 'node:util';
import { pick } from '../../common/fields';
import type { Vault } from '../accounts/vault';
import { verifyFile } from '../media/video-file';
import { MINUTE, SECOND, type Clock } from '../support/clock';
import { AppError, hasCode } from '../support/errors';
import type { ChannelApi } from '../youtube/api';
import { getChannel } from '../youtube/channel';
import { COSTS, nextQuotaReset } from '../youtube/quota';
import { openSession, querySession, sendRest, type SessionStatus } from '../youtube/resumable';
import { rememberUpload } from '../youtube/videos';
import type { Contents } from './contents';
import { findArrival } from './find-arrival';
import { awaitsAnswer, type Sending, type Session } from './job';
import type { JobList } from './job-list';
import { isDueBy, openingDetails, publishesWrongly, SCHEDULE_LEAD, whyRestart } from './last-word';
import { pacedBody } from './paced-body';
import type { Progress } from './progress';
import { planSteps } from './steps';
import { compareWithReply, ECHOED_BY_INSERT } from './stored-instead';
import { subjectOf } from './subject';
import type { Throttle } from './throttle';

/** How long bytes that have left us may still turn up at the server. */
const IN_FLIGHT = 2 * MINUTE;

interface Needs {
  jobs: JobList;
  vault: Pick<Vault, 'seal' | 'unseal'>;
  throttle: Throttle;
  progress: Progress;
  contents: Pick<Contents, 'add' | 'complete'>;
  isEditing: (id: string) => boolean;
  clock: Clock;
}

type Complete = Extract<SessionStatus, { state: 'complete' }>;

export type StartTransfer = (id: string, signal: AbortSignal) => Transfer;

export class Transfer {
  /** How much of the file the server last said it has. */
  storedOffset = 0;

  constructor(
    private readonly needs: Needs,
    private readonly id: string,
    private readonly api: ChannelApi,
    private readonly signal: AbortSignal,
  ) {}

  private get job(): Sending {
    return this.needs.jobs.getAt(this.id, 'sending');
  }

  async run(): Promise<void> {
    this.recordArrival(await this.upload());
  }

  /** Finds out whether the video arrived, and sends nothing. */
  async settle(): Promise<void> {
    const status = await this.resume();
    if (status.state === 'complete') this.recordArrival(status);
    else if (status.state === 'expired') this.dropSession();
  }

  private recordArrival({ videoId, reply }: Complete): void {
    const { job } = this;
    const { status, channelId } = job;
    const { told } = this.session();
    rememberUpload(this.api, videoId, told);
    this.needs.contents.complete(job.file);
    this.needs.jobs.commit([
      planSteps({
        ...subjectOf(job),
        stage: 'arrived',
        status,
        channelId,
        video: {
          id: videoId,
          arrivedAt: this.needs.clock.now(),
          processing: 'running',
          told: isDeepStrictEqual(told, job.metadata) ? undefined : told,
          // Google does not say that an insert keeps this label.
          orElse: told.hasPaidProductPlacement ? [{ hasPaidProductPlacement: false }] : undefined,
        },
        steps: [],
        storedInstead: reply && compareWithReply(undefined, pick(told, ECHOED_BY_INSERT), reply),
      }),
    ]);
  }

  private async upload(): Promise<Complete> {
    // The server is asked before the file is looked at: if it has the video, the file no longer matters.
    let status = await this.resume();
    if (status.state === 'complete') return status;
    // Or each look at a file that is in use would pay for searching the channel again.
    if (status.state === 'expired') this.dropSession();
    await verifyFile(this.job.file);
    if (status.state === 'expired') status = await this.open();

    while (status.state === 'incomplete') {
      this.requireSoundSession();
      const { offset } = status;
      this.storedOffset = offset;
      status = await this.send(offset);
      if (status.state === 'incomplete' && status.offset <= offset) break;
    }
    if (status.state === 'complete') return status;
    throw new AppError('server_busy', 'YouTube did not take the rest of the file. Try again in a moment.');
  }

  /** `expired` here means that no video came of the last session, so a new one is safe. */
  private async resume(): Promise<SessionStatus> {
    const { session } = this.job;
    if (!session) return { state: 'expired' };
    const status = await this.query(session);
    if (status.state === 'complete') return status;
    if (status.state === 'incomplete' && !session.abandoned && !this.whyRestart()) return status;

    const videoId = await findArrival(this.api, this.needs.clock, this.needs.jobs, this.job, session);
    return videoId === undefined ? { state: 'expired' } : { state: 'complete', videoId };
  }

  private async query(session: Session): Promise<SessionStatus> {
    const url = this.needs.vault.unseal(session.url);
    if (url === undefined) return { state: 'expired' };
    let status: SessionStatus;
    try {
      status = await querySession(this.api, { url, size: session.size });
    } catch (error) {
      if (!isFinalRefusal(error)) throw error;
      // A session that ended in a refusal repeats it for ever. It is reported once, then left behind.
      if (session.refused) return { state: 'expired' };
      this.updateSession({ refused: true });
      throw error;
    }
    if (status.state !== 'incomplete') return status;

    if (session.refused) this.updateSession({ refused: undefined });
    const sinceLastByte = this.needs.clock.now() - (session.lastByteAt ?? Infinity);
    if (sinceLastByte > IN_FLIGHT && status.offset < session.size)
      this.updateSession({ lastByteAt: undefined });
    return status;
  }

  private async open(): Promise<SessionStatus> {
    const serverNow = await this.api.learnServerTime();
    const { metadata, file } = this.job;
    const told = openingDetails(metadata, serverNow);
    const { size } = file;

    // Every session costs an upload of the day's quota, so a full disk has to show before one is opened.
    this.saveSession(undefined);
    const { url, openedAt } = await openSession(this.api, told, { name: basename(file.path), size });
    this.saveSession({ url: this.needs.vault.seal(url), size, openedAt, told });
    return { state: 'incomplete', offset: 0 };
  }

  private async send(offset: number): Promise<SessionStatus> {
    const session = this.session();
    // With every byte stored and no video yet, all that is left is to ask again.
    if (offset === session.size) return this.query(session);
    const url = this.needs.vault.unseal(session.url) ?? '';
    try {
      return await sendRest(this.api, { url, size: session.size }, offset, this.body(offset));
    } catch (error) {
      if (!isFinalRefusal(error)) throw error;
      const status = await this.query(this.session());
      if (status.state === 'complete') return status;
      throw error;
    }
  }

  private body(offset: number): AsyncIterable<Buffer> {
    const { throttle, progress, contents, clock } = this.needs;
    const { file } = this.job;
    progress.begin(this.id, offset);
    return pacedBody(throttle, clock, {
      file,
      offset,
      signal: this.signal,
      beforeLastByte: () => this.beforeLastByte(),
      onSent: (bytes) => {
        progress.advance(this.id, bytes);
        if (!awaitsAnswer(this.job)) this.requireSoundSession();
      },
      onSpareTime: (index, block) => contents.add(file, index, block),
    });
  }

  private async beforeLastByte(): Promise<void> {
    const { clock, isEditing } = this.needs;
    const { told } = this.session();
    // Until the quota is renewed, an edit can only take effect if there are units for it.
    const isDueSoon = isDueBy(told, nextQuotaReset(this.api.serverNow()) + SCHEDULE_LEAD);
    if (isDueSoon && publishesWrongly(told, this.job.metadata)) {
      // Only YouTube knows what other programs have spent.
      await getChannel(this.api);
      this.api.requireUnits(COSTS.list + COSTS.write);
    }
    this.signal.throwIfAborted();
    this.requireSoundSession();
    if (told.privacyStatus === 'public' && isEditing(this.id)) {
      const retryAt = clock.now() + 5 * SECOND;
      throw new AppError('server_busy', 'The upload ends when you have saved your changes.', { retryAt });
    }
    this.updateSession({ lastByteAt: clock.now() });
  }

  private whyRestart(): string | undefined {
    return whyRestart(this.job, this.api.serverNow());
  }

  /** The next attempt then opens a new one. */
  private requireSoundSession(): void {
    const reason = this.whyRestart();
    if (reason !== undefined) throw new AppError('connection_lost', reason);
  }

  private dropSession(): void {
    const { job } = this;
    if (job.session)
      this.needs.jobs.commit([{ ...job, session: undefined, restarted: this.whyRestart() ?? job.restarted }]);
  }

  private session(): Session {
    const { session } = this.job;
    if (!session) throw new Error('The upload has no session');
    return session;
  }

  private updateSession(changes: Partial<Session>): void {
    this.saveSession({ ...this.session(), ...changes });
  }

  private saveSession(session: Session | undefined): void {
    this.needs.jobs.commit([{ ...this.job, session }]);
  }
}

const isFinalRefusal = (error: unknown) =>
  hasCode(
    error,
    'invalid_metadata',
    'forbidden',
    'youtube_error',
    'file_too_large',
    'upload_limit',
    'quota_exceeded',
  );
