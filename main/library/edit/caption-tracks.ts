import type { Captions } from '../../../common/contract/library';
import type { ChannelApi } from '../../youtube/api';
import type { CaptionTrack } from '../../youtube/caption-text';
import { deleteCaptions, insertCaptions, listCaptions, replaceCaptions } from '../../youtube/captions';
import { withRetries } from '../../youtube/retry';

/** The captions of a channel's videos. */
export class CaptionTracks {
  constructor(private readonly api: ChannelApi) {}

  list(videoId: string): Promise<Captions[]> {
    return withRetries(this.api, () => listCaptions(this.api, videoId));
  }

  remove(captionsId: string): Promise<void> {
    return withRetries(this.api, () => deleteCaptions(this.api, captionsId));
  }

  /** With `replaceId`, in the place of that track's text. At 400 units a try, only the user repeats it. */
  async send(videoId: string, track: CaptionTrack, replaceId?: string): Promise<Captions> {
    this.api.userAsked();
    let sent: Captions;
    if (replaceId === undefined) sent = await insertCaptions(this.api, videoId, track);
    else {
      await replaceCaptions(this.api, replaceId, track);
      const { language, name } = track;
      sent = {
        id: replaceId,
        language,
        name,
        automatic: false,
        status: 'syncing',
        failure: null,
        isDraft: false,
      };
    }
    // A write can succeed and leave no usable track. If the list cannot be read, the write still stands.
    const listed = await this.list(videoId).catch(() => []);
    return listed.find(({ id }) => id === sent.id) ?? sent;
  }
}
