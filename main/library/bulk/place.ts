import type { Move } from '../../../common/contract/library';
import { AppError } from '../../support/errors';
import type { Place } from '../playlists/entries';
import type { Plan } from './job-format';

/**
 * Where a job's next move goes: behind the nearest entry that is already in the wanted order. So an entry
 * that has left, or would not move, throws off no other.
 */
export const placeOf =
  ({ playlist, items }: Plan, { itemId, to }: Move): Place =>
  (current) => {
    const wanted = playlist?.order?.after;
    if (!wanted) return to;
    const unsettled = new Set(
      items.filter(({ state }) => state !== 'done' && state !== 'unchanged').map(({ move }) => move?.itemId),
    );
    const present = new Set(current);
    const settled = wanted.filter((id) => present.has(id) && !unsettled.has(id));
    const isSettled = new Set(settled);
    if (current.filter((id) => isSettled.has(id)).some((id, index) => id !== settled[index])) {
      throw new AppError(
        'not_found',
        'The playlist was put in another order in the meantime, so this move no longer fits. Sort it again.',
      );
    }
    return (
      wanted
        .slice(0, wanted.indexOf(itemId))
        .filter((id) => isSettled.has(id))
        .at(-1) ?? null
    );
  };
