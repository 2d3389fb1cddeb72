import { useRef } from 'preact/hooks';
import type { BatchReport, SheetPreview } from '../../common/contract/imports';
import { describeTimeZone, plural } from '../../common/format';
import { api } from '../data/bridge';
import { useAction } from '../data/use-action';
import { Button } from '../ui/button';
import { Dialog } from '../ui/dialog';
import { Banner, ProgressBar } from '../ui/feedback';
import { Segmented, SelectField } from '../ui/fields';
import { ProblemBanner } from '../ui/remedy';
import { countRows, DATE_ORDERS } from './batch-words';
import { MatchingColumns } from './matching-columns';
import { MatchingRows } from './matching-rows';
import { SheetNotes } from './sheet-table';
import { useMatching } from './use-matching';

type Matching = ReturnType<typeof useMatching>;

function FileChoices({ report: { tabs, encoding }, matching }: { report: BatchReport; matching: Matching }) {
  const { choices, changeFile, setDateOrder, preview } = matching;
  // Once it is answered, previews no longer ask it.
  const asked = useRef<BatchReport['question']>(undefined);
  const question = (asked.current = preview?.question ?? (choices.dateOrder && asked.current));
  if (!tabs && !encoding && !question) return null;
  return (
    <div class="columns">
      {tabs && (
        <SelectField
          label="Tab to read"
          options={tabs.names.map((name) => ({ value: name, label: name }))}
          value={choices.tab}
          onChange={(tab) => changeFile({ tab })}
          hint={tabs.doubt && 'More than one tab lists these videos. Only this tab is read.'}
        />
      )}
      {encoding && (
        <SelectField
          label="Which of these reads correctly?"
          options={encoding.options.map(({ name, sample }) => ({
            value: name,
            label: `${sample} (${name})`,
          }))}
          value={choices.encoding}
          onChange={(name) => changeFile({ encoding: name })}
        />
      )}
      {question && (
        <Segmented
          label={`Which date is ${question.example}?`}
          options={DATE_ORDERS.map((value) => ({ value, label: question.readings[value] }))}
          value={choices.dateOrder}
          onChange={setDateOrder}
        />
      )}
    </div>
  );
}

function Summary({ preview }: { preview: SheetPreview }) {
  const { drafts, unread, rows } = preview;
  const time = rows.find(({ draft }) => draft?.publishAt)?.draft?.publishAt;
  return (
    <p role="status">
      <strong>
        {unread > 0 && 'So far: '}
        {[plural(drafts, 'draft'), ...countRows(preview)].join(' · ')}
      </strong>
      {time && <span class="muted"> · Times are shown in {describeTimeZone(time)}</span>}
    </p>
  );
}

function Outcome({ matching: { emptyFilter, preview } }: { matching: Matching }) {
  if (emptyFilter !== undefined) {
    return (
      <Banner tone="warning">
        Tick the values of <bdi>{emptyFilter}</bdi> whose rows you want to upload, or choose Ignore for that
        column.
      </Banner>
    );
  }
  if (!preview) return <ProgressBar label="Reading the rows" />;
  if (preview.fault !== undefined) return <Banner tone="warning">{preview.fault}</Banner>;
  return (
    <>
      <Summary preview={preview} />
      <MatchingRows preview={preview} />
      <SheetNotes notes={preview.notes} />
    </>
  );
}

interface Props {
  report: BatchReport;
  onMatched: () => Promise<void>;
  /** The drafts stay as they are. */
  onClose: () => void;
}

export function MatchingDialog({ report, onMatched, onClose }: Props) {
  const { id, fileName, drafts } = report;
  const matching = useMatching(report);
  const { columns, chosen, choices, choose, preview, emptyFilter, isCurrent } = matching;
  const { busy, perform, ...action } = useAction();
  const problem = action.problem ?? matching.problem;
  const canUse = isCurrent && emptyFilter === undefined && preview?.fault === undefined;
  async function use() {
    if ((await perform(api.imports.match({ id, choices }))).ok) await onMatched();
  }
  const footer = (
    <>
      {drafts > 0 && (
        <Button variant="quiet" disabled={busy} onClick={() => void perform(api.imports.cancel({ id }))}>
          Remove its drafts
        </Button>
      )}
      <Button disabled={busy} onClick={onClose}>
        Not now
      </Button>
      <Button variant="primary" busy={busy} disabled={!canUse} onClick={() => void use()}>
        Use these columns
      </Button>
    </>
  );
  return (
    <Dialog title={`Match the columns of ${fileName}`} size="large" onClose={onClose} footer={footer}>
      <p class="muted">
        Upreel does not read remarks, so check the guesses. Your answers are remembered for this channel.
      </p>
      {problem && <ProblemBanner problem={problem} />}
      <FileChoices report={report} matching={matching} />
      <MatchingColumns columns={columns} chosen={chosen} onChange={choose} />
      {!matching.problem && <Outcome matching={matching} />}
    </Dialog>
  );
}
