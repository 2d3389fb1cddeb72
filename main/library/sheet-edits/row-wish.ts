// What one row of an export asks of its video.
import type { DateOrder } from '../../../common/contract/imports';
import { differences, FIELD_NAMES, pick, type Changes, type Field } from '../../../common/fields';
import type { Wish } from '../bulk/plan-item';
import type { CachedVideo } from '../cache/cached-video';
import { cellText, EXPORT_COLUMNS } from '../export-columns';
import { AppError, toProblem } from '../../support/errors';
import { localTimeZone } from '../../support/local-zone';
import { cellOf, doubtsIn, rawCell, readCell, rowFault, publishTimeOf, unguard } from '../../sheets/cells';
import { describeColumn, type Column } from '../../sheets/columns';
import { AmbiguousDate, readZone } from '../../sheets/dates';
import { addField } from '../../sheets/fields';
import type { Row } from '../../sheets/sheet';
import type { Table } from '../../sheets/table';
import { isScheduled, text } from '../../sheets/values';
import { wishAfterExport } from './edits';
import { judgeRespelling } from './respelling';

export interface EditColumn {
  column: Column;
  field: Field;
}

interface Sheet {
  table: Table;
  columns: EditColumn[];
  dateOrder?: DateOrder;
}

const CLEAR = '[clear]';
const CLEARED: Changes = {
  description: '',
  tags: [],
  publishAt: null,
  defaultLanguage: null,
  defaultAudioLanguage: null,
  localizations: {},
  recordingDate: null,
};
const FREE_TEXT: Field[] = ['title', 'description', 'tags'];
const WRITERS = new Map(Object.values(EXPORT_COLUMNS).map(({ field, value }) => [field, value]));

const refuse = (message: string) => new AppError('invalid_input', message);
const quoted = (cell: string) => `"${cell.length > 40 ? `${cell.slice(0, 40)}…` : cell}"`;

/** How an export would spell the field now. Earlier releases put no quotation marks around a tag. */
function spellingsOf(field: Field, video: CachedVideo): string[] {
  const spelling = cellText(WRITERS.get(field)?.(video) ?? null);
  return (field === 'tags' ? [spelling, video.tags.join(', ')] : [spelling]).map(text);
}

/** Spreadsheets often save a time without its seconds. */
function isSame(read: Changes, video: CachedVideo): boolean {
  const minute = (moment: string) => Math.floor(Date.parse(moment) / 60_000);
  if (read.publishAt && video.publishAt) return minute(read.publishAt) === minute(video.publishAt);
  if (read.recordingDate) return video.recordingDate?.startsWith(read.recordingDate) === true;
  return differences(read, video).length === 0;
}

function readValue(
  { table, dateOrder }: Sheet,
  row: Row,
  { column, field }: EditColumn,
  video: CachedVideo,
): Changes {
  const cell = readCell(row, column);
  if (cell === '') return {};
  if (cell.toLowerCase() === CLEAR) {
    if (field in CLEARED) return pick(CLEARED, [field]);
    throw refuse(`A video's ${FIELD_NAMES[field]} cannot be cleared. Give a value, or leave the cell empty.`);
  }
  const zoneCell = cellOf(table, row, 'timeZone');
  const assumeZone = () =>
    zoneCell ? readZone(zoneCell) : (table.columns.find(({ zone }) => zone)?.zone ?? localTimeZone());
  const value = field === 'publishAt' ? publishTimeOf(table, row) : cell;
  const readAs = (order?: DateOrder): Changes => addField({}, field, value, { order, assumeZone });
  try {
    return readAs(dateOrder);
  } catch (error) {
    const isRespelt = (order: DateOrder) => isSame(readAs(order), video);
    if (error instanceof AmbiguousDate && (isRespelt('day-first') || isRespelt('month-first'))) return {};
    throw error;
  }
}

/** Nothing, for a cell that is empty or says what the video has. Throws if it cannot be understood. */
function readChange(
  sheet: Sheet,
  row: Row,
  edited: EditColumn,
  video: CachedVideo,
  notes: string[],
): Changes {
  const { column, field } = edited;
  const raw = text(rawCell(row, column));
  const cell = text(unguard(raw));
  const spellings = spellingsOf(field, video);
  const hasOwnTime = field === 'publishAt' && cellOf(sheet.table, row, 'publishTime') !== '';
  if (cell === '' || (!hasOwnTime && (spellings.includes(raw) || spellings.includes(cell)))) return {};

  const [exported = ''] = spellings;
  const respelling =
    FREE_TEXT.includes(field) &&
    judgeRespelling(exported, cell, {
      source: sheet.table.source,
      isNumber: row.shown?.[column.index] !== undefined,
    });
  if (respelling === 'damaged')
    throw refuse(
      'Some of its letters were lost when the file was saved. Export again, and save as xlsx or "CSV UTF-8".',
    );
  if (respelling === 'likely') {
    notes.push(
      `Its ${FIELD_NAMES[field]} is ${quoted(cell)} in the file, which looks like the spreadsheet's doing, so it was left alone. If you meant it, edit the video here.`,
    );
  }
  const read = respelling ? {} : readValue(sheet, row, edited, video);
  return isSame(read, video) ? {} : read;
}

/** Why the row's word on who sees the video, and when, cannot be followed. */
function publishingProblem({ table }: Sheet, row: Row, { changes, changedSince }: Wish, video: CachedVideo) {
  const publishAt = changes.publishAt === undefined ? video.publishAt : changes.publishAt;
  if (isScheduled(cellOf(table, row, 'privacyStatus')) && publishAt === null)
    return 'A scheduled video needs a time. Give one under scheduled_utc.';
  if (changes.publishAt && (changes.privacyStatus ?? video.privacyStatus) !== 'private') {
    const isOwnChoice = video.privacyStatus !== 'private' && !changedSince?.length;
    if (isOwnChoice) return 'Only a private video can be scheduled. Remove the time, or make it private.';
  }
  return 'publishAt' in changes ? doubtsIn(table, row)[0] : undefined;
}

export function wishOfRow(sheet: Sheet, row: Row, checksum: string, video: CachedVideo): Wish {
  const unread = (where: string, why: string) => ({
    changes: {},
    problem: `Row ${row.number}${where}: ${why}`,
  });
  const fault = rowFault(sheet.table, row);
  if (fault !== undefined) return unread('', fault);

  const changes: Changes = {};
  const notes: string[] = [];
  for (const edited of sheet.columns) {
    try {
      Object.assign(changes, readChange(sheet, row, edited, video, notes));
    } catch (error) {
      return unread(`, column ${describeColumn(edited.column)}`, toProblem(error).message);
    }
  }
  // A new visibility leaves a schedule alone, as an empty cell leaves any field.
  if (changes.privacyStatus && changes.publishAt === undefined) changes.publishAt = video.publishAt;
  if (changes.privacyStatus === 'public' && changes.publishAt && video.privacyStatus === 'private')
    notes.push(
      `It stays private until its scheduled time. To publish it now, write ${CLEAR} in place of the time.`,
    );

  const wish = wishAfterExport(changes, checksum, video);
  const problem = publishingProblem(sheet, row, wish, video);
  if (problem !== undefined) return unread('', problem);
  return { ...wish, note: [...notes, wish.note].filter(Boolean).join(' ') || undefined };
}
