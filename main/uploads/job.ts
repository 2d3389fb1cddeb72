import * as z from 'zod';
import { sealedSchema } from '../accounts/vault';
import { storedChangesSchema, storedMetadataSchema, storedProblemSchema } from '../storage/schemas';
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
  /** What it was opened with, which the video has when the last byte arrives. */
  told: storedMetadataSchema,
  /** Saved before the last byte goes. Without it, no video can have come of this session. */
  lastByteAt: z.number().optional(),
  /** It holds bytes of another version of the file, so no more may go to it. */
  abandoned: z.boolean().optional(),
  /** The last question about it was refused. */
  refused: z.boolean().optional(),
});

const stepSchema = z.object({
  id: z.string(),
  task: z.discriminatedUnion('kind', [
    z.object({ kind: z.literal('details') }),
    z.object({ kind: z.literal('thumbnail'), path: z.string() }),
    z.object({ kind: z.literal('captions'), track: trackSchema }),
    z.object({ kind: z.literal('remove-captions'), track: trackSchema }),
    z.object({ kind: z.literal('playlist'), playlistId: z.string() }),
    z.object({ kind: z.literal('named-playlist'), title: z.string() }),
    z.object({ kind: z.literal('leave-playlist'), playlistId: z.string() }),
    z.object({ kind: z.literal('publish') }),
  ]),
  status: z.enum(['pending', 'done', 'failed', 'held']),
  error: storedProblemSchema.optional(),
  /** A wait of this step alone, during which the others go on. */
  wait: waitingSchema.optional(),
  /** The video may have a thumbnail or track of this name from us: this one, or one that it replaces. */
  begun: z.boolean().optional(),
  /** A thumbnail or captions file that was saved after this has not been sent. */
  doneAt: z.number().optional(),
  /** The playlist that the video is in, or may be. */
  playlistId: z.string().optional(),
  /** Since when publishing has been held back by other steps. */
  waitingSince: z.number().optional(),
});

const startedSchema = subjectSchema.extend({ status: statusSchema, channelId: z.string() });

const sendingSchema = startedSchema.extend({
  stage: z.literal('sending'),
  /** The user was told that the channel has this file, and wants it again. */
  duplicateAllowed: z.boolean().optional(),
  session: sessionSchema.optional(),
  /** Why the file had to start again, for the user. */
  restarted: z.string().optional(),
});

const arrivedSchema = startedSchema.extend({
  stage: z.literal('arrived'),
  video: z.object({
    id: z.string(),
    arrivedAt: z.number(),
    processing: z.enum(['running', 'succeeded', 'failed', 'unknown']),
    /** What YouTube was last told. It is left out once that is what the job wants. */
    told: storedMetadataSchema.optional(),
    /** What YouTube may hold instead, such as a write that got no answer. */
    orElse: z.array(storedChangesSchema).optional(),
    /** Its visibility or time was set elsewhere, and stands until the user chooses here again. */
    changedInStudio: z.boolean().optional(),
    /** The fields that the user has changed here since the video was last read. `privacyStatus` stands for the time too. */
    editedSinceRead: z.array(z.string()).optional(),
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
  // An edit that was being typed when the upload ended.
  done: ['queued', 'rejected'],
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

export const needsCorrection = (job: Job): boolean =>
  job.stage === 'arrived' &&
  job.steps.some(({ task, status }) => task.kind === 'details' && status === 'pending');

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
