import { useState } from 'preact/hooks';
import type { BatchReport, ColumnAnswer, SheetChoices, SheetColumn } from '../../common/contract/imports';
import { api } from '../data/bridge';
import { useAnswer } from '../data/use-answer';
import { zoneOptions } from './slot-words';

/** Says which choices a preview is of, since the last one stays on show until the next has come. */
function usePreview(id: string, choices: SheetChoices) {
  const key = JSON.stringify(choices);
  const { value, problem } = useAnswer(async () => {
    const result = await api.imports.preview({ id, choices });
    return result.ok ? { ...result, value: { preview: result.value, key } } : result;
  }, [key]);
  return { preview: value?.preview, problem, isCurrent: value?.key === key };
}

const givesSame = (a: ColumnAnswer, b: ColumnAnswer) =>
  a.field !== undefined && a.field !== 'ignore' && a.field === b.field && a.language === b.language;

const answeredIn = (columns: SheetColumn[]) =>
  new Map(columns.flatMap(({ name, state, answer }) => (state === 'answered' ? [[name, answer]] : [])));

/** A guess names this computer's zone, so that the answer means the same on a server that imports it. */
function withLocalZone(columns: SheetColumn[]): SheetColumn[] {
  const zone = new Intl.DateTimeFormat().resolvedOptions().timeZone;
  if (!zoneOptions('').some(({ value }) => value === zone) || columns.some(({ answer }) => answer.zone))
    return columns;
  return columns.map((column) =>
    column.state === 'unexplained' && column.answer.field === 'publishAt'
      ? { ...column, answer: { ...column.answer, zone } }
      : column,
  );
}

/** The guesses are made once for a tab and an encoding, so that changing one column moves no other. */
export function useMatching(report: BatchReport) {
  const [file, setFile] = useState({ tab: report.tabs?.suggested, encoding: report.encoding?.read });
  const [dateOrder, setDateOrder] = useState<SheetChoices['dateOrder']>();
  const [chosen, setChosen] = useState(() => answeredIn(report.columns));
  const guessed = usePreview(report.id, file);
  const columns = withLocalZone((guessed.preview ?? report).columns);

  const answers = columns.flatMap(
    ({ name, state, answer }) => chosen.get(name) ?? (state === 'known' ? [] : answer),
  );
  const isEmptyFilter = ({ only }: ColumnAnswer) => only?.length === 0;
  const choices = { ...file, dateOrder, columns: answers.filter((answer) => !isEmptyFilter(answer)) };
  const { preview, problem, isCurrent } = usePreview(report.id, choices);

  /** The column that had the field gives it up. */
  function choose(answer: ColumnAnswer): void {
    const next = new Map(chosen);
    for (const column of columns) {
      const { name, only, ...other } = chosen.get(column.name) ?? column.answer;
      if (givesSame(answer, { name, ...other })) next.set(name, { name, field: 'ignore', only });
    }
    setChosen(next.set(answer.name, answer));
  }

  return {
    columns,
    chosen,
    choices,
    choose,
    changeFile: (changes: Partial<typeof file>) => setFile({ ...file, ...changes }),
    setDateOrder,
    emptyFilter: answers.find(isEmptyFilter)?.name,
    preview,
    problem: guessed.problem ?? problem,
    /** Whether what is on show is what the choices would give. */
    isCurrent: guessed.isCurrent && isCurrent,
  };
}
