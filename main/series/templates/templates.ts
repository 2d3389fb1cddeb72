import { randomUUID } from 'node:crypto';
import { basename } from 'node:path';
import type { Template, TemplateChanges, TemplateSettings } from '../../../common/contract/series';
import { DEFAULT_METADATA } from '../../../common/rules';
import type { VideoFile } from '../../media/video-file';
import type { Accounts } from '../../accounts/accounts';
import type { OpenStore } from '../../storage/store';
import type { Clock } from '../../support/clock';
import { Emitter } from '../../support/emitter';
import { defined } from '../../support/defined';
import { AppError } from '../../support/errors';
import { readThumbnail } from '../../media/thumbnail';
import { ChannelRecords } from '../channel-records';
import { foldName } from '../intake/file-names';
import { templateRecordSchema, type TemplateRecord } from './record';

interface Needs {
  openStore: OpenStore;
  accounts: Pick<Accounts, 'get'>;
  clock: Clock;
}

/** A video that wants an episode number. `kept` is the one that its row had while it was left out. */
export interface Claim {
  file?: VideoFile;
  kept?: number;
}

const { publishAt: _, ...BLANK_METADATA } = DEFAULT_METADATA;
const BLANK: TemplateSettings = {
  name: 'Untitled',
  metadata: BLANK_METADATA,
  useSlots: false,
  isDefault: false,
  filePattern: '',
  folderPattern: '',
  nextEpisode: 1,
};

export function withChanges(known: TemplateSettings | undefined, changes: TemplateChanges): TemplateSettings {
  const before = known ?? BLANK;
  return {
    ...before,
    ...defined(changes),
    metadata: { ...before.metadata, ...defined(changes.metadata ?? {}) },
  };
}

export function toRecord(
  channelId: string,
  known: TemplateRecord | undefined,
  settings: TemplateSettings,
): TemplateRecord {
  // A counter that was set by hand numbers the drafts afresh.
  const episodes = known?.nextEpisode === settings.nextEpisode ? known.episodes : {};
  return { ...known, ...settings, id: known?.id ?? randomUUID(), channelId, episodes };
}

const episodeKey = ({ fingerprint, path }: VideoFile) => `${fingerprint} ${path}`;

export const episodeOf = ({ episodes }: TemplateRecord, file: VideoFile): number | undefined =>
  episodes[episodeKey(file)];

function describe({ thumbnailPath, episodes: _, ...template }: TemplateRecord): Template {
  return {
    ...template,
    thumbnail: thumbnailPath === undefined ? undefined : { fileName: basename(thumbnailPath) },
  };
}

export class Templates extends ChannelRecords<TemplateRecord> {
  /** Before a change to a channel's templates is stored, so that what rests on them can be made safe first. */
  readonly changing = new Emitter<[channelId: string, before: TemplateRecord[], after: TemplateRecord[]]>();

  constructor(private readonly needs: Needs) {
    super(needs.openStore, 'templates', templateRecordSchema);
  }

  list(channelId: string): Template[] {
    return this.of(channelId).map(describe);
  }

  get(id: string): TemplateRecord {
    const template = this.records.find((record) => record.id === id);
    if (!template) throw new AppError('not_found', 'That template no longer exists.');
    return template;
  }

  /** The paths of all channels' template thumbnails. */
  thumbnails(): string[] {
    return this.records.flatMap(({ thumbnailPath }) => thumbnailPath ?? []);
  }

  named(channelId: string | undefined, name: string): TemplateRecord | undefined {
    return this.of(channelId).find((template) => foldName(template.name) === foldName(name));
  }

  async save(channelId: string, id: string | undefined, changes: TemplateChanges): Promise<Template> {
    const { findTemplateProblems } = await import('./fill');
    this.needs.accounts.get(channelId);
    const known = id === undefined ? undefined : this.get(id);
    if (known && known.channelId !== channelId) {
      throw new AppError('not_found', 'That template belongs to another channel.');
    }
    const settings = withChanges(known, changes);
    const [problem] = findTemplateProblems(settings, this.needs.clock.now());
    if (problem) throw new AppError('invalid_metadata', problem.message);
    const namesake = this.named(channelId, settings.name);
    if (namesake && namesake !== known) {
      throw new AppError(
        'invalid_input',
        `There is already a template named "${namesake.name}". Choose another name.`,
      );
    }
    const saved = toRecord(channelId, known, settings);
    this.put(channelId, [saved]);
    return describe(saved);
  }

  /** In one write. Each takes the place of the template with its id, or else goes last. */
  put(channelId: string, saved: TemplateRecord[]): void {
    const byId = new Map([...this.of(channelId), ...saved].map((record) => [record.id, record]));
    const newDefault = saved.find(({ isDefault }) => isDefault);
    const records = Array.from(byId.values(), (record) =>
      newDefault && record !== newDefault ? { ...record, isDefault: false } : record,
    );
    this.replaceAll(channelId, records);
  }

  remove(id: string): void {
    const channelId = this.records.find((record) => record.id === id)?.channelId;
    if (channelId === undefined) return;
    this.replaceAll(
      channelId,
      this.of(channelId).filter((record) => record.id !== id),
    );
  }

  async setThumbnail(id: string, thumbnailPath: string | undefined): Promise<void> {
    if (thumbnailPath !== undefined) await readThumbnail(thumbnailPath);
    this.replace(this.get(id), { thumbnailPath });
  }

  /**
   * A file that has a number keeps it for as long as it is `inUse`. The numbers that are `givenBack` go out
   * first, and the counter turns back over the rest. Call `save` before any draft is stored, so that no number is
   * given twice.
   */
  numberEpisodes(
    id: string,
    claims: Claim[],
    inUse: VideoFile[],
    givenBack: Claim[] = [],
  ): { numbers: number[]; save: () => void } {
    const template = this.get(id);
    const keys = new Set([...claims.flatMap(({ file }) => file ?? []), ...inUse].map(episodeKey));
    for (const { file } of givenBack) if (file) keys.delete(episodeKey(file));
    const episodes = Object.fromEntries(Object.entries(template.episodes).filter(([key]) => keys.has(key)));
    const freed = givenBack
      .flatMap(({ file, kept }) => (file ? episodeOf(template, file) : kept) ?? [])
      .sort((a, b) => b - a);
    let { nextEpisode } = template;
    const next = () => freed.pop() ?? nextEpisode++;
    const numbers = claims.map(({ file, kept }) =>
      file ? (episodes[episodeKey(file)] ??= kept ?? next()) : (kept ?? next()),
    );
    for (const number of freed) if (number === nextEpisode - 1) nextEpisode--;
    return { numbers, save: () => this.replace(template, { episodes, nextEpisode }) };
  }

  private replaceAll(channelId: string, records: TemplateRecord[]): void {
    this.changing.emit(channelId, this.of(channelId), records);
    this.write([...this.records.filter((record) => record.channelId !== channelId), ...records]);
  }
}
