import { basename } from 'node:path';
import type { Handlers } from '../../../common/contract';
import type { ChannelLibrary } from '../../library/channel-library';
import { THUMBNAIL_EXTENSIONS } from '../../media/thumbnail';
import { coalesce } from '../../support/coalesce';
import { AppError } from '../../support/errors';
import { CAPTION_EXTENSIONS } from '../../youtube/caption-text';
import type { HandlerContext } from './context';

const EVENT_GAP_MILLISECONDS = 150;

function chosen(path: string | undefined): string {
  if (path === undefined) throw new AppError('cancelled', 'No file was chosen.');
  return path;
}

export function libraryHandlers({ services, window, dialogs }: HandlerContext): Handlers['library'] {
  const { library, accounts, log } = services;
  const of = ({ channelId }: { channelId: string }) => library.channel(channelId);

  /** A sync changes a channel many times a second, and the window asks for its list again at each report. */
  function paced(report: (channel: ChannelLibrary) => Promise<void>) {
    const changed = new Set<ChannelLibrary>();
    const reportSoon = coalesce(EVENT_GAP_MILLISECONDS, () => {
      for (const channel of [...changed].filter(({ isStopped }) => !isStopped)) {
        report(channel).catch((error: unknown) => log.error('Could not report on the library', error));
      }
      changed.clear();
    });
    return (channel: ChannelLibrary) => {
      changed.add(channel);
      reportSoon();
    };
  }
  library.changed.on(paced(async (channel) => window.send('library', await channel.status())));
  library.jobsChanged.on(
    paced(async ({ channelId, bulk }) => window.send('bulkJobs', { channelId, jobs: await bulk.list() })),
  );

  function captionsOf(request: { channelId: string }) {
    const { captionsUnavailable } = accounts.get(request.channelId);
    if (captionsUnavailable !== undefined) throw new AppError('missing_scope', captionsUnavailable);
    return of(request).captions;
  }

  return {
    status: (request) => of(request).status(),
    async refresh(request) {
      const channel = of(request);
      await channel.sync.refresh(request.full);
      return channel.status();
    },
    list: (request) => of(request).list(request),
    async get(request) {
      const channel = of(request);
      return (await channel.videos(request.videoIds)).map((video) => channel.describe(video));
    },
    async update(request) {
      const channel = of(request);
      const { video, storedOtherwise } = await channel.editor.update(request);
      return { ...channel.describe(video), storedOtherwise };
    },
    delete: (request) => of(request).editor.delete(request.videoIds),
    playlists: (request) => of(request).memberships.playlistsHolding(request.videoId),
    changePlaylists: (request) => of(request).memberships.change(request),
    captions: (request) => captionsOf(request).list(request.videoId),
    removeCaptions: (request) => captionsOf(request).remove(request.captionsId),
    async chooseThumbnail(request) {
      const channel = of(request);
      const path = await dialogs.chooseFile('Choose a thumbnail', {
        name: 'Pictures',
        extensions: THUMBNAIL_EXTENSIONS,
      });
      return channel.thumbnailSetter.set(request.videoId, chosen(path));
    },
    async chooseCaptions(request) {
      const { videoId, language, name, replaceId } = request;
      const captions = captionsOf(request);
      const path = await dialogs.chooseFile('Choose captions', {
        name: 'Captions',
        extensions: CAPTION_EXTENSIONS,
      });
      return captions.send(videoId, { path: chosen(path), language, name }, replaceId);
    },
    async export(request) {
      const { format } = request;
      const channel = of(request);
      const kind = { name: format.toUpperCase(), extensions: [format] };
      const path = chosen(await dialogs.chooseSavePath('Export the library', `videos.${format}`, kind));
      const videos = await channel.videos(request.videoIds);
      const { writeExport } = await import('../../library/export');
      await writeExport(path, videos, request);
      return { fileName: basename(path), count: videos.length };
    },
    previewBulk: (request) => of(request).bulk.preview(request.videoIds, request.operation),
    adjustBulk: ({ channelId, jobId, ...choices }) => of({ channelId }).bulk.adjust(jobId, choices),
    startBulk: (request) => of(request).bulk.start(request.jobId),
    pauseBulk: (request) => of(request).bulk.pause(request.jobId),
    undoBulk: (request) => of(request).bulk.undo(request.jobId),
    removeBulk: (request) => of(request).bulk.remove(request.jobId),
    bulkJobs: (request) => of(request).bulk.list(),
    bulkItems: (request) => of(request).bulk.items(request.jobId, request.offset, request.limit),
  };
}
