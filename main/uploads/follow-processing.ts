import { LINKS } from '../../common/urls';
import type { Accounts } from '../accounts/accounts';
import { DAY, HOUR, MINUTE, SECOND, type Clock } from '../support/clock';
import { link } from '../support/errors';
import type { Log } from '../support/log';
import { Routine } from '../support/routine';
import { processingOf } from '../youtube/processing';
import type { Video } from '../youtube/video-resource';
import { IDS_PER_CALL, listVideos } from '../youtube/videos';
import type { YouTube } from '../youtube/youtube';
import type { Arrived } from './job';
import type { JobList } from './job-list';

const SHORTEST_PAUSE = 2 * SECOND;
const LONGEST_PAUSE = 15 * MINUTE;

interface Needs {
  jobs: JobList;
  accounts: Pick<Accounts, 'isSignedIn' | 'changed'>;
  youtube: YouTube;
  clock: Clock;
  log: Log;
}

const following = ({ jobs, accounts }: Needs) =>
  jobs
    .unfinished()
    .filter((job) => job.stage === 'arrived')
    .filter(({ video, channelId }) => video.processing === 'running' && accounts.isSignedIn(channelId));

/** One unit covers 50 videos of a channel. A channel that cannot be asked does not keep the others from it. */
export async function askAboutProcessing(needs: Needs, signal: AbortSignal): Promise<void> {
  const { jobs, youtube, clock } = needs;
  const running = following(needs);
  const channels = [...new Set(running.map(({ channelId }) => channelId))].map(async (channelId) => {
    const ofChannel = running.filter((job) => job.channelId === channelId);
    while (ofChannel.length > 0) {
      const asked = ofChannel.splice(0, IDS_PER_CALL);
      const ids = asked.map(({ video }) => video.id);
      const videos = await listVideos(youtube.channel(channelId, signal), ids, 'status,processingDetails');
      const found = new Map(videos.map((video) => [video.id, video]));
      const current = jobs.some(asked.map(({ id }) => id)).filter((job) => job.stage === 'arrived');
      jobs.commitSoon(current.flatMap((job) => withOutcome(job, found.get(job.video.id), clock.now()) ?? []));
    }
  });
  await Promise.allSettled(channels);
  await Promise.all(channels);
}

/** Asks how YouTube's processing is going, less often as the newest video gets older. */
export function followProcessing(needs: Needs): Routine {
  const { jobs, accounts, clock, log } = needs;
  let askedAt = 0;

  function nextTime(): number {
    const newest = following(needs).reduce((time, { video }) => Math.max(time, video.arrivedAt), 0);
    if (newest === 0) return Infinity;
    return Math.max(askedAt, newest) + Math.min(Math.max(askedAt - newest, SHORTEST_PAUSE), LONGEST_PAUSE);
  }

  const routine = new Routine({ clock, log }, async (stopping) => {
    if (clock.now() < nextTime()) return nextTime();
    askedAt = clock.now();
    await askAboutProcessing(needs, stopping).catch((error: unknown) =>
      log.error('Could not follow processing', error),
    );
    return nextTime();
  });
  jobs.replaced.on((job, before) => {
    if (job.stage === 'arrived' && before.stage !== 'arrived') routine.wake();
  });
  accounts.changed.on(() => routine.wake());
  return routine;
}

/** The job with the end of its processing, if `found` shows that for the first time. */
export function withOutcome(job: Arrived, found: Video | undefined, now: number): Arrived | undefined {
  const { video } = job;
  if (video.processing !== 'running' && video.processing !== 'unknown') return undefined;
  const processing = found && processingOf(found);
  if (processing?.status === 'succeeded') return { ...job, video: { ...video, processing: 'succeeded' } };
  if (processing?.status === 'failed') {
    const remedy = link('Open YouTube Studio', LINKS.studio);
    const error = { code: 'video_rejected', message: processing.reason, remedy } as const;
    return { ...job, video: { ...video, processing: 'failed' }, status: { state: 'rejected', error } };
  }
  // A new video can take a while to be listed, so only a long absence means that it was deleted.
  const patience = found ? 3 * DAY : HOUR;
  return video.processing === 'running' && now - video.arrivedAt > patience
    ? { ...job, video: { ...video, processing: 'unknown' } }
    : undefined;
}
