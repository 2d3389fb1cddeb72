import * as z from 'zod';
import { parseJson } from '../http/call';
import { splitMultipart } from '../http/multipart';
import { apiError, json, type Reply } from '../http/reply';
import type { Caption, Video } from '../state';
import { newId, type World } from '../world';
import { owned, ownChannel, type ApiCall } from './access';
import { listReply, requestedParts, requiredParameter, resource, timestamp } from './resources';
import { findVideo, videosOf } from './video-store';

const MAX_CAPTION_BYTES = 20 * 2 ** 20;

/** As SRT, VTT and SBV write a time; as SCC does; and as TTML does. */
const TIMES = [/\d:\d\d[.,]\d/, /^\d\d:\d\d:\d\d[:;]\d\d\s/m, /\sbegin\s*=\s*["']\d/];

const text = z.string().optional();
const bodySchema = z.object({
  id: text,
  snippet: z
    .object({ videoId: text, language: text, name: text, isDraft: z.boolean().optional() })
    .default({}),
});

export function listCaptions(call: ApiCall): Reply {
  const parts = requestedParts(call, ['snippet']);
  const video = owned(call, findVideo(call.world, requiredParameter(call, 'videoId')), 'video');
  return listReply(
    call,
    'caption',
    video.captions.map((caption) => captionResource(call.world, video, caption, parts)),
  );
}

export function insertCaption(call: ApiCall): Reply {
  const parts = requestedParts(call, ['snippet']);
  const { metadata, media } = splitMultipart(call);
  const { videoId, language, name, isDraft = false } = parseJson(metadata, bodySchema).snippet;
  if (!videoId || !language || name === undefined) {
    throw apiError(400, 'invalidMetadata', 'A caption track needs a videoId, a language and a name.');
  }
  if (Buffer.byteLength(name) > 150) throw apiError(400, 'nameTooLong', 'The name is over 150 bytes.');
  const video = owned(call, findVideo(call.world, videoId), 'video');
  if (video.captions.some((each) => each.language === language && each.name === name)) {
    throw apiError(409, 'captionExists', 'The video has a track with this language and name.');
  }
  const id = newId(call.world, 40);
  const caption = { id, language, name, isDraft, ...take(call.world, media), updatedAt: call.world.now() };
  video.captions.push(caption);
  return json(captionResource(call.world, video, caption, parts));
}

export function updateCaption(call: ApiCall): Reply {
  const parts = requestedParts(call, ['snippet']);
  const upload = call.query.has('uploadType') ? splitMultipart(call) : undefined;
  const { id, snippet } = parseJson(upload?.metadata ?? call.body, bodySchema);
  const { video, caption } = findCaption(call, id);
  if (upload) Object.assign(caption, take(call.world, upload.media));
  if (parts.includes('snippet')) caption.isDraft = snippet.isDraft ?? false;
  caption.updatedAt = call.world.now();
  return json(captionResource(call.world, video, caption, parts));
}

export function deleteCaption(call: ApiCall): Reply {
  const { video, caption } = findCaption(call, requiredParameter(call, 'id'));
  video.captions = video.captions.filter((each) => each !== caption);
  return { status: 204 };
}

function findCaption(call: ApiCall, id: string | undefined) {
  for (const video of videosOf(call.world, ownChannel(call))) {
    const caption = video.captions.find((each) => each.id === id);
    if (caption) return { video, caption };
  }
  throw apiError(404, 'captionNotFound', 'The caption track cannot be found.');
}

const take = (world: World, media: Buffer) => ({
  text: timedText(media),
  failureReason: world.nextCaptionFailures.shift(),
});

function timedText(media: Buffer): string {
  // YouTube really does answer an oversized track with a status that invites a retry.
  if (media.length > MAX_CAPTION_BYTES) throw apiError(503, 'backendError', 'The service is unavailable.');
  if (media.length === 0) throw apiError(400, 'contentRequired', 'The caption file is empty.');
  const content = media.toString();
  if (!TIMES.some((time) => time.test(content)))
    throw apiError(400, 'invalidMetadata', 'The caption file has no times.');
  return content;
}

function captionResource(world: World, video: Video, caption: Caption, parts: string[]) {
  const { id, language, name, isDraft, failureReason, updatedAt } = caption;
  const outcome =
    world.now() < updatedAt + world.policy.captionSyncMs
      ? { status: 'syncing' }
      : { status: failureReason ? 'failed' : 'serving', failureReason };
  const track = { trackKind: 'standard', ...outcome, lastUpdated: timestamp(updatedAt) };
  return resource(
    'caption',
    id,
    { snippet: { videoId: video.id, language, name, isDraft, ...track } },
    parts,
  );
}
