import * as z from 'zod';
import type { ErrorCode, Remedy } from '../../common/contract/errors';
import { LINKS } from '../../common/urls';
import { missingScope } from '../oauth/errors';
import { DAY } from '../support/clock';
import { AppError, CHECK_SETUP, hasCode, link, RETRY, SIGN_IN_AGAIN } from '../support/errors';
import { badResponse, parseJson, retryAt, type HttpResponse } from '../support/http';
import { FAILURE_SHARE, nextQuotaReset } from './quota';

const bodySchema = z.object({
  error: z.object({
    message: z.string().default(''),
    errors: z
      .array(z.object({ reason: z.string().default(''), message: z.string().default('') }))
      .default([]),
  }),
});

const EDIT: Remedy = { action: 'edit-details', label: 'Edit the details' };
export const OPEN_STUDIO = link('Open YouTube Studio', LINKS.studio);

type Explanation = [code: ErrorCode, message: string, remedy?: Remedy];

const BY_REASON = new Map<string, Explanation>(
  Object.entries<Explanation>({
    invalidTitle: [
      'invalid_metadata',
      'YouTube refused the title. Use 1 to 100 characters, without < or >.',
      EDIT,
    ],
    invalidDescription: [
      'invalid_metadata',
      'YouTube refused the description. Shorten it, and remove any <, > or control characters.',
      EDIT,
    ],
    invalidTags: [
      'invalid_metadata',
      'YouTube refused the tags. Use fewer or shorter ones, without < or >.',
      EDIT,
    ],
    invalidCategoryId: ['invalid_metadata', 'YouTube does not offer this category. Choose another.', EDIT],
    invalidPublishAt: [
      'invalid_metadata',
      'YouTube refused the schedule. Only a private video that was never public can have one, at a time to come.',
      EDIT,
    ],
    invalidVideoMetadata: [
      'invalid_metadata',
      'YouTube refused one of the details, without saying which. Look at the languages and translations first.',
      EDIT,
    ],
    UPDATE_TITLE_NOT_ALLOWED_DURING_TEST_AND_COMPARE: [
      'forbidden',
      'The title cannot be changed while YouTube is testing titles for this video. End the test in YouTube Studio, or leave the title as it is.',
      OPEN_STUDIO,
    ],
    playlistContainsMaximumNumberOfVideos: [
      'forbidden',
      'The playlist is full. Remove some of its videos, or choose another playlist.',
      OPEN_STUDIO,
    ],
    manualSortRequired: [
      'forbidden',
      'This playlist sorts itself. To choose its order, set its sorting to Manual on YouTube.',
      OPEN_STUDIO,
    ],
    playlistOperationUnsupported: [
      'forbidden',
      'YouTube does not let this kind of playlist be changed. Choose another playlist.',
      OPEN_STUDIO,
    ],
    forbiddenPrivacySetting: [
      'invalid_metadata',
      'This channel may not use that visibility. Choose another.',
      EDIT,
    ],
    uploadTooLarge: ['file_too_large', 'YouTube says that the file is too large. Use a smaller one.', EDIT],
    captionExists: [
      'conflict',
      'The video already has captions with this language and name. Use another name.',
      EDIT,
    ],
    videoNotFound: ['not_found', 'The video is no longer on YouTube.', OPEN_STUDIO],
    playlistNotFound: ['not_found', 'The playlist is no longer on YouTube. Choose another.', OPEN_STUDIO],
    accessNotConfigured: [
      'api_disabled',
      'The YouTube Data API is off in your Google project. Enable it, wait a minute, and try again.',
      link('Enable the API', LINKS.enableApi),
    ],
  }),
);

export const noChannel = (): AppError =>
  new AppError(
    'no_channel',
    'This Google account has no YouTube channel. Create one, or sign in as another account.',
    {
      remedy: link('Create a channel', LINKS.createChannel),
    },
  );

export const tooManyFailures = (now: number): AppError =>
  new AppError(
    'quota_exceeded',
    `Requests that failed have used ${FAILURE_SHARE * 100}% of today's quota, so Upreel leaves this until the quota is renewed at midnight Pacific Time. You can try again sooner.`,
    { remedy: RETRY, retryAt: nextQuotaReset(now) },
  );

/** A write can take effect although its reply is lost, or is a 5xx, a 409 or a video's 404. */
export function surelyDidNothing(error: unknown): boolean {
  if (!(error instanceof AppError)) return false;
  const { status, reason } = error;
  if (status === undefined) return !hasCode(error, 'connection_lost', 'cancelled', 'bad_response');
  return status < 500 && status !== 408 && status !== 409 && reason !== 'videoNotFound';
}

/** Explains a refusal by its reason. YouTube's own message is never shown, as it may quote the request. */
export function explainApiError(response: HttpResponse, now: number): AppError {
  const error = parseJson(response, bodySchema)?.error;
  const [first] = error?.errors ?? [];
  // Only what looks like a name is quoted.
  const reason = /^[A-Za-z]\w{0,99}$/.exec(first?.reason ?? '')?.[0];
  // A spent upload bucket comes as a rate limit, and only its message tells the two apart.
  const perDay = /per day/i.test(`${error?.message ?? ''} ${first?.message ?? ''}`);
  return explain(response, reason ?? '', perDay, now).with({ status: response.status, reason });
}

function explain(response: HttpResponse, reason: string, perDay: boolean, now: number): AppError {
  const { status } = response;
  const known = BY_REASON.get(reason);
  if (known) return new AppError(known[0], known[1], { remedy: known[2] });
  if (reason === 'youtubeSignupRequired') return noChannel();
  if (reason === 'insufficientPermissions') return missingScope();
  if (reason === 'uploadLimitExceeded') {
    return new AppError(
      'upload_limit',
      "This channel has reached YouTube's daily upload limit, which lifts after 24 hours.",
      {
        remedy: link('Verify the channel for a higher limit', LINKS.verifyChannel),
        retryAt: now + DAY,
      },
    );
  }

  const rateLimited = status === 429 || /rateLimitExceeded/i.test(reason);
  if (reason === 'quotaExceeded' || reason === 'dailyLimitExceeded' || (rateLimited && perDay)) {
    return new AppError(
      'quota_exceeded',
      'Your Google project has spent its quota for today. It is renewed at midnight Pacific Time.',
      {
        remedy: link('See the quota', LINKS.quotas),
        retryAt: nextQuotaReset(now),
      },
    );
  }
  // SERVICE_UNAVAILABLE comes with a passing 409 and with a lasting 403, so the status decides.
  if (rateLimited || status >= 500 || status === 408 || status === 409) {
    return new AppError(
      'server_busy',
      `YouTube is busy or having trouble (${status}). Try again in a moment.`,
      {
        remedy: RETRY,
        retryAt: retryAt(response, now),
      },
    );
  }
  return explainStatus(status, reason || String(status));
}

function explainStatus(status: number, named: string): AppError {
  if (status < 400) return badResponse('YouTube');
  if (status === 401) {
    return new AppError('sign_in_required', 'YouTube did not accept the sign-in. Sign in again.', {
      remedy: SIGN_IN_AGAIN,
    });
  }
  if (status === 403) {
    return new AppError(
      'forbidden',
      `YouTube does not allow this channel to do that (${named}). Check its standing in YouTube Studio.`,
      {
        remedy: OPEN_STUDIO,
      },
    );
  }
  if (status === 404)
    return new AppError('not_found', `YouTube no longer has this (${named}).`, { remedy: OPEN_STUDIO });
  return new AppError(
    'youtube_error',
    `YouTube refused the request (${named}). Check the details and your set-up.`,
    {
      remedy: CHECK_SETUP,
    },
  );
}
