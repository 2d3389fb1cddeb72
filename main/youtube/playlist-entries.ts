// A playlist's entries. What Upreel added or removed a moment ago counts, though a list may not show it yet.
import * as z from 'zod';
import type { PlaylistEntry } from '../../common/contract/playlists';
import { MINUTE, SECOND } from '../support/clock';
import { AppError } from '../support/errors';
import type { ChannelApi } from './api';
import {
  awaitCertainty,
  confirmCreation,
  createOnce,
  forgetCreation,
  isInDoubt,
  justCreated,
  notShownYet,
  type Creatable,
} from './create-once';
import { OPEN_STUDIO } from './errors';
import { aboutPlaylist, aboutVideo } from './newcomers';
import { readPages, type Listing } from './pages';
import { COSTS } from './quota';
import { READ_LAG } from './recent-writes';

export const ENTRY_TRUSTED_FOR = 2 * MINUTE;

/** An entry's id can be given out again, so the time at which it was added is part of what names it. */
const identitySchema = z.object({ id: z.string(), addedAt: z.string().optional() });
type Identity = z.infer<typeof identitySchema>;

export type Entry = PlaylistEntry & Identity;

const STAND_INS = new Map<string, PlaylistEntry['unavailable']>([
  ['Deleted video', 'deleted'],
  ['Private video', 'private'],
]);

const text = z.string().optional();
const entrySchema = z
  .object({
    id: z.string(),
    snippet: z
      .object({
        title: z.string().default(''),
        position: z.number().optional(),
        publishedAt: text,
        videoOwnerChannelId: text,
      })
      .prefault({}),
    contentDetails: z.object({ videoId: z.string(), videoPublishedAt: text }),
  })
  .transform(({ id, snippet, contentDetails: { videoId, videoPublishedAt } }) => ({
    id,
    videoId,
    title: snippet.title,
    publishedAt: videoPublishedAt ?? null,
    // A real video can have such a title too, but it has an owner and a date.
    unavailable:
      (snippet.videoOwnerChannelId ?? videoPublishedAt) ? null : (STAND_INS.get(snippet.title) ?? null),
    addedAt: snippet.publishedAt,
    position: snippet.position,
  }));

const removalsSchema = z.array(identitySchema);
const removalsOf = (api: ChannelApi, playlistId: string, videoId: string) =>
  api.recall(`removed ${playlistId} ${videoId}`, removalsSchema);

const isSame = (a: Identity, b: Identity) =>
  a.id === b.id && (a.addedAt === undefined || a.addedAt === b.addedAt);

const entryFor = (api: ChannelApi, playlistId: string, videoId: string): Creatable => ({
  key: `entry ${playlistId} ${videoId}`,
  name: "the video's place in the playlist",
  // The new entry may look just like one that was removed, until that one can no longer be listed.
  timeToAppear: removalsOf(api, playlistId, videoId).get()?.length ? READ_LAG : 20 * SECOND,
  trustedFor: ENTRY_TRUSTED_FOR,
});

/** All of them in YouTube's order, or those of one video. */
export async function listEntries(
  api: ChannelApi,
  playlistId: string,
  videoId?: string,
): Promise<Listing<Entry & { position?: number }>> {
  const query = { part: 'snippet,contentDetails', playlistId, videoId };
  const { items, isWhole } = await aboutPlaylist(
    api,
    playlistId,
    readPages(api, 'playlistItems', query, entrySchema),
  );
  const isRemoved = (entry: Entry) =>
    removalsOf(api, playlistId, entry.videoId)
      .get()
      ?.some((removed) => isSame(removed, entry));
  return {
    items: items.filter((entry) => entry.videoId === (videoId ?? entry.videoId) && !isRemoved(entry)),
    isWhole,
  };
}

/** A video can be in a playlist several times. Throws a short wait while an unanswered insert may yet show. */
export async function copiesOf(api: ChannelApi, playlistId: string, videoId: string): Promise<Identity[]> {
  const entry = entryFor(api, playlistId, videoId);
  const { items } = await listEntries(api, playlistId, videoId);
  if (!items[0]) awaitCertainty(api, entry);
  else if (isInDoubt(api, entry)) confirmCreation(api, entry, items[0].id);
  const created = justCreated(api, entry);
  if (created === undefined) return items;
  // A list that is behind may show its id with the time of the entry that had it before.
  return [...items.filter(({ id }) => id !== created), { id: created }];
}

/** `undefined` if the video is not in the playlist. Throws a short wait while the list may be behind. */
export async function positionOf(api: ChannelApi, playlistId: string, videoId: string) {
  const [item] = (await listEntries(api, playlistId, videoId)).items;
  const entry = entryFor(api, playlistId, videoId);
  if (!item && (justCreated(api, entry) !== undefined || isInDoubt(api, entry)))
    throw notShownYet(api, entry);
  return item?.position;
}

const createdSchema = z.object({ id: z.string() });
const snippetOf = (playlistId: string, videoId: string, position?: number) => ({
  playlistId,
  position,
  resourceId: { kind: 'youtube#video', videoId },
});

/** Only for a video of which `copiesOf` found none. */
export async function insertEntry(
  api: ChannelApi,
  playlistId: string,
  videoId: string,
  position?: number,
): Promise<void> {
  await createOnce(api, entryFor(api, playlistId, videoId), async () => {
    const url = api.url('playlistItems', { part: 'snippet' });
    const json = { snippet: snippetOf(playlistId, videoId, position) };
    const call = api.read({ url, method: 'POST', json, cost: COSTS.write }, createdSchema);
    const { id } = await aboutVideo(api, videoId, aboutPlaylist(api, playlistId, call)).catch(
      explainUnavailable,
    );
    const removals = removalsOf(api, playlistId, videoId);
    const others = removals.get()?.filter((removed) => removed.id !== id);
    if (others) removals.set(others, api.clock.now() + READ_LAG);
    return id;
  });
}

function explainUnavailable(error: unknown): never {
  if (!(error instanceof AppError) || error.reason !== 'failedPrecondition') throw error;
  throw error.with({
    code: 'not_found',
    message: 'The video is no longer on YouTube, or its owner has made it private.',
    remedy: OPEN_STUDIO,
  });
}

/** An entry that is already gone counts as deleted. */
export async function deleteEntry(
  api: ChannelApi,
  playlistId: string,
  { id, addedAt, videoId }: Identity & { videoId: string },
): Promise<void> {
  const url = api.url('playlistItems', { id });
  await api.send({ url, method: 'DELETE', cost: COSTS.write, accept: [404] });
  const removals = removalsOf(api, playlistId, videoId);
  removals.set([...(removals.get() ?? []), { id, addedAt }], api.clock.now() + READ_LAG);
  const entry = entryFor(api, playlistId, videoId);
  if (justCreated(api, entry) === id) forgetCreation(api, entry);
}

/** `position` is where the entry ends up, so the same request can be sent twice. */
export async function moveEntry(
  api: ChannelApi,
  playlistId: string,
  { id, videoId }: PlaylistEntry,
  position: number,
): Promise<void> {
  const url = api.url('playlistItems', { part: 'snippet' });
  const json = { id, snippet: snippetOf(playlistId, videoId, position) };
  await api.send({ url, method: 'PUT', json, cost: COSTS.write }).catch(explainUnavailable);
}
