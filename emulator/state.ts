import * as z from 'zod';

export const privacySchema = z.enum(['private', 'unlisted', 'public']);
export const licenseSchema = z.enum(['youtube', 'creativeCommon']);

const user = z.object({ id: z.string(), email: z.string() });

const outcome = z.discriminatedUnion('status', [
  z.object({ status: z.literal('processed') }),
  z.object({ status: z.enum(['failed', 'rejected']), reason: z.string() }),
]);

const channel = z.object({
  id: z.string(),
  userId: z.string(),
  title: z.string(),
  description: z.string(),
  subscribers: z.number(),
  verified: z.boolean(),
  /** Uploads allowed in any 24 hours. */
  uploadLimit: z.number().optional(),
  /** Oldest first. */
  videoIds: z.array(z.string()),
});

export const localizationsSchema = z.record(
  z.string(),
  z.object({ title: z.string().default(''), description: z.string().default('') }),
);

const details = z.object({
  title: z.string(),
  description: z.string(),
  tags: z.array(z.string()),
  categoryId: z.string(),
  defaultLanguage: z.string().optional(),
  defaultAudioLanguage: z.string().optional(),
  privacyStatus: privacySchema,
  publishAt: z.string().optional(),
  license: licenseSchema,
  embeddable: z.boolean(),
  publicStatsViewable: z.boolean(),
  selfDeclaredMadeForKids: z.boolean().optional(),
  containsSyntheticMedia: z.boolean().optional(),
  hasPaidProductPlacement: z.boolean().optional(),
  recordingDate: z.string().optional(),
  /** Without the default language's copy, which is added to each reply. */
  localizations: localizationsSchema,
});

const caption = z.object({
  id: z.string(),
  language: z.string(),
  name: z.string(),
  isDraft: z.boolean(),
  failureReason: z.enum(['unknownFormat', 'unsupportedFormat', 'processingFailed']).optional(),
  text: z.string(),
  updatedAt: z.number(),
});

const video = details.extend({
  id: z.string(),
  channelId: z.string(),
  publishedAt: z.number(),
  /** Missing on a video that was seeded. */
  uploadedAt: z.number().optional(),
  liveBroadcastContent: z.enum(['live', 'upcoming']).optional(),
  /** YouTube is comparing titles, so the title is frozen. */
  titleTest: z.boolean().optional(),
  /** Members only, or forced private: an update of its status has to name the visibility. */
  restricted: z.boolean().optional(),
  /** Takes no thumbnail until it has been processed. */
  isShort: z.boolean().optional(),
  everPublished: z.boolean(),
  durationSeconds: z.number(),
  views: z.number(),
  likes: z.number(),
  comments: z.number(),
  /** When processing ends with `outcome`. */
  processedAt: z.number(),
  outcome,
  fileName: z.string().optional(),
  fileSize: z.number().optional(),
  sha256: z.string().optional(),
  notifySubscribers: z.boolean().optional(),
  thumbnail: z.object({ sha256: z.string(), contentType: z.string(), size: z.number() }).optional(),
  captions: z.array(caption),
});

const playlist = z.object({
  id: z.string(),
  channelId: z.string(),
  title: z.string(),
  description: z.string(),
  privacyStatus: privacySchema,
  defaultLanguage: z.string().optional(),
  localizations: localizationsSchema.optional(),
  podcastStatus: z.enum(['enabled', 'disabled']).optional(),
  /** Missing on a playlist that was seeded. */
  createdAt: z.number().optional(),
  /** Newest video first, and no position may be asked for. */
  sortsItself: z.boolean().optional(),
  items: z.array(z.object({ id: z.string(), videoId: z.string(), addedAt: z.number().optional() })),
});

/** What a user allowed a client to do, and as which channel. */
const grant = z.object({
  clientId: z.string(),
  userId: z.string(),
  channelId: z.string().optional(),
  scopes: z.array(z.string()),
});

const uploadSession = z.object({
  channelId: z.string(),
  startedAt: z.number(),
  parts: z.array(z.string()),
  details,
  notifySubscribers: z.boolean(),
  fileName: z.string().optional(),
  total: z.number(),
  stored: z.number(),
  received: z.number(),
  sentAgain: z.number(),
  savedHash: z.string().optional(),
  videoId: z.string().optional(),
  /** Replayed to whoever asks once the upload is complete. */
  finalBody: z.string().optional(),
  expiredWith: z.literal([404, 410]).optional(),
});

/** All that outlives a restart of the demo. Tokens and upload ids appear only as digests, in map keys. */
export const stateSchema = z.object({
  users: z.map(z.string(), user),
  channels: z.map(z.string(), channel),
  videos: z.map(z.string(), video),
  playlists: z.map(z.string(), playlist),
  consents: z.array(grant),
  accessTokens: z.map(z.string(), z.object({ grant, expiresAt: z.number() })),
  refreshTokens: z.map(z.string(), z.object({ grant, issuedAt: z.number(), usedAt: z.number() })),
  uploadSessions: z.map(z.string(), uploadSession),
  quota: z.object({ day: z.string(), general: z.number(), uploads: z.number() }),
  /** How many ids have been handed out, so that a run can be repeated. */
  idCount: z.number(),
});

export type State = z.infer<typeof stateSchema>;
export type User = z.infer<typeof user>;
export type Channel = z.infer<typeof channel>;
export type Details = z.infer<typeof details>;
export type Outcome = z.infer<typeof outcome>;
export type Caption = z.infer<typeof caption>;
export type Video = z.infer<typeof video>;
export type Playlist = z.infer<typeof playlist>;
export type Grant = z.infer<typeof grant>;
export type UploadSession = z.infer<typeof uploadSession>;

export function emptyState(): State {
  return {
    users: new Map(),
    channels: new Map(),
    videos: new Map(),
    playlists: new Map(),
    consents: [],
    accessTokens: new Map(),
    refreshTokens: new Map(),
    uploadSessions: new Map(),
    quota: { day: '', general: 0, uploads: 0 },
    idCount: 0,
  };
}
