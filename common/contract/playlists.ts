import * as z from 'zod';
import { id, ids, takes } from './define';
import type { BulkJob } from './library';
import { videoDetailsSchema } from './metadata';

const detailsSchema = z.strictObject({
  title: z.string().max(1000),
  description: z.string().max(50_000),
  privacyStatus: videoDetailsSchema.shape.privacyStatus,
});
export type PlaylistDetails = z.infer<typeof detailsSchema>;

export interface ChannelPlaylist extends PlaylistDetails {
  id: string;
  count: number;
  /** YouTube keeps it in an order of its own. That is only learned when it refuses a move. */
  sortsItself: boolean;
}

/** A video can be in a playlist twice, so an entry has an id of its own. */
export interface PlaylistEntry {
  id: string;
  videoId: string;
  title: string;
  /** `null` for a video that is deleted, or someone else's and private. */
  publishedAt: string | null;
  /** Its video was deleted, or is someone else's and private. Such an entry can be removed, but not moved. */
  unavailable: 'deleted' | 'private' | null;
}

const sortSchema = z.strictObject({
  by: z.enum(['title', 'date']),
  direction: z.enum(['ascending', 'descending']).default('ascending'),
});
export type PlaylistSort = z.infer<typeof sortSchema>;

export interface PlaylistsEvents {
  playlists: { channelId: string };
}

const channel = z.strictObject({ channelId: id });
const playlist = channel.extend({ playlistId: id });

export const playlistsCalls = {
  /** From the cache, by title; `null` before the first `refresh`. */
  list: takes(channel).returns<ChannelPlaylist[] | null>(),
  /** From the cache: the entries' ids, joined by commas, since a list is too slow to hand to the page. */
  order: takes(playlist).returns<string | null>(),
  /** From the cache: those named, or all of them in order. `deleted` keeps only those of deleted videos. */
  entries: takes(playlist.extend({ entryIds: ids.optional(), deleted: z.boolean().optional() })).returns<
    PlaylistEntry[]
  >(),
  /**
   * Reads the playlists, and this one's entries if they may have changed or `force` is set.
   * `settled` is false while YouTube may not yet be listing a recent addition.
   */
  refresh: takes(channel.extend({ playlistId: id.optional(), force: z.boolean().default(false) })).returns<{
    settled: boolean;
  }>(),
  create: takes(
    channel.extend({
      title: detailsSchema.shape.title,
      description: detailsSchema.shape.description.default(''),
      privacyStatus: detailsSchema.shape.privacyStatus.default('private'),
    }),
  ).returns<ChannelPlaylist>(),
  update: takes(playlist.extend({ changes: detailsSchema.partial() })).returns<ChannelPlaylist>(),
  /** For good. Its videos stay. */
  delete: takes(playlist).returns(),
  /** Stops at the first entry that cannot be removed. */
  remove: takes(playlist.extend({ entryIds: ids })).returns(),
  /**
   * Puts the entries together behind `afterId`, or at the top. If that takes more than a few moves,
   * nothing is sent, and the answer is a preview for `library.startBulk`.
   */
  move: takes(playlist.extend({ entryIds: ids, afterId: id.nullable() })).returns<BulkJob | null>(),
  /**
   * Reads the playlist afresh and changes nothing. `null` if it is in that order already.
   * Like `move`, it fails with `busy` while a job is reordering the playlist.
   */
  previewSort: takes(playlist.extend(sortSchema.shape)).returns<BulkJob | null>(),
};
