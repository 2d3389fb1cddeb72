import { LINKS } from '../../common/urls';
import { hasCode, link } from '../support/errors';
import type { ChannelApi } from './api';
import { withinLimit } from './limits';
import { aboutVideo } from './newcomers';
import type { Picture } from './pictures';
import { COSTS } from './quota';

export async function setThumbnail(
  api: ChannelApi,
  videoId: string,
  { type, bytes }: Picture,
): Promise<void> {
  const url = api.url('thumbnails/set', { videoId, uploadType: 'media' }, 'uploadUrl');
  const headers = { 'content-type': type };
  const send = () => api.send({ url, method: 'POST', headers, body: bytes, cost: COSTS.write });
  try {
    await withinLimit(api, 'thumbnail', () => aboutVideo(api, videoId, send()));
  } catch (error) {
    if (!hasCode(error, 'forbidden')) throw error;
    throw error.with({
      message: 'YouTube allows custom thumbnails only on verified channels. Verify yours, then try again.',
      remedy: link('Verify the channel', LINKS.verifyChannel),
    });
  }
}
