import { analyse } from 'chardet';
import iconv from 'iconv-lite';
import { AppError } from './errors';

const WESTERN = 'windows-1252';
const CENTRAL = ['windows-1250', 'iso-8859-2'];
const CYRILLIC = ['windows-1251', 'koi8-r', 'cp866', 'iso-8859-5'];
const SAMPLE_BYTES = 32 * 1024;

/** The code pages that each language is saved in, the usual one first, and its frequent letters beyond ASCII. */
const CODE_PAGES: [languages: string, codePages: string[], letters?: string][] = [
  ['en de fr es it pt nl sv da no nb fi is ca id', [WESTERN]],
  ['pl', CENTRAL, 'ąćęłńóśźż'],
  ['cs sk', CENTRAL, 'áčďéěíňóôřšťúůýž'],
  ['hr sl bs sr-latn', CENTRAL, 'čćđšž'],
  ['hu ro sq', ['windows-1250']],
  ['sr', ['windows-1251', ...CENTRAL], 'аиоенрсјčćđšž'],
  ['ru uk bg be mk', CYRILLIC, 'оеаиінтсрвл'],
  ['el', ['windows-1253', 'iso-8859-7'], 'αεηιοτνσάέήίόύώ'],
  ['tr', ['windows-1254']],
  ['he iw', ['windows-1255']],
  ['ar fa ur', ['windows-1256', 'iso-8859-6'], 'اليمونرت'],
  ['lt lv et', ['windows-1257']],
  ['vi', ['windows-1258']],
  ['th', ['windows-874']],
  ['ja', ['shift_jis', 'euc-jp']],
  ['ko', ['euc-kr']],
  ['zh-tw zh-hk zh-mo zh-hant', ['big5', 'gb18030']],
  ['zh', ['gb18030', 'big5']],
];

/** Takes a file piece by piece. */
export interface Decoder {
  write(bytes: Buffer): string;
  end(): string | undefined;
}

/** A character of several bytes in UTF-8, or else one byte that is out of place there. */
const BEYOND_ASCII =
  /[\xc2-\xdf][\x80-\xbf]|[\xe0-\xef][\x80-\xbf]{2}|[\xf0-\xf4][\x80-\xbf]{3}|[\x80-\xff]/g;
/** What text does not have: control codes, symbols, and a word that changes its script. */
const GARBLE = /[\x80-\x9f\ufffd¤¦¨¬¯±´¶¸ˇ˘˛˝\u2500-\u25ff]|[a-z]\p{Script=Cyrillic}/gu;

/** For UTF-8 into which a few bytes of a Western code page were pasted. */
function mendingDecoder(): Decoder {
  const western = iconv.decode(Buffer.from(Array.from({ length: 256 }, (_, byte) => byte)), WESTERN);
  const inUtf8 = Array.from(western, (letter) => Buffer.from(letter).toString('latin1'));
  const mend = (latin1: string) => {
    const mended = latin1.replace(BEYOND_ASCII, (found) =>
      found.length > 1 ? found : (inUtf8[found.charCodeAt(0)] ?? ''),
    );
    return Buffer.from(mended, 'latin1').toString('utf8');
  };
  let unfinished = '';
  return {
    write(bytes) {
      const piece = unfinished + bytes.toString('latin1');
      unfinished = /[\xc2-\xf4][\x80-\xbf]{0,2}$/.exec(piece.slice(-3))?.[0] ?? '';
      return mend(piece.slice(0, piece.length - unfinished.length));
    },
    end: () => mend(unfinished),
  };
}

export const decoderFor = (encoding: string): Decoder =>
  encoding === 'utf-8' ? mendingDecoder() : iconv.getDecoder(encoding);

const hasLongRuns = (latin1: string) => /[\x80-\xff]{4}/.test(latin1);

function isMostlyUtf8(latin1: string): boolean {
  const found = latin1.match(BEYOND_ASCII) ?? [];
  const strays = found.filter(({ length }) => length === 1).length;
  // Asian code pages form valid UTF-8 by chance now and then, so a file with long runs must show more.
  return found.length - strays >= Math.max(1, strays * (hasLongRuns(latin1) ? 3 : 1));
}

/** Simplified Chinese has two high bytes to a character, and Big5 often one. Detectors miss that in short text. */
const isPlainGb = (latin1: string) => !/[\x80-\xff]./s.test(latin1.replace(/[\xa1-\xfe]{2}/g, ''));

function rowFor(language: string) {
  const [base = '', variant = ''] = language.toLowerCase().split('-');
  const find = (name: string) => CODE_PAGES.find(([languages]) => languages.split(' ').includes(name));
  return find(`${base}-${variant}`) ?? find(base);
}

export const usualCodePage = (language: string): string | undefined => rowFor(language)?.[1][0];

/** Detectors need far more text than a title has. The letters of a known language do not. */
function mostLegible(sample: Buffer, codePages: string[], letters: string): string | undefined {
  const frequent = RegExp(`[${letters}]`, 'giu');
  const scores = codePages.map((codePage) => {
    const text = iconv.decode(sample, codePage);
    return (text.match(frequent)?.length ?? 0) - (text.match(GARBLE)?.length ?? 0);
  });
  return codePages[scores.indexOf(Math.max(...scores))];
}

/** From the first line that is not plain ASCII. */
function sampleOf(bytes: Buffer): Buffer {
  let first = 0;
  while ((bytes[first] ?? 0x80) < 0x80) first++;
  const start = Math.max(bytes.lastIndexOf('\n', first) + 1, first - 1000);
  return bytes.subarray(start, start + SAMPLE_BYTES);
}

/** Western text has lone accents. In other scripts, most high bytes come in runs. */
const isOtherScript = (latin1: string) =>
  hasLongRuns(latin1) &&
  (latin1.match(/[\x80-\xff]{2,}/g)?.join('').length ?? 0) * 2 > (latin1.match(/[\x80-\xff]/g)?.length ?? 0);

/** Short Cyrillic text passes for Chinese with a detector, though Chinese never reads as words in proper case. */
function isCyrillicWords(sample: Buffer): boolean {
  const words = iconv.decode(sample, 'windows-1251').match(/[^\0-\x7f«»–—…№]+/g) ?? [];
  return words.every((word) => /^[А-ЯЁІЇЄ]?[а-яёіїє]*$/.test(word)) && words.length > 0;
}

const ENCODINGS = [...new Set(CODE_PAGES.flatMap(([, codePages]) => codePages)), 'macintosh', 'utf-8'];

export function checkEncoding(name: string): void {
  if (ENCODINGS.includes(name) || iconv.encodingExists(name)) return;
  throw new AppError(
    'invalid_input',
    `Upreel knows no encoding of that name. Use one of ${ENCODINGS.join(', ')}.`,
  );
}

/** The same few words in each encoding that can read them, for the user to choose from. */
export function readingsOf(bytes: Buffer, current: string): { name: string; sample: string }[] {
  const start = sampleOf(bytes).subarray(0, 2000);
  return [...new Set([current, ...ENCODINGS])]
    .map((name) => {
      const cell = /[^\n",;\t]{0,15}[^\0-\x7f][^\r\n",;\t]{0,30}/.exec(iconv.decode(start, name));
      return { name, sample: cell?.[0].trim() ?? '' };
    })
    .filter(({ name, sample }) => name === current || !/[\x80-\x9f\ufffd]/.test(sample));
}

/** Goes by the text's language, else by the computer's. A Western one says little: English is set everywhere. */
export function guessEncoding(bytes: Buffer, language?: string): string {
  const sample = sampleOf(bytes);
  const latin1 = sample.toString('latin1');
  if (isMostlyUtf8(latin1)) return 'utf-8';
  const detected = () =>
    analyse(sample)
      .map(({ name }) => name.toLowerCase())
      .filter((name) => !name.startsWith('utf') && name !== 'ascii' && iconv.encodingExists(name))
      // The sample may end in the middle of a character.
      .filter((name) => !iconv.decode(sample, name).slice(0, -1).includes('\ufffd'));

  const row = rowFor(language ?? '') ?? rowFor(new Intl.DateTimeFormat().resolvedOptions().locale);
  const [, codePages = [], letters] = row ?? [];
  const [usual = WESTERN, other] = codePages;
  if (usual === WESTERN) {
    const isLatin = (name: string) => /^(iso-8859-[129]|windows-125[0247])$/.test(name);
    // Western words have plain letters too.
    const hasOwnWords = /[\x80-\xff]{3}/.test(latin1) && !/[a-z][\x80-\xff]|[\x80-\xff][a-z]/i.test(latin1);
    if (!isOtherScript(latin1)) return hasOwnWords && isCyrillicWords(sample) ? 'windows-1251' : WESTERN;
    const found = detected().find((name) => !isLatin(name));
    const isFarEastern = /^(gb|big5|euc|shift)/.test(found ?? 'gb');
    return isFarEastern && isCyrillicWords(sample) ? 'windows-1251' : (found ?? WESTERN);
  }
  if (other === undefined || (usual === 'gb18030' && isPlainGb(latin1))) return usual;
  const best = letters
    ? mostLegible(sample, codePages, letters)
    : detected().find((name) => codePages.includes(name));
  return best ?? usual;
}
