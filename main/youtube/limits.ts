// YouTube limits how many thumbnails and playlists a channel adds. A refusal costs quota and may prolong
// the limit, so after one the whole channel sends no such request for hours.
import * as z from 'zod';
import { DAY, HOUR } from '../support/clock';
import { AppError } from '../support/errors';
import type { ChannelApi } from './api';
import { OPEN_STUDIO } from './errors';

const LIMITS = {
  thumbnail: {
    refusal: 'uploadRateLimitExceeded',
    message:
      "This channel has reached YouTube's limit on new thumbnails. It can last for a day, and trying sooner makes it last longer.",
  },
  playlist: {
    refusal: 'RATE_LIMIT_EXCEEDED',
    message:
      "This channel has reached YouTube's limit on new playlists, which is about ten a day. It can last for a day. Until then, choose a playlist that the channel already has.",
  },
};
type Limited = keyof typeof LIMITS;

/** Google gives the same reasons to brief limits on other calls, so the reason alone does not tell. */
export class LimitReached extends AppError {
  constructor(
    readonly limited: Limited,
    retryAt: number,
    status?: number,
  ) {
    const { message, refusal } = LIMITS[limited];
    super('server_busy', message, { remedy: OPEN_STUDIO, retryAt, status, reason: refusal });
  }
}

const FIRST_PAUSE = 2 * HOUR;
const pauseSchema = z.object({ endsAt: z.number(), length: z.number() });

/** Each pause is twice as long as the one before, until a request goes through. */
export async function withinLimit<Value>(
  api: ChannelApi,
  limited: Limited,
  request: () => Promise<Value>,
): Promise<Value> {
  const pause = api.recall(`${limited} pause`, pauseSchema);
  const refuseWhilePaused = (status?: number) => {
    const endsAt = pause.get()?.endsAt ?? 0;
    if (api.clock.now() < endsAt) throw new LimitReached(limited, endsAt, status);
  };
  refuseWhilePaused();
  const last = pause.get();
  const value = await request().catch((error: unknown) => {
    if (!(error instanceof AppError) || error.reason !== LIMITS[limited].refusal) throw error;
    // Another request that was under way may have begun the pause.
    refuseWhilePaused(error.status);
    const length = last ? Math.min(2 * last.length, DAY) : FIRST_PAUSE;
    const endsAt = Math.max(api.clock.now() + length, error.retryAt ?? 0);
    pause.set({ endsAt, length }, endsAt + DAY);
    throw new LimitReached(limited, endsAt, error.status);
  });
  if (last) pause.forget();
  return value;
}
