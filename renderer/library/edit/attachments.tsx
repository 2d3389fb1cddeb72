import { ImagePlus } from 'lucide-preact';
import { useState } from 'preact/hooks';
import type { Account } from '../../../common/contract/accounts';
import type { LibraryVideo } from '../../../common/contract/library';
import { api, run } from '../../data/bridge';
import { showToast } from '../../data/toast-store';
import { Button } from '../../ui/button';
import { Banner } from '../../ui/feedback';
import { Disclosure } from '../../ui/layout';
import { Thumbnail } from '../thumbnail';
import { Statistics } from '../video-card';
import { dateOf, ProcessingBadge, VisibilityBadge } from '../video-parts';
import { CaptionTracks } from './caption-tracks';
import { Memberships } from './memberships';

const THUMBNAIL_WAITS =
  'Upreel sets the thumbnail when YouTube has processed the video. Until then, leave the picture where it is.';

/** What is not part of a video's details. Reading the lists costs quota, so each waits until it is opened. */
export function Attachments({ account, video }: { account: Account; video: LibraryVideo }) {
  const target = { channelId: account.channelId, videoId: video.id };
  const [sending, setSending] = useState(false);
  const chooseThumbnail = async () => {
    setSending(true);
    const result = await run(api.library.chooseThumbnail(target));
    if (result.ok) showToast(result.value.waiting ? THUMBNAIL_WAITS : 'The thumbnail is on YouTube.');
    setSending(false);
  };
  return (
    <div class="stack edit-attachments">
      <div class="stack tight">
        <Thumbnail video={video} />
        <div class="row wrap">
          <VisibilityBadge video={video} />
          <ProcessingBadge video={video} />
          <span class="muted small-text">{dateOf(video)}</span>
        </div>
        <Statistics video={video} />
      </div>
      {video.rejection && <Banner tone="error">{video.rejection}</Banner>}
      <Button icon={ImagePlus} busy={sending} onClick={() => void chooseThumbnail()}>
        Change thumbnail…
      </Button>
      <Disclosure label="Playlists">
        <Memberships {...target} isUnlisted={video.privacyStatus === 'unlisted'} />
      </Disclosure>
      <Disclosure label="Captions">
        {account.captionsUnavailable ? (
          <p class="muted">{account.captionsUnavailable}</p>
        ) : (
          <CaptionTracks {...target} spoken={video.defaultAudioLanguage ?? video.defaultLanguage ?? 'en'} />
        )}
      </Disclosure>
      <p class="muted small-text">
        The thumbnail, playlists and captions go to YouTube as soon as you change them.
      </p>
    </div>
  );
}
