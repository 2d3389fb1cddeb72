import type { DateOrder } from '../../../common/contract/imports';
import { FIELD_NAMES, type Field } from '../../../common/fields';
import type { CachedVideo } from '../cache/cached-video';
import { unguard } from '../../sheets/cells';
import { describeColumn, isIdColumn, type Column } from '../../sheets/columns';
import { readDate, toIsoDate } from '../../sheets/dates';
import type { Row } from '../../sheets/sheet';
import type { Table } from '../../sheets/table';
import { groupById, soleWish, type Edits } from './edits';
import { wishOfRow, type EditColumn } from './row-wish';

const MOST_NAMED = 5;

const cellNamed = ({ columns }: Table, matches: (name: string) => boolean) => {
  const index = columns.find(({ name }) => matches(name))?.index ?? -1;
  return ({ cells }: Row) => unguard(cells[index] ?? '');
};

/** In an export, `language` is the title's alone. */
function fieldOf({ field, language }: Column): Field | undefined {
  if (field === 'language') return 'defaultLanguage';
  return field && language === undefined && Object.hasOwn(FIELD_NAMES, field) ? (field as Field) : undefined;
}

/** A spreadsheet can take an id for a number, but never the address that holds it. */
function idsOf(table: Table): (row: Row) => string {
  const [idOf, urlOf] = [cellNamed(table, isIdColumn), cellNamed(table, (name) => name === 'url')];
  const inAddress = (text: string) => /(?:[?&]v=|youtu\.be\/)([\w-]+)/.exec(text)?.[1];
  return (row) => {
    const id = inAddress(idOf(row)) ?? idOf(row).slice(0, 100);
    return /^[\w-]{11}$/.test(id) ? id : (inAddress(urlOf(row)) ?? id);
  };
}

/** Nobody edits the day on which a video was published, so it shows how the spreadsheet writes dates. */
function dateOrderOf(table: Table, rowsById: Map<string, Row[]>, known: readonly CachedVideo[]) {
  const publishedOf = cellNamed(table, (name) => name === 'published_utc');
  const orders: DateOrder[] = ['day-first', 'month-first'];
  for (const { id, publishedAt } of known.slice(0, 2000)) {
    const cell = rowsById.get(id)?.map(publishedOf)[0] ?? '';
    if (!/^\d\d?[-/]/.test(cell)) continue;
    try {
      const [dayFirst, monthFirst] = orders.map((order) =>
        publishedAt?.startsWith(toIsoDate(readDate(cell, order))),
      );
      if (dayFirst !== monthFirst) return dayFirst ? orders[0] : orders[1];
      const [first = 0, second = 0] = cell.split(/\D/, 2).map(Number);
      if (dayFirst && first !== second) return first > second ? orders[0] : orders[1];
    } catch {
      // Another row may tell.
    }
  }
  return undefined;
}

export function editsFromTable(table: Table): Edits {
  const { fileName, rows } = table;
  const columns = table.columns.flatMap((column): EditColumn[] => {
    const field = fieldOf(column);
    return field ? [{ column, field }] : [];
  });
  const rowsById = groupById(rows, idsOf(table));
  const nameless = (rowsById.get('') ?? []).map(({ number }) => number);
  rowsById.delete('');

  const notes = [...table.notes];
  for (const column of table.columns) {
    const isUsed =
      fieldOf(column) ?? ['publishTime', 'dayHalf', 'timeZone', undefined].includes(column.field);
    if (!isUsed && rows.some(({ cells }) => cells[column.index]))
      notes.push(`Column ${describeColumn(column)} cannot be changed from a sheet, and was ignored.`);
  }
  if (nameless.length > 0) {
    const more = nameless.length > MOST_NAMED ? ` and ${nameless.length - MOST_NAMED} more` : '';
    notes.push(`Rows with no id were left out: ${nameless.slice(0, MOST_NAMED).join(', ')}${more}.`);
  }

  const checksumOf = cellNamed(table, (name) => name === 'checksum');
  return {
    fileName,
    videoIds: [...rowsById.keys()],
    notes,
    wishes(known) {
      const sheet = { table, columns, dateOrder: dateOrderOf(table, rowsById, known) };
      return (video) => {
        const own = rowsById.get(video.id) ?? [];
        const numbers = own.slice(0, MOST_NAMED).map(({ number }) => number);
        return soleWish(
          own.map((row) => wishOfRow(sheet, row, checksumOf(row), video)),
          `Rows ${numbers.join(', ')}`,
        );
      };
    },
  };
}
