import { header, parseJson } from '../http/call';
import { apiError, json, type Reply } from '../http/reply';
import type { Video } from '../state';
import { lookUp, type World } from '../world';
import { canSee, owned, type ApiCall } from './access';
import { thumbnailsOf } from './images';
import { lagVideo, listedVideo } from './lag';
import {
  listParameter,
  listReply,
  matchesEtag,
  MAX_PAGE_SIZE,
  requestedParts,
  requiredParameter,
  resource,
  timestamp,
} from './resources';
import { findVideo, removeVideo, settle } from './video-store';
import { applyUpdate, videoBodySchema } from './video-writes';

const OWNER_PARTS = ['fileDetails', 'processingDetails'];

export const VIDEO_PARTS = [
  'snippet',
  'status',
  'contentDetails',
  'statistics',
  'recordingDetails',
  'localizations',
  'paidProductPlacementDetails',
  ...OWNER_PARTS,
];

const PROCESSING_STATUS = {
  uploaded: 'processing',
  processed: 'succeeded',
  failed: 'failed',
  rejected: 'terminated',
};

export function listVideos(call: ApiCall): Reply {
  const parts = requestedParts(call, VIDEO_PARTS);
  const ids = listParameter(call, 'id');
  if (!call.query.has('id')) throw apiError(400, 'missingRequiredParameter', 'No filter selected.');
  if (ids.length > MAX_PAGE_SIZE) throw apiError(400, 'invalidFilters', 'The request names too many ids.');
  const videos = [...new Set(ids)]
    .flatMap((id) => findVideo(call.world, id) ?? [])
    .filter((video) => canSee(call, video));
  if (parts.some((part) => OWNER_PARTS.includes(part)))
    for (const video of videos) owned(call, video, 'video');
  return listReply(
    call,
    'video',
    videos.map((video) =>
      videoResource(call.world, asShown(call.world, listedVideo(call.world, video)), parts),
    ),
  );
}

const asShown = (world: World, video: Video): Video =>
  world.policy.hideSyntheticMedia ? { ...video, containsSyntheticMedia: undefined } : video;

export function updateVideo(call: ApiCall): Reply {
  const parts = requestedParts(call, VIDEO_PARTS);
  const body = parseJson(call.body, videoBodySchema);
  if (!body.id) throw apiError(400, 'required', 'The video has no id.');
  const video = writableVideo(call, body.id);
  const was = { ...video };
  applyUpdate(video, body, parts, call.world.policy);
  lagVideo(call.world, was);
  return json(videoResource(call.world, settle(call.world, video), parts));
}

export function deleteVideo(call: ApiCall): Reply {
  removeVideo(call.world, writableVideo(call, requiredParameter(call, 'id')));
  return { status: 204 };
}

function writableVideo(call: ApiCall, id: string): Video {
  const video = owned(call, findVideo(call.world, id), 'video');
  if (
    !matchesEtag(
      header(call, 'if-match') ?? '*',
      videoResource(call.world, asShown(call.world, video), []).etag,
    )
  ) {
    throw apiError(412, 'conditionNotMet', 'The video has changed since it was read.');
  }
  return video;
}

export function videoResource(world: World, video: Video, parts: string[]) {
  const { title, description, defaultLanguage, liveBroadcastContent } = video;
  const localizations = {
    ...video.localizations,
    ...(defaultLanguage && { [defaultLanguage]: { title, description } }),
  };
  const outcome =
    liveBroadcastContent || world.now() < video.processedAt
      ? ({ status: 'uploaded' } as const)
      : video.outcome;
  const allParts = {
    snippet: {
      publishedAt: timestamp(video.publishedAt),
      channelId: video.channelId,
      channelTitle: lookUp(world.state.channels, video.channelId).title,
      title,
      description,
      thumbnails: thumbnailsOf(world, video),
      tags: video.tags.length > 0 ? video.tags : undefined,
      categoryId: video.categoryId,
      liveBroadcastContent: liveBroadcastContent ?? 'none',
      defaultLanguage: defaultLanguage || undefined,
      defaultAudioLanguage: video.defaultAudioLanguage || undefined,
    },
    status: {
      uploadStatus: outcome.status,
      failureReason: outcome.status === 'failed' ? outcome.reason : undefined,
      rejectionReason: outcome.status === 'rejected' ? outcome.reason : undefined,
      privacyStatus: video.privacyStatus,
      publishAt: video.publishAt,
      license: video.license,
      embeddable: video.embeddable,
      publicStatsViewable: video.publicStatsViewable,
      madeForKids: video.selfDeclaredMadeForKids ?? false,
      selfDeclaredMadeForKids: video.selfDeclaredMadeForKids,
      containsSyntheticMedia: video.containsSyntheticMedia,
    },
    contentDetails: {
      duration: isoDuration(outcome.status === 'processed' ? video.durationSeconds : 0),
      definition: world.now() < video.processedAt + world.policy.highDefinitionMs ? 'sd' : 'hd',
      caption: String(video.captions.length > 0),
      hasCustomThumbnail: video.thumbnail !== undefined,
    },
    statistics: {
      viewCount: String(video.views),
      likeCount: String(video.likes),
      commentCount: String(video.comments),
    },
    paidProductPlacementDetails: { hasPaidProductPlacement: video.hasPaidProductPlacement ?? false },
    recordingDetails: { recordingDate: video.recordingDate },
    localizations: Object.keys(localizations).length > 0 ? localizations : undefined,
    fileDetails: { fileName: video.fileName, fileSize: video.fileSize?.toString() },
    processingDetails: { processingStatus: PROCESSING_STATUS[outcome.status] },
  };
  return resource('video', video.id, allParts, parts);
}

function isoDuration(seconds: number): string {
  if (seconds === 0) return 'P0D';
  const unit = (amount: number, letter: string) => (amount >= 1 ? `${Math.floor(amount)}${letter}` : '');
  return `PT${unit(seconds / 3600, 'H')}${unit((seconds % 3600) / 60, 'M')}${unit(seconds % 60, 'S')}`;
}
