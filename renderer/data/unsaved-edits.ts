import { useLayoutEffect } from 'preact/hooks';
import { api } from './bridge';
import { ask } from './questions';
import { createStore } from './store';

/** A view goes when another is shown or the channel changes; an app dialog, when another opens. */
type Place = 'view' | 'app-dialog';

const unsaved = new Set<{ place: Place; discard?: () => void }>();
const editsIn = (place: Place) => [...unsaved].filter((edits) => edits.place === place);

export const viewHasUnsavedEdits = createStore(false);

function announce() {
  viewHasUnsavedEdits.set(editsIn('view').length > 0);
  // Closing the window and quitting are main's to ask about.
  void api.app.setUnsavedEdits({ unsaved: unsaved.size > 0 });
}

/**
 * For whatever holds input that is not saved yet. Nothing then takes it off the screen without asking.
 * `discard` is for what may stay on the screen after the user has given its edits up.
 */
export function useUnsavedEdits(isDirty: boolean, place: Place = 'view', discard?: () => void): void {
  useLayoutEffect(() => {
    if (!isDirty) return;
    const edits = { place, discard };
    unsaved.add(edits);
    announce();
    return () => {
      unsaved.delete(edits);
      announce();
    };
  }, [isDirty, place]);
}

/** Asks only if something would be lost. */
export async function mayDiscardEdits(place: Place = 'view'): Promise<boolean> {
  if (editsIn(place).length === 0) return true;
  const mayDiscard = await ask({
    title: 'Discard your changes?',
    body: 'They have not been saved.',
    answers: [{ value: true, label: 'Discard', variant: 'danger' }],
    cancelLabel: 'Keep editing',
  });
  if (mayDiscard) for (const { discard } of editsIn(place)) discard?.();
  return mayDiscard ?? false;
}

/** Goes on at once if nothing would be lost, and otherwise once the user has agreed. */
export function leaveEdits(goOn: () => void): void {
  if (viewHasUnsavedEdits.get()) void mayDiscardEdits().then((may) => may && goOn());
  else goOn();
}
