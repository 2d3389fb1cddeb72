import { ChevronRight } from 'lucide-preact';
import { useLayoutEffect, useRef, useState } from 'preact/hooks';
import type { Upload } from '../../common/contract/uploads';
import { formatCount } from '../../common/format';
import { entriesOf, isFinished, type QueueState } from '../data/queue-mirror';
import { viewHasUnsavedEdits } from '../data/unsaved-edits';
import { classNames } from '../ui/class-names';
import { useVirtualRows } from '../ui/use-virtual-rows';
import { act, ACTIONS, editInLibrary, moveTo, showUploadMenu } from './actions';
import { UploadCell } from './upload-cell';
import type { QueueList } from './use-queue-list';

const ROW_HEIGHT = 72;
/** The heading that the finished entries fold under. */
const FOLD_HEIGHT = 36;
const DRAG_TYPE = 'application/x-upreel-uploads';

export function UploadList({ queue, list }: { queue: QueueState; list: QueueList }) {
  const { unfinished, finished } = queue;
  const { ids, selection, selected, showsFinished, toggleFinished } = list;
  const { scrollRef, rows, totalHeight } = useVirtualRows({ count: ids.length, rowHeight: ROW_HEIGHT });
  const { activeId, selectedIds } = selection;
  const [dropIndex, setDropIndex] = useState<number>();
  const followMove = useRef(false);
  const topOf = (index: number) => index * ROW_HEIGHT + (index < unfinished.length ? 0 : FOLD_HEIGHT);

  const reveal = () => {
    const [index, scroller] = [activeId === undefined ? -1 : ids.indexOf(activeId), scrollRef.current];
    if (index === -1 || !scroller) return;
    const lowest = topOf(index) + ROW_HEIGHT - scroller.clientHeight;
    scroller.scrollTop = Math.min(index === 0 ? 0 : topOf(index), Math.max(scroller.scrollTop, lowest));
  };
  useLayoutEffect(reveal, [activeId]);
  useLayoutEffect(() => {
    if (followMove.current) reveal();
    followMove.current = false;
  }, [ids]);

  const onKeyDown = (event: KeyboardEvent) => {
    if (event.altKey && (event.key === 'ArrowUp' || event.key === 'ArrowDown') && selectedIds.length > 0) {
      const { isSelected } = selection;
      const up = event.key === 'ArrowUp';
      moveTo(selected, up ? unfinished.findIndex(isSelected) - 1 : unfinished.findLastIndex(isSelected) + 2);
      followMove.current = true;
      event.preventDefault();
    } else if (event.key === 'Delete' || (event.key === 'Backspace' && event.metaKey))
      act(ACTIONS.remove, selected);
    else selection.onKeyDown(event);
  };
  const onContextMenu = (event: MouseEvent, upload?: Upload) => {
    event.preventDefault();
    event.stopPropagation();
    if (upload && !selection.isSelected(upload.id))
      selection.select([upload.id], () => showUploadMenu([upload]));
    else if (selected.length > 0) showUploadMenu(selected);
  };
  const onDragStart = (event: DragEvent, { id }: Upload) => {
    // A drop moves what is selected, and this row is not until the user has answered about their edits.
    if (!selection.isSelected(id) && viewHasUnsavedEdits.get()) event.preventDefault();
    event.dataTransfer?.setData(DRAG_TYPE, selection.selectionAt(id).join());
  };
  const onDragOver = (event: DragEvent & { currentTarget: HTMLElement }) => {
    if (!event.dataTransfer?.types.includes(DRAG_TYPE)) return;
    event.preventDefault();
    const { currentTarget: scroller, clientY } = event;
    const offset = clientY - scroller.getBoundingClientRect().top + scroller.scrollTop;
    setDropIndex(Math.min(unfinished.length, Math.round(offset / ROW_HEIGHT)));
  };
  const onDrop = (event: DragEvent) => {
    if (event.dataTransfer?.types.includes(DRAG_TYPE) && dropIndex !== undefined) moveTo(selected, dropIndex);
    setDropIndex(undefined);
  };
  const activeIsShown = rows.some(({ index }) => ids[index] === activeId);

  const row = (upload: Upload, index: number) => (
    <div
      key={upload.id}
      id={`upload-${upload.id}`}
      class={classNames('upload-row', upload.id === activeId && 'active')}
      style={{ top: `${topOf(index)}px`, height: `${ROW_HEIGHT}px` }}
      role="row"
      aria-rowindex={index + 1}
      aria-selected={selection.isSelected(upload.id)}
      draggable={!isFinished(upload)}
      onClick={(event) => selection.onClick(upload.id, event)}
      onDblClick={() => isFinished(upload) && editInLibrary(upload)?.()}
      onContextMenu={(event) => onContextMenu(event, upload)}
      onDragStart={(event) => onDragStart(event, upload)}
    >
      <UploadCell upload={upload} />
    </div>
  );

  return (
    <div
      ref={scrollRef}
      class="fill upload-list"
      onDragOver={onDragOver}
      onDrop={onDrop}
      onDragEnd={() => setDropIndex(undefined)}
    >
      <div
        role="grid"
        aria-label="Uploads"
        aria-description="Alt with the up or down arrow moves the selected uploads."
        aria-multiselectable
        aria-rowcount={ids.length}
        aria-activedescendant={activeIsShown ? `upload-${activeId ?? ''}` : undefined}
        hidden={ids.length === 0}
        tabIndex={0}
        style={{ height: `${totalHeight + (finished.length > 0 ? FOLD_HEIGHT : 0)}px` }}
        onKeyDown={onKeyDown}
        onContextMenu={onContextMenu}
      >
        {rows.flatMap(({ index }) =>
          entriesOf(queue, ids.slice(index, index + 1)).map((upload) => row(upload, index)),
        )}
      </div>
      {finished.length > 0 && (
        <button
          type="button"
          class="disclosure upload-fold"
          style={{ top: `${unfinished.length * ROW_HEIGHT}px`, height: `${FOLD_HEIGHT}px` }}
          aria-expanded={showsFinished}
          onClick={toggleFinished}
        >
          <ChevronRight />
          Finished <span class="muted">{formatCount(finished.length)}</span>
        </button>
      )}
      {dropIndex !== undefined && (
        <div class="upload-drop-line" style={{ top: `${dropIndex * ROW_HEIGHT}px` }} />
      )}
    </div>
  );
}
