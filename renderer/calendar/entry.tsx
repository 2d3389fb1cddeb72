import { CalendarClock, CircleCheck, Pencil, Plus, Upload, type LucideIcon } from 'lucide-preact';
import type { CalendarEntry } from '../../common/contract/series';
import { openUpload, openVideo } from '../data/navigation';
import { IconButton } from '../ui/button';
import type { Tone } from '../ui/feedback';
import { addDays, describeWallTime, type WallTime } from './zone';

export const KINDS: Record<CalendarEntry['kind'], { label: string; tone: Tone; icon: LucideIcon }> = {
  video: { label: 'On YouTube', tone: 'success', icon: CircleCheck },
  upload: { label: 'In the queue', tone: 'info', icon: Upload },
  draft: { label: 'Draft', tone: 'warning', icon: Pencil },
  free: { label: 'Free slot', tone: 'neutral', icon: Plus },
};

const DAYS_BY_KEY: Partial<Record<string, number>> = {
  ArrowLeft: -1,
  ArrowRight: 1,
  ArrowUp: -7,
  ArrowDown: 7,
};

export const keyOf = ({ uploadId, videoId, publishAt }: CalendarEntry): string =>
  videoId ?? uploadId ?? publishAt;

export function EntryTime({ kind, time }: { kind: CalendarEntry['kind']; time: string }) {
  const { icon: Icon } = KINDS[kind];
  return (
    <span class="calendar-time">
      <Icon />
      {time}
    </span>
  );
}

interface EntryProps {
  channelId: string;
  entry: CalendarEntry;
  at: WallTime;
  /** Asks about the move; nothing has moved yet. */
  onMove: (to: WallTime) => void;
  onDrag: (entry: CalendarEntry | undefined) => void;
}

/** A draft, upload or video. */
export function Entry({ channelId, entry, at, onMove, onDrag }: EntryProps) {
  const { kind, title, uploadId, videoId } = entry;
  const { label, tone } = KINDS[kind];
  const open = () => {
    if (uploadId !== undefined) openUpload(uploadId);
    else if (videoId !== undefined) openVideo(channelId, videoId);
  };
  const onKeyDown = (event: KeyboardEvent) => {
    const days = DAYS_BY_KEY[event.key];
    if (!event.altKey || days === undefined) return;
    event.preventDefault();
    onMove({ ...at, date: addDays(at.date, days) });
  };
  const onDragStart = ({ dataTransfer }: DragEvent) => {
    if (dataTransfer) dataTransfer.effectAllowed = 'move';
    dataTransfer?.setData('application/x-upreel-entry', keyOf(entry));
    onDrag(entry);
  };
  return (
    <li
      class={`calendar-entry tone-${tone}`}
      draggable
      onDragStart={onDragStart}
      onDragEnd={() => onDrag(undefined)}
      onKeyDown={onKeyDown}
    >
      <button
        type="button"
        class="calendar-open"
        data-entry={keyOf(entry)}
        title={`${label}: ${title}`}
        aria-description={`${label}, ${describeWallTime(at)}`}
        onClick={open}
      >
        <EntryTime kind={kind} time={at.time} />{' '}
        <span class="truncate" dir="auto">
          {title}
        </span>
      </button>
      <IconButton icon={CalendarClock} label={`Move ${title}`} onClick={() => onMove(at)} />
    </li>
  );
}
