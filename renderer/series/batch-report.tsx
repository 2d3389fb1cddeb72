import { Copy, RotateCw } from 'lucide-preact';
import { useMemo, useState } from 'preact/hooks';
import { groupProblems, listRows, type ProblemGroup } from '../../common/batch-problems';
import type { BatchProblem, BatchReport, DateOrder } from '../../common/contract/imports';
import { formatCount, plural } from '../../common/format';
import { api, run } from '../data/bridge';
import { useAction } from '../data/use-action';
import { Button } from '../ui/button';
import { copyText } from '../ui/clipboard';
import { confirm } from '../ui/confirm';
import { Dialog } from '../ui/dialog';
import { Badge, Banner, type Tone } from '../ui/feedback';
import { ProblemBanner } from '../ui/remedy';
import { countRows, DATE_ORDERS } from './batch-words';
import { SheetNotes, SheetTable } from './sheet-table';

const PAGE = 200;
/** The most that the clipboard call takes. */
const MAX_COPY = 1_000_000;

const OUTCOMES: Record<BatchProblem['outcome'], { label: string; tone: Tone }> = {
  'no-draft': { label: 'Left out', tone: 'error' },
  'fix-draft': { label: 'Fix the draft', tone: 'warning' },
  warning: { label: 'Check the draft', tone: 'neutral' },
};
const ORDERS: Record<DateOrder, string> = { 'day-first': 'Day first', 'month-first': 'Month first' };

const columnOf = ({ column }: ProblemGroup) => [column?.letter, column?.name].filter(Boolean).join(' · ');

const asText = (problems: ProblemGroup[]) =>
  problems
    .map((problem) => {
      const rows = `${problem.rows.length > 1 ? 'Rows' : 'Row'} ${problem.rows.join(', ')}`;
      return `${rows}${problem.column ? `, ${columnOf(problem)}` : ''}: ${problem.message}`;
    })
    .join('\n')
    .slice(0, MAX_COPY);

function ProblemTable({ problems }: { problems: ProblemGroup[] }) {
  const [shown, setShown] = useState(PAGE);
  const more = problems.length > shown && (
    <Button variant="quiet" onClick={() => setShown(shown + PAGE)}>
      Show more ({formatCount(problems.length - shown)} left)
    </Button>
  );
  return (
    <SheetTable label="Problems" headings={['Rows', 'Column', 'Problem', 'Outcome']} footer={more}>
      {problems.slice(0, shown).map((problem, index) => (
        <tr key={index}>
          <td>{listRows(problem.rows)}</td>
          <td class="batch-column truncate">{columnOf(problem)}</td>
          <td class="selectable">{problem.message}</td>
          <td>
            <Badge tone={OUTCOMES[problem.outcome].tone}>{OUTCOMES[problem.outcome].label}</Badge>
          </td>
        </tr>
      ))}
    </SheetTable>
  );
}

export function BatchReportDialog({ report, onMatch }: { report: BatchReport; onMatch: () => void }) {
  const { id, fileName, drafts, leftOut, passedOver, notes, question } = report;
  const problems = useMemo(() => groupProblems(report.problems), [report]);
  const { busy, problem, perform } = useAction();
  const close = async () => {
    const confirmed =
      !question ||
      (await confirm({
        title: `Leave out ${plural(question.rows.length, 'row')}?`,
        body: 'Rows with an unclear date get no draft until you say how to read it.',
        confirmLabel: 'Leave out',
        cancelLabel: 'Go back',
      }));
    if (confirmed) await run(api.imports.dismiss({ id }));
  };
  const footer = (
    <>
      {problems.length > 0 && (
        <>
          <Button variant="quiet" icon={Copy} onClick={() => void copyText(asText(problems))}>
            Copy the list
          </Button>
          <Button icon={RotateCw} busy={busy} onClick={() => void perform(api.imports.reload({ id }))}>
            Read the file again
          </Button>
        </>
      )}
      <Button disabled={busy} onClick={onMatch}>
        Match the columns…
      </Button>
      <Button variant={question ? undefined : 'primary'} autofocus onClick={() => void close()}>
        Done
      </Button>
    </>
  );

  return (
    <Dialog
      title={fileName}
      size={problems.length > 0 || question ? 'large' : 'medium'}
      onClose={() => void close()}
      footer={footer}
    >
      <p role="status">
        <strong>{[`${plural(drafts, 'draft')} made`, ...countRows(report)].join(' · ')}</strong>
        {leftOut > 0 && <span class="muted"> Fix the sheet, save it, and read it again.</span>}
      </p>
      {problem && <ProblemBanner problem={problem} />}
      {question && (
        <Banner
          tone="warning"
          actions={DATE_ORDERS.map((dateOrder) => (
            <Button
              key={dateOrder}
              small
              disabled={busy}
              onClick={() => void perform(api.imports.answer({ id, dateOrder }))}
            >
              {ORDERS[dateOrder]}: {question.readings[dateOrder]}
            </Button>
          ))}
        >
          Which date is <strong>{question.example}</strong> in row {question.rows[0]}? Your answer holds for
          every such date in this file.
        </Banner>
      )}
      {problems.length > 0 && <ProblemTable problems={problems} />}
      <SheetNotes notes={[...passedOver.map(({ message }) => message), ...notes]} />
    </Dialog>
  );
}
