import { Duration } from 'luxon';
import * as z from 'zod';
import { isWritableLanguage } from '../../../common/rules';
import { storedDetailsSchema } from '../../storage/schemas';
import { broadcastOf, processingOf } from '../../youtube/processing';
import { detailsOf, type Video } from '../../youtube/video-resource';

const text = z.string().nullable();
const amount = z.number().nullable();

const videoShape = storedDetailsSchema.extend({
  id: z.string(),
  publishedAt: text,
  durationSeconds: amount,
  views: amount,
  likes: amount,
  comments: amount,
  processing: z.enum(['running', 'succeeded', 'failed']),
  broadcast: z.enum(['live', 'upcoming']).nullable().default(null),
  rejection: text,
  thumbnailUrl: text,
  fetchedAt: z.number(),
  /** YouTube's answer did not bear out Upreel's last write, so these details may not be the true ones. */
  unconfirmed: z.literal(true).optional(),
  /** Without it, a "no" for the altered content label only means that YouTube did not say. */
  labelKnown: z.literal(true).optional(),
});

export type CachedVideo = z.infer<typeof videoShape>;

/** 1.0.0 kept languages that cannot be written back, and the title's own copy among the translations. */
function withoutEchoes(video: CachedVideo): CachedVideo {
  for (const field of ['defaultLanguage', 'defaultAudioLanguage'] as const)
    if (!isWritableLanguage(video[field] ?? '')) video[field] = null;
  const translations = Object.entries(video.localizations);
  const others = translations.filter(([code]) => code !== video.defaultLanguage && isWritableLanguage(code));
  return others.length < translations.length
    ? { ...video, localizations: Object.fromEntries(others) }
    : video;
}

export const cachedVideoSchema = videoShape.transform(withoutEchoes);

/** Without what only Upreel needs. The thumbnail's address is signed. */
export const withoutWorkings = ({
  thumbnailUrl: _url,
  unconfirmed: _doubt,
  labelKnown: _known,
  ...video
}: CachedVideo) => video;

/** In one spelling, moments sort as text. */
function toUtc(moment: string | undefined): string | null {
  const time = Date.parse(moment ?? '');
  return Number.isNaN(time) ? null : new Date(time).toISOString();
}

export function toCached(video: Video, fetchedAt: number): CachedVideo {
  const { id, snippet, status, statistics, contentDetails } = video;
  const processing = processingOf(video);
  const { thumbnails } = snippet;
  const details = detailsOf(video);
  return {
    id,
    ...details,
    publishAt: toUtc(status.publishAt) && details.publishAt,
    publishedAt: toUtc(snippet.publishedAt),
    // YouTube gives a length of zero until it has processed the video.
    durationSeconds: Duration.fromISO(contentDetails?.duration ?? '').as('seconds') || null,
    views: statistics?.viewCount ?? null,
    likes: statistics?.likeCount ?? null,
    comments: statistics?.commentCount ?? null,
    processing: processing.status,
    broadcast: broadcastOf(video),
    rejection: processing.status === 'failed' ? processing.reason : null,
    thumbnailUrl: (thumbnails.medium ?? thumbnails.high ?? Object.values(thumbnails)[0])?.url ?? null,
    fetchedAt,
    ...(video.unconfirmed && { unconfirmed: true }),
    ...(status.containsSyntheticMedia !== undefined && { labelKnown: true }),
  };
}
