import * as z from 'zod';

// These bounds only stop absurd payloads. YouTube's limits are in rules.ts, so that a draft can
// hold text that is too long while its author is still shortening it.
const text = z.string().max(100_000);
const texts = z.array(text).max(1000);
const language = z.string().max(35);

/** What a video on YouTube has, and can have changed. */
export const videoDetailsSchema = z.strictObject({
  title: text,
  description: text,
  tags: texts,
  categoryId: z.string().max(10),
  privacyStatus: z.enum(['private', 'unlisted', 'public']),
  /** The video stays private until this moment, then turns public. */
  publishAt: z.iso.datetime({ offset: true }).nullable(),
  madeForKids: z.boolean(),
  containsSyntheticMedia: z.boolean(),
  /** "Includes paid promotion". */
  hasPaidProductPlacement: z.boolean(),
  defaultLanguage: language.nullable(),
  defaultAudioLanguage: language.nullable(),
  localizations: z.record(language, z.strictObject({ title: text, description: text })),
  recordingDate: z.union([z.iso.date(), z.iso.datetime({ offset: true })]).nullable(),
  license: z.enum(['youtube', 'creativeCommon']),
  embeddable: z.boolean(),
  publicStatsViewable: z.boolean(),
});

/** What an upload is given. */
export const metadataSchema = videoDetailsSchema.extend({
  notifySubscribers: z.boolean(),
  playlistIds: texts,
  /** Playlists by name; one that the channel does not have yet is created. */
  playlistTitles: texts,
  /** Publish only once YouTube has processed the video and every step has worked. */
  waitUntilReady: z.boolean(),
});

export type VideoDetails = z.infer<typeof videoDetailsSchema>;
export type Metadata = z.infer<typeof metadataSchema>;
export type PrivacyStatus = VideoDetails['privacyStatus'];
