import { isLanguageCode } from '../../common/rules';

const LETTERS = Array.from('abcdefghijklmnopqrstuvwxyz');
/** Codes for "not one language", which Intl does not name. */
const SPECIAL_CODES = ['zxx', 'und', 'mul'];
/** The languages with no code of two letters that videos are often in. */
const COMMON_LONG_CODES = ['fil', 'haw', 'yue', 'ceb', 'bho', 'kok', 'mai', 'nan', 'hak'];
/** The languages in which a language's name is known, besides its own. */
const NAMED_IN = ['en', 'de', 'fr', 'es', 'pt', 'it'];
const QUALIFIERS = { simplified: 'Hans', traditional: 'Hant', latin: 'Latn', cyrillic: 'Cyrl', usa: 'US' };

const namer = (locale: string, type: 'language' | 'region') =>
  new Intl.DisplayNames(locale, { type, fallback: 'none' });
const twoLetterCodes = () => LETTERS.flatMap((first) => LETTERS.map((second) => first + second));
const fold = (name = '') => name.normalize('NFD').replace(/\p{M}/gu, '').toLowerCase().trim();

let english: Intl.DisplayNames | undefined;
const isKnown = (code: string) => (english ??= namer('en', 'language')).of(code) !== undefined;

const nameTables = new Map<string, Map<string, string>>();

/** Tables are made one at a time as they are needed, since all of them take long to make. */
function lookUp(name: string, type: 'language' | 'region', locale: string): string | undefined {
  let table = nameTables.get(type + locale);
  if (!table) {
    const codes =
      type === 'region'
        ? twoLetterCodes().map((code) => code.toUpperCase())
        : [...twoLetterCodes(), ...COMMON_LONG_CODES].filter(isKnown);
    const shared = locale === 'own' ? undefined : namer(locale, type);
    table = new Map(codes.map((code) => [fold((shared ?? namer(code, type)).of(code)), code]));
    table.delete('');
    nameTables.set(type + locale, table);
  }
  return table.get(fold(name));
}

function codeNamed(name: string, type: 'language' | 'region'): string | undefined {
  for (const locale of type === 'language' ? [...NAMED_IN, 'own'] : NAMED_IN) {
    const code = lookUp(name, type, locale);
    if (code !== undefined) return code;
  }
  return undefined;
}

/** "German", "Deutsch", "English (US)" or "Portuguese (Brazil)". */
function fromName(text: string): string | undefined {
  const [, name, qualifier] = /^([^(]{3,40})(?:\(([^)]{2,40})\))?$/.exec(text) ?? [];
  const language = name && codeNamed(name, 'language');
  if (!language || qualifier === undefined) return language && fromCode(language);
  const subtag =
    Object.entries(QUALIFIERS).find(([word]) => word === fold(qualifier))?.[1] ??
    (/^[a-z]{2}$/i.test(qualifier) ? qualifier : codeNamed(qualifier, 'region'));
  return subtag && fromCode(`${language}-${subtag}`);
}

function fromCode(code: string): string | undefined {
  if (!isLanguageCode(code)) return undefined;
  if (SPECIAL_CODES.includes(code)) return code;
  try {
    const [canonical = code] = Intl.getCanonicalLocales(code);
    return isKnown(new Intl.Locale(canonical).language) ? canonical : undefined;
  } catch {
    return undefined;
  }
}

/** The code for de, DE, deu, pt_br or German; nothing for what is no language, such as "old". */
export const findLanguage = (text: string): string | undefined =>
  fromCode(text.replaceAll('_', '-')) ?? fromName(text);

/** For a word that need not be a language at all. "alt", "new" and "SDH" are the codes of rare ones. */
export function languageInLabel(label: string): string | undefined {
  // yt-dlp marks the track in the video's own language as en-orig.
  const code = findLanguage(label.replace(/-orig$/i, ''));
  const base = code?.replace(/-.*/, '') ?? '';
  return base.length === 2 || COMMON_LONG_CODES.includes(base) ? code : undefined;
}
