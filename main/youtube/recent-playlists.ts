// The list of playlists can be from before our own last writes. Their replies are current, so they are kept.
import * as z from 'zod';
import { playlistKey } from '../../common/rules';
import { MINUTE, SECOND } from '../support/clock';
import type { ChannelApi } from './api';
import { forgetNew, markNew } from './newcomers';
import {
  playlistExists,
  playlistTextSchema,
  privacySchema,
  type PlaylistRecord,
  type PlaylistText,
} from './playlists';
import { READ_LAG } from './recent-writes';

/** How long a new playlist is looked for apart from the list. */
const NEW_FOR = 10 * MINUTE;
/** For this long, YouTube may deny that a new playlist exists. It has been seen to for two seconds. */
const DENIED_FOR = 20 * SECOND;

/** What YouTube's last reply said, and what a lagging list could show instead. */
const writtenSchema = <Value>(value: z.ZodType<Value>) =>
  z.object({ stored: value, earlier: z.array(value), until: z.number() }).optional();

const recentSchema = z.object({
  id: z.string(),
  until: z.number(),
  text: writtenSchema(playlistTextSchema),
  privacy: writtenSchema(privacySchema),
  created: z
    .object({ at: z.number(), text: playlistTextSchema, privacyStatus: privacySchema, seen: z.boolean() })
    .optional(),
  deleted: z.boolean().optional(),
});
type Recent = z.infer<typeof recentSchema>;
const recentsSchema = z.array(recentSchema);

export interface KnownPlaylist extends PlaylistRecord {
  /** The list does not bear out Upreel's last write, so "it is so already" is no reason to skip one. */
  unconfirmed?: boolean;
  /** It is too new for YouTube to admit to it, or it has been deleted again. */
  mayBeGone?: boolean;
}

const factOf = (api: ChannelApi) => api.recall('recent playlists', recentsSchema);
const recentsOf = (api: ChannelApi) =>
  factOf(api)
    .get()
    ?.filter(({ until }) => api.clock.now() < until) ?? [];

function revise(api: ChannelApi, id: string, change: (recent?: Recent) => Partial<Recent>): void {
  const recents = recentsOf(api);
  const before = recents.find((recent) => recent.id === id);
  const until = api.clock.now() + NEW_FOR;
  const others = recents.filter((recent) => recent !== before);
  factOf(api).set([...others, { ...before, id, until, ...change(before) }], until);
}

export function rememberCreation(api: ChannelApi, playlist: PlaylistRecord): void {
  const created = {
    at: api.clock.now(),
    text: textOf(playlist),
    privacyStatus: playlist.privacyStatus,
    seen: false,
  };
  markNew(api, playlist.id);
  revise(api, playlist.id, () => ({ created }));
}

/** The id of a playlist with this name that is so new that no list could tell more about it. */
export const justMade = (api: ChannelApi, title: string): string | undefined =>
  recentsOf(api).find(
    ({ created, text }) =>
      created &&
      api.clock.now() < created.at + DENIED_FOR &&
      playlistKey((text?.stored ?? created.text).title) === playlistKey(title),
  )?.id;

export function rememberDeletion(api: ChannelApi, id: string): void {
  forgetNew(api, id);
  revise(api, id, () => ({ deleted: true, created: undefined, text: undefined, privacy: undefined }));
}

export function rememberUpdate(
  api: ChannelApi,
  before: PlaylistRecord,
  { text, privacyStatus }: { text: PlaylistText; privacyStatus?: PlaylistRecord['privacyStatus'] },
): void {
  const now = api.clock.now();
  const written = <Value>(stored: Value, was: Value, last?: { earlier: Value[]; until: number }) => ({
    stored,
    earlier: [...(last && now < last.until ? last.earlier : []), was],
    until: now + READ_LAG,
  });
  revise(api, before.id, (recent) => ({
    text: written(text, textOf(before), recent?.text),
    ...(privacyStatus && { privacy: written(privacyStatus, before.privacyStatus, recent?.privacy) }),
  }));
}

function textOf({ title, description, defaultLanguage, tags, localizations }: PlaylistText): PlaylistText {
  return { title, description, defaultLanguage, tags, localizations };
}

const spell = ({ title, description, defaultLanguage, tags = [], localizations = {} }: PlaylistText) =>
  JSON.stringify([title, description, defaultLanguage, tags, Object.entries(localizations).sort()]);

/** Puts our own values in place of those from before them. Any other value is someone's change, and stays. */
function withWrites(playlist: PlaylistRecord, { text, privacy }: Recent, now: number): KnownPlaylist {
  const lags = <Value>(
    read: Value,
    { stored, earlier, until }: { stored: Value; earlier: Value[]; until: number },
    key: (value: Value) => string,
  ) => now < until && key(read) !== key(stored) && earlier.some((was) => key(was) === key(read));
  return {
    ...playlist,
    ...(text && lags(textOf(playlist), text, spell) && { ...textOf(text.stored), unconfirmed: true }),
    ...(privacy &&
      lags(playlist.privacyStatus, privacy, String) && { privacyStatus: privacy.stored, unconfirmed: true }),
  };
}

/** The list as it must be by now. A new playlist that it lacks costs a unit, to learn whether it was deleted. */
export async function withRecentPlaylists(
  api: ChannelApi,
  listed: readonly PlaylistRecord[],
): Promise<KnownPlaylist[]> {
  const playlists = new Map<string, KnownPlaylist>(listed.map((playlist) => [playlist.id, playlist]));
  for (const recent of recentsOf(api)) {
    const { id, created, deleted } = recent;
    if (deleted) playlists.delete(id);
    if (created) {
      const isDeniable = !created.seen && api.clock.now() < created.at + DENIED_FOR;
      const exists = playlists.has(id) || (await playlistExists(api, id));
      if (exists && !created.seen) revise(api, id, () => ({ created: { ...created, seen: true } }));
      if (!exists && !isDeniable) {
        forgetNew(api, id);
        revise(api, id, () => ({ created: undefined }));
      } else if (!playlists.has(id))
        playlists.set(id, {
          id,
          ...created.text,
          privacyStatus: created.privacyStatus,
          count: 0,
          mayBeGone: !exists,
        });
    }
    const playlist = playlists.get(id);
    if (playlist) playlists.set(id, withWrites(playlist, recent, api.clock.now()));
  }
  return [...playlists.values()];
}
