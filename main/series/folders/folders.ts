import { randomUUID } from 'node:crypto';
import { realpath } from 'node:fs/promises';
import { basename } from 'node:path';
import { isDeepStrictEqual } from 'node:util';
import type { Problem } from '../../../common/contract/errors';
import type { FolderSettings, WatchedFolder } from '../../../common/contract/series';
import type { Accounts } from '../../accounts/accounts';
import type { OpenStore } from '../../storage/store';
import { defined } from '../../support/defined';
import { Emitter } from '../../support/emitter';
import { AppError } from '../../support/errors';
import { ChannelRecords } from '../channel-records';
import type { TemplateRecord } from '../templates/record';
import type { Templates } from '../templates/templates';
import { whyAskAgain } from './consent';
import { folderRecordSchema, wasThereAtStart, type FolderRecord } from './record';
import { scanFolder } from './scan';

interface Needs {
  openStore: OpenStore;
  accounts: Pick<Accounts, 'get' | 'find'>;
  templates: Pick<Templates, 'get' | 'changing'>;
  report: (problem: Problem) => void;
}

interface Status {
  arriving?: string[];
  watchProblem?: Problem;
  moveProblem?: Problem;
}

const resolveLinks = (path: string) => realpath(path).catch(() => path);

async function isAmong(path: string, others: string[]): Promise<boolean> {
  return (await Promise.all(others.map(resolveLinks))).includes(await resolveLinks(path));
}

/** Which folders are watched, and how. */
export class Folders extends ChannelRecords<FolderRecord> {
  /** There may be something new to do in a folder. */
  readonly instructed = new Emitter();
  private readonly statuses = new Map<string, Status>();
  private onlyId?: string;

  constructor(private readonly needs: Needs) {
    super(needs.openStore, 'folders', folderRecordSchema);
    needs.templates.changing.on((...change) => this.withdrawConsent(...change));
  }

  list(channelId: string): WatchedFolder[] {
    return this.of(channelId).map(({ id, path, templateId, autoUpload, moveTo, held = [] }) => {
      const { arriving = [], watchProblem, moveProblem } = this.statuses.get(id) ?? {};
      return {
        id,
        channelId,
        path,
        templateId,
        autoUpload,
        moveTo,
        arriving,
        held,
        problem: watchProblem ?? moveProblem,
      };
    });
  }

  get(id: string): FolderRecord {
    const folder = this.records.find((record) => record.id === id);
    if (!folder) throw new AppError('not_found', 'That folder is no longer watched.');
    return folder;
  }

  all(): readonly FolderRecord[] {
    return this.records;
  }

  /** A channel whose sign-in is locked away, or lasted one session, gets its videos when it is back. */
  active(): FolderRecord[] {
    return this.records.filter(
      ({ id, channelId }) => (this.onlyId ?? id) === id && this.needs.accounts.find(channelId),
    );
  }

  /** Leaves every other folder alone for as long as this process runs. */
  only(id: string): void {
    this.onlyId = id;
    this.instructed.emit();
  }

  async add(channelId: string, path: string): Promise<{ id: string; existingVideos: number }> {
    const { videos, identity } = await scanFolder(path);
    await this.refuseIfWatched(path, 'is already watched, for this channel or another');
    if (
      await isAmong(
        path,
        this.records.flatMap(({ moveTo }) => moveTo ?? []),
      )
    ) {
      throw new AppError(
        'invalid_input',
        `${basename(path)} is where a watched folder puts its uploaded videos. Choose another folder.`,
      );
    }
    this.needs.accounts.get(channelId);
    const id = randomUUID();
    const seen = videos.map(({ path: _, ...version }) => version);
    // Files are dated by the system's clock.
    const contents = { seen, backlog: [], knowsContents: true, since: { at: Date.now(), identity } };
    this.write([...this.records, { id, channelId, path, templateId: null, autoUpload: false, ...contents }]);
    this.instructed.emit();
    return { id, existingVideos: videos.length };
  }

  takeExisting(id: string): void {
    const { seen, backlog } = this.get(id);
    this.amend(id, {
      backlog: [...new Set([...backlog, ...seen.filter(wasThereAtStart).map(({ name }) => name)])],
    });
    this.instructed.emit();
  }

  update(id: string, changes: Partial<FolderSettings>): void {
    if (
      changes.templateId &&
      this.needs.templates.get(changes.templateId).channelId !== this.get(id).channelId
    ) {
      throw new AppError(
        'invalid_input',
        "That template belongs to another channel. Choose one of this channel's.",
      );
    }
    this.amend(id, defined(changes));
  }

  async setDestination(id: string, moveTo: string | undefined): Promise<void> {
    if (moveTo !== undefined)
      await this.refuseIfWatched(moveTo, 'is watched, so its videos would be taken again');
    this.amend(id, { moveTo });
    this.instructed.emit();
  }

  remove(id: string): void {
    this.write(this.records.filter((folder) => folder.id !== id));
    this.statuses.delete(id);
    this.instructed.emit();
  }

  amend(id: string, changes: Partial<FolderRecord>): void {
    this.replace(this.get(id), changes);
  }

  setStatus(id: string, changes: Status): void {
    const before = this.statuses.get(id);
    const status = { ...before, ...changes };
    this.statuses.set(id, status);
    if (!isDeepStrictEqual(before, status)) this.changed.emit();
  }

  private async refuseIfWatched(path: string, complaint: string): Promise<void> {
    if (
      !(await isAmong(
        path,
        this.records.map((folder) => folder.path),
      ))
    )
      return;
    throw new AppError('invalid_input', `${basename(path)} ${complaint}. Choose another folder.`);
  }

  private withdrawConsent(channelId: string, before: TemplateRecord[], after: TemplateRecord[]): void {
    for (const folder of this.of(channelId)) {
      const cause = whyAskAgain(folder, before, after);
      if (cause === undefined) continue;
      const templateId = after.find(({ id }) => id === folder.templateId)?.id ?? null;
      this.amend(folder.id, { autoUpload: false, templateId });
      if (!folder.autoUpload) continue;
      this.needs.report({
        code: 'wrong_state',
        message: `${basename(folder.path)} no longer uploads without asking, as ${cause}. Turn it on again under Series if you want it.`,
      });
    }
  }
}
