// The queue on disk, and the way there from earlier versions.
import * as z from 'zod';
import { KEPT_PRIVATE } from '../../common/publishing';
import { versionOf } from '../media/video-file';
import { storedMetadataSchema } from '../storage/schemas';
import type { JournalStoreFormat } from '../storage/store';
import { deliverySchema, type Delivery } from './deliveries';
import { jobSchema, type Job } from './job';
import { publishingOf } from './last-word';

/** One change, which takes place whole or not at all. */
const entrySchema = z.object({
  /** Each takes the place of the job with its id, or else goes last. */
  jobs: z.array(jobSchema).optional(),
  removed: z.array(z.string()).optional(),
  /** Every id. */
  order: z.array(z.string()).optional(),
  /** What channels got from jobs that have left the list. */
  history: z.array(deliverySchema).optional(),
  /** The hash of a file's whole contents, by its version. */
  hashes: z.record(z.string(), z.string()).optional(),
});
export type QueueEntry = z.infer<typeof entrySchema>;

/** An entry for each job, so that damage to a line costs one job at most. Only the hashes of their files, and of copies of those, are kept. */
export function entriesFor(
  jobs: readonly Job[],
  history: readonly Delivery[],
  hashes: ReadonlyMap<string, string> = new Map(),
): QueueEntry[] {
  const versions =
    hashes.size === 0
      ? []
      : [...jobs.map(({ file }) => versionOf(file)), ...history.map(({ version = '' }) => version)];
  const known = new Set(versions.map((version) => hashes.get(version)));
  const kept = [...hashes].filter(([, hash]) => known.has(hash));
  return [
    ...(kept.length > 0 ? [{ hashes: Object.fromEntries(kept) }] : []),
    ...history.map((delivery) => ({ history: [delivery] })),
    ...jobs.map((job) => ({ jobs: [job] })),
  ];
}

const version1Schema = z.object({
  jobs: z.array(
    z.looseObject({ status: z.looseObject({ state: z.string() }), video: z.unknown().optional() }),
  ),
  history: z.array(deliverySchema),
});

const version2Schema = z.looseObject({
  metadata: storedMetadataSchema,
  session: z.looseObject({ publishAt: z.string().nullable() }).optional(),
  video: z.looseObject({}).optional(),
  steps: z.array(z.looseObject({ task: z.looseObject({ kind: z.string() }), status: z.string() })).optional(),
});

/** Up to version 2 no upload could be edited, so YouTube was told the job's own details, apart from a near schedule. */
function fromVersion2(stored: unknown): Job {
  const { session, video, steps = [], ...job } = version2Schema.parse(stored);
  const { metadata } = job;
  const isOpen = (kind: string) => steps.some(({ task, status }) => task.kind === kind && status !== 'done');
  const told = { ...metadata, ...publishingOf(metadata) };
  const orElse = [
    ...(isOpen('schedule') ? [publishingOf(metadata)] : []),
    ...(isOpen('paid-promotion') ? [{ hasPaidProductPlacement: false }] : []),
  ];
  const kinds: Record<string, string> = { schedule: 'publish', 'paid-promotion': 'details' };
  return jobSchema.parse({
    ...job,
    session: session && { ...session, told: { ...told, publishAt: session.publishAt } },
    video: video && {
      ...video,
      ...(orElse.length > 0 && { told: { ...told, ...(isOpen('schedule') && KEPT_PRIVATE) }, orElse }),
    },
    steps: steps
      .map(({ task, ...step }, index) => ({
        ...step,
        id: String(index),
        task: { ...task, kind: kinds[task.kind] ?? task.kind },
        begun: step.status === 'done' || task.kind === 'captions',
      }))
      .sort((a, b) => Number(a.task.kind === 'publish') - Number(b.task.kind === 'publish')),
  });
}

export const QUEUE_FORMAT: JournalStoreFormat<QueueEntry> = {
  name: 'queue',
  version: 3,
  schema: entrySchema,
  migrations: {
    2(entry) {
      const { jobs, ...rest } = z.looseObject({ jobs: z.array(z.unknown()).optional() }).parse(entry);
      return { ...rest, jobs: jobs?.map(fromVersion2) };
    },
  },
  fromDocument(document) {
    const { jobs, history } = version1Schema.parse(document);
    const staged = jobs.map((job) => {
      const stage = job.status.state === 'draft' ? 'draft' : job.video ? 'arrived' : 'sending';
      return fromVersion2({ ...job, stage });
    });
    return entriesFor(staged, history);
  },
};
