// A video's details as stored. Apart from the contract's schemas, which refuse what they do not know:
// a field that a later release adds gets a default here, so that what was stored without it still opens.
import * as z from 'zod';
import type { Problem } from '../../common/contract/errors';
import type { Metadata, VideoDetails } from '../../common/contract/metadata';

const text = z.string();

export const storedDetailsSchema = z.object({
  title: text,
  description: text,
  tags: z.array(text),
  categoryId: text,
  privacyStatus: z.enum(['private', 'unlisted', 'public']),
  publishAt: text.nullable(),
  madeForKids: z.boolean(),
  containsSyntheticMedia: z.boolean(),
  hasPaidProductPlacement: z.boolean().default(false),
  defaultLanguage: text.nullable(),
  defaultAudioLanguage: text.nullable(),
  localizations: z.record(text, z.object({ title: text, description: text })),
  recordingDate: text.nullable(),
  license: z.enum(['youtube', 'creativeCommon']),
  embeddable: z.boolean(),
  publicStatsViewable: z.boolean(),
}) satisfies z.ZodType<VideoDetails>;

export const storedMetadataSchema = storedDetailsSchema.extend({
  notifySubscribers: z.boolean(),
  playlistIds: z.array(text),
  playlistTitles: z.array(text),
  waitUntilReady: z.boolean().default(false),
}) satisfies z.ZodType<Metadata>;

/** Some of the fields. zod's own `partial` would fill in the defaults, and so make up a change. */
export const storedChangesSchema = storedDetailsSchema
  .extend({ hasPaidProductPlacement: z.boolean() })
  .partial();

const problemShape = z.object({ code: text, message: text });
export const storedProblemSchema = z.custom<Problem>((value) => problemShape.safeParse(value).success);
