import type { Channel, Details, Video } from '../state';
import { lookUp, newId, type World } from '../world';

export function defaultDetails(): Details {
  return {
    title: 'unknown',
    description: '',
    tags: [],
    categoryId: '22',
    privacyStatus: 'public',
    license: 'youtube',
    embeddable: true,
    publicStatsViewable: true,
    localizations: {},
  };
}

export function addVideo(world: World, channel: Channel, fields: Partial<Video>): Video {
  const video: Video = {
    id: newId(world, 11),
    channelId: channel.id,
    publishedAt: world.now(),
    everPublished: false,
    durationSeconds: 0,
    views: 0,
    likes: 0,
    comments: 0,
    processedAt: 0,
    outcome: { status: 'processed' },
    captions: [],
    ...defaultDetails(),
    ...fields,
  };
  world.state.videos.set(video.id, video);
  channel.videoIds.push(video.id);
  return settle(world, video);
}

/** There are no timers: a schedule takes effect when the video is next looked at. */
export function settle(world: World, video: Video): Video {
  if (video.publishAt && Date.parse(video.publishAt) <= world.now()) {
    video.publishedAt = Math.max(video.publishedAt, Date.parse(video.publishAt));
    video.privacyStatus = 'public';
    video.publishAt = undefined;
  }
  if (video.privacyStatus === 'public') video.everPublished = true;
  return video;
}

export function findVideo(world: World, id: string): Video | undefined {
  const video = world.state.videos.get(id);
  return video && settle(world, video);
}

/** Newest first. */
export function videosOf(world: World, channel: Channel): Video[] {
  return channel.videoIds.map((id) => settle(world, lookUp(world.state.videos, id))).reverse();
}

/** Its entries stay in their playlists. */
export function removeVideo({ state, deletedVideoIds }: World, video: Video): void {
  const channel = lookUp(state.channels, video.channelId);
  channel.videoIds = channel.videoIds.filter((id) => id !== video.id);
  state.videos.delete(video.id);
  deletedVideoIds.add(video.id);
}
