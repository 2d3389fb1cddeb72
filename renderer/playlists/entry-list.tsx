import { useLayoutEffect, useRef, useState } from 'preact/hooks';
import { openVideo } from '../data/navigation';
import { classNames } from '../ui/class-names';
import { showContextMenu } from '../ui/context-menu';
import type { Selection } from '../ui/use-selection';
import { useVirtualRows } from '../ui/use-virtual-rows';
import { EntryCell, useEntriesInSight } from './entry-row';
import type { Order } from './use-order';
import type { Target } from './use-playlists';
import { useRushing } from './use-rushing';

const ROW_HEIGHT = 56;
const DRAG_TYPE = 'application/x-upreel-playlist-entries';

interface EntryListProps {
  target: Target;
  ids: readonly string[];
  revision: number;
  selection: Selection;
  /** Left out while the order cannot be changed. */
  move?: Order['move'];
  onRemove: (entryIds: string[]) => void;
}

export function EntryList({ target, ids, revision, selection, move, onRemove }: EntryListProps) {
  const { scrollRef, rows, totalHeight, scrollToRow } = useVirtualRows({
    count: ids.length,
    rowHeight: ROW_HEIGHT,
  });
  const lookUp = useEntriesInSight(target, ids, rows[0]?.index ?? 0, rows.at(-1)?.index ?? 0, revision);
  const { activeId, selectedIds, isSelected } = selection;
  const [dropIndex, setDropIndex] = useState<number>();
  const { rushing, onScroll } = useRushing(ROW_HEIGHT);
  const followMove = useRef(false);

  const reveal = () => {
    const index = activeId === undefined ? -1 : ids.indexOf(activeId);
    if (index !== -1) scrollToRow(index);
  };
  useLayoutEffect(reveal, [activeId]);
  useLayoutEffect(() => {
    if (followMove.current) reveal();
    followMove.current = false;
  }, [ids]);

  const edit = (id: string | undefined) => {
    const { video } = lookUp(id ?? '');
    if (video) openVideo(target.channelId, video.id);
  };
  const gapAfterKey = (key: string) =>
    ({
      ArrowUp: ids.findIndex(isSelected) - 1,
      ArrowDown: ids.findLastIndex(isSelected) + 2,
      Home: 0,
      End: ids.length,
    })[key];
  const onKeyDown = (event: KeyboardEvent) => {
    const gap = event.altKey && selectedIds.length > 0 ? gapAfterKey(event.key) : undefined;
    if (gap !== undefined && move) {
      followMove.current = true;
      move(selectedIds, gap, { moreToCome: true });
      event.preventDefault();
    } else if (event.key === 'Delete' || (event.key === 'Backspace' && event.metaKey)) onRemove(selectedIds);
    else if (event.key === 'Enter') edit(activeId);
    else selection.onKeyDown(event);
  };
  const onContextMenu = (event: MouseEvent, id = activeId) => {
    event.preventDefault();
    event.stopPropagation();
    if (id === undefined) return;
    const chosen = selection.selectionAt(id);
    void showContextMenu([
      { label: 'Edit Video', enabled: lookUp(id).video !== undefined, action: () => edit(id) },
      null,
      { label: 'Move to Top', enabled: move !== undefined, action: () => move?.(chosen, 0) },
      { label: 'Move to Bottom', enabled: move !== undefined, action: () => move?.(chosen, ids.length) },
      null,
      { label: 'Remove from Playlist…', action: () => onRemove(chosen) },
    ]);
  };
  const gapUnder = ({ currentTarget: list, clientY }: DragEvent & { currentTarget: HTMLElement }) =>
    Math.min(
      ids.length,
      Math.round((clientY - list.getBoundingClientRect().top + list.scrollTop) / ROW_HEIGHT),
    );
  const isOurs = (event: DragEvent) => event.dataTransfer?.types.includes(DRAG_TYPE);

  return (
    <div
      ref={scrollRef}
      class="fill playlist-entries"
      role="grid"
      aria-label="Videos in the playlist"
      aria-description={move && 'Alt with an arrow, Home or End moves the selected videos.'}
      aria-multiselectable
      aria-rowcount={ids.length}
      aria-activedescendant={
        rows.some(({ index }) => ids[index] === activeId) ? `entry-${activeId ?? ''}` : undefined
      }
      tabIndex={0}
      onScroll={onScroll}
      onKeyDown={onKeyDown}
      onContextMenu={onContextMenu}
      onDragOver={(event) => {
        if (!isOurs(event)) return;
        event.preventDefault();
        setDropIndex(gapUnder(event));
      }}
      onDrop={(event) => {
        if (isOurs(event)) move?.(selectedIds, gapUnder(event));
        setDropIndex(undefined);
      }}
      onDragLeave={() => setDropIndex(undefined)}
    >
      <div role="rowgroup" style={{ height: `${totalHeight}px` }}>
        {rows.map(({ index, start }) => {
          const id = ids[index] ?? '';
          return (
            <div
              key={id}
              id={`entry-${id}`}
              class={classNames('playlist-entry', id === activeId && 'active')}
              style={{ top: `${start}px`, height: `${ROW_HEIGHT}px` }}
              role="row"
              aria-rowindex={index + 1}
              aria-selected={isSelected(id)}
              draggable={move !== undefined && !lookUp(id).entry?.unavailable}
              onClick={(event) => selection.onClick(id, event)}
              onDblClick={() => edit(id)}
              onContextMenu={(event) => onContextMenu(event, id)}
              onDragStart={(event) =>
                event.dataTransfer?.setData(DRAG_TYPE, String(selection.selectionAt(id).length))
              }
            >
              <EntryCell
                rushing={rushing}
                position={index + 1}
                movable={move !== undefined}
                {...lookUp(id)}
              />
            </div>
          );
        })}
      </div>
      {dropIndex !== undefined && (
        <div class="playlist-drop-line" style={{ top: `${dropIndex * ROW_HEIGHT}px` }} />
      )}
    </div>
  );
}
