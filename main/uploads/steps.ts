// The steps that bring a video that has arrived to what its user wants. Every edit plans them again.
import { randomBytes } from 'node:crypto';
import { basename } from 'node:path';
import { isDeepStrictEqual } from 'node:util';
import { differences } from '../../common/fields';
import { exposureOf } from '../../common/publishing';
import { playlistKey } from '../../common/rules';
import type { Arrived, Step, Task } from './job';
import { changedDetails, possibleStates, publishingOf, showsTooMuch, turnsPublic } from './last-word';
import { trackKey } from './subject';

const newStep = (task: Task): Step => ({ id: randomBytes(6).toString('base64url'), task, status: 'pending' });

export const stepOfKind = ({ steps }: Arrived, kind: Task['kind']): Step | undefined =>
  steps.find(({ task }) => task.kind === kind);

export const pendingStep = ({ steps }: Arrived, kind: Task['kind']): Step | undefined =>
  steps.find(({ task, status }) => task.kind === kind && status === 'pending');

export const openPublishing = ({ steps }: Arrived): Step | undefined =>
  steps.find(({ task, status }) => task.kind === 'publish' && (status === 'pending' || status === 'failed'));

/** The same step, to be tried afresh. */
export const again = ({ error: _, wait: __, ...step }: Step): Step => ({ ...step, status: 'pending' });

/** What a task changes. Of two with the same target, the later takes the other's place. */
function targetOf(task: Task): string {
  switch (task.kind) {
    case 'details':
    case 'publish':
    case 'thumbnail':
      return task.kind;
    case 'captions':
    case 'remove-captions':
      return `captions ${trackKey(task.track)}`;
    case 'playlist':
    case 'leave-playlist':
      return `playlist ${task.playlistId}`;
    case 'named-playlist':
      return `title ${playlistKey(task.title)}`;
  }
}

function additionsOf({ metadata, thumbnailPath, captions }: Arrived): Task[] {
  const tasks: Task[] = [
    ...(thumbnailPath === undefined ? [] : [{ kind: 'thumbnail', path: thumbnailPath } as const]),
    ...captions.map((track) => ({ kind: 'captions', track }) as const),
    ...metadata.playlistIds.map((playlistId) => ({ kind: 'playlist', playlistId }) as const),
    ...metadata.playlistTitles.map((title) => ({ kind: 'named-playlist', title }) as const),
  ];
  return [...new Map(tasks.map((task) => [targetOf(task), task])).values()];
}

/** What takes back a step that is no longer wanted. */
function undoing(step: Step): Step[] {
  const { task, status, begun, playlistId } = step;
  if (task.kind === 'remove-captions' || task.kind === 'leave-playlist')
    return status === 'done' ? [] : [step];
  if (task.kind === 'captions' && begun)
    return [{ ...newStep({ kind: 'remove-captions', track: task.track }), begun }];
  return playlistId === undefined ? [] : [{ ...newStep({ kind: 'leave-playlist', playlistId }), playlistId }];
}

/** `renewedPath` is a file that was chosen again, and so may have other contents. */
export function planSteps(job: Arrived, renewedPath?: string): Arrived {
  const known = new Map(job.steps.map((step) => [targetOf(step.task), step]));
  const additions = additionsOf(job).map((task): Step => {
    const earlier = known.get(targetOf(task));
    known.delete(targetOf(task));
    const path = task.kind === 'thumbnail' ? task.path : task.kind === 'captions' ? task.track.path : '';
    if (earlier && isDeepStrictEqual(earlier.task, task) && path !== renewedPath) return earlier;
    return { ...newStep(task), begun: earlier?.begun, playlistId: earlier?.playlistId };
  });
  const staying = new Set([
    ...job.metadata.playlistIds,
    ...additions.flatMap(({ playlistId }) => playlistId ?? []),
  ]);
  const removals = [...known.values()]
    .filter(({ playlistId = '' }) => !staying.has(playlistId))
    .flatMap(undoing);

  const needs = writesNeeded(job);
  const write = (kind: 'details' | 'publish'): Step[] => {
    const earlier = stepOfKind(job, kind);
    if (needs[kind]) return [earlier && earlier.status !== 'done' ? earlier : newStep({ kind })];
    return earlier?.status === 'done' ? [earlier] : [];
  };
  return { ...job, steps: [...write('details'), ...removals, ...additions, ...write('publish')] };
}

/** Publishing always carries the changed details. They take a write of their own only where they must not wait for it. */
export function writesNeeded(job: Arrived) {
  const { metadata: wanted, video } = job;
  const states = possibleStates(job);
  const decides = !video.changedInStudio;
  const takeBack = decides && states.some((state) => showsTooMuch(state, wanted));
  const differs = decides && states.some((state) => differences(publishingOf(wanted), state).length > 0);
  const publish = exposureOf(wanted) > 0 && (differs || takeBack);

  const isStuck = ['failed', 'held'].includes(stepOfKind(job, 'publish')?.status ?? '');
  const canWait = publish && !takeBack && !isStuck && !wanted.waitUntilReady && !states.some(turnsPublic);
  const sendDetails = !canWait && states.some((state) => changedDetails(state, wanted).length > 0);
  return {
    takeBack,
    sendDetails,
    publish,
    details: takeBack || sendDetails || video.editedSinceRead !== undefined,
  };
}

export function labelOf(task: Task, { metadata }: Arrived): string {
  switch (task.kind) {
    case 'details':
      return 'Details';
    case 'publish':
      return metadata.publishAt === null ? 'Publish' : 'Schedule';
    case 'thumbnail':
      return `Thumbnail (${basename(task.path)})`;
    case 'captions':
      return `Captions (${task.track.language})`;
    case 'remove-captions':
      return `Remove captions (${task.track.language})`;
    case 'playlist':
      return 'Playlist';
    case 'named-playlist':
      return `Playlist (${task.title})`;
    case 'leave-playlist':
      return 'Remove from playlist';
  }
}
