// What is to be published, as stored. A job has this at every stage.
import * as z from 'zod';
import { inspectionSchema, markersSchema } from '../media/inspection';
import { storedMetadataSchema } from '../storage/schemas';

export const trackSchema = z.object({ path: z.string(), language: z.string(), name: z.string() });

export type TrackName = Omit<z.infer<typeof trackSchema>, 'path'>;

/** A video has one track for each. */
export const trackKey = ({ language, name }: TrackName): string => `${language.toLowerCase()} ${name}`;

export const subjectSchema = z.object({
  id: z.string(),
  file: z.object({ path: z.string(), size: z.number(), mtimeMs: z.number(), fingerprint: z.string() }),
  metadata: storedMetadataSchema,
  thumbnailPath: z.string().optional(),
  captions: z.array(trackSchema),
  /** As `uploads.setMedia` gave it. */
  media: z.object({ durationSeconds: z.number(), width: z.number(), height: z.number() }).optional(),
  /** Holds for the version of the file that it names. */
  inspection: inspectionSchema.extend({ fingerprint: z.string(), mtimeMs: z.number() }).optional(),
  markers: markersSchema.optional(),
});

export type Subject = z.infer<typeof subjectSchema>;

/** Leaves behind all that belongs to one stage. */
export const subjectOf = (job: Subject): Subject => subjectSchema.parse(job);
