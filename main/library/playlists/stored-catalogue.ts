import * as z from 'zod';
import type { ChannelPlaylist, PlaylistDetails } from '../../../common/contract/playlists';
import { AppError } from '../../support/errors';
import { OneAtATime } from '../../support/one-at-a-time';
import type { ChannelApi } from '../../youtube/api';
import { playlistGone, type Catalogue } from '../../youtube/catalogue';
import { privacySchema, type PlaylistRecord } from '../../youtube/playlists';
import { withRetries } from '../../youtube/retry';
import { CachedFile, FRESH_FOR, type Shelf } from './cached-file';

const playlistSchema = z.object({
  id: z.string(),
  title: z.string(),
  description: z.string(),
  privacyStatus: privacySchema,
  count: z.number(),
  sortsItself: z.boolean(),
  /** Up to 1.1.0, a playlist that was deleted stayed in the file. */
  deleted: z.boolean().optional(),
});
const fileSchema = z.object({
  fetchedAt: z.number(),
  playlists: z.array(playlistSchema).transform((playlists) => playlists.filter(({ deleted }) => !deleted)),
});

/** What the catalogue last said, whoever asked it. Everything in the window shows playlists from this copy. */
export class StoredCatalogue {
  private readonly file: CachedFile<z.infer<typeof fileSchema>>;
  private readonly turns = new OneAtATime();
  private refreshing?: Promise<unknown>;

  constructor(
    private readonly api: ChannelApi,
    private readonly catalogue: Catalogue,
    shelf: Shelf,
    private readonly onChange: () => void,
  ) {
    this.file = new CachedFile(shelf, 'playlists.json', fileSchema);
    const stop = catalogue.changed.on((playlists) => {
      // The copy holds in memory, and a file that could not be written only means another read.
      this.follow(playlists).catch(() => undefined);
    });
    api.signal?.addEventListener('abort', stop);
  }

  /** By title. `null` if they were never read. */
  async list(): Promise<ChannelPlaylist[] | null> {
    const { compare } = new Intl.Collator(undefined, { numeric: true });
    const contents = await this.contents();
    return contents ? [...contents.playlists].sort((a, b) => compare(a.title, b.title)) : null;
  }

  /** Reads them again if the copy is older than `maxAge`. If that fails, an old copy is better than none. */
  async recent(maxAge = FRESH_FOR): Promise<ChannelPlaylist[]> {
    const contents = await this.contents();
    if (!contents || this.api.clock.now() >= contents.fetchedAt + maxAge) {
      // Several pickers can open at once.
      this.refreshing ??= this.refresh().finally(() => (this.refreshing = undefined));
      await this.refreshing.catch((error: unknown) => {
        if (!contents || !(error instanceof AppError) || error.code === 'cancelled') throw error;
      });
    }
    return (await this.list()) ?? [];
  }

  async get(id: string): Promise<ChannelPlaylist> {
    const playlist = (await this.contents())?.playlists.find((known) => known.id === id);
    return playlist ?? findIn(await this.refresh(), id);
  }

  async refresh(): Promise<ChannelPlaylist[]> {
    await withRetries(this.api, () => this.catalogue.list(this.api), { unattended: true });
    return (await this.list()) ?? [];
  }

  /** The id of the playlist with this name, which is created if there is none. */
  findOrCreate(title: string, privacyStatus: PlaylistDetails['privacyStatus']): Promise<string> {
    return withRetries(this.api, () => this.catalogue.findOrCreate(this.api, title, privacyStatus));
  }

  async create(details: PlaylistDetails): Promise<ChannelPlaylist> {
    return this.get((await withRetries(this.api, () => this.catalogue.create(this.api, details))).id);
  }

  async update(id: string, changes: Partial<PlaylistDetails>): Promise<ChannelPlaylist> {
    await withRetries(this.api, () => this.catalogue.update(this.api, id, changes));
    return this.get(id);
  }

  delete(id: string): Promise<void> {
    return withRetries(this.api, () => this.catalogue.delete(this.api, id));
  }

  /** Keeps what working on its entries has shown. */
  learn(id: string, facts: Partial<Pick<ChannelPlaylist, 'count' | 'sortsItself'>>): Promise<void> {
    return this.turns.run(async () => {
      const contents = await this.file.get();
      if (!contents) return;
      const playlists = contents.playlists.map((known) => (known.id === id ? { ...known, ...facts } : known));
      await this.file.set({ ...contents, playlists }).finally(this.onChange);
    });
  }

  private contents() {
    return this.turns.run(() => this.file.get());
  }

  private follow(listed: readonly PlaylistRecord[]): Promise<void> {
    return this.turns.run(async () => {
      const known = (await this.file.get())?.playlists ?? [];
      const sorting = new Set(known.filter(({ sortsItself }) => sortsItself).map(({ id }) => id));
      const playlists = listed.map((each) =>
        playlistSchema.parse({ ...each, sortsItself: sorting.has(each.id) }),
      );
      await this.file.set({ fetchedAt: this.api.clock.now(), playlists }).finally(this.onChange);
    });
  }
}

export function findIn(playlists: readonly ChannelPlaylist[], id: string): ChannelPlaylist {
  const playlist = playlists.find((known) => known.id === id);
  if (!playlist) throw playlistGone();
  return playlist;
}
