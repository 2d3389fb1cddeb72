import type { BulkItem } from '../../../common/contract/library';
import { fieldsOf, pick, type Field } from '../../../common/fields';
import { mayHaveChanged } from './job';
import type { Plan } from './job-format';
import { blankItem } from './plan-item';

const OPPOSITES = { add: 'remove', remove: 'add', reorder: 'reorder' } as const;

/** Why a field cannot get its earlier value back, if so. */
function whyKept({ before, labelKnown }: BulkItem, field: Field): string | undefined {
  if (field === 'defaultAudioLanguage' && before[field] === null)
    return 'YouTube does not let a spoken language be taken away again.';
  if (field === 'containsSyntheticMedia' && before[field] === false && !labelKnown)
    return 'Its altered content label stays, because YouTube does not say whether the video had it before. You can remove it in the editor.';
  return undefined;
}

function reverseItem(done: BulkItem, now: number): BulkItem {
  const { videoId, title, before, after, stored, move } = done;
  const blank = blankItem(videoId, title);
  if (move) return { ...blank, move: { itemId: move.itemId, from: move.to, to: move.from } };

  const fields = fieldsOf(before).filter((field) => !whyKept(done, field));
  const kept = fieldsOf(before).flatMap((field) => whyKept(done, field) ?? []);
  const item = {
    ...blank,
    before: pick({ ...after, ...stored }, fields),
    after: pick(before, fields),
    ...(fields.includes('containsSyntheticMedia') && { labelKnown: true }),
    ...(kept.length > 0 && { note: kept.join(' ') }),
  };
  if (fields.length === 0 && kept.length > 0) return { ...item, state: 'skipped' };
  if (!before.publishAt || (after.privacyStatus === 'private' && Date.parse(before.publishAt) > now))
    return item;
  const lost =
    'Its schedule cannot be restored, because the video has been published or the time has passed.';
  return { ...item, after: { ...item.after, publishAt: null }, note: [lost, ...kept].join(' ') };
}

/** The job that takes back all that `plan` has changed, or may have. */
export function planUndo({ id, label, playlist, items }: Plan, now: number) {
  const reversed = items.filter(mayHaveChanged).map((item) => reverseItem(item, now));
  const order = playlist?.order && { before: playlist.order.after, after: playlist.order.before };
  return {
    label: `Undo: ${label}`,
    undoes: id,
    playlist: playlist && { ...playlist, action: OPPOSITES[playlist.action], order },
    // Without an order to go by, each move starts from the one that the move before it left.
    items: playlist?.action === 'reorder' ? reversed.reverse() : reversed,
  };
}
