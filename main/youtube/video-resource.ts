// Translates between YouTube's video resource and Upreel's flat details.
import * as z from 'zod';
import type { VideoDetails } from '../../common/contract/metadata';
import type { FIELDS, Part } from '../../common/field-table';
import type { Changes, Field } from '../../common/fields';
import { isWritableLanguage } from '../../common/rules';
import { picturesSchema } from './pictures';

const text = z.string().optional();
const flag = z.boolean().optional();
const count = z.coerce.number().optional();

export const videoSchema = z.object({
  id: z.string(),
  snippet: z
    .object({
      title: z.string().default(''),
      description: text,
      tags: z.array(z.string()).optional(),
      categoryId: text,
      defaultLanguage: text,
      defaultAudioLanguage: text,
      channelId: text,
      publishedAt: text,
      liveBroadcastContent: text,
      thumbnails: picturesSchema,
    })
    .prefault({}),
  status: z
    .object({
      privacyStatus: z.enum(['private', 'unlisted', 'public']).default('private').catch('private'),
      publishAt: text,
      license: z.enum(['youtube', 'creativeCommon']).optional().catch(undefined),
      embeddable: flag,
      publicStatsViewable: flag,
      selfDeclaredMadeForKids: flag,
      madeForKids: flag,
      containsSyntheticMedia: flag,
      uploadStatus: text,
      failureReason: text,
      rejectionReason: text,
    })
    .prefault({}),
  localizations: z
    .record(z.string(), z.object({ title: z.string().default(''), description: z.string().default('') }))
    .optional(),
  recordingDetails: z.object({ recordingDate: text }).optional(),
  paidProductPlacementDetails: z.object({ hasPaidProductPlacement: flag }).optional(),
  contentDetails: z.object({ duration: text }).optional(),
  statistics: z.object({ viewCount: count, likeCount: count, commentCount: count }).optional(),
  processingDetails: z.object({ processingStatus: text }).optional(),
  fileDetails: z.object({ fileName: text, fileSize: count }).optional(),
});

export type Video = z.infer<typeof videoSchema> & {
  /** YouTube's answer does not bear out Upreel's last write, so "it is so already" is no reason to skip one. */
  unconfirmed?: true;
  /** The fields in which it does not. Either the answer lags, or someone has put the earlier value back. */
  inDoubt?: Field[];
};

/** YouTube reports some languages that it refuses to be sent. */
const writable = (language: string | undefined) =>
  language !== undefined && isWritableLanguage(language) ? language : null;

/** `localizations` also holds a copy of the title and description, under the default language. */
const translationsIn = (localizations: VideoDetails['localizations'], defaultLanguage?: string | null) =>
  Object.fromEntries(
    Object.entries(localizations).filter(
      ([code]) => isWritableLanguage(code) && code.toLowerCase() !== defaultLanguage?.toLowerCase(),
    ),
  );

export function detailsOf(video: Video): VideoDetails {
  const { snippet, status, localizations, recordingDetails, paidProductPlacementDetails } = video;
  return {
    title: snippet.title,
    description: snippet.description ?? '',
    tags: snippet.tags ?? [],
    categoryId: snippet.categoryId ?? '',
    defaultLanguage: writable(snippet.defaultLanguage),
    defaultAudioLanguage: writable(snippet.defaultAudioLanguage),
    privacyStatus: status.privacyStatus,
    publishAt: status.publishAt ?? null,
    license: status.license ?? 'youtube',
    embeddable: status.embeddable ?? true,
    publicStatsViewable: status.publicStatsViewable ?? true,
    madeForKids: status.selfDeclaredMadeForKids ?? status.madeForKids ?? false,
    containsSyntheticMedia: status.containsSyntheticMedia ?? false,
    hasPaidProductPlacement: paidProductPlacementDetails?.hasPaidProductPlacement ?? false,
    localizations: translationsIn(localizations ?? {}, snippet.defaultLanguage),
    recordingDate: recordingDetails?.recordingDate?.replace(/T00:00:00(\.0+)?Z$/, '') ?? null,
  };
}

/** Makes the compiler ask for each field of a part. Translations are a part of their own, with no name inside. */
type WholeParts = {
  [Name in Exclude<Part, 'localizations'>]: {
    [Each in Field as (typeof FIELDS)[Each]['part'] extends Name ? ApiName<Each> : never]: unknown;
  };
} & { localizations: unknown };
type ApiName<Each> = Each extends 'madeForKids' ? 'selfDeclaredMadeForKids' : Each;

/** Every writable part, whole. What is unset is left out. */
export function partsOf(details: VideoDetails) {
  const { title, description, tags, categoryId, defaultLanguage, publishAt, recordingDate } = details;
  return {
    snippet: {
      title,
      description,
      tags,
      categoryId,
      defaultLanguage: defaultLanguage ?? undefined,
      defaultAudioLanguage: details.defaultAudioLanguage ?? undefined,
    },
    status: {
      // YouTube takes a schedule only on a private video.
      privacyStatus: publishAt === null ? details.privacyStatus : 'private',
      publishAt: publishAt ?? undefined,
      license: details.license,
      embeddable: details.embeddable,
      publicStatsViewable: details.publicStatsViewable,
      selfDeclaredMadeForKids: details.madeForKids,
      containsSyntheticMedia: details.containsSyntheticMedia,
    },
    paidProductPlacementDetails: { hasPaidProductPlacement: details.hasPaidProductPlacement },
    // A stale copy would bring the old title back, and the copy alone is how to remove every translation.
    localizations: {
      ...translationsIn(details.localizations, defaultLanguage),
      ...(defaultLanguage !== null && { [defaultLanguage]: { title, description } }),
    },
    recordingDetails: { recordingDate: recordingDate?.replace(/^[\d-]+$/, '$&T00:00:00Z') },
  } satisfies WholeParts;
}

/** The video with some details replaced. A declaration that was never made stays unmade. */
export function withDetails(video: Video, changes: Changes): Video {
  const { snippet, status, ...otherParts } = partsOf({ ...detailsOf(video), ...changes });
  return {
    ...video,
    ...otherParts,
    snippet: { ...video.snippet, ...snippet },
    status: {
      ...video.status,
      ...status,
      selfDeclaredMadeForKids: changes.madeForKids ?? video.status.selfDeclaredMadeForKids,
      containsSyntheticMedia: changes.containsSyntheticMedia ?? video.status.containsSyntheticMedia,
    },
  };
}
