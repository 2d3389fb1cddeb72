import * as z from 'zod';
import type { VideoDetails } from '../../common/contract/metadata';
import { FIELDS, type Part } from '../../common/field-table';
import { fieldsOf, pick, type Changes } from '../../common/fields';
import { translationAtRisk } from '../../common/translations';
import { studioUrl } from '../../common/urls';
import { SECOND } from '../support/clock';
import { AppError, link, RETRY } from '../support/errors';
import { forgetLabel, rememberLabel, withKnownLabel } from './altered-content';
import type { ChannelApi } from './api';
import { surelyDidNothing } from './errors';
import { aboutVideo, forgetNew, isNew, markNew, notReady } from './newcomers';
import { COSTS } from './quota';
import { beginWrite, READ_LAG, withRecentWrites } from './recent-writes';
import { detailsOf, partsOf, videoSchema, type Video } from './video-resource';

export const IDS_PER_CALL = 50;

const LOOK_AGAIN = 10 * SECOND;

const ALL_PARTS =
  'snippet,status,localizations,recordingDetails,paidProductPlacementDetails,contentDetails,statistics,processingDetails';
const videosSchema = z.object({ items: z.array(videoSchema).default([]) });

const deletionSchema = z.literal(true);
const deletionOf = (api: ChannelApi, id: string) => api.recall(`deleted ${id}`, deletionSchema);

/**
 * Up to `IDS_PER_CALL` videos, for one unit. A video that is gone is left out. Upreel's own writes show
 * even while YouTube's answer lags behind them, unless only some parts are asked for.
 */
export async function listVideos(
  api: ChannelApi,
  ids: readonly string[],
  part = ALL_PARTS,
): Promise<Video[]> {
  if (ids.length === 0) return [];
  const url = api.url('videos', { part, id: ids.join(',') });
  const { items } = await api.read({ url, cost: COSTS.list }, videosSchema);
  const videos = items.filter(({ id }) => !deletionOf(api, id).get());
  for (const { id } of videos) forgetNew(api, id);
  return part === ALL_PARTS
    ? videos.map((video) => withRecentWrites(api, withKnownLabel(api, video)))
    : videos;
}

/** A video that was uploaded a moment ago and is not listed yet is a passing failure. */
export async function getVideo(api: ChannelApi, videoId: string): Promise<Video> {
  const [video] = await aboutVideo(api, videoId, listVideos(api, [videoId]));
  if (video) return video;
  const gone = new AppError('not_found', 'The video is no longer on YouTube.');
  throw isNew(api, videoId) ? notReady(gone, 'video') : gone;
}

/** Call it when an upload has become a video. */
export function rememberUpload(api: ChannelApi, videoId: string, details: VideoDetails): void {
  markNew(api, videoId);
  if (details.containsSyntheticMedia) rememberLabel(api, videoId, true);
}

/** What a video's details become. A schedule keeps it private, and another visibility ends a schedule. */
export function mergeDetails(current: VideoDetails, changes: Changes): VideoDetails {
  const merged = { ...current, ...changes };
  if (changes.publishAt) return { ...merged, privacyStatus: 'private' };
  return merged.privacyStatus === 'private' ? merged : { ...merged, publishAt: null };
}

/**
 * Sends `changes`, and from `current` what YouTube would erase if it were left out, so that must be freshly
 * read. Returns the video as YouTube stored it, which may not be what was asked.
 */
export async function updateVideo(api: ChannelApi, current: Video, changes: Changes): Promise<Video> {
  const lost = translationAtRisk(detailsOf(current), changes);
  if (lost) throw new AppError('invalid_metadata', lost.message);
  try {
    return await send(api, current, changes);
  } catch (error) {
    const wantsVisibility = error instanceof AppError && error.reason === 'forbiddenPrivacySetting';
    if (!wantsVisibility || changes.privacyStatus !== undefined || changes.publishAt) throw error;
    if (current.status.privacyStatus === 'private')
      return send(api, current, { ...changes, privacyStatus: 'private' });
    // The API has no word for "members only", so the visibility that it shows could open the video to everyone.
    throw error.with({
      code: 'forbidden',
      message:
        'This video is for members only, or is otherwise restricted. Upreel cannot make this change without also changing who can see it. Make it in YouTube Studio.',
      remedy: link('Open in Studio', studioUrl(current.id)),
    });
  }
}

async function send(api: ChannelApi, current: Video, changes: Changes): Promise<Video> {
  const names = partsTouched(current, changes);
  if (names.length === 0) return current;
  const before = detailsOf(current);
  const asked = mergeDetails(before, changes);
  if (names.includes('status')) awaitSchedule(api, current, asked, changes);
  const parts = partsToSend(asked, changes);
  const json = { id: current.id, ...Object.fromEntries(names.map((name) => [name, parts[name]])) };
  const carried = fieldsOf(before).filter((field) => names.includes(FIELDS[field].part));

  const expected = { ...asked, defaultAudioLanguage: asked.defaultAudioLanguage ?? 'en-US' };
  const write = beginWrite(api, current.id, pick(before, carried), pick(expected, carried));
  const url = api.url('videos', { part: names.join(',') });
  const call = api.read({ url, method: 'PUT', json, cost: COSTS.write }, videoSchema);
  const reply = await aboutVideo(api, current.id, call).catch((error: unknown) => {
    if (surelyDidNothing(error)) write.refused();
    throw error;
  });

  if (names.includes('status')) {
    const label = reply.status.containsSyntheticMedia ?? parts.status.containsSyntheticMedia;
    if (label !== undefined) rememberLabel(api, current.id, label);
  }
  const stored = withKnownLabel(api, {
    ...current,
    ...Object.fromEntries(names.map((name) => [name, reply[name]])),
    unconfirmed: undefined,
    inDoubt: undefined,
  });
  write.answered(pick(detailsOf(stored), carried));
  return stored;
}

function partsTouched(current: Video, changes: Changes): Part[] {
  const names = new Set(fieldsOf(changes).map((field) => FIELDS[field].part));
  // Otherwise the copy in the old language would stay behind as a translation.
  if ('defaultLanguage' in changes && current.localizations) names.add('localizations');
  return [...names];
}

/**
 * A status either repeats the schedule or erases it. If it is in doubt, the one could bring back a schedule that
 * was withdrawn in Studio, and the other could lose it. So the write waits, unless it settles the matter itself.
 */
function awaitSchedule(api: ChannelApi, current: Video, asked: VideoDetails, changes: Changes): void {
  const isSettled =
    changes.publishAt !== undefined || (changes.privacyStatus !== undefined && asked.publishAt === null);
  if (isSettled || !current.inDoubt?.includes('publishAt')) return;
  throw new AppError(
    'server_busy',
    "YouTube does not show the last change to this video's schedule, and this edit could undo it. That clears up within five minutes.",
    { remedy: RETRY, retryAt: api.clock.now() + LOOK_AGAIN },
  );
}

/** What survives being left out is sent only to change it, as an echo could overwrite what was done in Studio. */
function partsToSend(asked: VideoDetails, changes: Changes) {
  const { snippet, status, ...otherParts } = partsOf(asked);
  // YouTube takes a schedule only together with "private".
  const namesVisibility = changes.privacyStatus !== undefined || asked.publishAt !== null;
  return {
    ...otherParts,
    // Clearing either of these two takes an explicit null.
    snippet: { ...snippet, defaultLanguage: changes.defaultLanguage },
    ...(changes.recordingDate === null && { recordingDetails: { recordingDate: null } }),
    status: {
      ...status,
      privacyStatus: namesVisibility ? status.privacyStatus : undefined,
      selfDeclaredMadeForKids: changes.madeForKids,
      // Whether this one survives is disputed, so a label that is known is repeated.
      containsSyntheticMedia: changes.containsSyntheticMedia ?? (status.containsSyntheticMedia || undefined),
    },
  };
}

/** A video that is already gone counts as deleted. */
export async function deleteVideo(api: ChannelApi, id: string): Promise<void> {
  await api.send({ url: api.url('videos', { id }), method: 'DELETE', cost: COSTS.write, accept: [404] });
  deletionOf(api, id).set(true, api.clock.now() + READ_LAG);
  forgetNew(api, id);
  forgetLabel(api, id);
}
