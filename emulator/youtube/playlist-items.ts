import * as z from 'zod';
import { parseJson } from '../http/call';
import { apiError, json, type Reply } from '../http/reply';
import type { Playlist } from '../state';
import { newId, type World } from '../world';
import { canSee, owned, type ApiCall } from './access';
import { uploadsPlaylistId } from './channels';
import { thumbnailsOf } from './images';
import { isNewPlaylist, isNewVideo, lagPlaylist, listedPlaylist } from './lag';
import { findPlaylist, sortIfAutomatic } from './playlists';
import { listReply, pageOf, requestedParts, requiredParameter, resource, timestamp } from './resources';
import { findVideo } from './video-store';

const PARTS = ['snippet', 'status', 'contentDetails'];

const bodySchema = z.object({
  id: z.string().optional(),
  snippet: z.object({
    playlistId: z.string(),
    position: z.int().nonnegative().optional(),
    resourceId: z.object({ kind: z.literal('youtube#video'), videoId: z.string() }),
  }),
});

interface Entry {
  /** An uploads playlist stores no items, so the ids of its entries are derived. */
  id?: string;
  videoId: string;
  position: number;
  addedAt?: number;
}

export function listPlaylistItems(call: ApiCall): Reply {
  const { world } = call;
  const parts = requestedParts(call, PARTS);
  const playlistId = requiredParameter(call, 'playlistId');
  const videoId = call.query.get('videoId');
  const entries = entriesOf(call, playlistId)
    .slice(0, world.policy.playlistCap)
    .filter((entry) => !videoId || entry.videoId === videoId);
  const page = pageOf(call, entries.length, world.policy.repeatIdsAcrossPages ? 1 : 0);
  const items = entries
    .slice(page.start, page.end)
    .map((entry) => itemResource(call, playlistId, entry, parts));
  return listReply(call, 'playlistItem', items, page);
}

function entriesOf(call: ApiCall, playlistId: string): Entry[] {
  const { channels } = call.world.state;
  const playlist = findPlaylist(call.world, playlistId);
  if (playlist && canSee(call, playlist))
    return listedPlaylist(call.world, playlist).items.map((item, position) => ({ ...item, position }));

  const channel = [...channels.values()].find((each) => uploadsPlaylistId(each) === playlistId);
  if (!channel) throw apiError(404, 'playlistNotFound', 'The playlist cannot be found.');
  const isOwner = channel.id === call.grant.channelId;
  return channel.videoIds
    .filter((id) => isOwner || findVideo(call.world, id)?.privacyStatus === 'public')
    .reverse()
    .map((videoId, position) => ({ videoId, position }));
}

/** As on YouTube, a video that is in the playlist already is added once more. */
export function insertPlaylistItem(call: ApiCall): Reply {
  const { world } = call;
  const parts = requestedParts(call, PARTS);
  const { snippet } = parseJson(call.body, bodySchema);
  const playlist = owned(call, world.state.playlists.get(snippet.playlistId), 'playlist');
  const { videoId } = snippet.resourceId;
  const video = findVideo(world, videoId);
  if (video ? !canSee(call, video) : world.deletedVideoIds.has(videoId))
    throw apiError(400, 'failedPrecondition', 'Precondition check failed.');
  if (!video) throw videoNotFound();
  if (isNewPlaylist(world, playlist) || ++world.playlistInserts % world.policy.conflictEvery === 0)
    throw apiError(409, 'SERVICE_UNAVAILABLE', 'The operation was aborted.');
  if (playlist.items.length >= world.policy.playlistCapacity)
    throw apiError(403, 'playlistContainsMaximumNumberOfVideos', 'The playlist is full.');
  checkPosition(playlist, snippet.position, playlist.items.length);

  const item = newItem(world, playlist, videoId);
  const isNew = isNewVideo(world, video);
  if (!isNew || world.policy.refusedInsertWorks) {
    lagPlaylist(world, playlist);
    playlist.items.splice(snippet.position ?? playlist.items.length, 0, item);
    sortIfAutomatic(world, playlist);
  }
  if (isNew) throw videoNotFound();
  return json(itemResource(call, playlist.id, { ...item, position: playlist.items.indexOf(item) }, parts));
}

export function newItem(world: World, { id: playlistId, items }: Playlist, videoId: string) {
  const freed = world.freedEntryIds.get(`${playlistId} ${videoId}`);
  const isReused = freed !== undefined && world.policy.reuseEntryIds && !items.some(({ id }) => id === freed);
  return { id: isReused ? freed : newId(world, 40), videoId, addedAt: world.now() };
}

/** `position` is where the item ends up. With none, it goes to the top. */
export function updatePlaylistItem(call: ApiCall): Reply {
  const parts = requestedParts(call, PARTS);
  const { id = '', snippet } = parseJson(call.body, bodySchema);
  const { playlist, item, index } = findItem(call, id);
  if (snippet.playlistId !== playlist.id || snippet.resourceId.videoId !== item.videoId)
    throw apiError(400, 'invalidSnippet', 'The snippet describes another item.');
  checkPosition(playlist, snippet.position, playlist.items.length - 1);
  const video = findVideo(call.world, item.videoId);
  if (!(video && canSee(call, video)) && !call.world.policy.moveUnavailableEntries) throw videoNotFound();
  const { position = 0 } = snippet;
  lagPlaylist(call.world, playlist);
  playlist.items.splice(index, 1);
  playlist.items.splice(position, 0, item);
  return json(itemResource(call, playlist.id, { ...item, position }, parts));
}

export function deletePlaylistItem(call: ApiCall): Reply {
  const { playlist, item, index } = findItem(call, requiredParameter(call, 'id'));
  call.world.freedEntryIds.set(`${playlist.id} ${item.videoId}`, item.id);
  lagPlaylist(call.world, playlist);
  playlist.items.splice(index, 1);
  return { status: 204 };
}

const videoNotFound = () => apiError(404, 'videoNotFound', 'The video cannot be found.');

function findItem(call: ApiCall, id: string) {
  for (const playlist of call.world.state.playlists.values()) {
    const index = playlist.items.findIndex((item) => item.id === id);
    const item = playlist.items[index];
    if (item) return { playlist: owned(call, playlist, 'playlistItem'), item, index };
  }
  throw apiError(404, 'playlistItemNotFound', 'The playlist item cannot be found.');
}

function checkPosition({ sortsItself }: Playlist, position: number | undefined, last: number): void {
  if (position === undefined) return;
  if (sortsItself) throw apiError(400, 'manualSortRequired', 'The playlist is not sorted by hand.');
  if (position > last)
    throw apiError(400, 'invalidPlaylistItemPosition', 'The position is past the end of the playlist.');
}

function itemResource(
  call: ApiCall,
  playlistId: string,
  { id, videoId, position, addedAt }: Entry,
  parts: string[],
) {
  const video = findVideo(call.world, videoId);
  const shown = video && canSee(call, video) ? video : undefined;
  const standIn = video
    ? { title: 'Private video', description: 'This video is private.' }
    : { title: 'Deleted video', description: 'This video is unavailable.' };
  const { title, description } = shown ?? standIn;
  const allParts = {
    snippet: {
      publishedAt: timestamp(addedAt ?? video?.publishedAt ?? 0),
      channelId: call.world.state.playlists.get(playlistId)?.channelId ?? video?.channelId,
      title,
      description,
      thumbnails: shown ? thumbnailsOf(call.world, shown) : {},
      playlistId,
      position,
      resourceId: { kind: 'youtube#video', videoId },
      videoOwnerChannelId: shown?.channelId,
    },
    contentDetails: { videoId, videoPublishedAt: shown && timestamp(shown.publishedAt) },
    status: { privacyStatus: video?.privacyStatus ?? 'privacyStatusUnspecified' },
  };
  return resource(
    'playlistItem',
    id ?? Buffer.from(`${playlistId}.${videoId}`).toString('base64url'),
    allParts,
    parts,
  );
}
