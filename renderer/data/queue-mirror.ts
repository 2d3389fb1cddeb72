import type { Metadata } from '../../common/contract/metadata';
import type { Upload, UploadsPatch, UploadState } from '../../common/contract/uploads';
import { createStore } from './store';

/** The lists of ids keep their identity until ids come, go or move, so most patches walk none of them. */
export interface QueueState {
  order: readonly string[];
  /** What is under way or wants a look, in queue order. */
  unfinished: readonly string[];
  /** The rest, last first. */
  finished: readonly string[];
  byId: ReadonlyMap<string, Upload>;
  counts: Readonly<Partial<Record<UploadState, number>>>;
}

type Changes = Partial<Metadata>;
type Save = (ids: string[], changes: Changes) => Promise<boolean>;
/** By id. */
type Edits = Map<string, Changes>;

export const TYPING_PAUSE_MILLISECONDS = 300;

/** Nothing more will happen to it, and there is nothing that its owner should still see. */
export const isFinished = ({ state, processing, storedInstead }: Upload): boolean =>
  state === 'cancelled' || (state === 'done' && processing !== 'failed' && !storedInstead);

export const countIn = ({ counts }: QueueState, ...states: UploadState[]): number =>
  states.reduce((sum, state) => sum + (counts[state] ?? 0), 0);

/** Those of `ids` that are still listed. */
export const entriesOf = ({ byId }: Pick<QueueState, 'byId'>, ids: readonly string[]): Upload[] =>
  ids.map((id) => byId.get(id)).filter((upload) => upload !== undefined);

const withChanges = (upload: Upload, changes: Changes | undefined): Upload =>
  changes ? { ...upload, metadata: { ...upload.metadata, ...changes } } : upload;

/** Entries that got the same changes are saved in one call. */
export function grouped(edits: ReadonlyMap<string, Changes>): { ids: string[]; changes: Changes }[] {
  const groups = new Map<string, { ids: string[]; changes: Changes }>();
  for (const [id, changes] of edits) {
    const key = JSON.stringify(changes);
    const group = groups.get(key) ?? { ids: [], changes };
    group.ids.push(id);
    groups.set(key, group);
  }
  return [...groups.values()];
}

/**
 * The window's copy of the queue. An edit shows at once and is saved when typing pauses. Until main has
 * confirmed it, it is laid over whatever main sends, so a late patch never undoes a keystroke.
 */
export function createQueueMirror(save: Save) {
  const byId = new Map<string, Upload>();
  const state = createStore<QueueState>({ order: [], unfinished: [], finished: [], byId, counts: {} });
  const finishedIds = new Set<string>();
  const unconfirmed = new Set<Edits>();
  const saving = new Set<Promise<boolean>>();
  let unsent: Edits | undefined;
  let timer: ReturnType<typeof setTimeout> | undefined;

  const divide = (order: readonly string[]) => ({
    order,
    unfinished: order.filter((id) => !finishedIds.has(id)),
    finished: order.filter((id) => finishedIds.has(id)).reverse(),
  });

  function apply({ changed, order }: UploadsPatch) {
    const before = state.get();
    const counts = { ...before.counts };
    const count = (upload: Upload | undefined, step: number) => {
      if (upload) counts[upload.state] = (counts[upload.state] ?? 0) + step;
    };
    let crossed = false;
    for (let upload of changed) {
      const { id } = upload;
      for (const edits of unconfirmed) upload = withChanges(upload, edits.get(id));
      count(byId.get(id), -1);
      count(upload, 1);
      byId.set(id, upload);
      if (isFinished(upload) === finishedIds.has(id)) continue;
      if (!finishedIds.delete(id)) finishedIds.add(id);
      crossed = true;
    }
    if (order) {
      const kept = new Set(order);
      for (const [id, upload] of byId) {
        if (kept.has(id)) continue;
        count(upload, -1);
        byId.delete(id);
        finishedIds.delete(id);
      }
    }
    state.set({ ...before, counts, ...((order !== undefined || crossed) && divide(order ?? before.order)) });
  }

  /** Sends what has been typed, and resolves to whether main took all of it. */
  async function flush(): Promise<boolean> {
    clearTimeout(timer);
    const edits = unsent;
    unsent = undefined;
    if (edits) {
      const saved = Promise.all(grouped(edits).map(({ ids, changes }) => save(ids, changes))).then((oks) => {
        unconfirmed.delete(edits);
        saving.delete(saved);
        return oks.every(Boolean);
      });
      saving.add(saved);
    }
    return (await Promise.all(saving)).every(Boolean);
  }

  /** A function gives each draft changes of its own. */
  function edit(ids: readonly string[], change: Changes | ((own: Metadata) => Changes)) {
    unsent ??= new Map();
    unconfirmed.add(unsent);
    for (const upload of entriesOf({ byId }, ids)) {
      const changes = typeof change === 'function' ? change(upload.metadata) : change;
      unsent.set(upload.id, { ...unsent.get(upload.id), ...changes });
      byId.set(upload.id, withChanges(upload, changes));
    }
    state.set({ ...state.get() });
    clearTimeout(timer);
    timer = setTimeout(() => void flush(), TYPING_PAUSE_MILLISECONDS);
  }

  return { state, apply, edit, flush };
}
