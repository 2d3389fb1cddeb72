import { shell } from 'electron';
import type { Handlers } from '../../../common/contract';
import { THUMBNAIL_EXTENSIONS } from '../../media/thumbnail';
import { VIDEO_EXTENSIONS } from '../../media/video-file';
import { coalesce } from '../../support/coalesce';
import { CAPTION_EXTENSIONS } from '../../youtube/caption-text';
import type { HandlerContext } from './context';

export function uploadsHandlers(context: HandlerContext): Handlers['uploads'] {
  const { services, dialogs, window } = context;
  const { uploads, settings } = services;
  const { edits, queue, jobs } = uploads;
  pushPatches(context);
  window.pageEnded.on(() => edits.setEditing([]));

  return {
    list: () => uploads.list(),
    async update({ id, metadata }) {
      await edits.applyAndConfirm([{ id, metadata }]);
      return uploads.get(id);
    },
    updateMany: ({ ids, metadata }) => edits.applyAndConfirm(ids.map((id) => ({ id, metadata }))),
    previewUpdate: (edit) => ({ restart: edits.restartAfter(edit) }),
    setEditing: ({ ids }) => edits.setEditing(ids),
    publishNow: ({ ids }) => edits.publishNow(ids),
    findDuplicates: ({ ids, channelId }) => queue.findDuplicates(ids, channelId),
    start({ ids, channelId, allowDuplicates }) {
      settings.requireAcceptedTerms();
      return queue.start(ids, channelId, allowDuplicates);
    },
    pause: ({ ids }) => queue.pause(ids),
    resume: ({ ids }) => queue.resume(ids),
    cancel: ({ ids }) => queue.cancel(ids),
    retry: ({ ids }) => queue.retry(ids),
    remove: ({ ids }) => queue.remove(ids),
    reopen: ({ id }) => queue.reopen(id),
    move: ({ ids, beforeId }) => queue.move(ids, beforeId),
    decideSchedule: ({ id, ...decision }) => queue.decideSchedule(id, decision),
    async locateFile({ id }) {
      const title = `Find ${uploads.get(id).fileName}`;
      const path = await dialogs.chooseFile(title, { name: 'Videos', extensions: VIDEO_EXTENSIONS });
      if (path !== undefined) await queue.relocate(id, path);
    },
    async chooseThumbnail({ ids }) {
      const path = await dialogs.chooseFile('Choose a thumbnail', {
        name: 'Pictures',
        extensions: THUMBNAIL_EXTENSIONS,
      });
      if (path !== undefined) await edits.setThumbnail(ids, path);
    },
    async chooseCaptions({ id, ...track }) {
      const path = await dialogs.chooseFile('Choose captions', {
        name: 'Captions',
        extensions: CAPTION_EXTENSIONS,
      });
      if (path !== undefined) await edits.addCaptions(id, { ...track, path });
    },
    removeThumbnail: ({ ids }) => edits.setThumbnail(ids, undefined),
    removeCaptions: ({ id, ...track }) => edits.removeCaptions(id, track),
    setMedia: ({ id, media }) => uploads.setMedia(id, media),
    showInFolder: ({ id }) => shell.showItemInFolder(jobs.get(id).file.path),
  };
}

/** Sends the window only what changed, so that a long queue costs no more than a short one. */
function pushPatches({ services: { uploads }, window }: HandlerContext): void {
  const changedIds = new Set<string>();
  let reordered = false;

  const push = coalesce(16, () => {
    if (window.current) {
      const { jobs } = uploads;
      const order = reordered ? jobs.all().map(({ id }) => id) : undefined;
      window.send('uploads', { changed: uploads.list(jobs.some(changedIds)), order });
    }
    changedIds.clear();
    reordered = false;
  });

  uploads.changed.on((ids, moved) => {
    for (const id of ids) changedIds.add(id);
    reordered ||= moved;
    push();
  });
}
