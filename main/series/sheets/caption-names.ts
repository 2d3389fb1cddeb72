// What the name of a captions file says: its language, and what to call the track.
import { basename, parse } from 'node:path';
import type { Metadata } from '../../../common/contract/metadata';
import { AppError } from '../../support/errors';
import type { CaptionTrack } from '../../youtube/caption-text';
import { foldName } from '../intake/file-names';
import type { CaptionFile } from '../../sheets/given';
import { languageInLabel } from '../../sheets/languages';

/** These name a track, though some are also the codes of languages. */
const isTrackName = (label: string) => /^(sdh|cc|forced|full|default)$/i.test(label);

/** `rest` follows a video's name: ".en.SDH", "_de" or " (German)". Nothing if it is just more of a name. */
export function labelsAfterName(rest: string): string[] | undefined {
  if (rest === '' || rest.startsWith('.')) return rest.split('.').slice(1);
  const labels = /^[ _(-]+(.+)$/
    .exec(rest)?.[1]
    ?.replace(/^([^(]*)\)/, '$1')
    .split('.');
  return labels?.[0] !== undefined && languageInLabel(labels[0]) ? labels : undefined;
}

/** For a file that the user named, which can be called anything: de.srt, intro.en.SDH.srt or notes.v2.srt. */
export function captionFile(path: string, videoPath = '', language?: string): CaptionFile {
  const { name } = parse(path);
  const video = parse(videoPath).name;
  const isUnderVideo = foldName(name.slice(0, video.length)) === foldName(video);
  const parts = (isUnderVideo && video && labelsAfterName(name.slice(video.length))) || name.split('.');
  const isLanguage = (part = '') => !isTrackName(part) && languageInLabel(part) !== undefined;
  const last = parts.findLastIndex((part) => isLanguage(part));
  if (language !== undefined) return { path, labels: [language, ...parts.filter(isTrackName)] };
  if (last === -1) return { path, labels: parts.filter(isTrackName) };
  // After a language, "hi" stands for the hearing impaired, and not for Hindi.
  const isImpaired = parts[last]?.toLowerCase() === 'hi' && isLanguage(parts[last - 1]);
  return { path, labels: parts.slice(isImpaired ? last - 1 : last) };
}

/** One label is the language, and the others name the track. With no language, it is the video's. */
export function toTrack({ path, labels }: CaptionFile, metadata: Partial<Metadata>): CaptionTrack {
  const label = labels.find((word) => !isTrackName(word) && languageInLabel(word));
  const ownLanguage = metadata.defaultAudioLanguage ?? metadata.defaultLanguage;
  const language = label === undefined ? labels.every(isTrackName) && ownLanguage : languageInLabel(label);
  if (language) return { path, language, name: labels.filter((word) => word !== label).join(' ') };
  const { name, ext } = parse(path);
  throw new AppError(
    'invalid_file',
    `${basename(path)} does not say which language it is in. Name it like ${labels.length === 0 ? name : parse(name).name}.en${ext}, or add it to the draft by hand.`,
  );
}
