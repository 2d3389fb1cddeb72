import { createHash, randomUUID } from 'node:crypto';
import { basename } from 'node:path';
import * as z from 'zod';
import type { Captions } from '../../common/contract/library';
import { DAY, SECOND } from '../support/clock';
import { AppError, hasCode, RETRY } from '../support/errors';
import { parseJson } from '../support/http';
import type { ChannelApi } from './api';
import { readCaptions, type CaptionTrack } from './caption-text';
import { aboutVideo } from './newcomers';
import { COSTS } from './quota';

type TrackName = Pick<CaptionTrack, 'language' | 'name'>;

const FAILURES: Partial<Record<string, string>> = {
  unknownFormat: 'YouTube did not recognise the format of the file. Export it again as SRT or VTT.',
  unsupportedFormat: 'YouTube does not take this format. Export the file again as SRT or VTT.',
};
const OTHER_FAILURE = 'YouTube could not process the file. Check its times, and send it again.';

const resourceSchema = z
  .object({
    id: z.string().default(''),
    snippet: z
      .object({
        language: z.string().default(''),
        name: z.string().default(''),
        trackKind: z.string().default(''),
        status: z.enum(['serving', 'syncing', 'failed']).catch('serving'),
        failureReason: z.string().default(''),
        isDraft: z.boolean().default(false),
      })
      .prefault({ status: 'serving' }),
  })
  .transform(({ id, snippet: { trackKind, failureReason, ...track } }): Captions => ({
    id,
    ...track,
    automatic: trackKind.toLowerCase() === 'asr',
    failure: track.status === 'failed' ? (FAILURES[failureReason] ?? OTHER_FAILURE) : null,
  }));
const listSchema = z.object({ items: z.array(resourceSchema).default([]) });

export async function listCaptions(api: ChannelApi, videoId: string): Promise<Captions[]> {
  const url = api.url('captions', { part: 'snippet', videoId });
  return (await aboutVideo(api, videoId, api.read({ url, cost: COSTS.listCaptions }, listSchema))).items;
}

/** Fails with `conflict` if the video has a track of this language and name. The new track may have failed. */
export async function insertCaptions(
  api: ChannelApi,
  videoId: string,
  track: CaptionTrack,
): Promise<Captions> {
  const { language, name } = track;
  const sent = api.send({
    url: api.url('captions', { part: 'snippet', uploadType: 'multipart' }, 'uploadUrl'),
    method: 'POST',
    ...multipart({ snippet: { videoId, language, name } }, await readCaptions(track)),
    cost: COSTS.insertCaptions,
  });
  const reply = parseJson(await aboutVideo(api, videoId, sent), resourceSchema) ?? resourceSchema.parse({});
  return { ...reply, language, name };
}

/** Replaces a track's text, and leaves its language, name and draft status. */
export async function replaceCaptions(api: ChannelApi, id: string, track: CaptionTrack): Promise<void> {
  await api.send({
    url: api.url('captions', { part: 'id', uploadType: 'multipart' }, 'uploadUrl'),
    method: 'PUT',
    ...multipart({ id }, await readCaptions(track)),
    cost: COSTS.updateCaptions,
  });
}

/** A track that is already gone counts as deleted. */
export async function deleteCaptions(api: ChannelApi, id: string): Promise<void> {
  await api.send({ url: api.url('captions', { id }), method: 'DELETE', cost: COSTS.write, accept: [404] });
}

/** With a digest, the track has that text if it exists. `looks` counts the times that it was still syncing. */
const sentSchema = z.object({ digest: z.string().optional(), looks: z.number().default(0) });
const sentTo = (api: ChannelApi, videoId: string, { language, name }: TrackName) =>
  api.recall(`captions ${videoId} ${language} ${name}`, sentSchema);
const REMEMBERED_FOR = 7 * DAY;
/** Each look costs 50 units. */
const MOST_LOOKS = 2;
const LOOK_AGAIN = 15 * SECOND;

async function findTrack(api: ChannelApi, videoId: string, { language, name }: TrackName) {
  return (await listCaptions(api, videoId)).find(
    (each) => !each.automatic && each.name === name && each.language.toLowerCase() === language.toLowerCase(),
  );
}

/**
 * Gives the video this track, in the place of one with the same language and name. Safe to repeat: the same
 * text is not sent twice. Throws a short wait while YouTube is working on it, and `invalid_file` if that failed.
 */
export async function putCaptions(api: ChannelApi, videoId: string, track: CaptionTrack): Promise<void> {
  const digest = createHash('sha256')
    .update(await readCaptions(track))
    .digest('base64url');
  const sent = sentTo(api, videoId, track);
  const note = (digest?: string, looks = 0) => sent.set({ digest, looks }, api.clock.now() + REMEMBERED_FOR);

  const insert = () => {
    note(digest);
    return insertCaptions(api, videoId, track).catch(async (error: unknown) => {
      if (!hasCode(error, 'conflict')) throw error;
      note();
      return (await findTrack(api, videoId, track)) ?? Promise.reject(error);
    });
  };
  const found = (sent.get() && (await findTrack(api, videoId, track))) ?? (await insert());
  let stored: Captions | undefined = found;
  if (sent.get()?.digest !== digest) {
    note();
    await replaceCaptions(api, found.id, track);
    note(digest);
    stored = await findTrack(api, videoId, track);
  }

  if (stored?.failure) {
    note();
    throw new AppError('invalid_file', `${basename(track.path)}: ${stored.failure}`, { remedy: RETRY });
  }
  const looks = sent.get()?.looks ?? 0;
  if (stored?.status !== 'syncing' || looks >= MOST_LOOKS) return;
  note(digest, looks + 1);
  throw new AppError('server_busy', 'YouTube is still processing the captions.', {
    remedy: RETRY,
    retryAt: api.clock.now() + LOOK_AGAIN * (looks + 1),
  });
}

/** A video with no such track counts as rid of it. */
export async function removeCaptions(api: ChannelApi, videoId: string, track: TrackName): Promise<void> {
  const stored = await findTrack(api, videoId, track);
  if (stored) await deleteCaptions(api, stored.id);
  sentTo(api, videoId, track).forget();
}

function multipart(resource: unknown, file: Buffer) {
  const boundary = randomUUID();
  const partHeader = (type: string) => `--${boundary}\r\nContent-Type: ${type}\r\n\r\n`;
  return {
    headers: { 'content-type': `multipart/related; boundary=${boundary}` },
    body: Buffer.concat([
      Buffer.from(`${partHeader('application/json; charset=UTF-8')}${JSON.stringify(resource)}\r\n`),
      Buffer.from(partHeader('application/octet-stream')),
      file,
      Buffer.from(`\r\n--${boundary}--\r\n`),
    ]),
  };
}
