import * as z from 'zod';
import { sealedSchema } from '../accounts/vault';
import { storedChangesSchema, storedProblemSchema } from '../storage/schemas';
import { draftSchema } from './draft';
import { subjectSchema, trackSchema } from './subject';

const waitingSchema = z.object({
  state: z.literal('waiting'),
  reason: z.enum([
    'offline',
    'retry',
    'quota',
    'upload-limit',
    'sign-in',
    'processing',
    'file-busy',
    'playlist-order',
    'thumbnail-limit',
    'playlist-limit',
    'editing',
  ]),
  until: z.number().optional(),
  error: storedProblemSchema.optional(),
});

const statusSchema = z.discriminatedUnion('state', [
  z.object({ state: z.enum(['queued', 'paused', 'cancelled', 'held', 'done']) }),
  waitingSchema,
  z.object({ state: z.enum(['failed', 'rejected']), error: storedProblemSchema }),
]);

const sessionSchema = z.object({
  url: sealedSchema,
  size: z.number(),
  openedAt: z.number(),
  /** The schedule that YouTube was told at the start, and will apply when the last byte arrives. */
  publishAt: z.string().nullable(),
  /** Saved before the last byte goes. Without it, no video can have come of this session. */
  lastByteAt: z.number().optional(),
  /** It holds bytes of another version of the file, so no more may go to it. */
  abandoned: z.boolean().optional(),
  /** The last question about it was refused. */
  refused: z.boolean().optional(),
});

const stepSchema = z.object({
  task: z.discriminatedUnion('kind', [
    z.object({ kind: z.literal('schedule') }),
    z.object({ kind: z.literal('paid-promotion') }),
    z.object({ kind: z.literal('thumbnail'), path: z.string() }),
    z.object({ kind: z.literal('captions'), track: trackSchema }),
    z.object({ kind: z.literal('playlist'), playlistId: z.string() }),
    z.object({ kind: z.literal('named-playlist'), title: z.string() }),
  ]),
  status: z.enum(['pending', 'done', 'failed', 'held']),
  error: storedProblemSchema.optional(),
  /** A wait of this step alone, during which the others go on. */
  wait: waitingSchema.optional(),
  /** The playlist that the video is in, or may be. */
  playlistId: z.string().optional(),
});

const startedSchema = subjectSchema.extend({ status: statusSchema, channelId: z.string() });

const sendingSchema = startedSchema.extend({
  stage: z.literal('sending'),
  /** The user was told that the channel has this file, and wants it again. */
  duplicateAllowed: z.boolean().optional(),
  session: sessionSchema.optional(),
});

const arrivedSchema = startedSchema.extend({
  stage: z.literal('arrived'),
  video: z.object({
    id: z.string(),
    arrivedAt: z.number(),
    processing: z.enum(['running', 'succeeded', 'failed', 'unknown']),
  }),
  /** What follows the video's arrival. */
  steps: z.array(stepSchema),
  /** The fields in which YouTube stored something other than it was asked to. */
  storedInstead: storedChangesSchema.optional(),
});

export const jobSchema = z.discriminatedUnion('stage', [draftSchema, sendingSchema, arrivedSchema]);

export type Job = z.infer<typeof jobSchema>;
/** Queued, with no video known yet. */
export type Sending = z.infer<typeof sendingSchema>;
export type Arrived = z.infer<typeof arrivedSchema>;
export type Started = Sending | Arrived;
export type Status = Started['status'];
export type State = Job['status']['state'];
export type Waiting = Extract<Status, { state: 'waiting' }>;
export type Session = z.infer<typeof sessionSchema>;
export type Task = Step['task'];
export type Step = z.infer<typeof stepSchema>;

/** The state machine. A `queued` job that is being worked on shows as uploading or finishing. */
const NEXT_STATES: Record<State, readonly State[]> = {
  draft: ['queued'],
  queued: ['waiting', 'paused', 'cancelled', 'failed', 'held', 'rejected', 'done'],
  waiting: ['queued', 'paused', 'cancelled', 'rejected'],
  paused: ['queued', 'cancelled', 'draft', 'rejected'],
  cancelled: ['queued', 'failed', 'draft', 'rejected'],
  failed: ['queued', 'cancelled', 'draft', 'rejected'],
  held: ['queued', 'rejected'],
  done: ['rejected'],
  rejected: [],
};

export const canMove = (from: State, to: State): boolean => from === to || NEXT_STATES[from].includes(to);

export const isIn = (job: Job, ...states: State[]): boolean => states.includes(job.status.state);

/** Whether the job goes on without the user. */
export const isActive = (job: Job): boolean => isIn(job, 'queued', 'waiting');

/** Its last byte has left, and YouTube's answer is not known. */
export const awaitsAnswer = (job: Job): boolean =>
  job.stage === 'sending' && job.session?.lastByteAt !== undefined;

export const mayHaveVideo = (job: Job): boolean => job.stage === 'arrived' || awaitsAnswer(job);

export const isProcessing = (job: Job): boolean =>
  job.stage === 'arrived' && job.video.processing === 'running';

/** Whether it can be a draft again: no video can have come of it, or YouTube refused its details. */
export function canReopen(job: Job): boolean {
  const { stage, status } = job;
  return (
    !mayHaveVideo(job) ||
    (stage === 'sending' && status.state === 'failed' && status.error.code === 'invalid_metadata')
  );
}
