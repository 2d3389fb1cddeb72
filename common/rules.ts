// YouTube's rules for a video's details. Free of zod, so the form can run them at each keystroke.
import type { Metadata, VideoDetails } from './contract/metadata';
import { FIELDS, rowsOf } from './field-table';

export const LIMITS = {
  titleCharacters: 100,
  descriptionBytes: 5000,
  tagCharacters: 500,
  playlistTitleCharacters: 150,
  captionNameBytes: 150,
  videoBytes: 256 * 2 ** 30,
  thumbnailBytes: 50 * 2 ** 20,
  captionBytes: 20 * 2 ** 20,
} as const;

/** The categories that YouTube lets a channel assign. */
export const CATEGORIES: Readonly<Record<string, string>> = {
  1: 'Film & Animation',
  2: 'Autos & Vehicles',
  10: 'Music',
  15: 'Pets & Animals',
  17: 'Sports',
  19: 'Travel & Events',
  20: 'Gaming',
  22: 'People & Blogs',
  23: 'Comedy',
  24: 'Entertainment',
  25: 'News & Politics',
  26: 'Howto & Style',
  27: 'Education',
  28: 'Science & Technology',
  29: 'Nonprofits & Activism',
};

export const DEFAULT_METADATA = Object.fromEntries(
  rowsOf(FIELDS).map(([field, declared]) => [field, declared.default]),
) as Readonly<Metadata>;

export interface FieldProblem {
  field: keyof Metadata;
  message: string;
}

const utf8 = new TextEncoder();

export const countCharacters = (text: string): number =>
  text.length - (text.match(/[\u{10000}-\u{10ffff}]/gu)?.length ?? 0);

/** Most text is ASCII, and checking a thousand drafts at a keystroke has no time to encode it. */
export const countBytes = (text: string): number =>
  /[^\n -~]/.test(text) ? utf8.encode(text).length : text.length;

/** YouTube counts the commas between tags, and quotation marks around a tag that has a space. */
export function countTagCharacters(tags: readonly string[]): number {
  const commas = Math.max(0, tags.length - 1);
  return tags.reduce((sum, tag) => sum + countCharacters(tag) + (tag.includes(' ') ? 2 : 0), commas);
}

/** Titles with the same key name the same playlist. */
export const playlistKey = (title: string): string => title.trim().normalize().toLowerCase();

export const isLanguageCode = (code: string): boolean => /^[a-z]{2,3}(-[a-z0-9]{2,8})*$/i.test(code);

/** YouTube reports "no language" and "undetermined" on some videos, but refuses to be sent either. */
export const isWritableLanguage = (code: string): boolean => !/^(zxx|und)$/i.test(code);

/** Whether saving `changes` to a video on YouTube makes YouTube set its spoken language to en-US. */
export function willSetEnglish(
  video: Pick<VideoDetails, 'defaultAudioLanguage'>,
  changes: Partial<VideoDetails>,
): boolean {
  const { defaultAudioLanguage: spoken = video.defaultAudioLanguage } = changes;
  const hasNone = spoken === null || !isWritableLanguage(spoken);
  return (
    hasNone &&
    rowsOf(FIELDS).some(([field, row]) => field in changes && 'part' in row && row.part === 'snippet')
  );
}

/** It cannot be seen, so the message says where it is. */
function controlCharacterProblem(name: string, text: string) {
  const index = text.search(/[^\P{Cc}\t\n\r]/u);
  if (index < 0) return undefined;
  const code = text.charCodeAt(index).toString(16).toUpperCase().padStart(4, '0');
  const before = Array.from(text.slice(0, index).replace(/\s+/g, ' ')).slice(-20).join('').trim();
  const place = before === '' ? 'at its start' : `after "${before}"`;
  return `The ${name} has a hidden control character (U+${code}) ${place}, which YouTube does not allow. Remove it.`;
}

function textProblem(name: string, text: string, used: number, limit: number, unit: string) {
  if (/[<>]/.test(text)) return `YouTube does not allow < or > in the ${name}. Remove them.`;
  if (used > limit)
    return `The ${name} has ${used} ${unit}; YouTube allows ${limit}. Remove ${used - limit}.`;
  return controlCharacterProblem(name, text);
}

function titleProblem(title: string, name = 'title') {
  if (title.trim() === '') return `The ${name} is empty. Type one.`;
  return textProblem(name, title, countCharacters(title), LIMITS.titleCharacters, 'characters');
}

function descriptionProblem(description: string, name = 'description') {
  return textProblem(name, description, countBytes(description), LIMITS.descriptionBytes, 'bytes');
}

function tagsProblem(tags: readonly string[]) {
  if (tags.some((tag) => tag.trim() === '')) return 'One of the tags is empty. Remove it.';
  return textProblem('tag list', tags.join(), countTagCharacters(tags), LIMITS.tagCharacters, 'characters');
}

function languageProblem(code: string | null) {
  if (code !== null && !isWritableLanguage(code))
    return `YouTube does not accept "${code}" as a language. Choose another, or none.`;
  if (code === null || isLanguageCode(code)) return undefined;
  return `"${code}" is not a language code. Use one such as en, de or pt-BR.`;
}

function scheduleProblem({ publishAt, privacyStatus }: VideoDetails, now: number) {
  if (publishAt === null) return undefined;
  if (Date.parse(publishAt) <= now) {
    return 'The scheduled time has passed, so YouTube would publish at once. Choose a later time, or remove the schedule.';
  }
  if (privacyStatus === 'unlisted') {
    return 'A scheduled video becomes public, not unlisted. Remove the schedule, or change the visibility.';
  }
  return undefined;
}

function localizationsProblem({ localizations, defaultLanguage }: VideoDetails) {
  const translations = Object.entries(localizations);
  if (translations.length > 0 && defaultLanguage === null) {
    return 'Translations need the language of the original title. Choose it first.';
  }
  return translations
    .map(
      ([code, { title, description }]) =>
        languageProblem(code) ??
        titleProblem(title, `${code} title`) ??
        descriptionProblem(description, `${code} description`),
    )
    .find((message) => message !== undefined);
}

/** Everything that YouTube would refuse, at most one problem for each field. */
export function findProblems(details: VideoDetails & Partial<Metadata>, now: number): FieldProblem[] {
  const checks: [keyof Metadata, string | undefined][] = [
    ['title', titleProblem(details.title)],
    ['description', descriptionProblem(details.description)],
    ['tags', tagsProblem(details.tags)],
    ['categoryId', /^\d+$/.test(details.categoryId) ? undefined : 'Choose a category from the list.'],
    ['publishAt', scheduleProblem(details, now)],
    ['defaultLanguage', languageProblem(details.defaultLanguage)],
    ['defaultAudioLanguage', languageProblem(details.defaultAudioLanguage)],
    ['localizations', localizationsProblem(details)],
    ['playlistTitles', details.playlistTitles?.map(playlistTitleProblem).find(Boolean)],
  ];
  return checks.flatMap(([field, message]) => (message === undefined ? [] : [{ field, message }]));
}

function playlistTitleProblem(title: string) {
  if (title.trim() === '') return 'A new playlist has no name. Type one.';
  return textProblem(
    'playlist name',
    title,
    countCharacters(title),
    LIMITS.playlistTitleCharacters,
    'characters',
  );
}
