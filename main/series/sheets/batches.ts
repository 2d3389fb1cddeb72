import { randomUUID } from 'node:crypto';
import { isDeepStrictEqual } from 'node:util';
import type { BatchReport, DateOrder, SheetChoices, SheetPreview } from '../../../common/contract/imports';
import { decide } from '../../../common/publishing';
import { Emitter } from '../../support/emitter';
import { AppError } from '../../support/errors';
import { OneAtATime } from '../../support/one-at-a-time';
import { pacer } from '../../support/pacer';
import type { Draft } from '../../uploads/draft';
import { inputsOf } from '../../uploads/draft-changes';
import type { Drafts } from '../../uploads/drafts';
import { isArrival, rowInDoubt, type Entry } from '../intake/arrival';
import type { Intake, SheetTurn } from '../intake/intake';
import { doubtDisputed, speaks } from '../intake/repeats';
import type { Templates } from '../templates/templates';
import type { ReadBatch, Reading, SheetSource } from './batch';
import { checkChoices, type RememberedAnswers } from './remembered';
import { sentFinder, type SentNeeds } from './sent';

interface Needs extends SentNeeds {
  templates: Pick<Templates, 'named'>;
  intake: Pick<Intake, 'add' | 'plan' | 'release'>;
  drafts: Pick<Drafts, 'byPath'>;
  answers: Pick<RememberedAnswers, 'get' | 'add'>;
  playlistTitles: (channelId: string) => Promise<string[]>;
  serverTime: { now(): number };
}

/** The rows of the sheets that were opened at one time, by the sheet's path. */
export type Together = Map<string, Entry[]>;

interface Batch {
  id: string;
  path: string;
  channelId: string | undefined;
  choices: SheetChoices;
  together: Together;
  /** By video: its row as it was taken. Reading the file again passes over unchanged rows. */
  taken: Map<string, { contents: string; warnings: string[] }>;
}

const PREVIEW_ROWS = 200;

const contentsOf = ({ row, template }: Entry) => JSON.stringify([{ ...row, number: 0 }, template?.id]);

const attachmentsOf = ({ thumbnailPath, captions }: Draft) => JSON.stringify([thumbnailPath, captions]);

const withChoices = (batch: Batch, choices: SheetChoices): Batch => ({
  ...batch,
  choices: { ...choices, dateOrder: choices.dateOrder ?? batch.choices.dateOrder },
});

/** The batch files that were opened, each until its report is dismissed. */
export class Batches {
  readonly changed = new Emitter();
  private readonly opened = new Map<string, { batch: Batch; report: BatchReport }>();
  /** The drafts that each sheet made, by their details, which every edit replaces. */
  private readonly made = new WeakMap<Draft['metadata'], { sheet: string; attachments: string }>();
  private readonly turns = new OneAtATime();

  constructor(private readonly needs: Needs) {}

  reports(): BatchReport[] {
    return Array.from(this.opened.values(), ({ report }) => report);
  }

  /** Makes its drafts at once, by what is known of its columns. Throws if the file is plainly no list of videos. */
  open(
    source: SheetSource,
    channelId: string | undefined,
    together: Together = new Map(),
  ): Promise<ReadBatch> {
    const batch = { id: randomUUID(), path: source.path, channelId, choices: {}, together, taken: new Map() };
    return this.turns.run(async () => this.take(batch, await this.readFor(batch, source)));
  }

  reload(id: string, dateOrder?: DateOrder): Promise<void> {
    return this.turns.run(async () => {
      const known = this.get(id);
      const batch = { ...known, choices: { ...known.choices, ...(dateOrder && { dateOrder }) } };
      await this.take(batch, await this.readFor(batch));
    });
  }

  async preview(id: string, choices: SheetChoices): Promise<SheetPreview> {
    const { toPreview } = await import('./draft-problems');
    const batch = withChoices(this.get(id), choices);
    const read = await this.readFor(batch, undefined, PREVIEW_ROWS);
    const planned = await this.needs.intake.plan(
      read.entries,
      batch.channelId,
      undefined,
      this.afresh(batch),
    );
    return toPreview(read, planned, this.needs.serverTime.now());
  }

  match(id: string, choices: SheetChoices): Promise<void> {
    return this.turns.run(async () => {
      const batch = { ...withChoices(this.get(id), choices), taken: new Map() };
      const read = await this.readFor(batch);
      if (read.report.fault !== undefined) throw new AppError('invalid_input', read.report.fault);
      // A column with no name may be something else in the next sheet.
      const nameless = new Set(read.table.columns.flatMap(({ name, label }) => (name ? [] : [label])));
      const columns = (choices.columns ?? []).filter(({ name }) => !nameless.has(name));
      if (batch.channelId !== undefined)
        await this.needs.answers.add(batch.channelId, { columns, encoding: choices.encoding });
      await this.take(batch, read, this.afresh(batch));
    });
  }

  cancel(id: string): Promise<void> {
    return this.turns.run(async () => {
      const batch = this.get(id);
      await this.needs.intake.add([], batch.channelId, undefined, this.afresh(batch));
      this.dismiss(id);
    });
  }

  /** For the command line, which tells of an uploaded video itself if its row can be read. It changes nothing. */
  read(source: SheetSource, channelId: string | undefined, choices: SheetChoices): Promise<ReadBatch> {
    const sentAs = sentFinder(this.needs, channelId);
    return this.readWith(source, channelId, {
      choices,
      findSent: (row) => (row.isReadable ? undefined : sentAs(row)),
    });
  }

  dismiss(id: string): void {
    const path = this.opened.get(id)?.batch.path;
    if (path !== undefined) this.needs.intake.release(path);
    this.opened.delete(id);
    this.changed.emit();
  }

  forget(channelId: string): void {
    for (const [id, { batch }] of this.opened) if (batch.channelId === channelId) this.dismiss(id);
  }

  async saveBlank(path: string): Promise<void> {
    const { saveBlankSheet } = await import('../../sheets/blank-sheet');
    await saveBlankSheet(path);
  }

  private get(id: string): Batch {
    const batch = this.opened.get(id)?.batch;
    if (!batch) throw new AppError('not_found', 'That batch file is no longer open. Open it again.');
    return batch;
  }

  private isAsMade(sheet: string, draft: Draft): boolean {
    return isDeepStrictEqual(this.made.get(draft.metadata), { sheet, attachments: attachmentsOf(draft) });
  }

  private afresh({ path }: Batch): SheetTurn {
    return { sheet: path, takesBack: (draft) => this.isAsMade(path, draft) };
  }

  private async readWith(
    source: SheetSource,
    channelId: string | undefined,
    reading: Pick<Reading, 'choices' | 'findSent' | 'atMost'>,
  ): Promise<ReadBatch> {
    const { readBatch } = await import('./batch');
    const { templates, answers, playlistTitles, serverTime } = this.needs;
    await checkChoices(reading.choices);
    return readBatch(source, {
      ...reading,
      remembered: answers.get(channelId),
      findTemplate: (name) => templates.named(channelId, name),
      playlistTitles: async () => (channelId === undefined ? [] : playlistTitles(channelId)),
      now: serverTime.now(),
    });
  }

  /** A video that has a draft goes by its row, even if the channel has it already. */
  private async readFor(batch: Batch, source: SheetSource = batch, atMost?: number): Promise<ReadBatch> {
    const { channelId, choices, together } = batch;
    const [sentAs, drafts] = [sentFinder(this.needs, channelId), this.needs.drafts.byPath()];
    const findSent: Reading['findSent'] = (row) => (drafts.has(row.path ?? '') ? undefined : sentAs(row));
    const read = await this.readWith(source, channelId, { choices, findSent, atMost });
    const others = [...together].flatMap(([sheet, entries]) => (sheet === batch.path ? [] : entries));
    doubtDisputed(read.entries.filter(speaks), others);
    return read;
  }

  private async take(
    batch: Batch,
    read: ReadBatch,
    turn: SheetTurn = { sheet: batch.path },
  ): Promise<ReadBatch> {
    const { allProblems } = await import('./draft-problems');
    const { id, path, together, taken } = batch;
    const { fault, columns } = read.report;
    if (fault !== undefined && columns.length < 2) throw new AppError('invalid_file', fault);
    together.set(path, read.entries);
    const drafts = await this.takeChanged(batch, read, turn);

    const draftOf = (video: string) => {
      const draft = drafts.get(video);
      const warnings = taken.get(video)?.warnings ?? [];
      return draft && { metadata: draft.metadata, doubts: decide(inputsOf(draft)).doubts, warnings };
    };
    const problems = await allProblems(read, draftOf, this.needs.serverTime.now());
    for (const [other, known] of this.opened)
      if (other !== id && known.batch.path === path) this.opened.delete(other);
    this.opened.set(id, { batch, report: { ...read.report, id, problems } });
    this.changed.emit();
    return read;
  }

  /** Resolves to all drafts, by path. */
  private async takeChanged({ path, channelId, taken }: Batch, read: ReadBatch, turn: SheetTurn) {
    const { intake, drafts } = this.needs;
    const before = drafts.byPath();
    const pause = pacer();
    const changed = new Map<Entry, string>();
    for (const entry of [...read.entries, ...heldBack(read, path, before, turn)]) {
      const contents = contentsOf(entry);
      if (!isArrival(entry) || taken.get(entry.file.path)?.contents !== contents)
        changed.set(entry, contents);
      await pause();
    }
    const others = new Set(
      [...before.values()].flatMap((draft) => (this.isAsMade(path, draft) ? [] : [draft.id])),
    );
    const added = await intake.add([...changed.keys()], channelId, undefined, turn);
    const after = drafts.byPath();
    for (const { id, file } of added) {
      const draft = after.get(file.path);
      if (draft && !others.has(id))
        this.made.set(draft.metadata, { sheet: path, attachments: attachmentsOf(draft) });
    }

    const warningsOf = new Map(
      added.map(({ file, warnings, notes }) => [file.path, [...warnings, ...notes]]),
    );
    for (const [{ file }, contents] of changed)
      if (file) taken.set(file.path, { contents, warnings: warningsOf.get(file.path) ?? [] });
    return after;
  }
}

/** A draft that is there all the same must not go out while its row is not among those to take. */
function heldBack(
  { passedOver, report }: ReadBatch,
  sheet: string,
  drafts: Map<string, Draft>,
  turn: SheetTurn,
): Entry[] {
  return [...passedOver].flatMap(([video, { row, passing }]) => {
    const draft = drafts.get(video);
    if (!draft || passing?.reason !== 'filter' || turn.takesBack?.(draft)) return [];
    const doubt = `This video's row in ${report.fileName} is passed over, since ${passing.why}.`;
    return { file: draft.file, row: rowInDoubt({ sheet, number: row.number }, [doubt]) };
  });
}
