import type { Call } from '../http/call';
import { splitMultipart } from '../http/multipart';
import { apiError, json, type Reply } from '../http/reply';
import type { Channel, Video } from '../state';
import { sha256, type World } from '../world';
import { owned, ownChannel, type ApiCall } from './access';
import { drawAvatar, drawThumbnail } from './artwork';
import { isNewVideo } from './lag';
import { requiredParameter } from './resources';
import { findVideo } from './video-store';

const MAX_THUMBNAIL_BYTES = 50 * 2 ** 20;
const SVG = 'image/svg+xml';

const SIGNATURES = [
  { contentType: 'image/jpeg', hex: 'ffd8ff' },
  { contentType: 'image/png', hex: '89504e470d0a1a0a' },
];

/** As on YouTube, the address stays the same when the picture is replaced. */
export function thumbnailsOf(world: World, video: Video) {
  const url = `${world.url}/images/thumbnail?id=${video.id}`;
  return {
    default: { url, width: 120, height: 90 },
    medium: { url, width: 320, height: 180 },
    high: { url, width: 480, height: 360 },
  };
}

export function avatarsOf(world: World, channel: Channel) {
  const square = (size: number) => ({
    url: `${world.url}/images/avatar?id=${channel.id}`,
    width: size,
    height: size,
  });
  return { default: square(88), medium: square(240), high: square(800) };
}

export function setThumbnail(call: ApiCall): Reply {
  const video = owned(call, findVideo(call.world, requiredParameter(call, 'videoId')), 'video');
  if (isNewVideo(call.world, video)) throw apiError(404, 'videoNotFound', 'The video cannot be found.');
  if (!ownChannel(call).verified) {
    throw apiError(403, 'forbidden', 'The channel is not allowed to set custom video thumbnails.');
  }
  countThumbnail(call.world, video.channelId);
  const bytes = call.query.get('uploadType') === 'multipart' ? splitMultipart(call).media : call.body;
  if (bytes.length === 0) throw apiError(400, 'mediaBodyRequired', 'The request has no image.');
  if (bytes.length > MAX_THUMBNAIL_BYTES) throw apiError(413, 'uploadTooLarge', 'The image is over 50 MiB.');
  const format = SIGNATURES.find(({ hex }) => bytes.toString('hex', 0, 8).startsWith(hex));
  if (!format) throw apiError(400, 'invalidImage', 'The image is neither JPEG nor PNG.');

  const digest = sha256(bytes);
  call.world.images.set(digest, bytes);
  // What YouTube answers for a Short that is not ready is unknown, so this is the worst case: a success.
  if (!video.isShort || call.world.now() >= video.processedAt)
    video.thumbnail = { sha256: digest, contentType: format.contentType, size: bytes.length };
  return json({ kind: 'youtube#thumbnailSetResponse', items: [thumbnailsOf(call.world, video)] });
}

/** A refused request counts too. */
function countThumbnail({ thumbnailRequests, policy, now }: World, channelId: string): void {
  const recent = (thumbnailRequests.get(channelId) ?? []).filter(
    (at) => at > now() - policy.thumbnailWindowMs,
  );
  thumbnailRequests.set(channelId, [...recent, now()]);
  if (recent.length >= policy.thumbnailsInWindow)
    throw apiError(429, 'uploadRateLimitExceeded', 'The channel has uploaded too many thumbnails recently.');
}

export function serveThumbnail(call: Call): Reply {
  const video = findVideo(call.world, requiredParameter(call, 'id'));
  if (!video) return { status: 404 };
  const custom = video.thumbnail && call.world.images.get(video.thumbnail.sha256);
  if (video.thumbnail && custom) return image(video.thumbnail.contentType, custom);
  return image(SVG, drawThumbnail(video));
}

export function serveAvatar(call: Call): Reply {
  const { channels, users } = call.world.state;
  const id = requiredParameter(call, 'id');
  const name = channels.get(id)?.title ?? users.get(id)?.email;
  return name === undefined ? { status: 404 } : image(SVG, drawAvatar(name));
}

function image(contentType: string, body: string | Buffer): Reply {
  return { status: 200, headers: { 'content-type': contentType }, body };
}
