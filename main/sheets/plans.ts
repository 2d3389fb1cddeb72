// Finds what a plan that is not being read says of who sees a video, or when.
import { decidesPublishing, isTimeField } from '../../common/column-fields';
import type { BatchReport, ColumnAnswer, SheetAnswers } from '../../common/contract/imports';
import { isVideoPath } from '../media/video-file';
import { pacer } from '../support/pacer';
import { cellOf, filterAgainst } from './cells';
import { interpret, isUnexplained, plainCell, withoutLink, type Column } from './columns';
import { isAhead } from './dates';
import { looksLike } from './doubts';
import { squash } from './field-names';
import { readGrid, type Grid } from './grid';
import type { Row } from './sheet';
import { toTable, type Table } from './table';
import { findVisibility } from './values';

/** What a video is known by in any plan: its name, without its folders and its ending. */
export function videoKey(typed: string): string {
  const name = withoutLink(typed.slice(-500)).replace(/^.*[/\\]|"/gs, '');
  return (isVideoPath(name) ? name.replace(/\.\w+$/, '') : name).normalize().toLowerCase();
}

/** Logs and inventories have dates too, so in a column that nobody has explained only a coming one counts. */
const speaksIn = (table: Table, row: Row, now: number): boolean =>
  filterAgainst(table, row) !== undefined ||
  table.columns.some((column) => {
    const cell = plainCell(row, column);
    if (cell === '' || column.field === 'timeZone') return false;
    if (!isUnexplained(column)) return decidesPublishing(column.field);
    return cell.length < 60 && (findVisibility(cell) !== undefined || isAhead(cell, now));
  });

const titleKey = (title: string) => (title === '' ? [] : [`/${title.toLowerCase()}`]);

function keysOf(table: Table, row: Row): string[] {
  const files = [
    cellOf(table, row, 'file'),
    ...row.cells.filter((cell) => cell.length < 500 && isVideoPath(cell)),
  ];
  return [...files.map(videoKey).filter(Boolean), ...titleKey(cellOf(table, row, 'title'))];
}

/** The keys of the videos whose visibility or time the table speaks of. */
async function plannedIn(table: Table, now: number): Promise<Set<string>> {
  const pause = pacer();
  const keys = new Set<string>();
  for (const row of table.rows) {
    if (speaksIn(table, row, now)) for (const key of keysOf(table, row)) keys.add(key);
    await pause();
  }
  return keys;
}

/** The name and the value of a setting in JSON, YAML, TOML, XML or plain notes. */
const SETTING =
  /(?:^|[{,<])[\s"'*#-]{0,20}([\p{L}_][\p{L}_. -]{1,40}?)["'*]{0,2} ?[:=>](?=[ *"']{0,10}([^\n"'<{}]{1,60}))/gmu;

/** A description may mention a schedule or a privacy policy, so under a loose name the value must fit too. */
export const speaksInText = (text: string, now: number): boolean =>
  Array.from(text.matchAll(SETTING)).some(([, name = '', written = '']) => {
    const [{ field }, value] = [interpret(name), written.trim().replace(/,$/, '')];
    if (/^(null\b.*|none|~|)$/i.test(value)) return false;
    if (/^(privacystatus|visibility|publishat)$/.test(squash(name))) return true;
    if (isTimeField(field)) return isAhead(value, now);
    return (field === 'privacyStatus' || /status$/i.test(name)) && findVisibility(value) !== undefined;
  });

export interface Plan {
  /** Of the videos that it plans. '' if it looks like a plan, and could not be read to its end. */
  keys: string[];
  /** It may plan a video without naming it, as a sheet under the video's own name does. */
  isNameless: boolean;
}

/** Enough for a header and a sample of each column. */
const ROWS_TO_TELL = 100;

async function tablesIn(grid: Grid, answers: ColumnAnswer[]): Promise<Table[]> {
  const tables = (grid.tabs ?? [grid]).map(({ rows }) =>
    toTable({ ...grid, rows }, answers).catch(() => undefined),
  );
  return (await Promise.all(tables)).flatMap((table) => (table?.kind === 'batch' ? table : []));
}

const listsFiles = ({ columns }: Table) =>
  columns.some(({ field, sample }) => field === 'file' || sample.some(isVideoPath));

const couldSpeak = ({ field, answer, sample }: Column) =>
  decidesPublishing(field) || answer?.only !== undefined || (!field && !answer && sample.some(looksLike));

/** Most sheets in a folder are about something else, which their first rows show. */
export async function readPlan(
  path: string,
  { columns, encoding }: SheetAnswers,
  now: number,
): Promise<Plan> {
  const start = await readGrid(path, { usual: encoding, atMost: ROWS_TO_TELL }).catch(() => undefined);
  const starts = start ? await tablesIn(start, columns) : [];
  const decides = (table: Table) =>
    table.columns.some(({ field, sample }) => sample.length > 0 && decidesPublishing(field));
  const isNameless = !start || starts.some((table) => !listsFiles(table) && decides(table));
  if (!starts.some((table) => listsFiles(table) && table.columns.some(couldSpeak)))
    return { keys: [], isNameless };

  const whole = await readGrid(path, { usual: encoding }).catch(() => undefined);
  const tables = whole ? await tablesIn(whole, columns) : [];
  const keys = await Promise.all(tables.map((table) => plannedIn(table, now)));
  return { keys: tables.some(listsFiles) ? keys.flatMap((some) => [...some]) : [''], isNameless };
}

export interface OtherTabs {
  /** For the report, if there is a choice. */
  tabs?: BatchReport['tabs'];
  /** The doubt that the tabs which are not read raise on a row. */
  doubtsOn: (row: Row) => string[];
}

export async function lookAtTabs(table: Table, answers: ColumnAnswer[], now: number): Promise<OtherTabs> {
  const { tab: read, tabs = [] } = table.grid;
  if (read === undefined || tabs.length < 2) return { doubtsOn: () => [] };
  const names: string[] = [];
  const planning = new Map<string, Set<string>>();
  for (const { name, rows } of tabs) {
    const other =
      name === read ? table : await toTable({ ...table.grid, rows }, answers).catch(() => undefined);
    if (!other) continue;
    const keys = await plannedIn(other, now);
    if (other === table || listsFiles(other) || keys.size > 0) names.push(name);
    if (other !== table) planning.set(name, keys);
  }
  const rivalOf = (row: Row) =>
    [...planning].find(([, keys]) => keysOf(table, row).some((key) => keys.has(key)))?.[0];
  const contested = table.rows.find(rivalOf);
  const rival = contested && rivalOf(contested);
  const doubt = `Another tab of ${table.fileName}, such as "${rival ?? ''}", also says who sees this video or when. Say which tab to read.`;
  const suggested = contested && rival && !speaksIn(table, contested, now) ? rival : read;
  return {
    tabs: names.length > 1 ? { names, read, suggested, ...(contested && { doubt }) } : undefined,
    doubtsOn: (row) => (contested && rivalOf(row) ? [doubt] : []),
  };
}
