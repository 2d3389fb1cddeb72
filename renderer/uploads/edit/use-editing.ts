import { useLayoutEffect, useRef, useState } from 'preact/hooks';
import type { Upload } from '../../../common/contract/uploads';
import { useAppState } from '../../data/app-state';
import { api, run } from '../../data/bridge';
import { useStore } from '../../data/store';
import { useUnsavedEdits, viewHasUnsavedEdits } from '../../data/unsaved-edits';
import { idsOf } from '../actions';
import { isUnderWay } from '../status';
import type { Edit } from '../upload-form';
import { save } from './save';
import { NOTHING_UNSAVED, withEdit } from './unsaved';

export type Editing = ReturnType<typeof useEditing>;

/** The edit of those of `selected` that are under way. Main does not publish them until it has ended. */
export function useEditing(selected: readonly Upload[]) {
  const { accounts } = useAppState();
  const [unsaved, setUnsaved] = useState(NOTHING_UNSAVED);
  const [isSaving, setSaving] = useState(false);
  const discard = () => setUnsaved(NOTHING_UNSAVED);
  useUnsavedEdits(unsaved.size > 0, 'view', discard);
  // A tag that is half typed counts too, and so does a picture that is being chosen.
  const isDirty = useStore(viewHasUnsavedEdits) || unsaved.size > 0;

  // An entry that ends during the edit stays in it.
  const edited = useRef(new Set<string>());
  const uploads = selected.filter(
    (upload) => isUnderWay(upload) || (isDirty && edited.current.has(upload.id)),
  );
  edited.current = new Set(idsOf(uploads));

  useLayoutEffect(() => {
    if (!isDirty || uploads.length === 0) return undefined;
    void run(api.uploads.setEditing({ ids: idsOf(uploads) }));
    return () => void run(api.uploads.setEditing({ ids: [] }));
  }, [isDirty]);

  return {
    uploads,
    unsaved,
    isDirty,
    isSaving,
    discard,
    edit: (edit: Edit, those = uploads) => setUnsaved((now) => withEdit(now, those, edit)),
    save: async (): Promise<boolean> => {
      if (unsaved.size === 0) return false;
      setSaving(true);
      const isSaved = await save(uploads, unsaved, accounts);
      setSaving(false);
      // What was typed while it was being saved is still to be saved.
      if (isSaved) setUnsaved((now) => (now === unsaved ? NOTHING_UNSAVED : now));
      return isSaved;
    },
  };
}
