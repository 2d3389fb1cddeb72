import type { UploadsPatch } from '../../common/contract/uploads';
import { api, run } from './bridge';
import { createQueueMirror, type QueueState } from './queue-mirror';
import { createStore, useStore } from './store';

/** One drop can reach the window in several patches. */
const SAME_DROP_MILLISECONDS = 1500;

export const queue = createQueueMirror(async (ids, metadata) => {
  const { ok } = await run(api.uploads.updateMany({ ids, metadata }));
  // The window must not go on showing details that main refused.
  if (!ok) void takeSnapshot();
  return ok;
});

/** The entries that the user added last. What a watched folder adds is not among them. */
export const arrivals = createStore<{ ids: readonly string[]; at: number }>({ ids: [], at: 0 });

export const useQueue = (): QueueState => useStore(queue.state);

export async function takeSnapshot(): Promise<void> {
  const listed = await run(api.uploads.list());
  if (listed.ok) queue.apply({ changed: listed.value, order: listed.value.map(({ id }) => id) });
}

function follow(patch: UploadsPatch) {
  const { byId } = queue.state.get();
  const added = patch.changed
    .filter(({ id, fromFolder }) => !fromFolder && !byId.has(id))
    .map(({ id }) => id);
  queue.apply(patch);
  if (added.length === 0) return;
  const { ids, at } = arrivals.get();
  arrivals.set({
    ids: Date.now() - at < SAME_DROP_MILLISECONDS ? [...ids, ...added] : added,
    at: Date.now(),
  });
}

export function loadQueue(): Promise<void> {
  api.on('uploads', follow);
  window.addEventListener('beforeunload', () => void queue.flush());
  return takeSnapshot();
}
