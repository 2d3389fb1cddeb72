import type { HandlersOf } from '../../../common/contract';
import type { playlistsCalls, PlaylistSort } from '../../../common/contract/playlists';
import type { Library } from '../../library/library';
import type { Reorder } from '../../library/playlists/playlists';
import { coalesce } from '../../support/coalesce';
import type { MainWindow } from '../windows/main-window';

const EVENT_GAP_MILLISECONDS = 100;
/** More than this costs enough to be shown first, and takes long enough to need a job. */
const MOST_MOVES_AT_ONCE = 5;

const ORDERS: Record<PlaylistSort['by'], Record<PlaylistSort['direction'], string>> = {
  title: { ascending: 'by title', descending: 'by title, Z to A' },
  date: { ascending: 'oldest first', descending: 'newest first' },
};

interface Target {
  channelId: string;
  playlistId: string;
}

export function playlistsHandlers(
  library: Library,
  window: Pick<MainWindow, 'send'>,
): HandlersOf<typeof playlistsCalls> {
  const of = (channelId: string) => library.channel(channelId).playlists;

  const changed = new Set<string>();
  const reportSoon = coalesce(EVENT_GAP_MILLISECONDS, () => {
    for (const channelId of changed) window.send('playlists', { channelId });
    changed.clear();
  });
  library.playlistsChanged.on(({ channelId }) => {
    changed.add(channelId);
    reportSoon();
  });

  async function preview(
    { channelId, playlistId }: Target,
    reorder: Reorder,
    labelFor: (title: string) => string,
  ) {
    const { title } = await of(channelId).catalogue.get(playlistId);
    // The isolates keep a right-to-left title from reordering the sentence around it.
    const label = labelFor(`“\u2068${title}\u2069”`);
    return library.channel(channelId).bulk.previewMoves({ label, playlistId, ...reorder });
  }

  return {
    list: ({ channelId }) => of(channelId).catalogue.list(),
    order: async ({ channelId, playlistId }) =>
      (await of(channelId).cachedEntries(playlistId))?.map(({ id }) => id).join() ?? null,
    async entries({ channelId, playlistId, entryIds, deleted }) {
      const wanted = entryIds && new Set(entryIds);
      const entries = (await of(channelId).cachedEntries(playlistId)) ?? [];
      return entries
        .filter(({ id, unavailable }) => (wanted?.has(id) ?? true) && (!deleted || unavailable === 'deleted'))
        .map(({ addedAt: _identity, ...entry }) => entry);
    },
    refresh: ({ channelId, playlistId, force }) => of(channelId).refresh(playlistId, force),
    create: ({ channelId, ...details }) => of(channelId).catalogue.create(details),
    update: ({ channelId, playlistId, changes }) => of(channelId).catalogue.update(playlistId, changes),
    delete: ({ channelId, playlistId }) => of(channelId).delete(playlistId),
    remove: ({ channelId, playlistId, entryIds }) => of(channelId).remove(playlistId, entryIds),
    async move({ entryIds, afterId, ...target }) {
      const { playlists, bulk } = library.channel(target.channelId);
      await bulk.requireStillOrder(target.playlistId);
      const reorder = await playlists.planMove(target.playlistId, entryIds, afterId);
      if (reorder.moves.length > MOST_MOVES_AT_ONCE)
        return preview(target, reorder, (title) => `Reorder ${title}`);
      await playlists.moveNow(target.playlistId, reorder);
      return null;
    },
    async previewSort({ by, direction, ...target }) {
      const { playlists, bulk } = library.channel(target.channelId);
      await bulk.requireStillOrder(target.playlistId);
      const reorder = await playlists.planSort(target.playlistId, { by, direction });
      return reorder.moves.length === 0
        ? null
        : preview(target, reorder, (title) => `Sort ${title} ${ORDERS[by][direction]}`);
    },
  };
}
