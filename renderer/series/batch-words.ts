import type { BatchReport, PassedOver } from '../../common/contract/imports';
import { plural } from '../../common/format';

export const DATE_ORDERS = ['day-first', 'month-first'] as const;

const PASSED_OVER: Record<PassedOver['reason'], string> = {
  uploaded: 'already uploaded',
  filter: 'not chosen',
  'no-file': 'with no file',
};

/** The rows that have no draft, by the reason. */
export function countRows({ leftOut, question, passedOver }: Omit<BatchReport, 'id'>): string[] {
  const passed = Object.entries(PASSED_OVER).map(([reason, words]) => ({
    count: passedOver.reduce((sum, group) => sum + (group.reason === reason ? group.rows.length : 0), 0),
    words,
  }));
  return [
    { count: leftOut, words: 'left out' },
    { count: question?.rows.length ?? 0, words: 'waiting for your answer' },
    ...passed,
  ].flatMap(({ count, words }) => (count > 0 ? `${plural(count, 'row')} ${words}` : []));
}
