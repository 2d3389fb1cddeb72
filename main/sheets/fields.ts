// Turns what a cell or a JSON key holds into a draft's fields. Sheets and details files share this.
import * as z from 'zod';
import type { DateOrder } from '../../common/contract/imports';
import { metadataSchema, type Metadata } from '../../common/contract/metadata';
import { FIELDS, type Kind, type Settable } from '../../common/field-table';
import { readDate, toIsoDate, toMoment, type WrittenDate } from './dates';
import { squash } from './field-names';
import { playlistIds, playlists, tags } from './lists';
import { category, language, licence, oneLine, refuse, text, unpack, visibility, yesOrNo } from './values';

export interface DateRules {
  order?: DateOrder;
  /** Asked about a publish time that names no zone. */
  assumeZone: (written: WrittenDate) => string;
}

const storable = metadataSchema.partial();
const translationsSchema = z.record(z.string(), z.record(z.string(), z.string().nullable()));

function translations(value: unknown): Metadata['localizations'] {
  const byLanguage =
    translationsSchema.safeParse(unpack(value)).data ??
    refuse(value, 'is not a set of translations. Write it like {"de": {"title": "…", "description": "…"}}.');
  return Object.fromEntries(
    Object.entries(byLanguage).map(([code, texts]) => {
      const named = (name: string) => Object.entries(texts).find(([key]) => squash(key) === name)?.[1] ?? '';
      return [language(code), { title: oneLine(named('title')), description: text(named('description')) }];
    }),
  );
}

function moment(value: unknown, dates: DateRules): string {
  const written = readDate(text(value), dates.order);
  return toMoment(written, written.zone ?? dates.assumeZone(written));
}

const READERS: Record<Exclude<Kind, 'playlist-titles'>, (value: unknown, dates: DateRules) => unknown> = {
  line: oneLine,
  text,
  tags,
  category,
  visibility,
  moment,
  day: (value, dates) => toIsoDate(readDate(text(value), dates.order)),
  switch: yesOrNo,
  language,
  translations,
  licence,
  'playlist-ids': playlistIds,
};

function convert(field: Settable, value: unknown, dates: DateRules): Partial<Metadata> {
  if (field === 'language')
    return { defaultLanguage: language(value), defaultAudioLanguage: language(value) };
  if (field === 'playlists' || field === 'playlistTitles') return playlists(value, field === 'playlists');
  return { [field]: READERS[FIELDS[field].kind](value, dates) };
}

/** Adds a field to those read so far, or throws if its value cannot be understood. YouTube's limits come later. */
export function addField(
  known: Partial<Metadata>,
  field: Settable,
  value: unknown,
  dates: DateRules,
): Partial<Metadata> {
  const read = convert(field, value, dates);
  if (!storable.safeParse(read).success) refuse(value, 'is far too long. Shorten it.');
  // A key for one of the two languages wins over `language`, whichever comes first.
  const merged = field === 'language' ? { ...read, ...known } : { ...known, ...read };
  for (const name of ['playlistIds', 'playlistTitles'] as const) {
    if (known[name] && read[name])
      merged[name] = [...new Set([...known[name], ...read[name]])].slice(0, 1000);
  }
  return merged;
}
