// A bulk edit on disk is a journal: its plan, then an entry for each thing that happened to it.
import * as z from 'zod';
import type { Remedy } from '../../../common/contract/errors';
import type { BulkItem } from '../../../common/contract/library';
import { storedChangesSchema, storedProblemSchema } from '../../storage/schemas';
import type { Format } from '../../storage/store';

const remedyShape = z.object({ action: z.string(), label: z.string() });

const outcomeSchema = z.object({
  state: z.enum(['pending', 'sending', 'done', 'unchanged', 'invalid', 'skipped', 'failed']),
  note: z.string().optional(),
  remedy: z.custom<Remedy>((value) => remedyShape.safeParse(value).success).optional(),
  stored: storedChangesSchema.optional(),
  uncertain: z.boolean().optional(),
});
export type Outcome = z.infer<typeof outcomeSchema>;

const differenceSchema = z.object({ before: storedChangesSchema, after: storedChangesSchema });

const itemSchema = z.object({
  videoId: z.string(),
  title: z.string(),
  ...differenceSchema.shape,
  ...outcomeSchema.shape,
  move: z.object({ itemId: z.string(), from: z.string().nullable(), to: z.string().nullable() }).optional(),
  moreVisible: z.boolean().optional(),
  needsLanguage: z.boolean().optional(),
  labelKnown: z.boolean().optional(),
  changedSince: differenceSchema.optional(),
}) satisfies z.ZodType<BulkItem>;

const planSchema = z.object({
  id: z.uuid(),
  label: z.string(),
  createdAt: z.number(),
  /** Orders jobs that were made in the same moment. */
  sequence: z.number(),
  undoes: z.string().optional(),
  playlist: z
    .object({
      playlistId: z.string(),
      action: z.enum(['add', 'remove', 'reorder']),
      /** For a reorder: the entries' ids. Up to 1.1.0, the moves alone were kept. */
      order: z.object({ before: z.array(z.string()), after: z.array(z.string()) }).optional(),
    })
    .optional(),
  stale: storedProblemSchema.optional(),
  /** Its items were deleted for their age before it could finish. */
  expired: z.boolean().optional(),
  items: z.array(itemSchema),
});
export type Plan = z.infer<typeof planSchema>;

const modeSchema = z.enum(['running', 'paused', 'undone']);
export type Mode = z.infer<typeof modeSchema>;

const eventSchema = z.union([outcomeSchema.extend({ item: z.int() }), z.object({ mode: modeSchema })]);
export type JobEvent = z.infer<typeof eventSchema>;

export type Entry = { plan: Plan } | JobEvent;

export const JOB_FORMAT: Format<Entry> = {
  version: 2,
  schema: z.union([z.object({ plan: planSchema }), eventSchema]),
};

const version1Schema = planSchema.extend({ version: z.literal(1) });

function parseLine<Value>(line: string, schema: z.ZodType<Value>): Value | null {
  try {
    return schema.parse(JSON.parse(line));
  } catch {
    return null;
  }
}

/** Version 1 was plain lines of JSON. `null` stands for a plan that cannot be read. */
export function entriesOfVersion1(text: string): (Entry | null)[] {
  const [first = '', ...lines] = text.split('\n');
  const plan = parseLine(first, version1Schema);
  // A line that a crash cut short stayed where it was; what it told of was found out again from YouTube.
  const events = lines.flatMap((line) => parseLine(line, eventSchema) ?? []);
  return [plan && { plan: planSchema.parse(plan) }, ...events];
}
