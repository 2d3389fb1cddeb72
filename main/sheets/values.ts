// Reads single values as people write them. Each reader throws, with the remedy, at one that it cannot read.
import { stripVTControlCharacters } from 'node:util';
import type { Metadata, PrivacyStatus } from '../../common/contract/metadata';
import { CATEGORIES } from '../../common/rules';
import { AppError } from '../support/errors';
import { byAnyName, squash } from './field-names';
import { findLanguage } from './languages';

/** Spreadsheets save TRUE and FALSE in their own language. */
const findAnswerInWords = byAnyName({
  yes: 'y, true, 1, x, on, checked, made for kids, ja, wahr, oui, vrai, sí, sim, verdadero, verdadeiro, vero, waar, sant, sand, sann, tosi, prawda, pravda, igaz, doğru, истина',
  no: 'n, false, 0, off, unchecked, not made for kids, nein, falsch, non, faux, não, falso, nee, onwaar, falskt, falsk, usann, epätosi, fałsz, nepravda, hamis, yanlış, ложь',
});

export function findAnswer(cell: string): 'yes' | 'no' | undefined {
  if (cell.length > 40) return undefined;
  if (/^[✓✔☑✅☒○◯]\ufe0f?$/u.test(cell)) return 'yes';
  return /^[✗✘✖×❌❎☐]\ufe0f?$/u.test(cell) ? 'no' : findAnswerInWords(cell);
}

/** With the words that YouTube has for them in its main languages. */
export const findVisibility = byAnyName({
  private:
    'privat, privé, privée, privado, privada, privato, privata, prywatny, prywatne, soukromé, privát, yksityinen, gizli, özel, pribadi, peribadi, riêng tư, ιδιωτικό, ограниченный доступ, приватне, приватное, приватний, خاص, פרטי, निजी, ส่วนตัว, 非公開, 비공개, 私享, 私密, 私人',
  unlisted:
    'not listed, nicht gelistet, ungelistet, non répertorié, non répertoriée, no listado, no listada, oculto, não listado, não listada, non in elenco, verborgen, niepubliczny, niepubliczne, neveřejné, nem nyilvános, nelistat, olistad, olistat, piilotettu, liste dışı, liste disi, tidak publik, tidak tersenarai, không công khai, μη καταχωρισμένο, доступ по ссылке, не для всіх, غير مدرج, לא רשום, असूचीबद्ध, ไม่เป็นสาธารณะ, 限定公開, 일부 공개, 不公开列出, 不公開',
  public:
    'öffentlich, oeffentlich, publique, público, pública, pubblico, pubblica, openbaar, publiczny, publiczne, veřejné, nyilvános, offentlig, offentligt, julkinen, herkese açık, herkese acik, publik, awam, công khai, δημόσιο, открытый доступ, для всіх, загальнодоступне, علني, ציבורי, सार्वजनिक, สาธารณะ, 公開, 공개, 公开',
  scheduled: 'geplant, programmé, programmée, planifiée, programado, programada, agendado, programmato',
});
const findLicence = byAnyName({
  youtube:
    'standard, standard YouTube licence, standard YouTube license, Standard-YouTube-Lizenz, licence YouTube standard, licencia estándar de YouTube, licença padrão do YouTube, licenza YouTube standard',
  creativeCommon: 'creative commons, creative commons attribution, cc, cc by',
});

/** Besides the English names. */
const OTHER_CATEGORY_NAMES: Record<string, string> = {
  1: 'Film und Animation, films et animations, cine y animación, filmes e desenhos, film e animazione',
  2: 'Autos & Fahrzeuge, auto/moto, motor, automóveis, auto e motori',
  10: 'Musik, musique, música',
  15: 'Tiere, animaux, mascotas y animales, animais, animali',
  17: 'Sport, deportes, esportes, desporto',
  19: 'Reisen & Events, voyages et événements, viajes y eventos, viagens e eventos, viaggi ed eventi',
  20: 'jeux vidéo, videojuegos, jogos, giochi',
  22: 'Menschen & Blogs, people et blogs, gente y blogs, pessoas e blogs, persone e blog',
  23: 'Komödie, humour, comedia, umorismo',
  24: 'Unterhaltung, divertissement, entretenimiento, entretenimento, intrattenimento',
  25: 'Nachrichten & Politik, actualités et politique, noticias y política, notícias e política, notizie e politica',
  26: 'Praktische Tipps & Styling, vie pratique et style, consejos y estilo, guias e estilo, fai da te e stile',
  27: 'Bildung, educación, educação, istruzione',
  28: 'Wissenschaft & Technik, science et technologie, ciencia y tecnología, ciência e tecnologia, scienze e tecnologie',
};
const findCategory = byAnyName(
  Object.fromEntries(
    Object.entries(CATEGORIES).map(([id, name]) => [
      id,
      [name, name.replace('&', 'and'), OTHER_CATEGORY_NAMES[id] ?? name].join(),
    ]),
  ),
);

/** Longer text is far past every limit, and would take long to go through. */
const MAX_TEXT = 200_000;

export function refuse(value: unknown, complaint: string): never {
  const shown = JSON.stringify(typeof value === 'string' ? value.slice(0, 100) : value);
  throw new AppError('invalid_input', `${shown.length > 60 ? `${shown.slice(0, 60)}…` : shown} ${complaint}`);
}

export function text(value: unknown): string {
  if (typeof value === 'number' || typeof value === 'boolean') return String(value);
  if (typeof value !== 'string') return refuse(value, 'is not text. Put text in quotation marks here.');
  if (value.length > MAX_TEXT) return refuse(value, 'is far too long. Shorten it.');
  // Exports and terminals leave control characters that nobody can see in the form.
  return stripVTControlCharacters(value)
    .replace(/\r\n|[\r\v\f\x85\u2028\u2029]/g, '\n')
    .replace(/[^\P{Cc}\n\t]/gu, '')
    .trim();
}

export const oneLine = (value: unknown): string => text(value).replace(/[\n\t]+/g, ' ');

export const meansNothing = (cell: string): boolean =>
  /^(n\/a|n\.a\.|none|null|keine|aucune?|ningun[oa]|nenhuma?|nessun[oa]|[-–—]+)$/i.test(cell);

/** A cell may hold a list or an object written as JSON. */
export function unpack(value: unknown): unknown {
  try {
    return typeof value === 'string' && /^[[{]/.test(value) ? JSON.parse(value) : value;
  } catch {
    return value;
  }
}

export function yesOrNo(value: unknown): boolean {
  // Studio words its choices like "No, it's not made for kids".
  const answer = findAnswer(text(value).replace(/^(\p{L}{2,}), .*/u, '$1'));
  return (answer ?? refuse(value, 'is neither yes nor no. Write one of those.')) === 'yes';
}

export const isScheduled = (cell: string): boolean => findVisibility(cell) === 'scheduled';

/** A cross, brackets or a line through a word may take it back. A globe, a link or a tick does not. */
const MARK = /(?![🌍🌎🌏🌐🔗🟢✅✔✓.])[\p{S}\p{Ps}\p{Po}\u0335-\u0338]/u;

/** Whether a visibility that shows the video to anyone has such a mark. */
export const isMarkedVisibility = (cell: string): boolean =>
  MARK.test(cell) && !cell.includes('?') && (findVisibility(cell) ?? 'private') !== 'private';

/** A scheduled video is private until its time. */
export function visibility(value: unknown): PrivacyStatus {
  // "Public?" is a question that someone still has to answer.
  const found = text(value).includes('?') ? undefined : findVisibility(text(value));
  if (found === undefined) refuse(value, 'is not a visibility. Use private, unlisted, public or scheduled.');
  if (isMarkedVisibility(text(value))) refuse(value, 'has a mark that may take it back. Remove the mark.');
  return found === 'scheduled' ? 'private' : found;
}

export const licence = (value: unknown): Metadata['license'] =>
  findLicence(text(value)) ?? refuse(value, 'is not a licence. Use YouTube or Creative Commons.');

export function category(value: unknown): string {
  const number = Number(text(value).normalize('NFKC').replace(',', '.'));
  if (Number.isSafeInteger(number) && number > 0) return String(number);
  const found = /\p{L}/u.test(squash(text(value))) ? findCategory(text(value)) : undefined;
  return found ?? refuse(value, 'is not a category. Use a name such as Education, or its number.');
}

export const language = (value: unknown): string =>
  findLanguage(text(value).normalize('NFKC')) ??
  refuse(value, 'is not a language. Use a code such as en, de or pt-BR.');
