// The one retry policy: which failures pass, how long to wait, and when to give up.
import { MINUTE, SECOND, type Clock } from '../support/clock';
import { AppError, hasCode, isTransient } from '../support/errors';
import type { ChannelApi } from './api';
import { LimitReached } from './limits';

/**
 * For each kind of work: the refusal at which one item is given up, and the first wait, which then doubles.
 * The more a try costs, or holds up, the fewer there are.
 */
export const PATIENCE = {
  transfer: { refusals: 12, firstWait: SECOND },
  step: { refusals: 8, firstWait: 2 * SECOND },
  captions: { refusals: 4, firstWait: 15 * SECOND },
  bulk: { refusals: 5, firstWait: SECOND },
  sync: { refusals: 4, firstWait: 8 * SECOND },
  call: { refusals: 5, firstWait: SECOND },
} as const;

export type Work = keyof typeof PATIENCE;

export interface Wait {
  reason: 'offline' | 'retry' | 'quota' | 'upload-limit' | 'thumbnail-limit' | 'playlist-limit';
  until: number;
}

/** How often work looks again at something that `blocksAllWork`. */
export const BLOCKED_RECHECK = 15 * MINUTE;

const LONGEST_AFTER_REFUSAL = 10 * MINUTE;
const LONGEST_OFFLINE = 10 * SECOND;
/** Google's midnight and ours may be seconds apart, and being early would cost a whole day. */
const MIDNIGHT_MARGIN = MINUTE;
/** Whoever waits for a call is better told than kept waiting longer. */
const LONGEST_CALL = 90 * SECOND;

/** Whether the next item would fail alike, until the user mends something. */
export const blocksAllWork = (error: unknown): boolean =>
  !hasCode(error, 'server_busy', 'not_found', 'invalid_metadata', 'forbidden', 'conflict', 'youtube_error');

/** A Wi-Fi sign-in page shows as a bad reply or a bad certificate. None of these says anything of the item. */
const isTroubleOnTheWay = (error: unknown) =>
  hasCode(error, 'connection_lost', 'bad_response', 'untrusted_certificate', 'proxy_refused') ||
  hasCode(error, 'disk_full', 'storage_failed');

/** Upreel itself chose to wait until a set time, so YouTube has refused nothing. */
const isOwnWait = ({ code, status, retryAt }: AppError) =>
  code === 'server_busy' && status === undefined && retryAt !== undefined;

/** The failures of some work since it last made progress. */
export class Tries {
  private failures = 0;
  private refusals = 0;

  constructor(private readonly clock: Clock) {}

  progressed(): void {
    this.failures = 0;
    this.refusals = 0;
  }

  /**
   * Counts a failure, and says how long to wait, or `undefined` to give the item up. The item after it has
   * all its tries, but the waits go on growing until something works.
   */
  after(error: unknown, work: Work): Wait | undefined {
    const wait = error instanceof AppError ? this.waitFor(error, work) : undefined;
    if (!wait) this.refusals = 0;
    return wait;
  }

  private waitFor(error: AppError, work: Work): Wait | undefined {
    const { refusals, firstWait } = PATIENCE[work];
    const now = this.clock.now();
    const { code, retryAt = now } = error;
    if (code === 'quota_exceeded') return { reason: 'quota', until: retryAt + MIDNIGHT_MARGIN };
    if (code === 'upload_limit') return { reason: 'upload-limit', until: retryAt };
    if (error instanceof LimitReached) return { reason: `${error.limited}-limit`, until: retryAt };
    if (isOwnWait(error)) return { reason: 'retry', until: Math.max(retryAt, now + SECOND) };

    const doubled = firstWait * 2 ** this.failures++;
    // Spread, so that jobs do not retry in step.
    const within = (longest: number) =>
      Math.max(retryAt, now + Math.round(Math.min(doubled, longest) * (0.5 + Math.random() / 2)));
    if (code === 'offline') return { reason: 'offline', until: within(LONGEST_OFFLINE) };
    if (isTroubleOnTheWay(error)) return { reason: 'retry', until: within(MINUTE) };
    if (hasCode(error, 'server_busy', 'sign_in_required') && ++this.refusals < refusals)
      return { reason: 'retry', until: within(LONGEST_AFTER_REFUSAL) };
    return undefined;
  }
}

/**
 * Repeats work that is safe to repeat, while its failure looks brief. Unless it is `unattended`, the user
 * is taken to have asked for it just now.
 */
export async function withRetries<Value>(
  api: ChannelApi,
  work: () => Promise<Value>,
  { unattended = false } = {},
): Promise<Value> {
  const { clock, signal } = api;
  const tries = new Tries(clock);
  const deadline = clock.now() + LONGEST_CALL;
  if (!unattended) api.userAsked();
  for (let failures = 0; ;) {
    try {
      return await work();
    } catch (error) {
      if (!isTransient(error)) throw error;
      const allowed = error.code === 'offline' ? 2 : PATIENCE.call.refusals;
      const wait = tries.after(error, 'call');
      if (!isOwnWait(error)) failures++;
      if (!wait || wait.until > deadline || failures >= allowed) throw error;
      await clock.sleep(wait.until - clock.now(), signal);
    }
  }
}
