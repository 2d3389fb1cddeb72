import { useLayoutEffect, useMemo, useRef, useState } from 'preact/hooks';
import type { Upload } from '../../common/contract/uploads';
import { useCommand } from '../data/events';
import { arrivals } from '../data/queue';
import { entriesOf, isFinished, type QueueState } from '../data/queue-mirror';
import { useStore } from '../data/store';
import { leaveEdits, viewHasUnsavedEdits } from '../data/unsaved-edits';
import { useSelection } from '../ui/use-selection';

/** Keeps its identity while the entries do, so that a patch of another entry redraws nothing of theirs. */
function useUnchanged(entries: readonly Upload[]): readonly Upload[] {
  const last = useRef(entries);
  if (entries.length !== last.current.length || entries.some((entry, at) => entry !== last.current[at]))
    last.current = entries;
  return last.current;
}

export type QueueList = ReturnType<typeof useQueueList>;

/** Which entries the list shows, and which of them are selected. */
export function useQueueList(queue: QueueState, onActivate: () => void) {
  const { unfinished, finished, byId } = queue;
  const [chosenFold, chooseFold] = useState<'open' | 'closed'>();
  const showsFinished = chosenFold ? chosenFold === 'open' : unfinished.length === 0;
  const ids = useMemo(
    () => (showsFinished ? [...unfinished, ...finished] : unfinished),
    [unfinished, finished, showsFinished],
  );
  const selection = useSelection(ids, { onActivate, guard: leaveEdits });
  const selectionKey = useMemo(() => [...selection.picked].join(), [selection.picked]);
  const selected = useUnchanged(entriesOf(queue, selection.selectedIds));

  // The entry that is being looked at does not vanish as it finishes, nor does any that is being edited.
  const [active] = entriesOf(queue, selection.activeId === undefined ? [] : [selection.activeId]);
  const watchedEntryFolded = active && isFinished(active) && selection.isSelected(active.id);
  const editedEntryFolded = viewHasUnsavedEdits.get() && finished.some(selection.isSelected);
  if (!showsFinished && ((watchedEntryFolded && selected.length === 0) || editedEntryFolded))
    chooseFold('open');

  const jumpTo = (wanted: readonly string[]) => selection.select(wanted, () => chooseFold(undefined));
  const firstDraft = () => unfinished.find((id) => byId.get(id)?.state === 'draft');
  const arrived = useStore(arrivals);
  useLayoutEffect(() => {
    const fresh = arrived.ids.filter((id) => byId.get(id)?.state === 'draft');
    const fallback = selected.length === 0 ? (firstDraft() ?? ids[0]) : undefined;
    if (fresh.length > 0) jumpTo(fresh);
    else if (fallback !== undefined) selection.select([fallback]);
  }, [arrived]);
  useCommand('select-upload', ({ id }) => jumpTo([id]));

  function toggleFinished() {
    if (showsFinished && selected.some(isFinished))
      selection.select(
        selected.filter((upload) => !isFinished(upload)).map(({ id }) => id),
        () => chooseFold('closed'),
      );
    else chooseFold(showsFinished ? 'closed' : 'open');
  }

  return { ids, selection, selectionKey, selected, showsFinished, toggleFinished };
}
