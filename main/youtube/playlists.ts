// The calls about whole playlists. `Catalogue` is the way to them.
import * as z from 'zod';
import type { PlaylistDetails } from '../../common/contract/playlists';
import { hasCode } from '../support/errors';
import type { ChannelApi } from './api';
import { aboutPlaylist } from './newcomers';
import { readPage, readPages, type Page } from './pages';
import { COSTS } from './quota';

const translationSchema = z.object({ title: z.string().default(''), description: z.string().default('') });

/** All that an update replaces, with the fields that Upreel does not edit. */
export const playlistTextSchema = z.object({
  title: z.string(),
  description: z.string().default(''),
  defaultLanguage: z.string().optional(),
  tags: z.array(z.string()).optional(),
  localizations: z.record(z.string(), translationSchema).optional(),
});
export type PlaylistText = z.infer<typeof playlistTextSchema>;

export const privacySchema = z.enum(['private', 'unlisted', 'public']);

export interface PlaylistRecord extends PlaylistText, PlaylistDetails {
  id: string;
  count: number;
}

const resourceSchema = z.object({
  id: z.string(),
  snippet: playlistTextSchema.omit({ localizations: true }),
  localizations: playlistTextSchema.shape.localizations,
  status: z.object({ privacyStatus: privacySchema }).optional(),
  contentDetails: z.object({ itemCount: z.number().default(0) }).optional(),
});

/** As YouTube lists them, which may be as they were before Upreel's last writes. */
export async function readPlaylists(api: ChannelApi): Promise<PlaylistRecord[]> {
  const query = { part: 'snippet,status,contentDetails,localizations', mine: 'true' };
  const { items } = await readPages(api, 'playlists', query, resourceSchema);
  return items.map(({ id, snippet, localizations, status, contentDetails }) => ({
    id,
    ...snippet,
    localizations,
    // Taken for the most visible, it gets every warning.
    privacyStatus: status?.privacyStatus ?? 'public',
    count: contentDetails?.itemCount ?? 0,
  }));
}

/** Asks for its entries, which YouTube answers apart from the list of playlists. */
export async function playlistExists(api: ChannelApi, playlistId: string): Promise<boolean> {
  try {
    await readPage(api, 'playlistItems', { part: 'id', playlistId }, z.unknown());
    return true;
  } catch (error) {
    if (hasCode(error, 'not_found')) return false;
    throw error;
  }
}

/** Returns the new playlist's id. */
export async function insertPlaylist(
  api: ChannelApi,
  { title, description, privacyStatus }: PlaylistDetails,
): Promise<string> {
  const url = api.url('playlists', { part: 'snippet,status' });
  const json = { snippet: { title, description }, status: { privacyStatus } };
  const request = { url, method: 'POST', json, cost: COSTS.write } as const;
  return (await api.read(request, resourceSchema.pick({ id: true }))).id;
}

/**
 * YouTube erases the text that is left out, translations too, and keeps the visibility. So that is sent only
 * to change it. Returns what YouTube stored of what was sent.
 */
export async function updatePlaylist(
  api: ChannelApi,
  id: string,
  { title, description, defaultLanguage, tags, localizations }: PlaylistText,
  privacyStatus?: PlaylistDetails['privacyStatus'],
): Promise<{ text: PlaylistText; privacyStatus?: PlaylistDetails['privacyStatus'] }> {
  // Among the translations there may be a copy of the title, which must not bring the old title back.
  const hasCopy = defaultLanguage !== undefined && localizations?.[defaultLanguage] !== undefined;
  const parts = {
    snippet: { title, description, defaultLanguage, tags },
    ...(localizations && {
      localizations: { ...localizations, ...(hasCopy && { [defaultLanguage]: { title, description } }) },
    }),
    ...(privacyStatus && { status: { privacyStatus } }),
  };
  const url = api.url('playlists', { part: Object.keys(parts).join() });
  const call = api.read({ url, method: 'PUT', json: { id, ...parts }, cost: COSTS.write }, resourceSchema);
  const reply = await aboutPlaylist(api, id, call);
  return {
    text: { ...reply.snippet, localizations: reply.localizations },
    privacyStatus: reply.status?.privacyStatus,
  };
}

/** A playlist that is already gone counts as deleted. */
export async function deletePlaylist(api: ChannelApi, id: string): Promise<void> {
  const call = api.send({ url: api.url('playlists', { id }), method: 'DELETE', cost: COSTS.write });
  await aboutPlaylist(api, id, call).catch((error: unknown) => {
    if (!hasCode(error, 'not_found')) throw error;
  });
}

const uploadSchema = z
  .object({ contentDetails: z.object({ videoId: z.string() }) })
  .transform(({ contentDetails }) => contentDetails);

export type PlaylistPage = Page<{ videoId: string }>;

/** A page of the channel's uploads, newest first. A channel that never uploaded has no such playlist. */
export async function listUploadsPage(
  api: ChannelApi,
  playlistId: string,
  pageToken?: string,
): Promise<PlaylistPage> {
  try {
    return await readPage(
      api,
      'playlistItems',
      { part: 'contentDetails', playlistId, pageToken },
      uploadSchema,
    );
  } catch (error) {
    if (hasCode(error, 'not_found') && pageToken === undefined) return { items: [], total: 0 };
    throw error;
  }
}
