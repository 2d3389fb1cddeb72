// What becomes of a sheet's rows once they are drafts.
import type { BatchProblem, RowPreview, SheetPreview } from '../../../common/contract/imports';
import { findProblems, type FieldProblem } from '../../../common/rules';
import { cellOf } from '../../sheets/cells';
import type { Column } from '../../sheets/columns';
import type { Row } from '../../sheets/sheet';
import { pacer } from '../../support/pacer';
import type { Planned } from '../intake/intake';
import type { ReadBatch } from './batch';
import { problemAt } from './row';

type DraftOf = (path: string) => Pick<Planned, 'metadata' | 'doubts' | 'warnings'> | undefined;

/** Beyond this, a preview only counts the rows that are passed over. */
const MOST_PASSED_SHOWN = 50;

/** The columns that set a field under another name. */
const ALSO_SET_BY: Partial<Record<FieldProblem['field'], Column['field']>> = {
  publishAt: 'publishTime',
  playlistTitles: 'playlists',
};

function columnFor(columns: Column[], { field }: FieldProblem, { cells }: Row): Column | undefined {
  const setsField = (column: Column) =>
    column.language === undefined
      ? column.field === field || column.field === (ALSO_SET_BY[field] ?? field)
      : field === 'localizations' && column.field !== 'captions';
  return columns.find((column) => setsField(column) && cells[column.index]);
}

/** The sheet's own problems, and what is wrong with the drafts that its rows led to. */
export async function allProblems(read: ReadBatch, draftOf: DraftOf, now: number): Promise<BatchProblem[]> {
  const { table, outcomes, report } = read;
  const pause = pacer();
  const problems = [...report.problems];
  for (const { row, entry } of outcomes) {
    const draft = entry?.file && draftOf(entry.file.path);
    if (!draft) continue;
    const warn = (message: string) => problems.push(problemAt(row, undefined, message, 'warning'));
    for (const problem of findProblems(draft.metadata, now))
      problems.push(problemAt(row, columnFor(table.columns, problem, row), problem.message, 'fix-draft'));
    for (const doubt of draft.doubts) warn(`${doubt} The draft was left private.`);
    for (const warning of draft.warnings) warn(warning);
    await pause();
  }
  return problems.sort((a, b) => a.row - b.row);
}

export async function toPreview(read: ReadBatch, planned: Planned[], now: number): Promise<SheetPreview> {
  const { table, outcomes, report } = read;
  const byPath = new Map(
    planned.map((draft) => [draft.file.path, { ...draft, warnings: [...draft.warnings, ...draft.notes] }]),
  );
  const problems = await allProblems(read, (path) => byPath.get(path), now);
  const remarks = new Map(problems.map(({ row, message }) => [row, message] as const).reverse());
  for (const row of report.question?.rows ?? []) remarks.set(row, 'Its date can be read in two ways.');
  const showsPassed = outcomes.filter(({ passing }) => passing).length <= MOST_PASSED_SHOWN;

  const rows = outcomes.flatMap(({ row, entry, passing }): RowPreview[] => {
    const named = { row: row.number, file: cellOf(table, row, 'file').slice(-200) };
    if (passing) return showsPassed ? [{ ...named, isPassedOver: true, remark: passing.why }] : [];
    const metadata = entry?.file && byPath.get(entry.file.path)?.metadata;
    const draft = metadata && {
      title: metadata.title.slice(0, 200),
      privacyStatus: metadata.privacyStatus,
      publishAt: metadata.publishAt,
    };
    return [{ ...named, draft, remark: remarks.get(row.number) }];
  });
  return { ...report, problems, rows, unread: table.rows.length - outcomes.length };
}
