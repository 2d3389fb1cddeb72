import type { Problem } from '../../common/contract/errors';
import type { SheetChoices } from '../../common/contract/imports';
import type {
  SeriesImport,
  SeriesTopic,
  TemplateChanges,
  TemplatePreview,
} from '../../common/contract/series';
import type { Accounts } from '../accounts/accounts';
import type { OpenStore } from '../storage/store';
import type { Clock } from '../support/clock';
import { Emitter } from '../support/emitter';
import type { Log } from '../support/log';
import type { Uploads } from '../uploads/uploads';
import { Folders } from './folders/folders';
import { Mover } from './folders/mover';
import type { ProcessedNeeds } from './folders/processed';
import { watchFolders } from './folders/watch-folders';
import { Intake } from './intake/intake';
import { LeftOutRows } from './intake/left-out-rows';
import { Opening, type Gathered, type Opened } from './intake/opening';
import { Batches } from './sheets/batches';
import { RememberedAnswers } from './sheets/remembered';
import { moveEntry, type Move, type MoveNeeds } from './slots/move';
import { Slots, type LibraryListing } from './slots/slots';
import { Templates, withChanges } from './templates/templates';

export const BATCH_EXTENSIONS = ['csv', 'tsv', 'xlsx'];

interface Needs extends LibraryListing, Pick<MoveNeeds, 'updateVideo'>, Pick<ProcessedNeeds, 'isProcessed'> {
  openStore: OpenStore;
  clock: Clock;
  log: Log;
  accounts: Pick<Accounts, 'get' | 'find' | 'changed' | 'signedOut'>;
  uploads: Pick<Uploads, 'jobs' | 'drafts' | 'queue' | 'checks' | 'contents' | 'edits' | 'serverTime'>;
  playlistTitles: (channelId: string) => Promise<string[]>;
  /** Shows a notice. */
  report: (problem: Problem) => void;
}

/** Puts together everything that makes drafts without retyping. */
export class Series {
  readonly changed = new Emitter<[topic: SeriesTopic]>();
  readonly templates: Templates;
  readonly slots: Slots;
  readonly intake: Intake;
  readonly folders: Folders;
  readonly batches: Batches;
  readonly answers: RememberedAnswers;
  private readonly opening: Opening;
  private readonly routines: { start(): void; wake(): void; stop(): Promise<void> }[];

  constructor(private readonly needs: Needs) {
    const { openStore, clock, log, accounts, scheduledVideos, listsVideo, syncedAt, isProcessed, report } =
      needs;
    const { jobs, drafts, queue, contents, serverTime } = needs.uploads;
    const { playlistTitles } = needs;
    const leftOutRows = new LeftOutRows(openStore);
    const keptSlots = (channelId: string) => leftOutRows.slotsOf(channelId);
    const templates = (this.templates = new Templates({ openStore, accounts, clock }));
    const slots = (this.slots = new Slots({
      openStore,
      accounts,
      jobs,
      scheduledVideos,
      listsVideo,
      syncedAt,
      keptSlots,
      serverTime,
      clock,
    }));
    const answers = (this.answers = new RememberedAnswers(openStore));
    const intake = (this.intake = new Intake({
      drafts,
      jobs,
      queue,
      answers,
      templates,
      slots,
      leftOutRows,
      clock,
    }));
    const batches = (this.batches = new Batches({
      templates,
      intake,
      drafts,
      jobs,
      contents,
      answers,
      playlistTitles,
      serverTime,
    }));
    const folders = (this.folders = new Folders({ openStore, accounts, templates, report }));
    this.opening = new Opening({ batches, intake, report });
    this.routines = [
      watchFolders({ ...needs.uploads, folders, templates, intake, report, clock, log }),
      new Mover({
        ...needs.uploads,
        folders,
        isProcessed,
        thumbnails: () => templates.thumbnails(),
        clock,
        log,
      }).routine,
    ];

    templates.changed.on(() => this.changed.emit('templates'));
    for (const { changed } of [slots, leftOutRows]) changed.on(() => this.changed.emit('slots'));
    folders.changed.on(() => this.changed.emit('folders'));
    for (const { changed } of [batches, answers]) changed.on(() => this.changed.emit('imports'));
    for (const routine of this.routines) {
      for (const cause of [folders.instructed, accounts.changed]) cause.on(() => routine.wake());
    }
    accounts.signedOut.on((channelId) => {
      for (const part of [folders, templates, slots, batches, answers, leftOutRows]) part.forget(channelId);
    });
  }

  start(): void {
    for (const routine of this.routines) routine.start();
  }

  async stop(): Promise<void> {
    await Promise.all(this.routines.map((routine) => routine.stop()));
  }

  /** For a drop or a file dialog. What goes wrong with one file is reported. */
  open(opened: Opened, channelId: string | undefined): Promise<void> {
    return this.opening.open(opened, channelId);
  }

  /** For the command line, which hands the arrivals to `intake`. It changes nothing, and shows no notice. */
  gather(opened: Opened, channelId: string | undefined, choices?: SheetChoices): Promise<Gathered> {
    return this.opening.gather(opened, channelId, choices);
  }

  async previewTemplate(changes: TemplateChanges): Promise<TemplatePreview> {
    const { previewTemplate } = await import('./templates/fill');
    const { uploads, clock } = this.needs;
    const files = uploads.drafts.all().map(({ file }) => file);
    return previewTemplate(withChanges(undefined, changes), files, clock.now());
  }

  async move(move: Move): Promise<void> {
    const { uploads, updateVideo } = this.needs;
    await moveEntry({ uploads, updateVideo }, move);
    this.changed.emit('slots');
  }

  async exportFile(channelId: string, path: string): Promise<void> {
    const { exportSeries } = await import('./series-file');
    await exportSeries(this.fileNeeds(channelId), channelId, path);
  }

  async importFile(channelId: string, path: string): Promise<SeriesImport> {
    const { importSeries } = await import('./series-file');
    return importSeries(this.fileNeeds(channelId), channelId, path);
  }

  private fileNeeds(channelId: string) {
    const { accounts, clock } = this.needs;
    accounts.get(channelId);
    return { templates: this.templates, slots: this.slots, answers: this.answers, clock };
  }
}
