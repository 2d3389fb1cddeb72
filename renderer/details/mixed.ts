// Editing several drafts in one form. Their lists show what all have in common, and a change to a list adds
// to or takes from each one's own.
import type { Metadata } from '../../common/contract/metadata';
import { ALL_FIELDS, isSameIn } from '../../common/fields';

export type MixedFields = ReadonlySet<keyof Metadata>;
type Translations = Metadata['localizations'];

const LISTS = ['tags', 'playlistIds', 'playlistTitles'] as const;
const TEXTS = ['title', 'description'] as const;

/** The fields in which `all` differ. `first` is one of them. */
export function findMixed(first: Metadata, all: readonly Metadata[]): MixedFields {
  const differs = (field: keyof Metadata) => {
    // Exact copies are passed over, as `isSameIn` is too slow for 1,000 drafts at each keystroke.
    const text = JSON.stringify(first[field]);
    const isCopy = (other: Metadata) =>
      other[field] === first[field] || JSON.stringify(other[field]) === text;
    return all.some((other) => !isCopy(other) && !isSameIn(field, first, other));
  };
  return new Set(ALL_FIELDS.filter(differs));
}

/** The languages that all have. A text in which they differ is empty. */
function sharedTranslations(first: Translations, all: readonly Translations[]): Translations {
  const shared: Translations = {};
  for (const [code, translation] of Object.entries(first)) {
    if (!all.every((own) => code in own)) continue;
    const text = (name: (typeof TEXTS)[number]) =>
      all.every((own) => own[code]?.[name] === translation[name]) ? translation[name] : '';
    shared[code] = { title: text('title'), description: text('description') };
  }
  return shared;
}

/** What the form shows for `all`, of which `first` is one. */
export function inCommon(first: Metadata, all: readonly Metadata[]): Metadata {
  const translations = all.map(({ localizations }) => localizations);
  const shown = { ...first, localizations: sharedTranslations(first.localizations, translations) };
  for (const list of LISTS)
    shown[list] = first[list].filter((item) => all.every((own) => own[list].includes(item)));
  return shown;
}

function changedTranslations(own: Translations, shown: Translations, wanted: Translations): Translations {
  const result = Object.fromEntries(
    Object.entries(own).filter(([code]) => code in wanted || !(code in shown)),
  );
  for (const [code, translation] of Object.entries(wanted)) {
    const [before, merged] = [shown[code], { ...(own[code] ?? translation) }];
    for (const name of TEXTS)
      if (before && before[name] !== translation[name]) merged[name] = translation[name];
    result[code] = merged;
  }
  return result;
}

/** What `changes`, made in a form that showed `shown`, mean for one of the drafts. */
export function changesFor(own: Metadata, shown: Metadata, changes: Partial<Metadata>): Partial<Metadata> {
  const result = { ...changes };
  for (const list of LISTS) {
    const wanted = changes[list];
    if (!wanted) continue;
    const kept = own[list].filter((item) => wanted.includes(item) || !shown[list].includes(item));
    result[list] = [...kept, ...wanted.filter((item) => !kept.includes(item))];
  }
  if (changes.localizations)
    result.localizations = changedTranslations(own.localizations, shown.localizations, changes.localizations);
  return result;
}

/** Under a list in which the drafts differ. */
export const KEEPS_ITS_OWN = 'Only what they share is shown. Each keeps its others.';
