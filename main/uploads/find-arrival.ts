import { basename } from 'node:path';
import { MINUTE, SECOND, type Clock } from '../support/clock';
import { AppError } from '../support/errors';
import type { ChannelApi } from '../youtube/api';
import { getChannel } from '../youtube/channel';
import { listUploadsPage } from '../youtube/playlists';
import { processingOf } from '../youtube/processing';
import type { Video } from '../youtube/video-resource';
import { listVideos } from '../youtube/videos';
import type { Sending, Session } from './job';
import type { JobList } from './job-list';

/** YouTube's servers do not all keep exactly the same time. */
const CLOCK_SLACK = 2 * MINUTE;
/** A video that has only just arrived may not be listed yet. */
const TIME_TO_APPEAR = 10 * SECOND;

/**
 * When a session can no longer answer, the channel tells whether its video arrived.
 * A wrong yes would lose a video and a wrong no would double it, so doubt goes to the user.
 */
export async function findArrival(
  api: ChannelApi,
  clock: Clock,
  jobs: JobList,
  job: Sending,
  session: Session,
) {
  const recent = await videosSince(api, session.openedAt - CLOCK_SLACK);
  // Whatever looks like this job's video is then only a stub that the broken-off session left.
  if (session.lastByteAt === undefined) return undefined;

  const claimed = new Set([
    ...jobs.all().map((other) => other.stage === 'arrived' && other.video.id),
    ...jobs.history().map(({ videoId }) => videoId),
  ]);
  const candidates = recent.filter(
    (video) => !claimed.has(video.id) && !isStub(video) && resembles(video, job, session),
  );
  const [video] = candidates;
  if (!video) {
    const retryAt = session.lastByteAt + TIME_TO_APPEAR;
    if (clock.now() >= retryAt) return undefined;
    throw new AppError('server_busy', 'Upreel is waiting to see whether the video shows up on the channel.', {
      retryAt,
    });
  }

  const hasRival = jobs
    .unfinished()
    .some(
      (other) =>
        other.id !== job.id &&
        other.channelId === job.channelId &&
        other.stage === 'sending' &&
        other.session?.lastByteAt !== undefined &&
        resembles(video, other, other.session),
    );
  if (candidates.length === 1 && !hasRival && !couldBeStub(video)) return video.id;
  throw new AppError(
    'upload_uncertain',
    "YouTube's answer was lost, and Upreel cannot tell from the channel whether this video arrived. Look in the Library: remove this entry if the video is there, or upload it again.",
    { remedy: { action: 'retry', label: 'Upload it again' } },
  );
}

async function videosSince(api: ChannelApi, time: number): Promise<Video[]> {
  const { uploadsPlaylistId } = await getChannel(api);
  const isRecent = (video: Video) => !(Date.parse(video.snippet.publishedAt ?? '') < time);
  const recent = new Map<string, Video>();
  let pageToken: string | undefined;
  do {
    const page = await listUploadsPage(api, uploadsPlaylistId, pageToken);
    const ids = page.items.map((item) => item.videoId);
    const videos = (await listVideos(api, ids, 'snippet,status,fileDetails')).filter(isRecent);
    for (const video of videos) recent.set(video.id, video);
    pageToken = videos.length > 0 ? page.nextPageToken : undefined;
  } while (pageToken);
  return [...recent.values()];
}

const isStub = ({ status }: Video) =>
  status.failureReason === 'uploadAborted' || status.uploadStatus === 'deleted';

/** A stub can look like a video that is still being processed, except that its file has no size. */
const couldBeStub = (video: Video) =>
  video.fileDetails !== undefined &&
  video.fileDetails.fileSize === undefined &&
  processingOf(video).status === 'running';

/** The title may have been edited since, and YouTube does not always report the file. */
function resembles({ snippet, fileDetails }: Video, { file }: Sending, session: Session): boolean {
  const sameTitle = snippet.title.trim() === session.told.title.trim();
  const size = fileDetails?.fileSize;
  if (size === undefined) return sameTitle;
  const name = basename(file.path);
  const sameName = [name, encodeURIComponent(name)].includes(fileDetails?.fileName ?? '');
  return size === session.size && (sameTitle || sameName);
}
