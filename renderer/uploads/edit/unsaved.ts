// Edits of uploads that have started. They stay in the window until Save, as main would act on them at once.
import type { Metadata } from '../../../common/contract/metadata';
import type { Upload } from '../../../common/contract/uploads';
import { ALL_FIELDS, problemsWith } from '../../../common/fields';
import { isMoreVisible, KEPT_PRIVATE, speaksOfPublishing } from '../../../common/publishing';
import type { FieldProblem } from '../../../common/rules';

/** By id. An entry that has no changes is left out. */
export type Unsaved = ReadonlyMap<string, Partial<Metadata>>;

export const NOTHING_UNSAVED: Unsaved = new Map();

export const FIXED_REASONS: Record<NonNullable<Upload['fixed']>[number], string> = {
  notifySubscribers: 'YouTube takes this setting only with the file, which it already has.',
  thumbnail: 'YouTube has this thumbnail now. It can be replaced, but not removed.',
  publishAt: 'A video that has been public cannot be scheduled.',
};

/** As YouTube has them, where that is not as they were asked for. */
export const detailsOf = ({ metadata, storedInstead }: Upload): Metadata => ({
  ...metadata,
  ...storedInstead?.details,
});

/** The entry as the form shows it. */
export const asEdited = (upload: Upload, unsaved: Unsaved): Upload => ({
  ...upload,
  metadata: { ...detailsOf(upload), ...unsaved.get(upload.id) },
});

/** To the letter, unlike `isSameIn`: a space that was just typed at the end of a title must stay there. */
function changesFrom(saved: Metadata, typed: Partial<Metadata>): Partial<Metadata> {
  const wanted = { ...saved, ...typed };
  const changed = ALL_FIELDS.filter(
    (field) => JSON.stringify(wanted[field]) !== JSON.stringify(saved[field]),
  );
  const changes: Partial<Metadata> = Object.fromEntries(changed.map((field) => [field, wanted[field]]));
  const { privacyStatus, publishAt } = wanted;
  return speaksOfPublishing(changes) ? { ...changes, privacyStatus, publishAt } : changes;
}

export function withEdit(
  unsaved: Unsaved,
  uploads: readonly Upload[],
  edit: (own: Metadata) => Partial<Metadata>,
): Unsaved {
  const result = new Map(unsaved);
  for (const upload of uploads) {
    const [saved, before] = [detailsOf(upload), unsaved.get(upload.id)];
    const changes = changesFrom(saved, { ...before, ...edit({ ...saved, ...before }) });
    // The form of an entry that is done would go with its last change, in the middle of typing.
    if (Object.keys(changes).length > 0 || upload.state === 'done') result.set(upload.id, changes);
    else result.delete(upload.id);
  }
  return result;
}

/** What stands in the way of saving. A time that has passed does so only if it is what was changed. */
export function problemsIn(upload: Upload, changes: Partial<Metadata> = {}): FieldProblem[] {
  const tooLate = (upload.fixed ?? []).flatMap((field) =>
    field !== 'thumbnail' && (changes[field] ?? null) !== null
      ? [{ field, message: FIXED_REASONS[field] }]
      : [],
  );
  return [...tooLate, ...problemsWith(detailsOf(upload), changes, Date.now())];
}

/** Whether saving shows the video to more people, or sooner. */
export function needsReview(upload: Upload, changes: Partial<Metadata> = {}): boolean {
  if (upload.publishingAwaits !== undefined && changes.waitUntilReady === false) return true;
  const saved = detailsOf(upload);
  // Upreel keeps a video private when its time was missed.
  const isOverdue = saved.publishAt !== null && Date.parse(saved.publishAt) <= Date.now();
  return (
    speaksOfPublishing(changes) && isMoreVisible(isOverdue ? KEPT_PRIVATE : saved, { ...saved, ...changes })
  );
}
