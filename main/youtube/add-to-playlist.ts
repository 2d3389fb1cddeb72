// Whether a video is in a playlist. Both changes look first, so they are safe to repeat.
import * as z from 'zod';
import { AppError, hasCode } from '../support/errors';
import type { ChannelApi } from './api';
import { copiesOf, deleteEntry, ENTRY_TRUSTED_FOR, insertEntry, positionOf } from './playlist-entries';
import { READ_LAG } from './recent-writes';

const videoIdSchema = z.string();
const lastPutInFront = (api: ChannelApi, playlistId: string) =>
  api.recall(`in front ${playlistId}`, videoIdSchema);

const timeSchema = z.number();
const lastChange = (api: ChannelApi, playlistId: string) => api.recall(`changed ${playlistId}`, timeSchema);

/** When a video last joined or left the playlist, for as long as a list may not show that. */
export const membersChangedAt = (api: ChannelApi, playlistId: string): number | undefined =>
  lastChange(api, playlistId).get();

/** A write that failed may have arrived all the same. */
const changing = (api: ChannelApi, playlistId: string, write: Promise<void>) =>
  write.finally(() => lastChange(api, playlistId).set(api.clock.now(), api.clock.now() + READ_LAG));

/**
 * Says whether it had to write. The video goes in front of the first video of `before` that the playlist
 * holds, unless the playlist sorts itself.
 */
export async function addToPlaylist(
  api: ChannelApi,
  playlistId: string,
  videoId: string,
  before: readonly string[] = [],
  beforeWrite?: () => void,
): Promise<boolean> {
  if ((await copiesOf(api, playlistId, videoId)).length > 0) return false;
  const position = await positionOfFirst(api, playlistId, before);
  if (position !== undefined)
    lastPutInFront(api, playlistId).set(videoId, api.clock.now() + ENTRY_TRUSTED_FOR);
  beforeWrite?.();
  const inserted = insertEntry(api, playlistId, videoId, position).catch((error: unknown) => {
    if (!(error instanceof AppError) || error.reason !== 'manualSortRequired') throw error;
    return insertEntry(api, playlistId, videoId);
  });
  await changing(api, playlistId, inserted);
  return true;
}

/** Removes every copy, and says whether there was one. A playlist that is gone has none. */
export async function removeFromPlaylist(
  api: ChannelApi,
  playlistId: string,
  videoId: string,
  beforeWrite?: () => void,
): Promise<boolean> {
  const copies = await copiesOf(api, playlistId, videoId).catch((error: unknown) => {
    if (hasCode(error, 'not_found')) return [];
    throw error;
  });
  if (copies.length > 0) beforeWrite?.();
  for (const copy of copies)
    await changing(api, playlistId, deleteEntry(api, playlistId, { ...copy, videoId }));
  return copies.length > 0;
}

async function positionOfFirst(api: ChannelApi, playlistId: string, videoIds: readonly string[]) {
  // Until the list shows the video that last went in front, the positions behind it are out of date.
  const inFront = lastPutInFront(api, playlistId).get();
  if (inFront !== undefined && videoIds.length > 0) await positionOf(api, playlistId, inFront);
  for (const videoId of videoIds) {
    const position = await positionOf(api, playlistId, videoId);
    if (position !== undefined) return position;
  }
  return undefined;
}
