// Whether a file that is new to a watched folder is a video that the folder or its channel has had before.
import { existsSync } from 'node:fs';
import { basename } from 'node:path';
import type { VideoFile } from '../../media/video-file';
import type { Contents } from '../../uploads/contents';

export interface Earlier {
  file: VideoFile;
  passedOver?: string;
}

export interface Repeat {
  /** Not set if there is nothing to tell: the file was only touched or renamed. */
  reason?: string;
}

/** Nothing if the video is new. Call `contents.confirm` first. */
export function findRepeat(
  contents: Pick<Contents, 'areSame' | 'isCertain' | 'deliveriesOf'>,
  file: VideoFile,
  earlier: Earlier[],
  channelId: string,
): Repeat | undefined {
  const deliveries = contents.deliveriesOf(file).filter((one) => one.channelId === channelId);
  const same = earlier.filter((one) => contents.areSame(file, one.file));
  const isRenamed = ({ path, mtimeMs }: VideoFile) => mtimeMs === file.mtimeMs && !existsSync(path);
  const sure = same.findLast((one) => contents.isCertain(file, one.file) || isRenamed(one.file));
  const delivery = deliveries.findLast((one) => contents.isCertain(file, one));

  if (deliveries.length > 0 && deliveries.every(({ deleted }) => deleted))
    return {
      reason: 'It was uploaded before, and that video was deleted. To publish it again, upload it by hand.',
    };
  if (sure) {
    const isCopy = sure.file.path !== file.path && existsSync(sure.file.path);
    return { reason: isCopy ? `It is the same video as ${basename(sure.file.path)}.` : sure.passedOver };
  }
  if (delivery) return { reason: `The channel already has this video, as "${delivery.title}".` };
  const like = same[0]
    ? `an earlier ${basename(same[0].file.path)}`
    : deliveries[0] && `"${deliveries[0].title}"`;
  if (like === undefined) return undefined;
  return {
    reason: `It looks the same as ${like}, which can no longer be compared with it in full. If it is a new version, upload it by hand.`,
  };
}
