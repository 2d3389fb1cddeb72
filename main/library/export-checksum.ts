// Each exported video carries a short hash of each field. When the file comes back, that tells an edit
// in the file from a change on YouTube, however old the file is and whichever computer made it.
import { createHash } from 'node:crypto';
import type { VideoDetails } from '../../common/contract/metadata';
import { steadyForm, VIDEO_FIELDS, type Field } from '../../common/fields';

type Video = VideoDetails & { id: string };

// These are part of the exported format, and so are the order of the fields and their steady forms.
const PREFIX = 'v1.';
const HASH_LENGTH = 5;

const hashOf = (video: Video, field: Field) =>
  createHash('sha256')
    .update(JSON.stringify([video.id, steadyForm(video, field)]))
    .digest('base64url')
    .slice(0, HASH_LENGTH);

export const checksumOf = (video: Video): string =>
  PREFIX + VIDEO_FIELDS.map((field) => hashOf(video, field)).join('');

/** Those of `fields` that the video had otherwise when it was exported. Nothing, if there is no checksum to tell by. */
export function changedSinceExport(
  checksum: string,
  video: Video,
  fields: readonly Field[],
): Field[] | undefined {
  if (!checksum.startsWith(PREFIX)) return undefined;
  return fields.filter(
    (field) =>
      !checksum.startsWith(hashOf(video, field), PREFIX.length + VIDEO_FIELDS.indexOf(field) * HASH_LENGTH),
  );
}
