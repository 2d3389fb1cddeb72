import { join } from 'node:path';
import type { Problem } from '../../common/contract/errors';
import type { Accounts } from '../accounts/accounts';
import { MINUTE, SECOND, type Clock } from '../support/clock';
import { Emitter } from '../support/emitter';
import type { Log } from '../support/log';
import { Routine } from '../support/routine';
import type { Picture } from '../youtube/pictures';
import type { YouTube } from '../youtube/youtube';
import { ChannelFolder, fileNameFor, libraryClosed, namesIn } from './cache/folder';
import { SWEEP_INTERVAL } from './cache/retention';
import { ChannelLibrary } from './channel-library';
import { sweepFolder } from './sweep';

const FIRST_SWEEP = 3 * SECOND;

interface Needs {
  dataDir: string;
  accounts: Pick<Accounts, 'list' | 'get' | 'find' | 'isSignedIn' | 'signedOut' | 'changed'>;
  youtube: Pick<YouTube, 'channel' | 'playlistsOf'>;
  notices: { report(problem: Problem): void };
  clock: Clock;
  log: Log;
}

/** The videos that each signed-in channel has on YouTube. Until `start`, it does only what it is asked. */
export class Library {
  readonly changed = new Emitter<[channel: ChannelLibrary]>();
  readonly jobsChanged = new Emitter<[channel: ChannelLibrary]>();
  readonly playlistsChanged = new Emitter<[channel: ChannelLibrary]>();
  readonly videoDeleted = new Emitter<[videoId: string]>();
  private readonly channels = new Map<string, { channel: ChannelLibrary; folder: ChannelFolder }>();
  /** Channels that were signed out, until their last file work has ended. */
  private readonly leaving = new Set<Promise<void>>();
  private readonly root: string;
  private readonly sweeper: Routine;
  private signedIn = new Set<string>();
  private nextSweep: number;
  private phase: 'new' | 'running' | 'stopped' = 'new';

  constructor(private readonly needs: Needs) {
    this.root = join(needs.dataDir, 'library');
    this.nextSweep = needs.clock.now() + FIRST_SWEEP;
    this.sweeper = new Routine(needs, (stopping) => this.sweepIfDue(stopping));
    needs.accounts.signedOut.on((channelId) => this.erase(channelId));
    needs.accounts.changed.on(() => this.syncNewSignIns());
  }

  start(): void {
    this.phase = 'running';
    this.signedIn = this.findSignedIn();
    for (const { channelId } of this.needs.accounts.list()) this.channel(channelId).start();
    this.sweeper.start();
  }

  wake(): void {
    for (const worker of this.workers()) worker.wake();
  }

  async stop(): Promise<void> {
    this.phase = 'stopped';
    await Promise.all([...this.workers().map((worker) => worker.stop()), ...this.leaving]);
  }

  /** Throws unless the channel is known. One that needs signing in again still has its cache. */
  channel(channelId: string): ChannelLibrary {
    this.needs.accounts.get(channelId);
    return this.channels.get(channelId)?.channel ?? this.open(channelId);
  }

  /** An upload arrived, or YouTube finished processing it. */
  refreshVideo(channelId: string, videoId: string): void {
    if (this.phase === 'running' && this.needs.accounts.isSignedIn(channelId))
      void this.channel(channelId).refreshVideo(videoId);
  }

  async scheduledVideos(channelId: string): Promise<{ videoId: string; title: string; publishAt: string }[]> {
    const channel = this.channel(channelId);
    await channel.sync.ready({ recent: this.phase === 'new' });
    return (await channel.videos()).flatMap(({ id, title, publishAt }) =>
      publishAt === null ? [] : [{ videoId: id, title, publishAt }],
    );
  }

  /** From a copy that is a minute old at most, or from an older one if YouTube cannot be asked. */
  async playlistTitles(channelId: string): Promise<string[]> {
    return (await this.channel(channelId).playlists.catalogue.recent(MINUTE)).map(({ title }) => title);
  }

  /** By the cache alone. */
  async listsVideo(channelId: string, videoId: string): Promise<boolean> {
    return (await this.channel(channelId).videos([videoId])).length > 0;
  }

  /** The channel whose cache has the most of these videos, if any has one. */
  async channelHolding(videoIds: readonly string[]): Promise<string | undefined> {
    let best = { channelId: undefined as string | undefined, count: 0 };
    for (const { channelId } of this.needs.accounts.list()) {
      const count = (await this.channel(channelId).videos(videoIds)).length;
      if (count > best.count) best = { channelId, count };
    }
    return best.channelId;
  }

  async thumbnail(channelId: string, videoId: string): Promise<Picture> {
    return this.channel(channelId).thumbnails.get(videoId);
  }

  private workers(): (Routine | ChannelLibrary)[] {
    return [this.sweeper, ...Array.from(this.channels.values(), ({ channel }) => channel)];
  }

  private folderOf(channelId: string): ChannelFolder {
    const mayStore = () => this.needs.accounts.find(channelId)?.sessionOnly === false;
    return new ChannelFolder(join(this.root, fileNameFor(channelId)), mayStore);
  }

  private open(channelId: string): ChannelLibrary {
    if (this.phase === 'stopped') throw libraryClosed();
    const { accounts, youtube, notices, clock, log } = this.needs;
    const folder = this.folderOf(channelId);
    const channel = new ChannelLibrary(channelId, {
      folder,
      youtube,
      clock,
      log,
      isSignedIn: () => accounts.isSignedIn(channelId),
      report: (problem) => notices.report(problem),
    });
    channel.changed.on(() => this.changed.emit(channel));
    channel.bulk.changed.on(() => this.jobsChanged.emit(channel));
    channel.playlists.changed.on(() => this.playlistsChanged.emit(channel));
    channel.videoDeleted.on((videoId) => this.videoDeleted.emit(videoId));
    this.channels.set(channelId, { channel, folder });
    if (this.phase === 'running') channel.start();
    return channel;
  }

  private erase(channelId: string): void {
    const { channel, folder = this.folderOf(channelId) } = this.channels.get(channelId) ?? {};
    this.channels.delete(channelId);
    const eraseFolder = () => {
      try {
        folder.erase();
      } catch (error) {
        this.needs.log.error("Could not delete a channel's library", error);
      }
    };
    eraseFolder();
    if (!channel) return;
    // Windows keeps a folder while a file in it is open, so it is erased again once none is.
    const left = channel.stop().then(() => {
      if (!this.channels.has(channelId)) eraseFolder();
      this.leaving.delete(left);
    });
    this.leaving.add(left);
  }

  private findSignedIn(): Set<string> {
    const signedIn = this.needs.accounts.list().filter(({ needsSignIn }) => !needsSignIn);
    return new Set(signedIn.map(({ channelId }) => channelId));
  }

  private syncNewSignIns(): void {
    if (this.phase !== 'running') return;
    const before = this.signedIn;
    this.signedIn = this.findSignedIn();
    for (const channelId of [...this.signedIn].filter((id) => !before.has(id))) {
      const channel = this.channel(channelId);
      void channel.sync.refreshUnattended();
      channel.wake();
    }
  }

  private async sweepIfDue(stopping: AbortSignal): Promise<number> {
    const now = this.needs.clock.now();
    if (now < this.nextSweep) return this.nextSweep;
    const inUse = new Set<string>();
    for (const { channel, folder } of this.channels.values()) {
      await channel.dropExpired();
      if (folder.writable) inUse.add(folder.root);
    }
    // The file managers of macOS and Windows leave files of their own in any folder that was looked at.
    for (const name of (await namesIn(this.root)).filter((name) => /^[0-9a-f]+$/.test(name))) {
      if (stopping.aborted) break;
      const directory = join(this.root, name);
      await sweepFolder(directory, now, inUse.has(directory));
    }
    return (this.nextSweep = now + SWEEP_INTERVAL);
  }
}
