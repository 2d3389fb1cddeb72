// Videos reach a playlist in queue order. One waits for an earlier one that is on its way, which costs
// nothing. It does not wait for one that is stuck; that one later goes in front of it.
import { playlistKey } from '../../common/rules';
import { SECOND } from '../support/clock';
import type { Job, Started, Task } from './job';

const byId = (playlistId: string) => `id ${playlistId}`;
const byTitle = (title: string) => `title ${playlistKey(title)}`;

function keyOf(task: Task): string | undefined {
  if (task.kind === 'playlist') return byId(task.playlistId);
  return task.kind === 'named-playlist' ? byTitle(task.title) : undefined;
}

function playlistsAhead(job: Started): (string | undefined)[] {
  if (job.stage === 'arrived')
    return job.steps.flatMap(({ task, status }) => (status === 'pending' ? [keyOf(task)] : []));
  return [...job.metadata.playlistIds.map(byId), ...job.metadata.playlistTitles.map(byTitle)];
}

/** A new playlist refuses its first video for a moment, and that is worth waiting out. */
const BRIEF_WAIT = 15 * SECOND;

function isOnItsWay({ status }: Started, now: number): boolean {
  if (status.state !== 'waiting') return status.state === 'queued';
  if (status.reason === 'retry') return (status.until ?? 0) - now <= BRIEF_WAIT;
  return status.reason === 'offline' || status.reason === 'playlist-order';
}

/** `unfinished` is in queue order. */
export function mustAwaitEarlier(
  job: Started,
  task: Task,
  unfinished: () => readonly Started[],
  now: number,
): boolean {
  const key = keyOf(task);
  if (key === undefined) return false;
  for (const other of unfinished()) {
    if (other.id === job.id) break;
    if (other.channelId === job.channelId && isOnItsWay(other, now) && playlistsAhead(other).includes(key))
      return true;
  }
  return false;
}

/** The videos further down the queue that may be in the playlist already, in queue order. */
export function overtakers(job: Started, playlistId: string, all: readonly Job[]): string[] {
  return all
    .slice(all.findIndex(({ id }) => id === job.id) + 1)
    .flatMap((other) =>
      other.stage === 'arrived' &&
      other.steps.some(
        ({ task, ...step }) => step.playlistId === playlistId && task.kind !== 'leave-playlist',
      )
        ? [other.video.id]
        : [],
    );
}
