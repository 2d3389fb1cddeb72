import { useMemo, useState } from 'preact/hooks';
import { indexAfterKey, pick, selectOnly, toggle, type Modifiers, type SelectionState } from './selection';

interface SelectionOptions {
  /** For a grid. */
  columns?: number;
  /** The keyboard moved to this index: scroll it into sight. */
  onMove?: (index: number) => void;
  /** Enter was pressed. */
  onActivate?: (id: string) => void;
  /** Stands before any change of what is selected, which it may put off or drop. */
  guard?: (change: () => void) => void;
}

export type Selection = ReturnType<typeof useSelection>;

/**
 * Multi-select over `ids`, which should keep its identity between renders. Give `onKeyDown` to one
 * focusable element with `aria-activedescendant`, and call `onClick` from each row.
 */
export function useSelection(
  ids: readonly string[],
  { columns = 1, onMove, onActivate, guard }: SelectionOptions = {},
) {
  const [state, commit] = useState(() => selectOnly([]));
  const setState = (next: SelectionState, then?: () => void) => {
    const { picked } = state;
    const isSame = next.picked.size === picked.size && [...picked].every((id) => next.picked.has(id));
    const change = () => {
      commit(isSame ? { ...next, picked } : next);
      then?.();
    };
    if (guard && !isSame) guard(change);
    else change();
  };
  const selectedIds = useMemo(
    () => (state.picked.size === 0 ? [] : ids.filter((id) => state.picked.has(id))),
    [ids, state.picked],
  );

  const onKeyDown = (event: KeyboardEvent) => {
    if (event.target !== event.currentTarget || event.altKey) return;
    const { active } = state;
    const command = event.ctrlKey || event.metaKey;
    const index = indexAfterKey(
      event.key,
      active === undefined ? -1 : ids.indexOf(active),
      ids.length,
      columns,
    );
    const target = index === undefined ? undefined : ids[index];
    if (index !== undefined && target !== undefined) {
      setState(command && !event.shiftKey ? { ...state, active: target } : pick(state, ids, target, event));
      onMove?.(index);
    } else if (command && event.key.toLowerCase() === 'a') setState({ ...state, picked: new Set(ids) });
    else if (event.key === ' ' && active !== undefined) setState(toggle(state, active));
    else if (event.key === 'Enter' && active !== undefined) onActivate?.(active);
    else if (event.key === 'Escape' && selectedIds.length > 0) setState({ active, picked: new Set() });
    else return;
    event.preventDefault();
  };

  return {
    /** In the list's order, without ids that have left it. */
    selectedIds,
    /** With those that have left it. It keeps its identity until something else is selected. */
    picked: state.picked,
    activeId: state.active,
    isSelected: (id: string) => state.picked.has(id),
    /** `then` follows once the guard has let the change through. */
    select: (chosen: readonly string[], then?: () => void) => setState(selectOnly(chosen), then),
    toggle: (id: string) => setState(toggle(state, id)),
    onClick: (id: string, keys: Modifiers) => setState(pick(state, ids, id, keys)),
    onKeyDown,
    /** For a right click or a drag: the selection if `id` is in it, or else `id` alone, now selected. */
    selectionAt(id: string): string[] {
      if (state.picked.has(id)) return selectedIds;
      setState(selectOnly([id]));
      return [id];
    },
  };
}
