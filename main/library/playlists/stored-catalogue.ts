import * as z from 'zod';
import type { ChannelPlaylist, PlaylistDetails } from '../../../common/contract/playlists';
import { DEFAULT_METADATA, findProblems, playlistKey } from '../../../common/rules';
import { AppError } from '../../support/errors';
import { OneAtATime } from '../../support/one-at-a-time';
import type { ChannelApi } from '../../youtube/api';
import {
  deletePlaylist,
  playlistRecordSchema,
  readPlaylists,
  updatePlaylist,
} from '../../youtube/playlist-edits';
import { createPlaylist, findPlaylist, forgetPlaylist } from '../../youtube/playlists';
import { READ_LAG } from '../../youtube/recent-writes';
import { withRetries } from '../../youtube/retry';
import { CachedFile, type Shelf } from './cached-file';

const knownSchema = playlistRecordSchema.extend({
  sortsItself: z.boolean(),
  /** When Upreel last created, changed or deleted it. For a while after, YouTube's list may not show that. */
  writtenAt: z.number().optional(),
  deleted: z.boolean().optional(),
});
type Known = z.infer<typeof knownSchema>;

const fileSchema = z.object({ fetchedAt: z.number(), playlists: z.array(knownSchema) });
type Contents = z.infer<typeof fileSchema>;

/** A channel's playlists, without their entries. */
export class Catalogue {
  private readonly file: CachedFile<Contents>;
  private readonly turns = new OneAtATime();

  constructor(
    private readonly api: ChannelApi,
    shelf: Shelf,
    private readonly onChange: () => void,
  ) {
    this.file = new CachedFile(shelf, 'playlists.json', fileSchema);
  }

  async list(): Promise<ChannelPlaylist[] | null> {
    const playlists = (await this.file.get())?.playlists.filter(({ deleted }) => !deleted);
    const { compare } = new Intl.Collator(undefined, { numeric: true });
    return playlists?.map(describe).sort((a, b) => compare(a.title, b.title)) ?? null;
  }

  async get(id: string): Promise<ChannelPlaylist> {
    return describe(find((await this.file.get()) ?? (await this.refresh()), id));
  }

  refresh(): Promise<Contents> {
    return this.turns.run(() => this.read());
  }

  create(details: PlaylistDetails): Promise<ChannelPlaylist> {
    return this.turns.run(async () => {
      const { api } = this;
      const { description, privacyStatus } = check(details);
      const title = details.title.trim();
      const contents = await this.read();
      refuseTwin(contents, title);
      const id = await withRetries(api, async () => {
        // The try before may have made it. One that was known already only had this title until a moment ago.
        const found = await findPlaylist(api, title);
        const isOurs = found !== undefined && !contents.playlists.some((known) => known.id === found);
        return isOurs ? found : createPlaylist(api, title, privacyStatus, description);
      });
      return this.written(contents, { id, title, description, privacyStatus, count: 0, sortsItself: false });
    });
  }

  update(id: string, changes: Partial<PlaylistDetails>): Promise<ChannelPlaylist> {
    return this.turns.run(async () => {
      const contents = await this.read();
      const before = find(contents, id);
      const wanted = check({ ...before, ...changes, title: changes.title?.trim() ?? before.title });
      if (JSON.stringify(wanted) === JSON.stringify(before)) return describe(before);
      if (!isSameTitle(wanted.title, before.title)) refuseTwin(contents, wanted.title);
      const stored = await withRetries(this.api, () => updatePlaylist(this.api, wanted));
      if (stored.title !== before.title) forgetPlaylist(this.api, before);
      return this.written(contents, { ...before, ...stored });
    });
  }

  delete(id: string): Promise<void> {
    return this.turns.run(async () => {
      const contents = (await this.file.get()) ?? (await this.read());
      const playlist = find(contents, id);
      await withRetries(this.api, () => deletePlaylist(this.api, playlist));
      await this.written(contents, { ...playlist, deleted: true });
    });
  }

  /** Keeps what working on its entries has shown. */
  learn(id: string, facts: Partial<Pick<Known, 'count' | 'sortsItself'>>): Promise<void> {
    return this.turns.run(async () => {
      const contents = await this.file.get();
      if (!contents) return;
      const playlists = contents.playlists.map((known) => (known.id === id ? { ...known, ...facts } : known));
      await this.save({ ...contents, playlists });
    });
  }

  private async read(): Promise<Contents> {
    const fetchedAt = this.api.clock.now();
    const listed = await readPlaylists(this.api);
    const known = new Map((await this.file.get())?.playlists.map((playlist) => [playlist.id, playlist]));
    const ours = [...known.values()].filter(({ writtenAt = -Infinity }) => fetchedAt < writtenAt + READ_LAG);
    const playlists = new Map(ours.map((playlist) => [playlist.id, playlist]));
    for (const playlist of listed) {
      const { id, count } = playlist;
      playlists.set(id, {
        ...(playlists.get(id) ?? playlist),
        count,
        sortsItself: known.get(id)?.sortsItself ?? false,
      });
    }
    return this.save({ fetchedAt, playlists: [...playlists.values()] });
  }

  private async written(contents: Contents, playlist: Known): Promise<ChannelPlaylist> {
    const others = contents.playlists.filter(({ id }) => id !== playlist.id);
    await this.save({
      ...contents,
      playlists: [...others, { ...playlist, writtenAt: this.api.clock.now() }],
    });
    return describe(playlist);
  }

  private save(contents: Contents): Promise<Contents> {
    return this.file.set(contents).finally(this.onChange);
  }
}

function describe({ id, title, description, privacyStatus, count, sortsItself }: Known): ChannelPlaylist {
  return { id, title, description, privacyStatus, count, sortsItself };
}

function find({ playlists }: Contents, id: string): Known {
  const playlist = playlists.find((known) => known.id === id && !known.deleted);
  if (!playlist) throw new AppError('not_found', 'The playlist is no longer on YouTube. Choose another.');
  return playlist;
}

function check<Details extends PlaylistDetails>(details: Details): Details {
  const { title, description } = details;
  const problem = findProblems({ ...DEFAULT_METADATA, description, playlistTitles: [title] }, 0).find(
    ({ field }) => field === 'playlistTitles' || field === 'description',
  );
  if (problem) throw new AppError('invalid_metadata', problem.message);
  return details;
}

const isSameTitle = (a: string, b: string) => playlistKey(a) === playlistKey(b);

/** Templates and sheets name a playlist by its title, so two alike would be ambiguous. */
function refuseTwin({ playlists }: Contents, title: string): void {
  if (!playlists.some((known) => !known.deleted && isSameTitle(known.title, title))) return;
  throw new AppError('duplicate', 'The channel already has a playlist of this name. Choose another name.');
}
