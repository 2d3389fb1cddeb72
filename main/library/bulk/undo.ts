import type { BulkItem } from '../../../common/contract/library';
import { fieldsOf, pick } from '../../../common/fields';
import { mayHaveChanged } from './job';
import type { Plan } from './job-format';
import { blankItem } from './plan-item';

const OPPOSITES = { add: 'remove', remove: 'add', reorder: 'reorder' } as const;

function reverseItem({ videoId, title, before, after, stored, move }: BulkItem, now: number): BulkItem {
  const blank = blankItem(videoId, title);
  if (move) return { ...blank, move: { itemId: move.itemId, from: move.to, to: move.from } };

  // YouTube has no way back to a video without a spoken language.
  const fields = fieldsOf(before).filter(
    (field) => field !== 'defaultAudioLanguage' || before[field] !== null,
  );
  const item = { ...blank, before: pick({ ...after, ...stored }, fields), after: pick(before, fields) };
  if (fields.length === 0 && fieldsOf(before).length > 0)
    return { ...item, state: 'skipped', note: 'YouTube does not let a spoken language be taken away again.' };
  if (!before.publishAt || (after.privacyStatus === 'private' && Date.parse(before.publishAt) > now))
    return item;
  const note =
    'Its schedule cannot be restored, because the video has been published or the time has passed.';
  return { ...item, after: { ...item.after, publishAt: null }, note };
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
