// What a sheet says outside its cells. Each becomes a column, so that it is asked about and answered like any other.
import { decidesPublishing, isTimeField } from '../../common/column-fields';
import { blankColumn, interpret, type Column } from './columns';
import { looksLike, mentions, subjectOfField, VISIBILITY, type Subject } from './doubts';
import { isZoneName } from './dates';
import type { Row } from './sheet';
import { findVisibility } from './values';

const MOST_BANNERS = 10;

const margin = (label: string, parts: Pick<Column, 'read' | 'judge'> & Partial<Column>): Column => ({
  ...blankColumn(-1),
  letter: '',
  name: label,
  label,
  ...parts,
});

/** "Visibility: private", in one cell or in two. */
function pairsIn({ cells }: Row): [name: string, value: string][] {
  const filled = cells.filter((cell) => cell !== '' && cell.length < 200);
  return filled.flatMap((cell, index) => {
    const [, name = cell, own = ''] = /^([^:：]+)[:：]\s*(.*)$/s.exec(cell) ?? [];
    const value = own || filled[index + 1];
    return value ? [[name.trim(), value]] : [];
  });
}

function banners(above: Row[], columns: Column[]): Column[] {
  const times = columns.filter(({ field }) => isTimeField(field));
  const hasTime = ({ cells }: Row) => times.some(({ index }) => cells[index]);
  return above
    .flatMap(pairsIn)
    .flatMap(([name, value]) => {
      const byValue = isZoneName(value) ? 'timeZone' : findVisibility(value) && 'privacyStatus';
      const field = interpret(name).field ?? byValue;
      if (field === undefined || field === 'file' || field === 'title') return [];
      const judge = (_: string, row: Row) =>
        field === 'timeZone' && !hasTime(row) ? undefined : subjectOfField(field);
      return margin(`${name} above the header`, { read: () => value, judge, likelyField: field });
    })
    .slice(0, MOST_BANNERS);
}

/** A comment on a column's name holds for all its rows. */
function comments(header: Row, columns: Column[]): Column {
  const deciding = columns.filter(({ field }) => decidesPublishing(field));
  const on = (row: Row, { index }: Column) => row.comments?.[index] ?? header.comments?.[index];
  const textsOf = (row: Row) => [
    ...Object.values(row.comments ?? {}),
    ...deciding.flatMap(({ index }) => header.comments?.[index] ?? []),
  ];
  const judge = (_: string, row: Row): Subject | undefined =>
    subjectOfField(deciding.find((column) => on(row, column))?.field) ??
    textsOf(row)
      .map((text) => looksLike(text) ?? mentions(text))
      .find(Boolean);
  return margin('Cell comments', { read: (row) => textsOf(row).join(' '), judge });
}

function struckOut(columns: Column[]): Column {
  const telling = columns.filter(
    ({ field }) => field === 'file' || field === 'title' || decidesPublishing(field),
  );
  const read = ({ struck }: Row) => (telling.some(({ index }) => struck?.includes(index)) ? 'Yes' : '');
  return margin('Struck out', {
    read,
    judge: (value) => (value === 'Yes' ? VISIBILITY : undefined),
  });
}

export const marginsOf = (above: Row[], header: Row, columns: Column[], isWorkbook: boolean): Column[] => [
  ...banners(above, columns),
  ...(isWorkbook ? [comments(header, columns), struckOut(columns)] : []),
];
