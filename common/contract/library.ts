import * as z from 'zod';
import type { Playlist } from './accounts';
import { id, ids, takes } from './define';
import type { Problem, Remedy } from './errors';
import { videoDetailsSchema, type VideoDetails } from './metadata';

/** `null` stands for what YouTube did not say, such as the likes of a video that hides them. */
export interface LibraryVideo extends VideoDetails {
  id: string;
  publishedAt: string | null;
  durationSeconds: number | null;
  views: number | null;
  likes: number | null;
  comments: number | null;
  processing: 'running' | 'succeeded' | 'failed';
  /** A stream that is on the air, or has yet to begin. */
  broadcast: 'live' | 'upcoming' | null;
  /** Why YouTube turned the video down. */
  rejection: string | null;
  /** When it was last read from YouTube. */
  fetchedAt: number;
  /** An address that the window can load. */
  thumbnail: string;
}

/** The video as YouTube stored it. */
export interface UpdatedVideo extends LibraryVideo {
  /** The fields in which that is not what was asked for. */
  storedOtherwise: (keyof VideoDetails)[];
}

export interface LibraryPage {
  /** How many videos match, on all pages. */
  total: number;
  videos: LibraryVideo[];
  /** With `withIds`: every match, in order, joined by commas. A list is too slow to hand to the page. */
  ids?: string;
}

export type SyncState =
  | { state: 'idle' }
  | { state: 'running'; progress?: { done: number; total: number } }
  | { state: 'failed'; problem: Problem };

export interface LibraryStatus {
  channelId: string;
  /** Changes whenever a video does. */
  revision: number;
  total: number;
  /** When the last sync ended well. */
  syncedAt: number | null;
  /** How many more videos YouTube counts than it lists. */
  missing: number;
  sync: SyncState;
}

export interface Captions {
  id: string;
  language: string;
  name: string;
  /** Made by YouTube's speech recognition. */
  automatic: boolean;
  /** `syncing` while YouTube is working on it. */
  status: 'serving' | 'syncing' | 'failed';
  /** Why it failed, and what to do about it. */
  failure: string | null;
  /** Viewers do not see a draft. */
  isDraft: boolean;
}

const searchSchema = z.strictObject({
  /** Every word, and every "quoted phrase", must be in the title, the description or a tag. */
  query: z.string().max(1000).default(''),
  filter: z
    .enum(['all', 'public', 'unlisted', 'private', 'scheduled', 'processing', 'failed'])
    .default('all'),
  sort: z.enum(['date', 'title', 'duration', 'views', 'likes', 'comments']).default('date'),
  direction: z.enum(['ascending', 'descending']).default('descending'),
});
export type Search = z.infer<typeof searchSchema>;

const phrase = z.string().max(5000);
const tags = z.array(z.string().trim().min(1).max(500)).max(500).default([]);

const bulkOperationSchema = z.discriminatedUnion('kind', [
  z.strictObject({
    kind: z.literal('replace'),
    fields: z.array(z.enum(['title', 'description', 'tags'])).min(1),
    find: phrase.min(1),
    replacement: phrase,
    matchCase: z.boolean().default(false),
  }),
  z.strictObject({
    kind: z.literal('add-text'),
    field: z.enum(['title', 'description']),
    position: z.enum(['before', 'after']),
    text: phrase.min(1),
  }),
  z.strictObject({ kind: z.literal('tags'), add: tags, remove: tags }),
  z.strictObject({ kind: z.literal('visibility'), privacyStatus: videoDetailsSchema.shape.privacyStatus }),
  z.strictObject({ kind: z.literal('category'), categoryId: videoDetailsSchema.shape.categoryId }),
  z.strictObject({ kind: z.literal('paid-promotion'), hasPaidProductPlacement: z.boolean() }),
  z.strictObject({ kind: z.literal('playlist'), action: z.enum(['add', 'remove']), playlistId: id }),
]);
export type BulkOperation = z.infer<typeof bulkOperationSchema>;

export type BulkItemState =
  | 'pending'
  /** Sent, with no answer yet. Whether it arrived is looked up before it is sent again. */
  | 'sending'
  | 'done'
  /** Already as asked. */
  | 'unchanged'
  /** YouTube would refuse the result, so it is never sent. */
  | 'invalid'
  /** Changed or deleted since, and left alone. */
  | 'skipped'
  | 'failed';

/** A playlist's entry, and the entry that it follows before and after the move; `null` is the top. */
export interface Move {
  itemId: string;
  from: string | null;
  to: string | null;
}

/** `before` and `after` hold the fields that change, and are empty in a playlist job. */
export interface BulkItem {
  videoId: string;
  title: string;
  before: Partial<VideoDetails>;
  after: Partial<VideoDetails>;
  state: BulkItemState;
  note?: string;
  remedy?: Remedy;
  move?: Move;
  /** A write went unanswered, so it may have arrived. */
  uncertain?: boolean;
  /** More people can see the video afterwards, or sooner. */
  moreVisible?: boolean;
  /** It has no spoken language, and this edit makes YouTube set one. */
  needsLanguage?: boolean;
  /** Its altered content label is changed, and YouTube did say what it was. Only then does undo remove it. */
  labelKnown?: boolean;
  /** Fields that changed on YouTube after the export. They are sent only with `includeChanged`. */
  changedSince?: { before: Partial<VideoDetails>; after: Partial<VideoDetails> };
  /** What YouTube stored, in the fields where that is not what was sent. */
  stored?: Partial<VideoDetails>;
}

const bulkChoicesSchema = z.strictObject({
  /** Also puts back what changed on YouTube after the export. */
  includeChanged: z.boolean().optional(),
  /** For the videos that would otherwise get YouTube's default. */
  spokenLanguage: z.string().min(1).max(35).optional(),
});
export type BulkChoices = z.infer<typeof bulkChoicesSchema>;

export type BulkProgress =
  | { state: 'preview' | 'running' | 'paused' | 'finished' | 'undone' | 'expired' }
  /** Goes on by itself. */
  | { state: 'waiting'; problem: Problem; until: number };

export type BulkJob = BulkProgress & {
  id: string;
  label: string;
  createdAt: number;
  /** When the job and its undo are forgotten. */
  expiresAt: number;
  isUndo: boolean;
  counts: Record<BulkItemState, number>;
  /** Quota units that the rest of the job takes, at most. */
  cost: number;
  undoCost: number;
  /** How many items have each of these. */
  warnings: Record<'moreVisible' | 'needsLanguage' | 'changedSince' | 'stored', number>;
  /** Why the videos could not be read afresh, if the job was planned from the cache. */
  stale?: Problem;
  /** The playlist that the job changes. */
  playlistId?: string;
  /** Its items are moves within that playlist. */
  isReorder: boolean;
};

export interface LibraryEvents {
  library: LibraryStatus;
  bulkJobs: { channelId: string; jobs: BulkJob[] };
}

const channel = z.strictObject({ channelId: id });
const video = channel.extend({ videoId: id });
const videos = channel.extend({ videoIds: ids });
const job = channel.extend({ jobId: id });
const details = videoDetailsSchema.partial();
const paging = { offset: z.int().nonnegative().default(0), limit: z.int().nonnegative().optional() };

const listSchema = channel.extend({ ...searchSchema.shape, ...paging, withIds: z.boolean().default(false) });
export type ListRequest = z.infer<typeof listSchema>;

const updateSchema = video.extend({
  changes: details,
  /** What the caller last saw in the fields it changes. By default, what the cache has. */
  expected: details.optional(),
  overwrite: z.boolean().default(false),
});
export type UpdateRequest = z.infer<typeof updateSchema>;

const playlistChangesSchema = video.extend({
  add: ids.default([]),
  /** By name; one that the channel does not have yet is created. */
  addTitles: z.array(z.string().max(1000)).max(100).default([]),
  remove: ids.default([]),
});
export type PlaylistChanges = z.infer<typeof playlistChangesSchema>;

const exportSchema = channel.extend({
  format: z.enum(['csv', 'xlsx', 'json']),
  /** By default, every video. */
  videoIds: ids.optional(),
  /** By default, the one that Excel expects in this computer's language. */
  separator: z.enum([',', ';']).optional(),
});
export type ExportRequest = z.infer<typeof exportSchema>;

export const libraryCalls = {
  status: takes(channel).returns<LibraryStatus>(),
  /** Resolves when a sync that began after the call has ended. `full` reads every video again. */
  refresh: takes(channel.extend({ full: z.boolean().default(false) })).returns<LibraryStatus>(),
  /** From the cache, without waiting for a sync. With no `limit`, every match. */
  list: takes(listSchema).returns<LibraryPage>(),
  /** From the cache; an id that it lacks is left out. */
  get: takes(videos).returns<LibraryVideo[]>(),
  /** Fails with `conflict`, and updates the cache, if one of the fields was changed elsewhere. */
  update: takes(updateSchema).returns<UpdatedVideo>(),
  /** For good. Stops at the first video that cannot be deleted. */
  delete: takes(videos).returns(),
  /** The playlists that hold the video. */
  playlists: takes(video).returns<Playlist[]>(),
  /** Resolves to the playlists that `addTitles` named. */
  changePlaylists: takes(playlistChangesSchema).returns<Playlist[]>(),
  captions: takes(video).returns<Captions[]>(),
  removeCaptions: takes(channel.extend({ captionsId: id })).returns(),
  // These open a file dialog, and fail with `cancelled` if it is dismissed.
  /** `waiting` if the video may be a Short and is still being processed. The thumbnail then follows by itself. */
  chooseThumbnail: takes(video).returns<{ waiting: boolean }>(),
  /** With `replaceId`, the file takes the place of that track's text. */
  chooseCaptions: takes(
    video.extend({
      language: z.string().max(35),
      name: z.string().max(1000).default(''),
      replaceId: id.optional(),
    }),
  ).returns<Captions>(),
  export: takes(exportSchema).returns<{ fileName: string; count: number }>(),

  /** Reads the videos afresh, and changes nothing. A channel has one preview at a time. */
  previewBulk: takes(videos.extend({ operation: bulkOperationSchema })).returns<BulkJob>(),
  /** Plans the preview again with these choices, at no cost. */
  adjustBulk: takes(job.extend(bulkChoicesSchema.shape)).returns<BulkJob>(),
  /** Starts a preview, or lets a paused or waiting job go on. */
  startBulk: takes(job).returns(),
  pauseBulk: takes(job).returns(),
  /** Ends the job, and starts one that restores what it changed. */
  undoBulk: takes(job).returns<BulkJob>(),
  /** Forgets a preview, or a job that is not running, and with it the way to undo it. */
  removeBulk: takes(job).returns(),
  /** Newest first. A preview is among them only if it came from a file that was opened. */
  bulkJobs: takes(channel).returns<BulkJob[]>(),
  /** Those that need a look come first. */
  bulkItems: takes(job.extend(paging)).returns<BulkItem[]>(),
};
