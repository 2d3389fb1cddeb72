// Reads a sheet into what intake takes, and its report. It changes nothing.
import { basename, dirname } from 'node:path';
import type { BatchProblem, BatchReport, SheetAnswers, SheetChoices } from '../../../common/contract/imports';
import { layOver } from '../../sheets/answers';
import { cellOf, filterAgainst, rowFault } from '../../sheets/cells';
import { readGrid } from '../../sheets/grid';
import { describeColumns } from '../../sheets/guesses';
import { lookAtTabs } from '../../sheets/plans';
import type { Row } from '../../sheets/sheet';
import { toTable, type Table } from '../../sheets/table';
import { AppError } from '../../support/errors';
import { pacer } from '../../support/pacer';
import { rowInDoubt, type Entry } from '../intake/arrival';
import { FileFinder } from '../intake/file-names';
import { onceEach } from '../intake/repeats';
import {
  byFilter,
  findsNoFileIn,
  findsOwnTitleIn,
  byNoFile,
  SENT,
  tellPassedOver,
  type Passing,
} from './passing-over';
import { problemAt, readRow, type ReadRow, type RowContext } from './row';
import type { Listed, Sent } from './sent';
import { locateVideo } from './typed-paths';

export interface SheetSource {
  path: string;
  /** If it has been read already. */
  table?: Table;
}

export interface Reading extends Pick<RowContext, 'findTemplate'> {
  remembered: SheetAnswers;
  choices: SheetChoices;
  playlistTitles: () => Promise<string[]>;
  /** Set for a row that is to be passed over, since the channel has got its video. */
  findSent: (row: Listed & { isReadable: boolean }) => Promise<Sent | undefined> | undefined;
  now: number;
  /** Stops after this many rows that are not passed over. */
  atMost?: number;
}

/** What became of a row. With neither, it repeats another. */
export interface Outcome {
  row: Row;
  entry?: Entry;
  passing?: Passing;
}

export interface ReadBatch {
  table: Table;
  /** In the sheet's order, like `entries`. */
  outcomes: Outcome[];
  entries: Entry[];
  /** By the video's path. */
  passedOver: Map<string, Outcome>;
  /** A row that says how to publish a video that was not found. */
  strayRow?: number;
  report: Omit<BatchReport, 'id'>;
}

async function tableOf({ path, table: known }: SheetSource, { choices, remembered }: Reading) {
  const isAsWanted = choices.tab === undefined && known?.source !== 'code-page';
  const grid =
    known && isAsWanted ? known.grid : await readGrid(path, { ...choices, usual: remembered.encoding });
  const answers = layOver(remembered.columns, choices.columns ?? []);
  const table = await toTable(grid, answers);
  if (table.kind === 'batch') return { table, answers };
  throw new AppError(
    'invalid_file',
    `${basename(path)} has no column named "file". Add one, or drop it on the window to edit the videos that it lists.`,
  );
}

/** The channel's playlists are only asked for if a cell may hold a name with a semicolon. */
async function existingPlaylists(table: Table, { playlistTitles }: Reading, notes: Set<string>) {
  const cells = (row: Row) => cellOf(table, row, 'playlists') + cellOf(table, row, 'playlistTitles');
  if (!table.rows.some((row) => cells(row).includes(';'))) return [];
  return playlistTitles().catch(() => {
    notes.add(
      "The channel's playlists could not be listed, so every semicolon was taken to separate two names.",
    );
    return [];
  });
}

function toEntry(
  { path, file, template, given, publishes, doubts }: ReadRow,
  sheet: string,
  number: number,
): Entry {
  if (file && given) return { file, template, row: { ...given, sheet, number } };
  return { file, template, row: rowInDoubt({ sheet, number }, doubts), leftOut: { path, publishes } };
}

async function readRows(sheet: string, context: RowContext, { findSent, atMost = Infinity }: Reading) {
  const { table } = context;
  const pause = pacer();
  const [namesNoFile, ownTitle] = [findsNoFileIn(table), findsOwnTitleIn(table)];
  const outcomes: Outcome[] = [];
  const passedOver: ReadBatch['passedOver'] = new Map();
  const problems: BatchProblem[] = [];
  let question: BatchReport['question'];
  let strayRow: number | undefined;
  let taken = 0;
  const pass = (row: Row, passing: Passing, path?: string) => {
    outcomes.push({ row, passing });
    if (path !== undefined) passedOver.set(path, { row, passing });
  };

  for (const row of table.fault === undefined ? table.rows : []) {
    if (taken === atMost) break;
    await pause();
    const isWhole = rowFault(table, row) === undefined;
    const filter = isWhole && filterAgainst(table, row);
    if (filter) {
      const path = await locateVideo(cellOf(table, row, 'file'), context).catch(() => undefined);
      pass(row, byFilter(filter, row), path);
      continue;
    }
    // What was assumed of a row that is passed over is of no interest.
    const notes = new Set<string>();
    const read = await readRow(row, { ...context, notes });
    const { file, path, given, ambiguous } = read;
    const sent = await findSent({ file, path, title: ownTitle(row), isReadable: given !== undefined });
    if (sent) {
      pass(row, SENT[sent], path);
      continue;
    }
    if (!file && read.doubts.length > 0) strayRow ??= row.number;
    if (!file && isWhole && read.isMissing && namesNoFile(row)) {
      pass(row, byNoFile(table, row));
      continue;
    }
    taken++;
    for (const note of notes) context.notes.add(note);
    problems.push(...read.problems);
    if (ambiguous) {
      question ??= { rows: [], example: ambiguous.text, readings: ambiguous.readings };
      question.rows.push(row.number);
    }
    outcomes.push({ row, entry: toEntry(read, sheet, row.number) });
  }
  return { outcomes, passedOver, problems, question, strayRow };
}

function dropRepeats(outcomes: Outcome[], table: Table, problems: BatchProblem[]): Entry[] {
  const fileColumn = table.columns.find(({ field }) => field === 'file');
  const { standing, repeats } = onceEach(outcomes.flatMap(({ entry }) => entry ?? []));
  for (const outcome of outcomes) {
    const first = outcome.entry && repeats.get(outcome.entry);
    if (!first) continue;
    const message = `Row ${first.row?.number ?? ''} already lists this video. Remove one of the two.`;
    if (!outcome.entry?.leftOut) problems.push(problemAt(outcome.row, fileColumn, message, 'no-draft'));
    outcome.entry = undefined;
  }
  return standing;
}

/** Throws if no answer could make the file usable. */
export async function readBatch(source: SheetSource, reading: Reading): Promise<ReadBatch> {
  const { choices, remembered, findTemplate, now } = reading;
  const { table, answers } = await tableOf(source, reading);
  const { fileName, fault, grid } = table;
  const notes = new Set(table.notes);
  const { tabs, doubtsOn } = await lookAtTabs(table, answers, now);
  const isTabChosen = choices.tab !== undefined;
  const context: RowContext = {
    table,
    notes,
    findTemplate,
    folder: dirname(source.path),
    finder: new FileFinder(),
    dateOrder: choices.dateOrder,
    playlists: await existingPlaylists(table, reading, notes),
    doubtsElsewhere: isTabChosen ? () => [] : doubtsOn,
  };
  const { outcomes, passedOver, problems, question, strayRow } = await readRows(
    source.path,
    context,
    reading,
  );
  const entries = dropRepeats(outcomes, table, problems);

  const columns = await describeColumns(table, now);
  const report: ReadBatch['report'] = {
    fileName,
    drafts: entries.filter(({ leftOut }) => !leftOut).length,
    leftOut: new Set(problems.map(({ row }) => row)).size,
    problems: problems.sort((a, b) => a.row - b.row),
    passedOver: tellPassedOver(outcomes.flatMap(({ row, passing }) => (passing ? [{ row, passing }] : []))),
    notes: [...notes],
    question,
    columns,
    fault,
    tabs: tabs && isTabChosen ? { names: tabs.names, read: tabs.read, suggested: tabs.read } : tabs,
    encoding: grid.encoding,
    needsMatching:
      fault !== undefined ||
      columns.some(({ state }) => state === 'unexplained' || state === 'misfit') ||
      (tabs !== undefined && !isTabChosen) ||
      (grid.encoding !== undefined && (choices.encoding ?? remembered.encoding) === undefined),
  };
  return { table, outcomes, entries, passedOver, strayRow, report };
}
