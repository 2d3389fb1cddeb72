// What a sheet's report means for the command, with the flags that stand in for the window's matching step.
import { groupProblems, nameRows } from '../../../common/batch-problems';
import type { SheetColumn } from '../../../common/contract/imports';
import type { Gathered } from '../../series/intake/opening';
import { fieldText } from '../../sheets/answers';
import { flagText } from '../output/flag-text';
import { weighed, type Finding } from './findings';

type SheetReport = Gathered['reports'][number];

interface Setting {
  /** Of the videos that would be sent. */
  doubts: Set<string>;
  strict: boolean;
}

const MOST_VALUES = 8;

const quoted = (texts: string[]) => texts.map((text) => `"${text}"`).join(', ');

export function sheetFindings(report: SheetReport, setting: Setting): Finding[] {
  const { fileName, notes, passedOver, problems, question, columns } = report;
  const ignored = columns.filter(({ state, isIgnored }) => state === 'answered' && isIgnored);
  const findings = [
    ...weighed('note', [
      ...notes,
      ...(ignored.length > 0 ? [`Ignored, as you chose: ${quoted(ignored.map(({ name }) => name))}.`] : []),
      ...passedOver.map(({ message }) => message),
    ]),
    ...weighed(
      'fault',
      columns
        .filter(({ state }) => setting.strict && state === 'unexplained')
        .map(({ name, cells }) => `Nobody has explained the column "${name}", which holds ${quoted(cells)}.`),
    ),
    ...weighed('advice', adviceOn(report, setting)),
  ];
  if (question) {
    const { example, readings } = question;
    const message = `${example} is ${readings['day-first']} with --date-order=day-first, and ${readings['month-first']} with --date-order=month-first. Give one.`;
    findings.push({ weight: 'fault', message });
  }

  const ofRows = groupProblems(problems).map(({ rows, column, message, outcome }): Finding => {
    const cell = column ? `, column ${column.letter} (${column.name})` : '';
    const weight = outcome === 'no-draft' ? 'fault' : 'note';
    return { weight, message: `${fileName}, ${nameRows(rows)}${cell}: ${message}` };
  });
  return [
    ...ofRows,
    ...findings.map(({ weight, message }) => ({ weight, message: `${fileName}: ${message}` })),
  ];
}

/** For each column or tab that stands in the way. */
function adviceOn(
  { columns, problems, fault, tabs, encoding }: SheetReport,
  { doubts, strict }: Setting,
): string[] {
  const faulty = new Set(
    problems.flatMap(({ column, outcome }) => (outcome === 'no-draft' ? column?.letter : [])),
  );
  const isInTheWay = ({ state, letter, doubt }: SheetColumn) =>
    // The doubts of a row with a fault reach no video.
    (doubt !== undefined && (doubts.has(doubt) || faulty.size > 0)) ||
    ((state === 'unexplained' || state === 'misfit') &&
      (strict || fault !== undefined || faulty.has(letter)));
  // Whoever has to add flags anyway should learn of a column that looks like the title, too.
  const isOfUse = ({ state, answer: { field = 'ignore' } }: SheetColumn) =>
    state === 'unexplained' && field !== 'ignore';
  const open = columns.some(isInTheWay)
    ? columns.filter((column) => isInTheWay(column) || isOfUse(column))
    : [];
  const advice = open.map(howToSettle);
  if (tabs && (doubts.has(tabs.doubt ?? '') || (fault !== undefined && tabs.suggested !== tabs.read)))
    advice.push(
      `To say which tab counts, add ${flagText('tab', tabs.suggested)}. The tabs are ${quoted(tabs.names)}.`,
    );
  if (encoding && faulty.size > 0 && encoding.options.length > 1) {
    const others = encoding.options.filter(({ name }) => name !== encoding.read);
    const choices = others.map(({ name, sample }) => `${flagText('encoding', name)} ("${sample}")`);
    advice.push(`If its letters were misread, add one of ${choices.join(', ')}.`);
  }
  return advice;
}

function howToSettle({ name, answer, values }: SheetColumn): string {
  const { field = 'ignore', only } = answer;
  const asField = (text: string) => flagText('column', `${name}=${text}`);
  const orIgnore = `To leave it unread, add ${asField('ignore')}.`;
  if (only) {
    const flags = (only.length > 0 ? only : ['VALUE']).map((value) => flagText('only', `${name}=${value}`));
    if (answer.field) flags.unshift(asField(fieldText(answer)));
    const all = quoted(values.flatMap(({ value, rows }) => (rows > 0 ? value : [])).slice(0, MOST_VALUES));
    return `If the column "${name}" says which rows are ready, add ${flags.join(' ')} (it holds ${all}). ${orIgnore}`;
  }
  return field === 'ignore'
    ? `If the column "${name}" does not matter, add ${asField('ignore')}. Otherwise write its field, such as publishAt, in place of ignore.`
    : `If the column "${name}" is ${fieldText(answer)}, add ${asField(fieldText(answer))}. ${orIgnore}`;
}
