import * as z from 'zod';
import { id, ids, nothing, takes } from './define';
import type { DraftFacts } from './drafts';
import type { Problem } from './errors';
import { mediaSchema, type MediaFacts } from './media';
import { metadataSchema, type Metadata, type VideoDetails } from './metadata';

export type UploadState =
  | 'draft'
  | 'queued'
  | 'uploading'
  /** Goes on by itself; `waiting` says after what. */
  | 'waiting'
  | 'paused'
  /** The video is on YouTube; it is being given its details, thumbnail, captions, playlists or visibility. */
  | 'finishing'
  /** On YouTube and private, because its scheduled time passed. Answer with `uploads.decideSchedule`. */
  | 'held'
  /** Stopped; `error` has the remedy. With a `videoId`, the video arrived and only a later step failed. */
  | 'failed'
  | 'cancelled'
  /** YouTube got the file and turned it down; `error` has the reason. */
  | 'rejected'
  | 'done';

export type WaitReason =
  | 'offline'
  | 'retry'
  | 'quota'
  | 'upload-limit'
  | 'sign-in'
  | 'processing'
  /** Another program has the file open. */
  | 'file-busy'
  /** An earlier upload goes into the same playlist first. */
  | 'playlist-order'
  /** YouTube takes no more thumbnails from the channel for now. The other steps are done. */
  | 'thumbnail-limit'
  /** YouTube lets the channel make no more playlists for now. The other steps are done. */
  | 'playlist-limit'
  /** The window has an edit of it that is not saved yet. */
  | 'editing';

export interface Upload extends DraftFacts, MediaFacts {
  id: string;
  path: string;
  fileName: string;
  size: number;
  state: UploadState;
  metadata: Metadata;
  /** On a draft, the channel that its template or folder suggests. */
  channelId?: string;
  videoId?: string;
  thumbnail?: { fileName: string };
  captions: { fileName: string; language: string; name: string }[];
  /** On a draft: the channels that already got this file, or are about to. A video that is `deleted` has no title of its own. */
  duplicates: { channelId: string; title: string; videoId?: string; deleted?: boolean }[];
  progress?: { sentBytes: number; bytesPerSecond?: number; secondsLeft?: number };
  waiting?: { reason: WaitReason; until?: number };
  steps: { label: string; status: 'pending' | 'done' | 'failed'; error?: Problem }[];
  /** YouTube's work on the video, which goes on after `done`. */
  processing?: 'running' | 'succeeded' | 'failed' | 'unknown';
  error?: Problem;
  /** What YouTube stored otherwise than it was asked to, and a sentence about each. */
  storedInstead?: { details: Partial<VideoDetails>; messages: string[] };
  /** With `waitUntilReady`: what publishing still waits for, as a sentence. `uploads.publishNow` ends the wait. */
  publishingAwaits?: string;
  /** What an edit has brought about: the file goes up again, or YouTube still has the earlier visibility or time. */
  caution?: string;
  /** What YouTube no longer lets an edit do: change `notifySubscribers`, remove the thumbnail, or set a time. */
  fixed?: ('notifySubscribers' | 'thumbnail' | 'publishAt')[];
}

/** What changed since the last event. `order` lists every id, and comes when ids came, went or moved. */
export interface UploadsPatch {
  changed: Upload[];
  order?: string[];
}

const one = z.strictObject({ id });
const several = z.strictObject({ ids });
const metadata = metadataSchema.partial();
const track = { language: z.string().max(35), name: z.string().max(1000).default('') };

export const uploadsCalls = {
  list: takes(nothing).returns<Upload[]>(),
  /**
   * Merges into a draft, or into an upload that is not done. A draft keeps text past YouTube's limits, which
   * `start` refuses; an upload refuses it at once. Fails with `not_confirmed` if the change is saved, but
   * YouTube may publish the video before it has the change.
   */
  update: takes(one.extend({ metadata })).returns<Upload>(),
  updateMany: takes(several.extend({ metadata })).returns(),
  /** Changes nothing. If this edit would send the file again from the start, `restart` says why. */
  previewUpdate: takes(one.extend({ metadata })).returns<{ restart?: string }>(),
  /**
   * The uploads that have unsaved edits in the window, in place of those named before. They are not published,
   * and stay editable even if they become done. It ends with the page.
   */
  setEditing: takes(several).returns(),
  /** Stops waiting for processing and for other steps. A scheduled video keeps its time. */
  publishNow: takes(several).returns(),
  /** The drafts that `start` would refuse as duplicates, each with the title that its file has there. */
  findDuplicates: takes(several.extend({ channelId: id })).returns<
    { id: string; title: string; deleted?: boolean }[]
  >(),
  /** All or nothing. Fails with `duplicate` if the channel already got one of the files. */
  start: takes(several.extend({ channelId: id, allowDuplicates: z.boolean().default(false) })).returns(),
  // These pass over the ids whose state they do not apply to.
  pause: takes(several).returns(),
  resume: takes(several).returns(),
  cancel: takes(several).returns(),
  retry: takes(several).returns(),
  /** Takes entries that are not under way off the list. Files and videos stay. */
  remove: takes(several).returns(),
  /** Turns a stopped upload that made no video back into a draft. */
  reopen: takes(one).returns(),
  /** Puts `ids` before `beforeId`, or last. */
  move: takes(several.extend({ beforeId: id.nullable() })).returns(),
  /** For `held`: a new time, or no schedule and the visibility to have now. */
  decideSchedule: takes(
    one.extend(metadataSchema.pick({ privacyStatus: true, publishAt: true }).shape),
  ).returns(),
  // These open a file dialog, and do nothing if it is dismissed.
  locateFile: takes(one).returns(),
  chooseThumbnail: takes(several).returns(),
  chooseCaptions: takes(one.extend(track)).returns(),
  removeThumbnail: takes(several).returns(),
  removeCaptions: takes(one.extend(track)).returns(),
  /** The renderer reports what it measured while making the preview. */
  setMedia: takes(one.extend({ media: mediaSchema })).returns(),
  showInFolder: takes(one).returns(),
};
