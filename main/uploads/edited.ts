// What an edit makes of an upload that has begun.
import { basename } from 'node:path';
import type { Metadata } from '../../common/contract/metadata';
import type { Upload } from '../../common/contract/uploads';
import {
  ALL_FIELDS,
  differences,
  fieldsOf,
  isField,
  isSameIn,
  pick,
  problemsWith,
} from '../../common/fields';
import { KEPT_PRIVATE } from '../../common/publishing';
import { defined } from '../support/defined';
import { AppError, EDIT_DETAILS } from '../support/errors';
import type { CaptionTrack } from '../youtube/caption-text';
import { canReopen, isIn, type Arrived, type Started } from './job';
import { isDueBy, publishingOf, toldOf } from './last-word';
import { again, planSteps, stepOfKind } from './steps';

export interface Edit {
  id: string;
  metadata?: Partial<Metadata>;
  /** `null` takes the thumbnail away. */
  thumbnailPath?: string | null;
  /** All of them. */
  captions?: CaptionTrack[];
  /** A thumbnail or captions file that is sent again even if the video has it, as its contents may be new. */
  renewedPath?: string;
  /** The user has just chosen this visibility, so it counts even if it repeats one that Studio or YouTube overruled. */
  isChoice?: boolean;
}

type Fixed = NonNullable<Upload['fixed']>[number];

const WHY_FIXED: Record<Fixed, string> = {
  notifySubscribers:
    'YouTube asks whether to notify subscribers only when an upload begins, and it has the file already. To change that, keep this video private, delete it in the Library and upload it again.',
  thumbnail:
    'YouTube lets no app take a thumbnail away. Choose another picture, or remove it in YouTube Studio.',
  publishAt: 'YouTube cannot schedule a video that has been public. Choose Private or Unlisted instead.',
};

/** What YouTube no longer lets an edit do. With `serverNow`, a schedule that has run counts too. */
export function fixedIn(job: Started, serverNow = -Infinity): Fixed[] {
  const fixed: Fixed[] = canReopen(job) ? [] : ['notifySubscribers'];
  if (job.stage === 'sending') return fixed;
  if (stepOfKind(job, 'thumbnail')?.begun) fixed.push('thumbnail');
  const stored = { ...toldOf(job), ...job.storedInstead };
  if (stored.privacyStatus === 'public' || isDueBy(stored, serverNow)) fixed.push('publishAt');
  return fixed;
}

/** Half a choice is completed in the way that shows the video to fewer people. */
function withWholePublishing(current: Metadata, changes: Partial<Metadata>): Partial<Metadata> {
  const { privacyStatus, publishAt } = changes;
  if (current.publishAt === null) return changes;
  if (publishAt === null) return { ...KEPT_PRIVATE, ...changes };
  const endsSchedule = publishAt === undefined && privacyStatus !== undefined && privacyStatus !== 'public';
  return endsSchedule ? { ...changes, publishAt: null } : changes;
}

/** Throws if YouTube would refuse the result, or cannot be brought to it any more. */
export function editedUpload(job: Started, edit: Edit, serverNow: number): Started {
  const { thumbnailPath = job.thumbnailPath, captions = job.captions } = edit;
  const metadata = { ...job.metadata, ...withWholePublishing(job.metadata, defined(edit.metadata ?? {})) };
  const changed = new Set(ALL_FIELDS.filter((field) => !isSameIn(field, metadata, job.metadata)));
  const name = basename(job.file.path);

  const touched = [...changed, ...(changed.has('privacyStatus') ? (['publishAt'] as const) : [])];
  const changes = Object.fromEntries(touched.map((field) => [field, metadata[field]]));
  const [problem] = problemsWith(metadata, changes, serverNow);
  if (problem)
    throw new AppError('invalid_metadata', `${name}: ${problem.message}`, { remedy: EDIT_DETAILS });

  const tries: Record<Fixed, boolean> = {
    notifySubscribers: changed.has('notifySubscribers'),
    thumbnail: thumbnailPath === null,
    publishAt: changed.has('publishAt') && metadata.publishAt !== null,
  };
  const fixed = fixedIn(job, serverNow).find((what) => tries[what]);
  if (fixed) throw new AppError('wrong_state', `${name}: ${WHY_FIXED[fixed]}`);

  const wanted = { metadata, thumbnailPath: thumbnailPath ?? undefined, captions };
  return job.stage === 'arrived'
    ? withStepsFor(job, { ...job, ...wanted }, [...changed], edit)
    : { ...job, ...wanted };
}

function withStepsFor(
  before: Arrived,
  after: Arrived,
  changed: (keyof Metadata)[],
  { renewedPath, isChoice }: Edit,
): Arrived {
  const overruled = pick(
    before.storedInstead ?? {},
    fieldsOf(before.storedInstead ?? {}).filter((field) => field in KEPT_PRIVATE),
  );
  const earlierChoice = { ...publishingOf(before.metadata), ...(isChoice && overruled) };
  const isNewChoice = differences(publishingOf(after.metadata), earlierChoice).length > 0;
  const edited = new Set([
    ...(before.video.editedSinceRead ?? []),
    ...changed.filter((field) => isField(field) && !(field in KEPT_PRIVATE)),
    ...(isNewChoice ? ['privacyStatus'] : []),
  ]);
  const isRetried = ({ task, status }: Arrived['steps'][number]) =>
    status === 'held'
      ? isNewChoice
      : status === 'failed' &&
        (changed.length > 0 || isNewChoice) &&
        (task.kind === 'details' || task.kind === 'publish');
  const job = planSteps(
    {
      ...after,
      video: {
        ...before.video,
        told: { ...toldOf(before), ...(isNewChoice && overruled) },
        editedSinceRead: edited.size > 0 ? [...edited] : undefined,
        ...(isNewChoice && { changedInStudio: undefined }),
      },
      // Steps that are new get the whole of publishing's patience.
      steps: before.steps.map((step) => ({
        ...(isRetried(step) ? again(step) : step),
        waitingSince: undefined,
      })),
    },
    renewedPath,
  );

  const outline = ({ steps }: Arrived) => steps.map(({ id, status }) => `${id} ${status}`).join();
  const hasNewWork =
    outline(job) !== outline(before) ||
    before.metadata.waitUntilReady !== job.metadata.waitUntilReady ||
    isNewChoice;
  // One that failed for another reason, such as being cancelled too late, waits for the user to say that it goes on.
  const failedInStep = isIn(before, 'failed') && before.steps.some(({ status }) => status === 'failed');
  const goesOn = hasNewWork && (failedInStep || isIn(before, 'waiting', 'held', 'done'));
  return goesOn ? { ...job, status: { state: 'queued' } } : job;
}
