import type { Problem } from '../../common/contract/errors';
import type { LibraryPage, LibraryStatus, LibraryVideo, ListRequest } from '../../common/contract/library';
import type { Clock } from '../support/clock';
import { Emitter } from '../support/emitter';
import type { Log } from '../support/log';
import type { Picture } from '../youtube/pictures';
import type { YouTube } from '../youtube/youtube';
import { BulkEdits } from './bulk/bulk-edits';
import { JobStore } from './bulk/job-store';
import { Planner } from './bulk/planner';
import { Runner } from './bulk/runner';
import { withoutWorkings, type CachedVideo } from './cache/cached-video';
import { Finder } from './cache/finder';
import type { ChannelFolder } from './cache/folder';
import { HEAD_VIDEOS, StoredCache } from './cache/stored-cache';
import { ThumbnailCache } from './cache/thumbnail-cache';
import type { VideoCache } from './cache/video-cache';
import { CaptionTracks } from './edit/caption-tracks';
import { Editor } from './edit/editor';
import { Memberships } from './edit/memberships';
import { ThumbnailSetter } from './edit/thumbnail-setter';
import { Playlists } from './playlists/playlists';
import { findIn } from './playlists/stored-catalogue';
import { readVideos } from './sync/read-videos';
import { Sync } from './sync/sync';

interface Needs {
  folder: ChannelFolder;
  youtube: Pick<YouTube, 'channel' | 'playlistsOf'>;
  clock: Clock;
  log: Log;
  isSignedIn: () => boolean;
  report: (problem: Problem) => void;
}

/** One channel's videos, and all that works on them. Until `start`, it does only what it is asked. */
export class ChannelLibrary {
  readonly changed = new Emitter();
  readonly videoDeleted = new Emitter<[videoId: string]>();
  readonly sync: Sync;
  readonly editor: Editor;
  readonly memberships: Memberships;
  readonly captions: CaptionTracks;
  readonly playlists: Playlists;
  readonly bulk: BulkEdits;
  readonly thumbnails: ThumbnailCache;
  readonly thumbnailSetter: ThumbnailSetter;
  private readonly folder: ChannelFolder;
  private readonly stored: StoredCache;
  private readonly finder: Finder;
  private readonly runner: Runner;
  private readonly lifetime = new AbortController();
  private started = false;
  private revision = 0;

  constructor(
    readonly channelId: string,
    { folder, youtube, clock, log, isSignedIn, report }: Needs,
  ) {
    const { signal } = this.lifetime;
    const api = youtube.channel(channelId, signal);
    const stored = (this.stored = new StoredCache(folder, clock, log));
    this.folder = folder;
    this.finder = new Finder(stored, signal);
    this.sync = new Sync({ api, stored, clock, log, isSignedIn });
    this.thumbnails = new ThumbnailCache({ channelId, api, folder, stored, clock, log });
    const onSet = async (videoId: string, picture: Picture) => {
      await this.thumbnails.replace(videoId, picture);
      this.videosChanged();
    };
    this.thumbnailSetter = new ThumbnailSetter({ api, stored, log, onSet, report });
    this.captions = new CaptionTracks(api);
    const editor = (this.editor = new Editor(channelId, api, stored, (current, changes) =>
      this.bulk.settleDoubts(current, changes),
    ));
    const playlists = (this.playlists = new Playlists(api, youtube.playlistsOf(channelId), folder));
    const memberships = (this.memberships = new Memberships(api, playlists.catalogue, stored));

    const store = new JobStore(folder, clock, report);
    const serverNow = () => api.serverNow();
    const planner = new Planner({
      stored,
      serverNow,
      readVideos: async (videoIds) => readVideos(api, await stored.open(), videoIds),
      findPlaylist: async (playlistId) => findIn(await playlists.catalogue.recent(0), playlistId),
    });
    const writers = { api: youtube.channel(channelId, signal, 'background'), editor, memberships, playlists };
    this.runner = new Runner({ store, writers, clock, log, userAsked: () => api.userAsked() });
    this.bulk = new BulkEdits(store, planner, this.runner, clock, serverNow);

    this.sync.changed.on(() => this.changed.emit());
    stored.opened.on((cache) => this.follow(cache));
  }

  get isStopped(): boolean {
    return this.lifetime.signal.aborted;
  }

  start(): void {
    this.started = true;
    // A small read, done while the window's process is still starting.
    this.stored.head().catch(() => undefined);
    this.finder.start();
    for (const { routine } of [this.sync, this.runner, this.thumbnailSetter]) routine.start();
  }

  wake(): void {
    for (const { routine } of [this.sync, this.runner, this.thumbnailSetter]) routine.wake();
  }

  /** When this resolves, no file in its folder is open, and none will be. */
  async stop(): Promise<void> {
    this.lifetime.abort();
    await Promise.all([
      this.sync.stop(),
      this.runner.routine.stop(),
      this.thumbnailSetter.routine.stop(),
      this.editor.settled(),
    ]);
    await this.stored.flush();
    await this.folder.close();
  }

  /** Deletes what YouTube's policy does not allow to be kept any longer. */
  async dropExpired(): Promise<void> {
    await this.stored.dropExpired();
    await this.bulk.dropExpired();
  }

  async status(): Promise<LibraryStatus> {
    const { record, size } = await this.stored.summary();
    const { syncedAt, missing } = record;
    const { channelId, revision } = this;
    return { channelId, revision, total: size, syncedAt, missing, sync: this.sync.state };
  }

  async list({ offset, limit = Infinity, withIds, ...search }: ListRequest): Promise<LibraryPage> {
    const { ids, videos } = await this.finder.find(search, offset, offset + limit);
    return {
      total: ids.length,
      videos: videos.map((video) => this.describe(video)),
      ...(withIds && { ids: ids.join() }),
    };
  }

  /** Those that the cache has, in the order given; by default all of them. */
  async videos(videoIds?: readonly string[]): Promise<readonly CachedVideo[]> {
    const cache = await this.stored.open();
    return videoIds ? videoIds.flatMap((id) => cache.find(id) ?? []) : cache.videos;
  }

  describe(video: CachedVideo): LibraryVideo {
    return { ...withoutWorkings(video), thumbnail: this.thumbnails.address(video.id) };
  }

  /** Its thumbnail is dropped too, since an upload gets one some time after it arrives. */
  async refreshVideo(videoId: string): Promise<void> {
    this.sync.readSoon(videoId);
    await this.thumbnails.replace(videoId);
    this.videosChanged();
  }

  private follow(cache: VideoCache): void {
    cache.changed.on((what) => (what === 'videos' ? this.videosChanged() : this.changed.emit()));
    cache.deleted.on((videoId) => {
      void this.thumbnails.replace(videoId);
      this.playlists.markStale();
      this.videoDeleted.emit(videoId);
    });
    this.sync.succeeded.on(() => {
      if (!this.started) return;
      void this.thumbnails.prefetch(cache.videos.slice(0, HEAD_VIDEOS).map(({ id }) => id));
      this.finder.prepareAgain();
    });
    // The window may be showing the start of a file whose rest proved to be damaged.
    if (cache.size === 0) this.videosChanged();
    this.sync.routine.wake();
  }

  private videosChanged(): void {
    this.revision++;
    this.changed.emit();
  }
}
