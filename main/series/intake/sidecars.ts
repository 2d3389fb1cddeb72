import { basename, extname } from 'node:path';
import type { Metadata } from '../../../common/contract/metadata';
import { LIMITS } from '../../../common/rules';
import { isFlightLog } from '../../media/flight-log';
import { isMarkerFile } from '../../media/marker-file';
import { readThumbnail, THUMBNAIL_EXTENSIONS } from '../../media/thumbnail';
import { toProblem } from '../../support/errors';
import { describeGuess, readTextFile } from '../../support/text';
import { CAPTION_EXTENSIONS, readCaptions, type CaptionTrack } from '../../youtube/caption-text';
import { labelsAfterName, toTrack } from '../sheets/caption-names';
import type { CaptionFile, Details } from '../../sheets/given';
import { foldName, type FileFinder } from './file-names';

/** The paths of the files that belong to a video by their names. */
export interface Sidecars {
  /** There should be one at most. */
  details: string[];
  thumbnail?: string;
  captions: CaptionFile[];
  /** For each picture or captions file under the video's name that cannot be used, a sentence that says why. */
  passedOver?: string[];
  /** For what was left out with good reason. */
  notes?: string[];
}

const OTHER_PICTURES = 'heic heif avif tif tiff jxl jfif svg psd'.split(' ');
const OTHER_CAPTIONS = 'ass ssa sub idx sup smi sami stl itt dfxp lrc cap mcc'.split(' ');
const THUMBNAIL_WORD = /^[ ._(-]+(thumb|thumbnail|cover|poster)\)?$/i;

const extensionOf = (path: string) => extname(path).slice(1).toLowerCase();

/** `middle` is what stands between the video's name and the extension. */
async function ownFiles(videoPath: string, finder: FileFinder) {
  const ending = foldName(extname(videoPath));
  return (await finder.under(videoPath)).flatMap(({ path, rest }) => {
    // Some programs add to the whole name: talk.mp4.json.
    const start = foldName(rest).startsWith(`${ending}.`) ? ending.length : 0;
    const middle = rest.slice(start, rest.length - extname(path).length);
    const labels = THUMBNAIL_WORD.test(middle) ? [middle] : labelsAfterName(middle);
    return labels && rest !== '' ? [{ path, middle, labels, extension: extensionOf(path) }] : [];
  });
}

/** Every file that is named after the video, and is no video itself. */
export const filesBeside = async (videoPath: string, finder: FileFinder): Promise<string[]> =>
  (await ownFiles(videoPath, finder)).map(({ path }) => path);

/** Those of them that `findSidecars` takes or else speaks of. */
export async function sidecarPaths(videoPath: string, finder: FileFinder): Promise<string[]> {
  const kinds = [...THUMBNAIL_EXTENSIONS, ...CAPTION_EXTENSIONS, ...OTHER_PICTURES, ...OTHER_CAPTIONS];
  return (await ownFiles(videoPath, finder))
    .filter(({ extension, middle }) => (extension === 'json' ? middle === '' : kinds.includes(extension)))
    .map(({ path }) => path);
}

/** The files under the video's name that Upreel makes nothing of. */
export async function unreadFiles(videoPath: string, finder: FileFinder): Promise<string[]> {
  const known = new Set(await sidecarPaths(videoPath, finder));
  const unread: string[] = [];
  for (const path of await filesBeside(videoPath, finder))
    if (!known.has(path) && !(await isMarkerFile(path))) unread.push(path);
  return unread;
}

export async function findSidecars(videoPath: string, finder: FileFinder): Promise<Sidecars> {
  const own = await ownFiles(videoPath, finder);
  const ofKind = (extensions: string[]) => own.filter(({ extension }) => extensions.includes(extension));
  const pictures = ofKind(THUMBNAIL_EXTENSIONS);
  const thumbnail = (
    pictures.find(({ middle }) => middle === '') ?? pictures.find(({ middle }) => THUMBNAIL_WORD.test(middle))
  )?.path;
  const whyNot = (advice: string) =>
    thumbnail === undefined ? advice : `${basename(thumbnail)} is. To change that, choose it on the draft.`;
  const passOver = (files: typeof own, why: string) => files.map(({ path }) => `${basename(path)} ${why}`);
  const logs: typeof own = [];
  for (const file of ofKind(CAPTION_EXTENSIONS)) if (await isFlightLog(file.path)) logs.push(file);
  return {
    details: ofKind(['json']).flatMap(({ path, middle }) => (middle === '' ? [path] : [])),
    thumbnail,
    captions: ofKind(CAPTION_EXTENSIONS).flatMap((file) =>
      logs.includes(file) ? [] : [{ path: file.path, labels: file.labels }],
    ),
    notes: passOver(
      logs,
      "was not added as captions: it is a drone's log, and may tell where you were. To show it, add it by hand.",
    ),
    passedOver: [
      ...passOver(
        pictures.filter(({ path }) => path !== thumbnail),
        `is not the thumbnail: ${whyNot("its name has more than the video's. Choose it on the draft to use it.")}`,
      ),
      ...passOver(
        ofKind(OTHER_PICTURES).filter(({ extension }) => !THUMBNAIL_EXTENSIONS.includes(extension)),
        `is not the thumbnail: ${whyNot('Upreel cannot read that format. Save it as JPEG or PNG.')}`,
      ),
      ...passOver(
        ofKind(OTHER_CAPTIONS).filter(({ extension }) => !CAPTION_EXTENSIONS.includes(extension)),
        'was not added: Upreel cannot send captions in that format. Save them as SRT.',
      ),
    ],
  };
}

export async function readDetails({ details: [path, second] }: Pick<Sidecars, 'details'>): Promise<Details> {
  if (path === undefined) return { metadata: {}, warnings: [], doubts: [] };
  const { readDetailsFile } = await import('../../sheets/details-file');
  const details = await readDetailsFile(path);
  if (second !== undefined)
    details.doubts.push(
      `${basename(second)} was not read, since ${basename(path)} was. Keep one of the two.`,
    );
  return details;
}

export interface Attachments {
  thumbnailPath?: string;
  captions: CaptionTrack[];
  warnings: string[];
}

/** A file in its language's usual code page needs no word. Any other guess is shown. */
async function doubtfulEncoding({ path, language }: CaptionTrack): Promise<string[]> {
  const decoded = await readTextFile(path, LIMITS.captionBytes, language);
  if (decoded.guessedEncoding === undefined) return [];
  const { usualCodePage } = await import('../../support/code-pages');
  return decoded.guessedEncoding === usualCodePage(language) ? [] : [describeGuess(basename(path), decoded)];
}

/** The words of SRT or VTT captions, without their header and times. */
async function wordsIn({ path, language }: CaptionTrack): Promise<string> {
  const { text } = await readTextFile(path, LIMITS.captionBytes, language);
  return text.slice(Math.max(0, text.indexOf('-->'))).replace(/\P{L}+/gu, '');
}

/** Checks each file now, so that a bad one is left out rather than failing after the upload. */
export async function checkAttachments(
  { thumbnail, captions, passedOver = [] }: Omit<Sidecars, 'details'>,
  metadata: Partial<Metadata>,
): Promise<Attachments> {
  const found: Attachments = { captions: [], warnings: [...passedOver] };
  const warn = (error: unknown) => void found.warnings.push(toProblem(error).message);
  if (thumbnail !== undefined)
    found.thumbnailPath = await readThumbnail(thumbnail).then(() => thumbnail, warn);
  for (const file of captions) {
    try {
      const track = toTrack(file, metadata);
      const twin = found.captions.find(
        ({ language, name }) => language === track.language && name === track.name,
      );
      if (!twin) {
        await readCaptions(track);
        found.captions.push(track);
        found.warnings.push(...(await doubtfulEncoding(track)));
      } else if ((await wordsIn(twin)) !== (await wordsIn(track))) {
        // The same words as SRT and as VTT are one track, and lose nothing.
        found.warnings.push(
          `${basename(track.path)} was not added, since ${basename(twin.path)} has the same language, ${track.language}. Put the language, or a name for the track, in its name.`,
        );
      }
    } catch (error) {
      warn(error);
    }
  }
  return found;
}
