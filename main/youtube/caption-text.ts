import { basename } from 'node:path';
import { countBytes, isLanguageCode, LIMITS } from '../../common/rules';
import { AppError } from '../support/errors';
import { readTextFile } from '../support/text';

export const CAPTION_EXTENSIONS = ['srt', 'vtt', 'sbv', 'scc', 'ttml', 'dfxp'];

export interface CaptionTrack {
  path: string;
  language: string;
  name: string;
}

/** How each format times a caption. YouTube goes by the contents too, since it is not told the file's name. */
const CUE_TIMINGS = {
  srtOrVtt: /^[ \t]*(\d+:)?\d{1,2}:\d{2}[.,]\d{1,3}[ \t]*-->/m,
  sbv: /^[ \t]*\d+:\d{2}:\d{2}\.\d{1,3},\d+:\d{2}:\d{2}\.\d{1,3}[ \t]*$/m,
  scc: /^\s*Scenarist_SCC V1\.0\s+\d{2}:\d{2}:\d{2}[:;.,]\d{2}[ \t]+[\da-f]{4}/i,
  ttml: /^\s*<(?=[^]*?\bxmlns(:\w+)?=["']http:\/\/www\.w3\.org\/(ns\/ttml|2006\/\d\d\/ttaf1))[^]*?\s(begin|dur)\s*=/,
};
const XML_ENCODING = /^(<\?xml [^>]{0,100}?encoding\s*=\s*["'])[^"']*/;

const TIME = String.raw`(?:\d{1,4}:)?\d{1,2}:\d{1,2}[.,]\d{1,9}`;
const ARROW_LINE = new RegExp(String.raw`^[ \t]*${TIME}[ \t]*-->[ \t]*${TIME}`, 'gm');
const ANY_TIME = new RegExp(TIME, 'g');
const FRACTION = /(?<=:\d+[.,])\d+/g;

/** Writes each time of SRT or VTT in full. Throws at one that can be read in two ways. */
function withFullTimes(fileName: string, text: string): string {
  const times = text.match(ARROW_LINE)?.join() ?? '';
  const hasOneWidth = new Set(times.match(FRACTION)?.map(({ length }) => length)).size === 1;
  return text.replace(ARROW_LINE, (line, at: number) =>
    line.replace(ANY_TIME, (time) => {
      const [, clock = '', mark = '', fraction = ''] = /^(.*)([.,])(.*)$/.exec(time) ?? [];
      // Beside longer fractions, ",9" may be 9 ms that lost its zeros.
      if (!hasOneWidth && fraction.length < 3 && Number(fraction) > 0) {
        const number = text.slice(0, at).split(/\r\n?|\n/).length;
        throw new AppError(
          'invalid_file',
          `Line ${number} of ${fileName} has the time ${time}, which could mean ${mark}${fraction.padEnd(3, '0')} or ${mark}${fraction.padStart(3, '0')}. Write every time with three digits after the seconds.`,
        );
      }
      // Users report that YouTube refuses an hour of one digit.
      return clock.replace(/\b\d\b/g, '0$&') + mark + fraction.padEnd(3, '0');
    }),
  );
}

/** Checks a track, and returns its text as the UTF-8 that YouTube needs. */
export async function readCaptions({ path, language, name }: CaptionTrack): Promise<Buffer> {
  if (!isLanguageCode(language)) {
    throw new AppError(
      'invalid_input',
      `"${language}" is not a language code. Use one such as en, de or pt-BR.`,
    );
  }
  if (countBytes(name) > LIMITS.captionNameBytes) {
    throw new AppError(
      'invalid_input',
      `The captions' name is over ${LIMITS.captionNameBytes} bytes. Shorten it.`,
    );
  }
  const { text } = await readTextFile(path, LIMITS.captionBytes, language);
  if (!Object.values(CUE_TIMINGS).some((timing) => timing.test(text))) {
    throw new AppError(
      'invalid_file',
      `${basename(path)} has no timed captions. Use an SRT, VTT, SBV, SCC or TTML file.`,
    );
  }
  // A header is valid only if it comes first, and XML's must name the encoding that it now has.
  const bytes = Buffer.from(
    withFullTimes(basename(path), text).trimStart().replace(XML_ENCODING, '$1UTF-8'),
    'utf8',
  );
  if (bytes.length > LIMITS.captionBytes) {
    throw new AppError(
      'file_too_large',
      `${basename(path)} is over 20 MB as UTF-8, which is YouTube's limit. Shorten it.`,
    );
  }
  return bytes;
}
