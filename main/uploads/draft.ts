import * as z from 'zod';
import type { Origin } from '../../common/contract/drafts';
import type { Upload } from '../../common/contract/uploads';
import { decide, type Inputs } from '../../common/publishing';
import { subjectOf, subjectSchema, type Subject } from './subject';

const text = z.string();
const visibility = z.enum(['private', 'unlisted', 'public']);

const originSchema = z.union([
  z.object({ from: z.enum(['template', 'details', 'sheet', 'folder']), name: text }),
  z.object({ from: z.enum(['default', 'switcher', 'slot', 'flags', 'user', 'earlier', 'doubt']) }),
]) satisfies z.ZodType<Origin>;

const statementSchema = z
  .object({
    origin: originSchema,
    privacyStatus: visibility.optional(),
    publishAt: text.nullable().optional(),
    doubts: z.array(text),
    onlyIfShown: z.boolean().optional(),
    answered: z.array(text).optional(),
  })
  .optional();

const inputsSchema: z.ZodType<Inputs> = z.object({
  channel: z.object({ id: text, origin: originSchema }).optional(),
  template: z
    .object({
      id: text,
      name: text,
      channelId: text,
      chosenBy: z.enum(['default', 'pattern', 'folder', 'sheet', 'flags', 'user']),
      sheet: text.optional(),
      privacyStatus: visibility,
      useSlots: z.boolean(),
    })
    .optional(),
  slot: text.optional(),
  details: statementSchema,
  row: statementSchema,
  flags: statementSchema,
  edit: statementSchema,
});

/** A job's first stage, in which it can be changed freely. */
export const draftSchema = subjectSchema.extend({
  stage: z.literal('draft'),
  status: z.object({ state: z.literal('draft') }),
  /** The channel to suggest. */
  channelId: text.optional(),
  /** What the channel, the visibility and the time were decided from. */
  inputs: inputsSchema.optional(),
  /** The fields that the user or a row set, which a change of template leaves alone. */
  ownFields: z.array(text).optional(),
  /** The watched folder that made it. */
  folderId: text.optional(),
  /** Its folder has yet to upload it, or to tell the user its `objection`. */
  intent: z.object({ objection: text.optional() }).optional(),
});

export type Draft = z.infer<typeof draftSchema>;

export const toDraft = (job: Subject & { channelId?: string }): Draft => ({
  ...subjectOf(job),
  stage: 'draft',
  status: { state: 'draft' },
  channelId: job.channelId,
});

export function describeDraft(draft: Draft, deliveries: Upload['duplicates']): Partial<Upload> {
  const decision = draft.inputs && decide(draft.inputs);
  return {
    channelId: draft.channelId,
    origins: decision?.origins,
    doubts: decision?.doubts ?? [],
    fromFolder: draft.folderId !== undefined,
    duplicates: deliveries.map(({ channelId, title, videoId, deleted }) => ({
      channelId,
      title,
      videoId,
      deleted,
    })),
  };
}
