import type { UpdateRequest } from '../../../common/contract/library';
import { isSameIn, type Field } from '../../../common/fields';
import { withEdit, type Publishing } from '../../../common/publishing';
import { studioUrl } from '../../../common/urls';
import { MINUTE } from '../../support/clock';
import { AppError, link } from '../../support/errors';
import { isIn } from '../../uploads/job';
import type { Uploads } from '../../uploads/uploads';
import { LEAD_TIME } from './slots';

export interface Move {
  channelId: string;
  uploadId?: string;
  videoId?: string;
  from: string;
  to: string;
}

export interface MoveNeeds {
  uploads: Pick<Uploads, 'jobs' | 'drafts' | 'edits' | 'serverTime'>;
  updateVideo: (request: UpdateRequest) => Promise<{ video: Publishing; storedOtherwise: Field[] }>;
}

/** Gives a scheduled draft, upload or video on YouTube another time. */
export async function moveEntry({ uploads, updateVideo }: MoveNeeds, move: Move): Promise<void> {
  const { jobs, drafts, edits, serverTime } = uploads;
  const { channelId, uploadId, from, to: publishAt } = move;
  if (Date.parse(publishAt) < serverTime.now() + LEAD_TIME) {
    throw new AppError(
      'invalid_input',
      `That time has passed, or is less than ${LEAD_TIME / MINUTE} minutes away. Choose a later one.`,
    );
  }
  // The library lists a video that is scheduled, although its upload has steps left.
  const job =
    uploadId === undefined
      ? jobs
          .unfinished()
          .find(
            (each) =>
              each.stage === 'arrived' &&
              each.video.id === move.videoId &&
              isSameIn('publishAt', each.metadata, { publishAt: from }),
          )
      : jobs.get(uploadId);
  if (job && !isIn(job, 'done')) {
    if (!isSameIn('publishAt', job.metadata, { publishAt: from }))
      throw new AppError('conflict', 'This video has another time by now. Look at the calendar again.');
    const publishing = { privacyStatus: 'private', publishAt } as const;
    if (job.stage !== 'draft') return edits.applyAndConfirm([{ id: job.id, metadata: publishing }]);
    drafts.revise([{ id: job.id, inputs: (current) => withEdit(current, publishing, { from: 'user' }) }]);
    return;
  }
  const videoId = job?.stage === 'arrived' ? job.video.id : move.videoId;
  if (videoId === undefined) throw new AppError('invalid_input', 'Name the draft or the video to move.');
  const { video, storedOtherwise } = await updateVideo({
    channelId,
    videoId,
    changes: { publishAt },
    expected: { publishAt: from },
    overwrite: false,
  });
  if (!storedOtherwise.includes('publishAt') && !storedOtherwise.includes('privacyStatus')) return;
  const message =
    video.publishAt === null
      ? `YouTube dropped the schedule, so the video is ${video.privacyStatus} and has no publish time. Set the time in YouTube Studio.`
      : 'YouTube stored another time than you chose. Look at the calendar again.';
  throw new AppError('youtube_error', message, { remedy: link('Open YouTube Studio', studioUrl(videoId)) });
}
