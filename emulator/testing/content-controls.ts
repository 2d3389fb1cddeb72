import { addChannel, addUser, addVideos, type NewChannel, type VideoFields } from '../seed';
import type { Caption, Channel, Outcome } from '../state';
import { lookUp, type World } from '../world';
import { newItem } from '../youtube/playlist-items';
import { addPlaylist, sortIfAutomatic, type NewPlaylist } from '../youtube/playlists';
import { todaysQuota } from '../youtube/quota';
import { addVideo, removeVideo, settle, videosOf } from '../youtube/video-store';

interface Expiry {
  status?: 404 | 410;
  /** Each unfinished upload leaves a video behind: one that has failed, or one that processes for ever. */
  stub?: 'failed' | 'processing';
}

/** Seeds, inspects and changes what is on YouTube. What it returns are copies. */
export function contentControls(world: World) {
  const { state } = world;
  const channel = (id: string) => lookUp(state.channels, id);
  const video = (id: string) => settle(world, lookUp(state.videos, id));

  return {
    addUser: (fields: { email?: string } = {}) => ({ ...addUser(world, fields.email) }),
    addChannel: (fields: NewChannel) => structuredClone(addChannel(world, fields)),
    addVideos: (
      channelId: string,
      count: number,
      fields: VideoFields | ((index: number) => VideoFields) = {},
    ) =>
      structuredClone(
        addVideos(world, channel(channelId), count, typeof fields === 'function' ? fields : () => fields),
      ),
    addPlaylist(channelId: string, fields: NewPlaylist) {
      const videoIds = fields.videoIds?.map((id) => video(id).id);
      return structuredClone(addPlaylist(world, channel(channelId).id, { ...fields, videoIds }));
    },

    channels: () => structuredClone([...state.channels.values()]),
    videos: (channelId: string) => structuredClone(videosOf(world, channel(channelId))),
    video: (id: string) => structuredClone(video(id)),
    playlists: (channelId: string) =>
      [...state.playlists.values()]
        .filter((playlist) => playlist.channelId === channelId)
        .map(({ items, ...playlist }) => ({ ...playlist, videoIds: items.map(({ videoId }) => videoId) })),
    uploadSessions: () =>
      [...state.uploadSessions.values()].map((session) => {
        const { channelId, details, total, received, stored, sentAgain, videoId, expiredWith } = session;
        return { channelId, title: details.title, total, received, stored, sentAgain, videoId, expiredWith };
      }),
    quotaUsed() {
      const { general, uploads } = todaysQuota(world);
      return { general, uploads };
    },

    editVideo(id: string, changes: VideoFields) {
      Object.assign(video(id), changes);
      world.videoPasts.delete(id);
    },
    editPlaylist(id: string, { videoIds, ...changes }: Partial<NewPlaylist>) {
      const playlist = Object.assign(lookUp(state.playlists, id), changes);
      const unused = [...playlist.items];
      const itemFor = (videoId: string) => {
        const index = unused.findIndex((item) => item.videoId === videoId);
        const [kept] = index < 0 ? [] : unused.splice(index, 1);
        return kept ?? newItem(world, playlist, video(videoId).id);
      };
      if (videoIds) playlist.items = videoIds.map(itemFor);
      sortIfAutomatic(world, playlist);
      world.playlistPasts.delete(id);
    },
    deletePlaylist(id: string) {
      state.playlists.delete(lookUp(state.playlists, id).id);
    },
    deleteVideo(id: string) {
      removeVideo(world, video(id));
    },
    editChannel(id: string, changes: Partial<Omit<Channel, 'id' | 'userId' | 'videoIds'>>) {
      Object.assign(channel(id), changes);
    },
    setQuotaUsed(used: { general?: number; uploads?: number }) {
      Object.assign(todaysQuota(world), used);
    },
    setNextProcessing(outcome: Outcome) {
      world.nextOutcomes.push(outcome);
    },
    failNextCaptions(reason: Caption['failureReason'] = 'processingFailed') {
      world.nextCaptionFailures.push(reason);
    },
    expireUploadSessions({ status = 404, stub }: Expiry = {}) {
      for (const session of state.uploadSessions.values()) {
        if (session.expiredWith) continue;
        session.expiredWith = status;
        world.transfers.get(session)?.interrupt?.();
        if (!stub || session.videoId) continue;
        addVideo(world, channel(session.channelId), {
          ...session.details,
          fileName: session.fileName,
          processedAt: stub === 'failed' ? 0 : Number.MAX_SAFE_INTEGER,
          outcome: { status: 'failed', reason: 'uploadAborted' },
        });
      }
    },
  };
}
