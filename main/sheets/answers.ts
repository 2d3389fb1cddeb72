// What users have said that their columns are.
import { isTimeField } from '../../common/column-fields';
import type { ColumnAnswer } from '../../common/contract/imports';
import { AppError } from '../support/errors';
import { columnKey, interpret, splitZone, type Column } from './columns';
import { readZone } from './dates';
import { findAnswer, language as readLanguage } from './values';

/** `text` is "ignore", or any name that Upreel knows a column by. */
export function answerFor(name: string, text: string): ColumnAnswer {
  const meaning = text.trim().toLowerCase() === 'ignore' ? ({ field: 'ignore' } as const) : interpret(text);
  if (meaning.field) return { name, ...meaning };
  throw new AppError(
    'invalid_input',
    `"${text.slice(0, 100)}" is not a field. Use one such as file, title, privacyStatus or publishAt, or ignore.`,
  );
}

export function checkAnswer(answer: ColumnAnswer): void {
  if (answer.zone !== undefined) readZone(answer.zone);
  if (answer.language !== undefined) readLanguage(answer.language);
}

/** The text that `answerFor` reads as this answer. */
export function fieldText({ field = 'ignore', language, zone }: ColumnAnswer): string {
  if (language !== undefined) return `${field}.${language}`;
  return zone === undefined ? field : `${field} (${zone})`;
}

/** Those that were `given` take the place of the earlier ones of their names, and add to each other. */
export function layOver(earlier: ColumnAnswer[], given: ColumnAnswer[]): ColumnAnswer[] {
  const merged = new Map<string, ColumnAnswer>();
  for (const answer of given) {
    const before = merged.get(columnKey(answer.name));
    const only = before?.only && answer.only && { only: [...new Set([...before.only, ...answer.only])] };
    merged.set(columnKey(answer.name), { ...before, ...answer, ...only });
  }
  const kept = earlier.map((answer) => [columnKey(answer.name), answer] as const);
  return [...new Map([...kept, ...merged]).values()];
}

function answered(column: Column, answer: ColumnAnswer): Column {
  const { field, language, zone } = answer;
  if (field === undefined) return { ...column, answer };
  return {
    ...column,
    answer,
    field: field === 'ignore' ? undefined : field,
    language: ['title', 'description', 'captions'].includes(field) ? language : undefined,
    zone: isTimeField(field) ? (zone ?? splitZone(column.name).zone) : undefined,
  };
}

export function withAnswers(columns: Column[], answers: ColumnAnswer[]): Column[] {
  const byKey = new Map(answers.map((answer) => [columnKey(answer.name), answer]));
  return columns.map((column) => {
    const answer = byKey.get(columnKey(column.label));
    return answer ? answered(column, answer) : column;
  });
}

/** Cells that differ only in case, or in how they say yes or no, are one value to a filter. */
export const valueKey = (cell: string): string => findAnswer(cell) ?? cell.trim().normalize().toLowerCase();
