// Whole playlists: their details, their entries and the order of those.
import * as z from 'zod';
import type { PlaylistEntry } from '../../common/contract/playlists';
import { hasCode } from '../support/errors';
import type { ChannelApi } from './api';
import { aboutPlaylist } from './newcomers';
import { forgetPlaylist, pageOf } from './playlists';
import { COSTS } from './quota';
import { withRetries } from './retry';

/** With the fields that Upreel does not edit, but that an update would erase. */
export const playlistRecordSchema = z.object({
  id: z.string(),
  title: z.string(),
  description: z.string(),
  privacyStatus: z.enum(['private', 'unlisted', 'public']),
  count: z.number(),
  defaultLanguage: z.string().optional(),
  tags: z.array(z.string()).optional(),
  podcastStatus: z.string().optional(),
});
export type PlaylistRecord = z.infer<typeof playlistRecordSchema>;

const { title, description, privacyStatus, defaultLanguage, tags, podcastStatus } =
  playlistRecordSchema.shape;

const playlistSchema = z
  .object({
    id: z.string(),
    snippet: z.object({ title, description: description.default(''), defaultLanguage, tags }),
    status: z.object({ privacyStatus, podcastStatus }),
    contentDetails: z.object({ itemCount: z.number().default(0) }).optional(),
  })
  .transform(({ id, snippet, status, contentDetails }) => ({
    id,
    ...snippet,
    ...status,
    count: contentDetails?.itemCount ?? 0,
  }));

const entrySchema = z
  .object({
    id: z.string(),
    snippet: z.object({ title: z.string().default('') }),
    contentDetails: z.object({ videoId: z.string(), videoPublishedAt: z.string().optional() }),
  })
  .transform(({ id, snippet, contentDetails }) => ({
    id,
    videoId: contentDetails.videoId,
    title: snippet.title,
    publishedAt: contentDetails.videoPublishedAt ?? null,
  }));

/** `total` is YouTube's own count, which is higher if the list changed between two pages. */
export interface Listing<Item> {
  items: Item[];
  total: number;
}

async function readPages<Item extends { id: string }>(
  api: ChannelApi,
  path: string,
  query: Record<string, string>,
  item: z.ZodType<Item>,
): Promise<Listing<Item>> {
  const schema = pageOf(item);
  // An item can come on two pages.
  const items = new Map<string, Item>();
  for (let pageToken: string | undefined; ;) {
    const request = { url: api.url(path, { ...query, maxResults: '50', pageToken }), cost: COSTS.list };
    const read = () => aboutPlaylist(api, query.playlistId ?? '', api.read(request, schema));
    const page = await withRetries(api, read, { unattended: true });
    for (const each of page.items) items.set(each.id, each);
    if (!page.nextPageToken)
      return { items: [...items.values()], total: page.pageInfo?.totalResults ?? items.size };
    pageToken = page.nextPageToken;
  }
}

export async function readPlaylists(api: ChannelApi): Promise<PlaylistRecord[]> {
  const query = { part: 'snippet,status,contentDetails', mine: 'true' };
  return (await readPages(api, 'playlists', query, playlistSchema)).items;
}

export const readEntries = (api: ChannelApi, playlistId: string): Promise<Listing<PlaylistEntry>> =>
  readPages(api, 'playlistItems', { part: 'snippet,contentDetails', playlistId }, entrySchema);

/** Returns what YouTube stored. */
export async function updatePlaylist(api: ChannelApi, playlist: PlaylistRecord): Promise<PlaylistRecord> {
  const { id, title, description, defaultLanguage, tags, privacyStatus, podcastStatus, count } = playlist;
  const json = {
    id,
    snippet: { title, description, defaultLanguage, tags },
    status: { privacyStatus, podcastStatus },
  };
  const url = api.url('playlists', { part: 'snippet,status' });
  const call = api.read({ url, method: 'PUT', json, cost: COSTS.write }, playlistSchema);
  return { ...(await aboutPlaylist(api, id, call)), count };
}

/** A playlist that is already gone counts as deleted. */
export async function deletePlaylist(api: ChannelApi, playlist: PlaylistRecord): Promise<void> {
  const { id } = playlist;
  const call = api.send({ url: api.url('playlists', { id }), method: 'DELETE', cost: COSTS.write });
  await aboutPlaylist(api, id, call).catch((error: unknown) => {
    if (!hasCode(error, 'not_found')) throw error;
  });
  forgetPlaylist(api, playlist);
}

/** `position` is where the entry ends up, so the same request can be sent twice. */
export async function moveEntry(
  api: ChannelApi,
  playlistId: string,
  { id, videoId }: PlaylistEntry,
  position: number,
): Promise<void> {
  const json = { id, snippet: { playlistId, position, resourceId: { kind: 'youtube#video', videoId } } };
  await api.send({
    url: api.url('playlistItems', { part: 'snippet' }),
    method: 'PUT',
    json,
    cost: COSTS.write,
  });
}
