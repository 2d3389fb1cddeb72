// Working with some of a video's fields, leaving the others out of it. Free of zod, for the window's sake.
import type { Metadata, VideoDetails } from './contract/metadata';
import { FIELDS } from './field-table';
import { findProblems, type FieldProblem } from './rules';
import { translationAtRisk } from './translations';

export type Field = keyof VideoDetails;
export type Changes = Partial<VideoDetails>;

export const isField = (name: string): name is Field =>
  Object.hasOwn(FIELDS, name) && 'part' in FIELDS[name as keyof Metadata];

export const ALL_FIELDS = Object.keys(FIELDS) as (keyof Metadata)[];
/** Those that a video on YouTube has. */
export const VIDEO_FIELDS = ALL_FIELDS.filter(isField);

export const FIELD_NAMES = Object.fromEntries(
  VIDEO_FIELDS.map((field) => [field, FIELDS[field].label]),
) as Record<Field, string>;

/** As a sentence lists them. */
export const nameFields = (fields: readonly (keyof Metadata)[]): string =>
  new Intl.ListFormat('en-GB').format(new Set(fields.map((field) => FIELDS[field].label)));

export const fieldsOf = (changes: Changes): Field[] => Object.keys(changes).filter(isField);

export const pick = (details: Changes, fields: readonly Field[]): Changes =>
  Object.fromEntries(fields.map((field) => [field, details[field]]));

/** A value in a form that stays the same when YouTube reorders a list or respells a moment. */
export function steadyForm(
  details: Partial<Metadata>,
  field: keyof Metadata,
  tidy = (text: string) => text,
): unknown {
  const value = details[field];
  const { kind } = FIELDS[field];
  if (typeof value === 'string')
    return kind === 'moment' || kind === 'day' ? Math.floor(Date.parse(value) / 1000) : tidy(value);
  if (Array.isArray(value)) return value.map((item) => tidy(item)).sort();
  if (typeof value !== 'object' || value === null) return value;
  return Object.entries(value)
    .map(([code, { title, description }]) => JSON.stringify([code, tidy(title), tidy(description)]))
    .sort();
}

const trimmed = (text: string) => text.replaceAll('\r\n', '\n').trim();

/** The one way to compare. YouTube may also trim text, which is no one's change either. */
export const isSameIn = (field: keyof Metadata, a: Partial<Metadata>, b: Partial<Metadata>): boolean =>
  a[field] === b[field] ||
  JSON.stringify(steadyForm(a, field, trimmed)) === JSON.stringify(steadyForm(b, field, trimmed));

/** The video's fields in `some` in which `details` has something else. */
export const differences = (some: Changes, details: Changes): Field[] =>
  fieldsOf(some).filter((field) => !isSameIn(field, some, details));

/** Old videos can break today's rules; that must not stand in the way of editing another field. */
export function problemsWith(details: VideoDetails, changes: Partial<Metadata>, now: number): FieldProblem[] {
  const touched = new Set(Object.keys(changes));
  // Translations need that language, so taking it away touches them.
  if (changes.defaultLanguage === null) touched.add('localizations');
  const problems = findProblems({ ...details, ...changes }, now).filter(({ field }) => touched.has(field));
  const atRisk = translationAtRisk(details, changes);
  return atRisk ? [...problems, atRisk] : problems;
}
