import { Ban, Pause, Play, RotateCw, Trash2, Undo2, type LucideIcon } from 'lucide-preact';
import type { Upload, UploadState } from '../../common/contract/uploads';
import { plural } from '../../common/format';
import { studioUrl, watchUrl } from '../../common/urls';
import { api, openLink, run } from '../data/bridge';
import { openVideo } from '../data/navigation';
import { queue } from '../data/queue';
import { isFinished } from '../data/queue-mirror';
import type { RemedyHandlers } from '../data/toast-store';
import { mayDiscardEdits } from '../data/unsaved-edits';
import { copyText } from '../ui/clipboard';
import { confirm } from '../ui/confirm';
import { showContextMenu } from '../ui/context-menu';
import { awaitsItsTurn, isDraft, isUnderWay } from './status';

interface Action {
  label: string;
  icon: LucideIcon;
  appliesTo: (upload: Upload) => boolean;
  perform: (uploads: readonly Upload[]) => Promise<unknown>;
}

export const idsOf = (uploads: readonly Upload[]): string[] => uploads.map(({ id }) => id);

const inState =
  (...states: UploadState[]) =>
  (upload: Upload) =>
    states.includes(upload.state);
const withoutVideo =
  (...states: UploadState[]) =>
  (upload: Upload) =>
    upload.videoId === undefined && states.includes(upload.state);
const calling =
  (name: 'pause' | 'resume' | 'retry' | 'cancel' | 'remove' | 'publishNow') => (uploads: readonly Upload[]) =>
    run(api.uploads[name]({ ids: idsOf(uploads) }));

async function cancel(uploads: readonly Upload[]) {
  const confirmed =
    uploads.every(({ progress }) => !progress?.sentBytes) ||
    (await confirm({
      title: `Cancel ${plural(uploads.length, 'upload')}?`,
      body: 'Nothing more is sent unless you try again. To stop only for now, pause instead.',
      confirmLabel: 'Cancel uploading',
      cancelLabel: 'Keep uploading',
      danger: true,
    }));
  if (confirmed) await calling('cancel')(uploads);
}

async function remove(uploads: readonly Upload[]) {
  const unsent = uploads.filter(({ videoId }) => videoId === undefined);
  const confirmed =
    unsent.length === 0
      ? !uploads.some(isUnderWay) || (await mayDiscardEdits())
      : await confirm({
          title: `Remove ${plural(uploads.length, uploads.every(isDraft) ? 'draft' : 'upload')}?`,
          body: 'The details you entered are lost. Your video files stay where they are.',
          confirmLabel: 'Remove',
          danger: true,
        });
  if (confirmed && (await queue.flush())) await calling('remove')(uploads);
}

async function reopen(uploads: readonly Upload[]) {
  const confirmed =
    uploads.every(({ progress }) => progress === undefined) ||
    (await confirm({
      title: `Turn ${plural(uploads.length, 'upload')} back into ${uploads.length === 1 ? 'a draft' : 'drafts'}?`,
      body: 'What was sent so far must be sent again. You need a draft only to choose another channel or a template: the details can be changed as it is.',
      confirmLabel: 'Back to draft',
      danger: true,
    }));
  if (!confirmed || !(await mayDiscardEdits())) return;
  for (const { id } of uploads) if (!(await run(api.uploads.reopen({ id }))).ok) return;
}

export const publishNow = calling('publishNow');

export const ACTIONS = {
  pause: {
    label: 'Pause',
    icon: Pause,
    appliesTo: inState('queued', 'uploading', 'waiting', 'finishing'),
    perform: calling('pause'),
  },
  resume: { label: 'Resume', icon: Play, appliesTo: inState('paused'), perform: calling('resume') },
  retry: {
    label: 'Try again',
    icon: RotateCw,
    appliesTo: (upload) => inState('failed', 'cancelled', 'waiting')(upload) && !awaitsItsTurn(upload),
    perform: calling('retry'),
  },
  reopen: {
    label: 'Back to draft',
    icon: Undo2,
    appliesTo: withoutVideo('paused', 'failed', 'cancelled'),
    perform: reopen,
  },
  cancel: {
    label: 'Cancel',
    icon: Ban,
    appliesTo: withoutVideo('queued', 'uploading', 'waiting', 'paused'),
    perform: cancel,
  },
  remove: {
    label: 'Remove',
    icon: Trash2,
    appliesTo: inState('draft', 'paused', 'held', 'failed', 'cancelled', 'rejected', 'done'),
    perform: remove,
  },
} satisfies Record<string, Action>;

/** Performs the action on those of `uploads` that it applies to. */
export function act(action: Action, uploads: readonly Upload[]): void {
  const fitting = uploads.filter(action.appliesTo);
  if (fitting.length > 0) void action.perform(fitting);
}

export const actionsFor = (uploads: readonly Upload[]): Action[] =>
  Object.values(ACTIONS).filter(({ appliesTo }) => uploads.some(appliesTo));

const focusForm = () => document.querySelector<HTMLElement>('.upload-details input.input')?.focus();

export const remediesFor = (upload: Upload): RemedyHandlers => ({
  'edit-details': isDraft(upload) || isUnderWay(upload) ? focusForm : editInLibrary(upload),
  'locate-file': () => void run(api.uploads.locateFile({ id: upload.id })),
});

/** Puts the entries before the unfinished one at `index`, or before the next that is not among them. */
export function moveTo(uploads: readonly Upload[], index: number): void {
  const moved = new Set(idsOf(uploads.filter((upload) => !isFinished(upload))));
  const beforeId = queue.state.get().unfinished.find((id, at) => at >= index && !moved.has(id)) ?? null;
  if (moved.size > 0) void run(api.uploads.move({ ids: [...moved], beforeId }));
}

/** What opens the entry's video in the Library, if it has one there. */
export function editInLibrary({ channelId, videoId }: Upload): (() => void) | undefined {
  return channelId === undefined || videoId === undefined ? undefined : () => openVideo(channelId, videoId);
}

export function showUploadMenu(uploads: readonly Upload[]): void {
  const only = uploads.length === 1 ? uploads[0] : undefined;
  const videoId = only?.videoId;
  const movable = !uploads.every(isFinished);
  const forVideo = (label: string, action: (id: string) => unknown) => ({
    label,
    enabled: videoId !== undefined,
    action: () => videoId !== undefined && action(videoId),
  });
  void showContextMenu([
    ...actionsFor(uploads).map((action) => ({ label: action.label, action: () => act(action, uploads) })),
    null,
    { label: 'Move to the top', enabled: movable, action: () => moveTo(uploads, 0) },
    { label: 'Move to the bottom', enabled: movable, action: () => moveTo(uploads, Infinity) },
    null,
    forVideo('Edit in the Library', () => only && editInLibrary(only)?.()),
    forVideo('Open on YouTube', (id) => openLink(watchUrl(id))),
    forVideo('Open in Studio', (id) => openLink(studioUrl(id))),
    forVideo('Copy link', (id) => copyText(watchUrl(id))),
    {
      label: 'Show the file in its folder',
      enabled: Boolean(only),
      action: () => only && void run(api.uploads.showInFolder({ id: only.id })),
    },
  ]);
}
