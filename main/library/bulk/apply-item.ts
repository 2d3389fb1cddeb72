import type { BulkItem } from '../../../common/contract/library';
import { differences, nameFields, pick } from '../../../common/fields';
import type { ChannelApi } from '../../youtube/api';
import type { CachedVideo } from '../cache/cached-video';
import type { Editor, Revision } from '../edit/editor';
import type { Memberships } from '../edit/memberships';
import type { Playlists } from '../playlists/playlists';
import type { Outcome, Plan } from './job-format';
import { placeOf } from './place';

/** What changes things on YouTube. Each calls `beforeWrite` only if there is something to write. */
export interface Writers {
  /** Leaves the quota that publishing needs. */
  api: ChannelApi;
  editor: Pick<Editor, 'revise'>;
  memberships: Pick<Memberships, 'set'>;
  playlists: Pick<Playlists, 'move'>;
}

/** YouTube publishes at once a video whose time has passed, and a job can wait for days. */
const TOO_LATE: Outcome = {
  state: 'skipped',
  note: 'Its publish time passed while the edit was waiting, so nothing was changed. Give it a new time.',
};

/** Finding the result in place is our doing only if we had sent it. */
const alreadySo = ({ state }: BulkItem): Outcome => ({ state: state === 'sending' ? 'done' : 'unchanged' });

function outcomeOf(item: BulkItem, { video, storedOtherwise }: Revision): Outcome {
  // The preview told of the spoken language that YouTube fills in.
  const expected = item.needsLanguage && item.after.defaultAudioLanguage === undefined;
  const fields = storedOtherwise.filter((field) => !(expected && field === 'defaultAudioLanguage'));
  if (fields.length === 0) return { state: 'done' };
  return {
    state: differences(item.before, video).length === 0 ? 'failed' : 'done',
    note: `YouTube took the edit, but stored another ${nameFields(fields)} than was asked for.`,
    stored: pick(video, fields),
  };
}

async function editDetails({ editor, api }: Writers, item: BulkItem, beforeWrite: () => void) {
  let leftAlone: Outcome | undefined;
  const decide = (current: CachedVideo) => {
    const changedSince = differences(item.before, current);
    if (differences(item.after, current).length === 0) {
      if (!current.unconfirmed) leftAlone = alreadySo(item);
    } else if (changedSince.length > 0) {
      leftAlone = { state: 'skipped', note: `Its ${nameFields(changedSince)} changed in the meantime.` };
    }
    if (item.after.publishAt && Date.parse(item.after.publishAt) <= api.serverNow()) leftAlone ??= TOO_LATE;
    if (leftAlone) return {};
    beforeWrite();
    return item.after;
  };
  const revision = await editor.revise(item.videoId, decide, api);
  return leftAlone ?? outcomeOf(item, revision);
}

/** Looks before it writes, so it can be repeated after any interruption. */
export async function applyItem(
  writers: Writers,
  { item, plan }: { item: BulkItem; plan: Plan },
  beforeWrite: () => void,
): Promise<Outcome> {
  if (!plan.playlist) return editDetails(writers, item, beforeWrite);
  const { api, memberships, playlists } = writers;
  const { playlistId, action } = plan.playlist;
  const written = await (item.move
    ? playlists.move(playlistId, item.move.itemId, placeOf(plan, item.move), beforeWrite, api)
    : memberships.set({ playlistId, videoId: item.videoId, isMember: action === 'add' }, beforeWrite, api));
  return written ? { state: 'done' } : alreadySo(item);
}
