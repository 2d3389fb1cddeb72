// A spreadsheet changes some text in a CSV file just by opening and saving it. That is nobody's edit.
import { findMonth } from '../../sheets/dates';
import type { Table } from '../../sheets/table';
import { findAnswer } from '../../sheets/values';

const MAX_VALUE_LENGTH = 40;
const PLAIN_NUMBER = /^[+-]?\d+$/;

/** Whether a spreadsheet can take the text for a number, an amount, a date or a time. */
const isValueLike = (text: string) =>
  text.length <= MAX_VALUE_LENGTH &&
  /\d/.test(text) &&
  (text.match(/\p{L}+/gu) ?? []).every((word) => /^(e|t|am|pm|年|月|日)$/i.test(word) || findMonth(word));

const isTruthValue = (text: string) => text.length > 3 && findAnswer(text) !== undefined;

/** The text with each letter that a code page lacks as `?`, or as any other letter if `anyLetter`. */
function differsOnlyInLostLetters(exported: string, cell: string, anyLetter: boolean): boolean {
  const [before, after] = [Array.from(exported), Array.from(cell)];
  // Some programs write two marks for an emoji.
  return [before, exported.split('')].some(
    (letters) =>
      letters.length === after.length &&
      letters.every((letter, index) => {
        const now = after[index];
        return now === letter || (letter > '\x7f' && (anyLetter || now === '?'));
      }),
  );
}

const countMarks = (text: string) => text.split('?').length;

type Respelling =
  /** Nothing but the spreadsheet's doing. */
  | 'same'
  /** Likely the spreadsheet's doing, but an edit could look the same. */
  | 'likely'
  /** An edit, in a file that lost some of the text's letters. */
  | 'damaged';

function judgeAsValue(exported: string, cell: string): Respelling | undefined {
  if (isTruthValue(exported) && isTruthValue(cell))
    return findAnswer(exported) === findAnswer(cell) ? 'likely' : undefined;
  if (!isValueLike(exported) || !isValueLike(cell)) return undefined;
  // A spreadsheet keeps 15 figures of a whole number.
  const [before, after] = [exported, cell].map(
    (text) => PLAIN_NUMBER.test(text) && Number(text).toPrecision(14),
  );
  return before && after && before !== after ? undefined : 'likely';
}

/** For a cell that differs from what was exported. Nothing, if that is plainly an edit. */
export function judgeRespelling(
  exported: string,
  cell: string,
  { source, isNumber }: { source: Table['source']; isNumber: boolean },
): Respelling | undefined {
  if (differsOnlyInLostLetters(exported, cell, false)) return 'same';
  // A workbook says which of its cells are text.
  const asValue = source === 'workbook' && !isNumber ? undefined : judgeAsValue(exported, cell);
  if (asValue !== undefined || source === 'workbook' || source === 'unicode') return asValue;
  if (source === 'code-page' && differsOnlyInLostLetters(exported, cell, true)) return 'likely';
  const kept = new Set(cell);
  const hasLost = Array.from(exported).some((letter) => letter > '\x7f' && !kept.has(letter));
  return hasLost && countMarks(cell) > countMarks(exported) ? 'damaged' : undefined;
}
