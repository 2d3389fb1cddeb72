import * as z from 'zod';

const versionSchema = z.object({ name: z.string(), size: z.number(), mtimeMs: z.number() });

const moveSchema = z.object({
  /** Not set if the upload's entry had been removed. */
  uploadId: z.string().optional(),
  /** The video comes last. */
  files: z.array(z.object({ from: z.string(), to: z.string(), size: z.number(), mtimeMs: z.number() })),
});

export const folderRecordSchema = z.object({
  id: z.string(),
  channelId: z.string(),
  path: z.string(),
  templateId: z.string().nullable(),
  autoUpload: z.boolean(),
  /** Each version of a video that has been dealt with. Those that were there at the start have no fingerprint. */
  seen: z.array(
    versionSchema.extend({
      fingerprint: z.string().optional(),
      /** It lacked its end, so a later version completes it and does not replace it. */
      unfinished: z.boolean().optional(),
      /** Why it got no draft. */
      passedOver: z.string().optional(),
    }),
  ),
  /** When watching began, and the `identity` of the folder that was at the path then. */
  since: z.object({ at: z.number(), identity: z.string() }).optional(),
  /** What the last look left alone, of which the user has been told. */
  held: z.array(z.object({ name: z.string(), reason: z.string() })).optional(),
  /** Names that the user asked to have taken though they were there at the start. */
  backlog: z.array(z.string()),
  /** Not set while `seen` may lack videos that were there at the start, from when they went by endings alone. */
  knowsContents: z.boolean().optional(),
  moveTo: z.string().optional(),
  /** The move under way, stored before any file is touched. */
  moving: moveSchema.optional(),
});

export type FolderRecord = z.infer<typeof folderRecordSchema>;
export type Seen = FolderRecord['seen'][number];
export type Held = NonNullable<FolderRecord['held']>[number];
export type Move = z.infer<typeof moveSchema>;

export const versionOf = ({ name, size, mtimeMs }: Seen): string => `${size} ${mtimeMs} ${name}`;

export const wasThereAtStart = ({ fingerprint }: Seen): boolean => fingerprint === undefined;
