import { useState } from 'preact/hooks';
import type { Account } from '../../../common/contract/accounts';
import type { BulkChoices, BulkJob } from '../../../common/contract/library';
import { plural } from '../../../common/format';
import { useAppState } from '../../data/app-state';
import { api } from '../../data/bridge';
import { useAction } from '../../data/use-action';
import { Button } from '../../ui/button';
import { Dialog } from '../../ui/dialog';
import { Banner } from '../../ui/feedback';
import { Checkbox } from '../../ui/fields';
import { ProblemBanner } from '../../ui/remedy';
import { SpokenLanguageOffer } from '../spoken-language';
import { JobItems } from './job-items';
import { describeCost, describePreview, describeStale } from './wording';

interface PreviewDialogProps {
  account: Account;
  job: BulkJob;
  /** Returns to the form that the preview came from. */
  onBack?: () => void;
  onClose: () => void;
  /** By default, `onClose`. */
  onStarted?: () => void;
}

/** What a job would do and cost, with the button that starts it. */
export function PreviewDialog({
  account,
  job: first,
  onBack,
  onClose,
  onStarted = onClose,
}: PreviewDialogProps) {
  const { channelId } = account;
  const quota = useAppState().quota[channelId];
  const { busy, problem, perform } = useAction();
  const [{ job, choices }, setPlanned] = useState<{ job: BulkJob; choices: BulkChoices }>({
    job: first,
    choices: {},
  });
  const target = { channelId, jobId: job.id };
  const { pending, invalid, skipped } = job.counts;
  const { moreVisible, changedSince, needsLanguage } = job.warnings;

  const choose = async (more: BulkChoices) => {
    const result = await perform(api.library.adjustBulk({ ...target, ...choices, ...more }));
    if (result.ok) setPlanned({ job: result.value, choices: { ...choices, ...more } });
  };
  const start = async () => {
    if ((await perform(api.library.startBulk(target))).ok) onStarted();
  };
  const footer = (
    <>
      <span class="grow truncate muted">
        On <bdi>{account.title}</bdi>.{' '}
        {moreVisible > 0 ? 'Undo cannot take back what people have seen.' : 'You can undo it afterwards.'}
      </span>
      <Button onClick={onBack ?? onClose}>{onBack ? 'Back' : 'Cancel'}</Button>
      <Button variant="primary" busy={busy} disabled={pending === 0} onClick={() => void start()}>
        {job.isReorder ? 'Move' : 'Change'} {plural(pending, 'video')}
      </Button>
    </>
  );
  const putBack = (
    <Checkbox
      label="Put those values back too"
      checked={choices.includeChanged ?? false}
      onChange={(includeChanged) => void choose({ includeChanged })}
    />
  );
  return (
    <Dialog title={job.label} size="large" onClose={onClose} footer={footer}>
      <div class="stack tight">
        {moreVisible > 0 && (
          <Banner tone="warning">
            {job.playlistId === undefined ? (
              <>
                <strong>{plural(moreVisible, 'video becomes', 'videos become')} more visible,</strong> or
                public sooner.
              </>
            ) : (
              <strong>
                Whoever sees this playlist can then watch {plural(moreVisible, 'unlisted video')}.
              </strong>
            )}{' '}
            {moreVisible === 1 ? 'It is' : 'They are'} listed first.
          </Banner>
        )}
        <Banner tone={invalid + skipped > 0 ? 'warning' : 'info'}>
          <strong>{describePreview(job)}</strong> {pending > 0 && describeCost(job.cost, quota)}
        </Banner>
        {job.stale && <Banner tone="warning">{describeStale(job.stale)}</Banner>}
        {changedSince > 0 && (
          <Banner tone="warning" actions={putBack}>
            {plural(changedSince, 'video has', 'videos have')} changed on YouTube since the export.{' '}
            {choices.includeChanged ? 'The file’s values replace those changes.' : 'Those changes are kept.'}
          </Banner>
        )}
        {needsLanguage > 0 && (
          <SpokenLanguageOffer
            chosen={choices.spokenLanguage}
            onChoose={(spokenLanguage) => void choose({ spokenLanguage })}
          >
            {plural(needsLanguage, 'video has', 'videos have')} no spoken language.
          </SpokenLanguageOffer>
        )}
        {problem && <ProblemBanner problem={problem} />}
      </div>
      <JobItems channelId={channelId} job={job} choices={choices} />
    </Dialog>
  );
}
