// What is in a captions file: whether it is captions at all, and whether its times can be trusted.
import { AppError } from '../support/errors';
import { readTextStart } from '../support/text';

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

/** The text as YouTube should get it. Throws if it has no captions, or a time that can be read in two ways. */
export function prepareCaptions(fileName: string, text: string): string {
  if (!Object.values(CUE_TIMINGS).some((timing) => timing.test(text))) {
    throw new AppError(
      'invalid_file',
      `${fileName} has no timed captions. Use an SRT, VTT, SBV, SCC or TTML file.`,
    );
  }
  const times = text.match(ARROW_LINE)?.join() ?? '';
  const hasOneWidth = new Set(times.match(FRACTION)?.map(({ length }) => length)).size === 1;
  const padded = text.replace(ARROW_LINE, (line, at: number) =>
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
  // A header is valid only if it comes first, and XML's must name the encoding that it now has.
  return padded.trimStart().replace(XML_ENCODING, '$1UTF-8');
}

/** What drones and action cameras write, in their several styles. Speech has none of these. */
const READINGS = [
  /\b(lat(itude)?|long?(t?itude)?) ?[:=] ?-?\d{1,3}\.\d{3}/i,
  /\b(GPS|HOME|RTK) ?:? ?\( ?[NSEW]?:? ?-?\d{1,3}\.\d{3}/,
  /\b[NS]:? ?\d{1,2}\.\d{4,},? +[EW]:? ?\d{1,3}\.\d{4}/,
  /\b(FrameCnt|SrtCnt) ?: ?\d/,
  /\bISO ?:? ?\d+\W.{0,40}\b(shutter|SS) ?:? ?\d|\b(shutter|SS) ?:? ?\d.{0,40}\bISO ?:? ?\d/i,
  /\bsignal: ?\d+ .{0,80}\bbitrate: ?\d/i,
];

/** Whether the file is a drone's log of positions and camera settings, saved as captions. Never fails. */
export async function isFlightLog(path: string): Promise<boolean> {
  const start = await readTextStart(path);
  // The last one may have been cut off.
  const all = start.split('-->').slice(1);
  const cues = all.length > 1 ? all.slice(0, -1) : all;
  const logged = cues.filter((cue) => READINGS.some((reading) => reading.test(cue)));
  return logged.length > cues.length / 2;
}
