import type { SheetChoices } from '../../../common/contract/imports';
import { columnKey } from '../../sheets/columns';
import type { Table } from '../../sheets/table';

const MOST_NAMED = 20;

/** The choices that have nothing to apply to. A filter on a misspelt column would let every row through. */
export function findUnused({ columns = [], tab }: SheetChoices, tables: Table[]): string[] {
  const faults = columns.flatMap(({ name, only }) => {
    if (tables.length === 0) return `No sheet was given, so there is no column "${name}".`;
    const lacking = tables.filter(
      (table) => !table.columns.some(({ label }) => columnKey(label) === columnKey(name)),
    );
    const [table] = lacking;
    if (!table || (!only && lacking.length < tables.length)) return [];
    const names = table.columns.slice(0, MOST_NAMED).map(({ label }) => `"${label}"`);
    return `${table.fileName} has no column "${name}". It has ${names.join(', ')}.`;
  });
  if (tab !== undefined && !tables.some(({ source }) => source === 'workbook'))
    faults.push(`No workbook was given, so there is no tab "${tab}".`);
  return [...new Set(faults)];
}
