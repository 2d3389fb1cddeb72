// What reading a file told. Stored with its job, so a new field must be optional.
import * as z from 'zod';

const chaptersSchema = z.array(z.object({ seconds: z.number(), title: z.string() }));

/** Whatever could not be told is left out. */
export const inspectionSchema = z.object({
  fault: z.enum(['not_video', 'truncated']).optional(),
  /** With `not_video`: what it is instead, such as "a web page". */
  what: z.string().optional(),
  /** The reader itself failed, for this cause, so the file may have any fault. */
  unread: z.string().optional(),
  durationSeconds: z.number().optional(),
  /** Rotated, and in square pixels. */
  picture: z.object({ width: z.number(), height: z.number() }).optional(),
  format: z
    .object({ codec: z.string().optional(), frameRate: z.number().optional(), hdr: z.string().optional() })
    .optional(),
  hasAudio: z.boolean().optional(),
  chapters: chaptersSchema.optional(),
});
export type Inspection = z.infer<typeof inspectionSchema>;

export const markersSchema = z.object({
  fileName: z.string(),
  /** The user gave this file, so one that lies beside the video does not replace it. */
  chosen: z.boolean().optional(),
  chapters: chaptersSchema.optional(),
  /** Why there are none, or why they may be wrong. */
  problem: z.string().optional(),
});
export type Markers = z.infer<typeof markersSchema>;
