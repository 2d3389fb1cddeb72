import { useEffect, useState } from 'preact/hooks';
import type { BatchReport } from '../../common/contract/imports';
import { plural } from '../../common/format';
import { useAppState } from '../data/app-state';
import { api, run } from '../data/bridge';
import { showToast } from '../data/toast-store';
import { useAnswer } from '../data/use-answer';
import { BatchReportDialog } from './batch-report';
import { countRows } from './batch-words';
import { MatchingDialog } from './matching-dialog';

const hasProblems = ({ problems, question }: BatchReport) => problems.length > 0 || question !== undefined;

async function finish(report: BatchReport): Promise<void> {
  const passedOver = countRows(report).join(', ');
  showToast(
    `${report.fileName} gave ${plural(report.drafts, 'draft')}.${passedOver && ` Passed over: ${passedOver}.`}`,
  );
  await run(api.imports.dismiss({ id: report.id }));
}

/** The matching step comes first, if it is needed. A batch with nothing to ask or tell needs no dialog. */
function Steps({ report }: { report: BatchReport }) {
  const [wantsMatching, setWantsMatching] = useState<boolean>();
  const isMatching = wantsMatching ?? report.needsMatching;
  const isClean = !isMatching && !report.needsMatching && !hasProblems(report) && report.notes.length === 0;
  useEffect(() => {
    if (isClean) void finish(report);
  }, [isClean]);

  async function onMatched() {
    const reports = await run(api.imports.reports());
    const matched = reports.ok ? reports.value.find(({ id }) => id === report.id) : undefined;
    // The preview has shown the notes.
    if (matched && !hasProblems(matched)) await finish(matched);
    else setWantsMatching(false);
  }
  function onClose() {
    if (hasProblems(report)) setWantsMatching(false);
    else void run(api.imports.dismiss({ id: report.id }));
  }
  const match = () => setWantsMatching(true);
  useEffect(() => {
    if (report.needsMatching) match();
  }, [report.needsMatching]);

  if (isMatching) return <MatchingDialog report={report} onMatched={onMatched} onClose={onClose} />;
  return isClean ? null : <BatchReportDialog report={report} onMatch={match} />;
}

function OldestReport() {
  const report = useAnswer(() => api.imports.reports(), [], 'imports').value?.[0];
  return report ? <Steps key={report.id} report={report} /> : null;
}

/** Reports wait in main until the first run is over and the vault is unlocked. */
export function ImportDialogs() {
  const { settings, vault } = useAppState();
  return settings.acceptedTerms && vault.protection !== 'locked' ? <OldestReport /> : null;
}
