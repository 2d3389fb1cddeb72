import * as z from 'zod';
import { parseJson } from '../http/call';
import { apiError, json, type Reply } from '../http/reply';
import { localizationsSchema, privacySchema, type Playlist } from '../state';
import { newId, type World } from '../world';
import { canSee, ownChannel, owned, type ApiCall } from './access';
import { isNewPlaylist, lagPlaylist, listedPlaylist } from './lag';
import { listParameter, listReply, pageOf, requestedParts, requiredParameter, resource } from './resources';

const PARTS = ['snippet', 'status', 'contentDetails', 'localizations'];

/** When the entries of a seeded playlist were added. */
const SEEDED_AT = Date.UTC(2020, 0, 1);

const text = z.string().optional();
const bodySchema = z.object({
  id: text,
  snippet: z.object({ title: text, description: text, defaultLanguage: text }).optional(),
  status: z
    .object({
      privacyStatus: privacySchema.optional(),
      podcastStatus: z.enum(['enabled', 'disabled']).optional(),
    })
    .optional(),
  localizations: localizationsSchema.optional(),
});

export type NewPlaylist = Pick<Playlist, 'title'> &
  Partial<Omit<Playlist, 'channelId' | 'items'>> & { videoIds?: string[] };

export function addPlaylist(
  world: World,
  channelId: string,
  { videoIds = [], ...fields }: NewPlaylist,
): Playlist {
  const playlist: Playlist = {
    items: videoIds.map((videoId) => ({ id: newId(world, 40), videoId, addedAt: SEEDED_AT })),
    // Playlists that are made today have shorter ids.
    id: `PL${newId(world, fields.createdAt === undefined ? 32 : 11)}`,
    channelId,
    description: '',
    privacyStatus: 'public',
    ...fields,
  };
  world.state.playlists.set(playlist.id, playlist);
  sortIfAutomatic(world, playlist);
  return playlist;
}

export function sortIfAutomatic({ state }: World, { items, sortsItself }: Playlist): void {
  const dateOf = (videoId: string) => state.videos.get(videoId)?.publishedAt ?? 0;
  if (sortsItself) items.sort((a, b) => dateOf(b.videoId) - dateOf(a.videoId));
}

/** A playlist that was only just made is not found yet. */
export function findPlaylist(world: World, id: string): Playlist | undefined {
  const playlist = world.state.playlists.get(id);
  return playlist && !isNewPlaylist(world, playlist) ? playlist : undefined;
}

export function listPlaylists(call: ApiCall): Reply {
  const parts = requestedParts(call, PARTS);
  const ids = listParameter(call, 'id');
  const channelId = call.query.get('mine') === 'true' ? ownChannel(call).id : call.query.get('channelId');
  if (!channelId && ids.length === 0) {
    throw apiError(
      400,
      'missingRequiredParameter',
      'No filter selected. Expected one of: id, channelId, mine',
    );
  }
  const playlists = [...call.world.state.playlists.values()]
    .filter(
      (playlist) => (playlist.channelId === channelId || ids.includes(playlist.id)) && canSee(call, playlist),
    )
    .filter((playlist) => !isNewPlaylist(call.world, playlist))
    .map((playlist) => listedPlaylist(call.world, playlist))
    .reverse();
  const page = pageOf(call, playlists.length);
  const items = playlists.slice(page.start, page.end).map((playlist) => playlistResource(playlist, parts));
  return listReply(call, 'playlist', items, page);
}

export function insertPlaylist(call: ApiCall): Reply {
  const { world } = call;
  const { parts, fields } = parseWrite(call);
  const channelId = ownChannel(call).id;
  countCreation(world, channelId);
  return json(playlistResource(addPlaylist(world, channelId, { ...fields, createdAt: world.now() }), parts));
}

function countCreation({ playlistCreations, policy, now }: World, channelId: string): void {
  const recent = (playlistCreations.get(channelId) ?? []).filter(
    (at) => at > now() - policy.playlistWindowMs,
  );
  if (recent.length >= policy.playlistsInWindow)
    throw apiError(429, 'RATE_LIMIT_EXCEEDED', 'Resource has been exhausted (e.g. check quota).');
  playlistCreations.set(channelId, [...recent, now()]);
}

/** What is left out is erased, translations too whatever `part` says. Only the status survives. */
export function updatePlaylist(call: ApiCall): Reply {
  const { parts, id = '', fields } = parseWrite(call);
  if (!/^(PL|FL)/.test(id))
    throw apiError(400, 'playlistOperationUnsupported', 'This kind of playlist cannot be updated.');
  const playlist = owned(call, findPlaylist(call.world, id), 'playlist');
  lagPlaylist(call.world, playlist);
  Object.assign(playlist, { description: '', defaultLanguage: undefined }, fields);
  return json(playlistResource(playlist, parts));
}

export function deletePlaylist(call: ApiCall): Reply {
  const { id } = owned(call, findPlaylist(call.world, requiredParameter(call, 'id')), 'playlist');
  call.world.state.playlists.delete(id);
  return { status: 204 };
}

function parseWrite(call: ApiCall) {
  const parts = requestedParts(call, PARTS);
  const { id, snippet, status, localizations } = parseJson(call.body, bodySchema);
  for (const [name, part] of Object.entries({ status, localizations }))
    if (part && !parts.includes(name)) throw apiError(400, 'unexpectedPart', `'${name}'`);
  if (Object.keys(localizations ?? {}).length > 0 && !snippet?.defaultLanguage)
    throw apiError(400, 'defaultLanguageNotSet', 'Localizations need a default language.');
  const { title = '', description = '' } = snippet ?? {};
  if (!title.trim()) throw apiError(400, 'playlistTitleRequired', 'The playlist has no title.');
  if (
    Array.from(title).length > 150 ||
    Array.from(description).length > 5000 ||
    /[<>]/.test(title + description)
  ) {
    throw apiError(400, 'invalidPlaylistSnippet', 'The text is too long, or has an angle bracket.');
  }
  return { parts, id, fields: { ...snippet, title, ...status, localizations } };
}

function playlistResource(playlist: Playlist, parts: string[]) {
  const { id, channelId, title, description, defaultLanguage, privacyStatus, podcastStatus, items } =
    playlist;
  const allParts = {
    snippet: { channelId, title, description, defaultLanguage },
    status: { privacyStatus, podcastStatus },
    contentDetails: { itemCount: items.length },
    localizations: playlist.localizations,
  };
  return resource('playlist', id, allParts, parts);
}
