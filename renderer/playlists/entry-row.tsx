import { Film, GripVertical, VideoOff } from 'lucide-preact';
import { useMemo, useRef } from 'preact/hooks';
import type { LibraryVideo } from '../../common/contract/library';
import type { PlaylistEntry } from '../../common/contract/playlists';
import { formatCount, formatDate } from '../../common/format';
import { api } from '../data/bridge';
import { useAnswer } from '../data/use-answer';
import { Thumbnail } from '../library/thumbnail';
import { titleOf, VisibilityBadge } from '../library/video-parts';
import { classNames } from '../ui/class-names';
import type { Target } from './use-playlists';

/** How many entries beyond each edge of the screen are asked for, so that scrolling finds them ready. */
const MARGIN = 30;

const UNAVAILABLE = {
  deleted: 'It is no longer on YouTube.',
  private: 'Its owner has made it private.',
};

export interface Shown {
  entry?: PlaylistEntry;
  /** Only the channel's own videos are in the Library. */
  video?: LibraryVideo;
}

const byId = <Item extends { id: string }>(items: readonly Item[] = []) =>
  new Map(items.map((item) => [item.id, item]));

/** Looks up the entries from `start` to `end`. Only those near the screen are ever held. */
export function useEntriesInSight(
  target: Target,
  ids: readonly string[],
  start: number,
  end: number,
  revision: number,
) {
  const from = Math.max(0, Math.floor(start / MARGIN) - 1) * MARGIN;
  const to = (Math.ceil(end / MARGIN) + 1) * MARGIN;
  const { value: entries } = useAnswer(
    () => api.playlists.entries({ ...target, entryIds: ids.slice(from, to) }),
    [ids, from, to, revision],
  );
  const videoIds = entries?.map(({ videoId }) => videoId) ?? [];
  const { value: videos } = useAnswer(
    () => api.library.get({ channelId: target.channelId, videoIds }),
    [entries],
  );
  const entryById = useMemo(() => byId(entries), [entries]);
  const videoById = useMemo(() => byId(videos), [videos]);
  return (id: string): Shown => {
    const entry = entryById.get(id);
    return { entry, video: entry && !entry.unavailable ? videoById.get(entry.videoId) : undefined };
  };
}

interface EntryCellProps extends Shown {
  position: number;
  movable: boolean;
  /** The list is scrolling too fast for a new picture to be seen. */
  rushing: boolean;
}

export function EntryCell({ position, entry, video, movable, rushing }: EntryCellProps) {
  const hasRested = useRef(false);
  hasRested.current ||= !rushing;
  return (
    <div class="playlist-cell" role="gridcell">
      {movable && <GripVertical class="playlist-grip" opacity={entry?.unavailable ? 0 : 1} />}
      <span class="playlist-position muted">{formatCount(position)}</span>
      {video && hasRested.current ? (
        <Thumbnail video={video} />
      ) : (
        <div class="video-thumbnail">{entry?.unavailable ? <VideoOff /> : <Film />}</div>
      )}
      <div class="grow">
        <div
          class={classNames('playlist-entry-title truncate', entry?.unavailable && 'muted')}
          dir="auto"
          title={entry?.title}
        >
          {entry && titleOf(entry)}
        </div>
        <div class="muted small-text">
          {entry?.unavailable
            ? UNAVAILABLE[entry.unavailable]
            : entry?.publishedAt && formatDate(entry.publishedAt)}
        </div>
      </div>
      {video && video.privacyStatus !== 'public' && <VisibilityBadge video={video} />}
    </div>
  );
}
