import * as z from 'zod';
import { MARKER_FILE_BYTES, type Chapter } from '../chapters';
import { id, ids, takes } from './define';

export const mediaSchema = z.strictObject({
  durationSeconds: z.number().nonnegative(),
  width: z.int().nonnegative(),
  height: z.int().nonnegative(),
});
/** As a viewer sees it: rotated, and in square pixels. */
export type Media = z.infer<typeof mediaSchema>;

/** Something to know before a file is sent. None of them stops `uploads.start`. */
export type Check = { message: string } & (
  | { code: 'not_video' | 'truncated' | 'unread' | 'too_long'; severity: 'error' }
  | { code: 'no_audio' | 'chapters'; severity: 'warning' }
);

export interface VideoFormat {
  /** As people call it: H.264, HEVC, ProRes. */
  codec?: string;
  frameRate?: number;
  /** The kind: HDR10, HLG, Dolby Vision. */
  hdr?: string;
}

/** What each upload tells about its file. */
export interface MediaFacts {
  /** The file has not been read yet, so the rest may change. */
  inspecting: boolean;
  media?: Media;
  format?: VideoFormat;
  /** False while the shape is unknown. */
  isShort: boolean;
  checks: Check[];
  /** Found in or beside the file. They reach the description only on request. */
  chapters: Chapter[];
  /** The name of the file that `chapters` came from, unless that is the video. */
  markerFile?: string;
  /** Why a marker file gave no chapters, or why they may be wrong. */
  markerProblem?: string;
}

const FRAME_BYTES = 12 * 2 ** 20;

const one = z.strictObject({ id });
const base64 = (maxBytes: number) =>
  z
    .string()
    .min(1)
    .max(Math.ceil(maxBytes / 3) * 4);

export const mediaCalls = {
  /** Looks at the files as they are now, and gives their checks for that channel, or else for their own. */
  check: takes(z.strictObject({ ids, channelId: id.optional() })).returns<
    { id: string; checks: Check[] }[]
  >(),
  /** Makes a JPEG of the frame at `seconds` the draft's thumbnail. */
  useFrame: takes(one.extend({ seconds: z.number().min(0).max(1e7), jpeg: base64(FRAME_BYTES) })).returns(),
  /** Opens a file dialog, and does nothing if it is dismissed. */
  chooseMarkers: takes(one).returns(),
  /** For a marker file that was dropped on a draft. The name is only shown. */
  setMarkers: takes(
    one.extend({ fileName: z.string().min(1).max(1000), contents: base64(MARKER_FILE_BYTES) }),
  ).returns(),
};
