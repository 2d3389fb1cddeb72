import * as z from 'zod';
import { apiError } from '../http/reply';
import type { Policy } from '../policy';
import { licenseSchema, localizationsSchema, privacySchema, type Details, type Video } from '../state';
import { isAssignable } from './categories';
import { timestamp } from './resources';
import { defaultDetails } from './video-store';

const text = z.string().optional();
const flag = z.boolean().optional();

export const videoBodySchema = z.looseObject({
  id: text,
  snippet: z
    .object({
      title: text,
      description: text,
      tags: z.array(z.string()).optional(),
      categoryId: z.coerce.string().optional(),
      defaultLanguage: text,
      defaultAudioLanguage: text,
    })
    .optional(),
  status: z
    .object({
      privacyStatus: privacySchema.optional(),
      publishAt: text,
      license: licenseSchema.optional(),
      embeddable: flag,
      publicStatsViewable: flag,
      selfDeclaredMadeForKids: flag,
      containsSyntheticMedia: flag,
    })
    .optional(),
  paidProductPlacementDetails: z.object({ hasPaidProductPlacement: flag }).optional(),
  recordingDetails: z.object({ recordingDate: text }).optional(),
  localizations: localizationsSchema.optional(),
});

/** As YouTube did to an unaudited project's videos, without a word. */
const LOCKED = { privacyStatus: 'private', publishAt: undefined } as const;

type VideoBody = z.infer<typeof videoBodySchema>;

export function detailsForInsert(body: VideoBody, parts: string[], policy: Policy): Details {
  const unexpected =
    parts.find((part) => part === 'processingDetails' || part === 'fileDetails') ??
    Object.keys(body).find((key) => !['id', 'kind', 'etag', ...parts].includes(key));
  if (unexpected) throw apiError(400, 'unexpectedPart', `'${unexpected}'`);

  checkLanguages(body);
  const { snippet, status, recordingDetails, localizations = {} } = body;
  const promotion = policy.insertKeepsPaidPromotion ? body.paidProductPlacementDetails : undefined;
  const details = { ...defaultDetails(), ...snippet, ...status, ...recordingDetails, ...promotion };
  localize(details, localizations);
  if (status?.publishAt !== undefined) checkSchedulable(status, false);
  return validated({ ...details, ...(policy.lockPrivate && LOCKED) });
}

/** Each named part is replaced as a whole, but for the few fields that YouTube keeps when omitted. */
export function applyUpdate(video: Video, body: VideoBody, parts: string[], policy: Policy): void {
  checkLanguages(body);
  const { snippet, status, recordingDetails, localizations = {} } = body;
  const next = { ...video };
  if (parts.includes('snippet')) {
    const erased = { title: '', categoryId: '', description: '', tags: [], defaultAudioLanguage: 'en-US' };
    Object.assign(next, erased, snippet);
  }
  if (parts.includes('status')) {
    if (video.restricted && status?.privacyStatus === undefined)
      throw apiError(403, 'forbiddenPrivacySetting', 'The request sets an invalid privacy setting.');
    if (status?.publishAt !== undefined) checkSchedulable(status, video.everPublished);
    const erased = {
      embeddable: false,
      publicStatsViewable: false,
      license: 'youtube',
      publishAt: undefined,
      ...(policy.eraseOmittedSyntheticMedia && { containsSyntheticMedia: undefined }),
    };
    Object.assign(next, erased, status, policy.lockPrivate && LOCKED);
  }
  if (parts.includes('recordingDetails')) Object.assign(next, recordingDetails);
  if (parts.includes('paidProductPlacementDetails'))
    next.hasPaidProductPlacement = body.paidProductPlacementDetails?.hasPaidProductPlacement ?? false;
  if (parts.includes('localizations')) localize(next, localizations);
  if (video.titleTest && next.title !== video.title) {
    throw apiError(400, 'UPDATE_TITLE_NOT_ALLOWED_DURING_TEST_AND_COMPARE', 'The title is being tested.');
  }
  Object.assign(video, validated(next));
}

/** The default language's entry wins over the snippet, and sending no entry at all removes nothing. */
function localize(details: Details, localizations: Details['localizations']): void {
  if (details.defaultLanguage && Object.keys(localizations).length === 0) return;
  const { [details.defaultLanguage ?? '']: copy, ...translations } = localizations;
  Object.assign(details, copy, { localizations: translations });
}

/** A video can have these two languages, but cannot be given them. */
function checkLanguages({ snippet, localizations = {} }: VideoBody): void {
  const languages = [snippet?.defaultLanguage, snippet?.defaultAudioLanguage, ...Object.keys(localizations)];
  if (languages.some((language) => language === 'zxx' || language === 'und'))
    throw apiError(400, 'invalidVideoMetadata', 'The request metadata is invalid.');
}

function checkSchedulable({ privacyStatus }: { privacyStatus?: string }, everPublished: boolean): void {
  if (privacyStatus !== 'private' || everPublished) {
    throw apiError(
      400,
      'invalidPublishAt',
      'Only a private video that was never published can be scheduled.',
    );
  }
}

function validated<T extends Details>(details: T): T {
  for (const { title, description } of [details, ...Object.values(details.localizations)]) {
    if (!title.trim() || Array.from(title).length > 100 || /[<>]/.test(title)) {
      throw apiError(400, 'invalidTitle', 'The title is empty, too long, or has an angle bracket.');
    }
    if (Buffer.byteLength(description) > 5000 || /[<>]|[^\P{Cc}\t\n\r]/u.test(description)) {
      throw apiError(400, 'invalidDescription', 'The description is too long, or has a forbidden character.');
    }
  }
  const tagList = details.tags.map((tag) => (tag.includes(' ') ? `"${tag}"` : tag)).join(',');
  if (Array.from(tagList).length > 500 || /[<>]/.test(tagList)) {
    throw apiError(400, 'invalidTags', 'The tags are too long, or have an angle bracket.');
  }
  if (!isAssignable(details.categoryId)) {
    throw apiError(400, 'invalidCategoryId', 'The category is missing or cannot be assigned.');
  }
  if (Object.keys(details.localizations).length > 0 && !details.defaultLanguage) {
    throw apiError(400, 'defaultLanguageNotSet', 'Localizations need a default language.');
  }
  return {
    ...details,
    publishAt: instant(details.publishAt, z.iso.datetime({ offset: true }), 'invalidPublishAt'),
    recordingDate: instant(
      details.recordingDate,
      z.iso.datetime({ offset: true }).or(z.iso.date()),
      'invalidRecordingDetails',
    ),
  };
}

function instant(value: string | undefined, format: z.ZodType, reason: string): string | undefined {
  if (value === undefined) return undefined;
  if (!format.safeParse(value).success) throw apiError(400, reason, 'The time is not in ISO 8601 form.');
  return timestamp(Date.parse(value));
}
