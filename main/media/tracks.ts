// From MediaInfo's report on a file to what Upreel wants to know.
import type { GeneralTrack, MenuTrack, Track, VideoTrack } from 'mediainfo.js';
import type { Chapter } from '../../common/chapters';
import type { Inspection } from './inspection';
import { tidyChapters } from './tidy-chapters';

const CODEC_NAMES: Record<string, string> = { AVC: 'H.264', 'MPEG-4 Visual': 'MPEG-4', 'VC-3': 'DNxHD' };
/** These have no clock, and MediaInfo gives the length of the part that it read. */
const BARE_STREAMS = ['AVC', 'HEVC'];
const BLANK_CODECS = ['PCM', 'RGB', 'RGBA', 'YUV', 'DV', 'VC-3', 'MPEG Video', 'ProRes', 'HuffYUV'];
const OVERRUN = /more than maximal permitted size \(actual \d+, expected (\d+),[^)]*offset (0x[\dA-F]+)/g;

export function interpretTracks(tracks: readonly Track[], fileSize: number): Inspection {
  const general = tracks.find((track) => track['@type'] === 'General');
  if (general?.Format === undefined) return {};
  const video = tracks.find((track) => track['@type'] === 'Video');
  const hasAudio = tracks.some((track) => track['@type'] === 'Audio');
  const isCut = isReportedCut(general, fileSize);
  if (!video) {
    if (isCut) return { fault: 'truncated' };
    return hasAudio && listsEveryTrack(general) ? { fault: 'not_video', what: 'sound with no picture' } : {};
  }
  const menus = tracks.filter((track) => track['@type'] === 'Menu');
  return {
    fault: isCut ? 'truncated' : undefined,
    durationSeconds: BARE_STREAMS.includes(general.Format)
      ? undefined
      : durationOf(general, tracks, fileSize),
    picture: pictureOf(video),
    format: { codec: codecOf(video), frameRate: positive(video.FrameRate), hdr: hdrOf(video) },
    hasAudio,
    chapters: menus.map(chaptersOf).find((chapters) => chapters.length > 0),
  };
}

/** The container's own, unless it counts more than picture and sound: chapters past the end, or a late start. */
function durationOf(general: GeneralTrack, tracks: readonly Track[], fileSize: number): number | undefined {
  const played = tracks.filter((track) => track['@type'] === 'Video' || track['@type'] === 'Audio');
  // Windows Media counts a late start as playing time, for which the file is then far too small.
  if (
    general.Format === 'Windows Media' &&
    played.some(({ StreamSize }) => Number(StreamSize) > 10 * fileSize)
  )
    return undefined;
  const lengths = played.map(({ Duration, Source_Duration, extra }) =>
    positive(Number(extra?.Source_Delay) > 0 ? Source_Duration : Duration),
  );
  const longest = positive(Math.max(...lengths.map((length) => length ?? 0)));
  const whole = positive(general.Duration);
  if (whole === undefined || longest === undefined) return whole ?? longest;
  return whole > longest + 1 && !lengths.includes(undefined) ? longest : whole;
}

/** The longest run of zeros that a whole file of these tracks may have. Silence and plain frames are stored so. */
export function mostBlankBytes(tracks: readonly Track[], fileSize: number, seconds = 0): number {
  const mayBeBlank = tracks.length === 0 || tracks.some(({ Format = '' }) => BLANK_CODECS.includes(Format));
  const twoSeconds = seconds > 0 ? (2 * fileSize) / seconds : Math.min(2 ** 24, fileSize / 3);
  return Math.max(2 ** 12, mayBeBlank ? Math.ceil(twoSeconds) : 0);
}

/** Of an MP4 or QuickTime file that has a track of chapter titles. */
export function chapterTrackId(tracks: readonly Track[]): number | undefined {
  const track = tracks.find(({ '@type': type, Format }) => type === 'Menu' && Format === 'Timed Text');
  return track && Number(track.ID);
}

const positive = (value: number | undefined) => (value !== undefined && value > 0 ? value : undefined);

/** In a broadcast stream, the picture may begin after the part that was read. */
const listsEveryTrack = ({ Format }: GeneralTrack) => !['MPEG-TS', 'BDAV', 'MPEG-PS'].includes(Format ?? '');

function isReportedCut({ Format, extra }: GeneralTrack, fileSize: number): boolean {
  // MediaInfo takes the data that cameras append to an MP4 for a cut, so endings.ts judges those.
  if (Format === 'MPEG-4' || Format === 'QuickTime') return false;
  const errors = JSON.stringify(extra?.ConformanceErrors ?? '');
  // Not every container gets `IsTruncated`, but each reports the element that runs past the file's end.
  const overruns = Array.from(errors.matchAll(OVERRUN), ([, room, offset]) => Number(offset) + Number(room));
  return extra?.IsTruncated === 'Yes' || overruns.includes(fileSize);
}

function pictureOf({ Width, Height, PixelAspectRatio, Rotation }: VideoTrack): Inspection['picture'] {
  if (!Width || !Height) return undefined;
  const width = Math.round(Width * (positive(PixelAspectRatio) ?? 1));
  const isOnItsSide = Math.abs(Math.round(parseFloat(Rotation ?? '0') / 90)) % 2 === 1;
  return isOnItsSide ? { width: Height, height: width } : { width, height: Height };
}

function codecOf({ Format, Format_Version }: VideoTrack): string | undefined {
  if (Format === 'MPEG Video') return `MPEG-${Format_Version ?? 2}`;
  return Format && (CODEC_NAMES[Format] ?? Format);
}

function hdrOf({ HDR_Format = '', transfer_characteristics: transfer = '' }: VideoTrack): string | undefined {
  if (HDR_Format.includes('Dolby Vision')) return 'Dolby Vision';
  if (HDR_Format.includes('2094 App 4')) return 'HDR10+';
  if (transfer.includes('PQ')) return 'HDR10';
  return transfer.includes('HLG') ? 'HLG' : undefined;
}

function chaptersOf({ extra = {} }: MenuTrack): Chapter[] {
  const marks = Object.entries(extra).flatMap(([key, text]) => {
    const [, hours, minutes, seconds] = /^_(\d+)_(\d\d)_(\d\d)_\d{3}$/.exec(key) ?? [];
    if (hours === undefined || typeof text !== 'string') return [];
    // Matroska's titles come with their language, and a missing title comes as the time.
    const title = text.replace(/^([a-z]{2}(-[A-Za-z]{2,4})?)?:(?! )|^\d+:\d\d:\d\d\.\d{3}$/, '');
    return [{ seconds: Number(hours) * 3600 + Number(minutes) * 60 + Number(seconds), title }];
  });
  return tidyChapters(marks);
}
