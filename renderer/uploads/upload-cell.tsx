import type { Upload } from '../../common/contract/uploads';
import { useActiveAccount, useAppState } from '../data/app-state';
import { CheckMark } from '../media/checks';
import { ShortBadge } from '../media/facts';
import { IconButton } from '../ui/button';
import { Badge, ProgressBar, TONE_ICONS } from '../ui/feedback';
import { act, ACTIONS } from './actions';
import { Preview } from './preview';
import { isDraft, statusOf } from './status';

const QUICK_ACTIONS = [ACTIONS.pause, ACTIONS.resume, ACTIONS.retry];

const titleOf = ({ metadata, fileName }: Upload): string => metadata.title.trim() || fileName;

export function UploadCell({ upload }: { upload: Upload }) {
  const { accounts } = useAppState();
  const active = useActiveAccount();
  const { label, tone, detail, progress } = statusOf(upload, active?.channelId);
  const elsewhere = accounts.find((account) => account !== active && account.channelId === upload.channelId);
  // Two badges would leave no room for the visibility, and only a draft has a check's.
  const givesWayToCheck = isDraft(upload) && tone === 'neutral' && upload.checks.length > 0;
  const quick = QUICK_ACTIONS.find(({ appliesTo }) => appliesTo(upload));
  return (
    <div class="upload-cell" role="gridcell">
      <Preview upload={upload} />
      <div class="upload-text">
        <div class="row">
          <strong class="truncate" dir="auto">
            {titleOf(upload)}
          </strong>
          <ShortBadge upload={upload} />
        </div>
        <div class="row">
          {!givesWayToCheck && <Badge tone={tone}>{label}</Badge>}
          <CheckMark upload={upload} />
          {upload.caution && (
            <span title={upload.caution}>
              <Badge tone="warning" icon={TONE_ICONS.warning}>
                Caution
              </Badge>
            </span>
          )}
          <span class="truncate muted small-text" title={detail}>
            {elsewhere && (
              <>
                {isDraft(upload) ? 'For' : 'To'} <bdi>{elsewhere.title}</bdi> ·{' '}
              </>
            )}
            {detail}
          </span>
        </div>
        {progress !== undefined && <ProgressBar label="Sent so far" value={progress} tone={tone} />}
      </div>
      {/* The keyboard reaches the same action in the details pane. */}
      {quick && (
        <IconButton
          icon={quick.icon}
          label={quick.label}
          tabIndex={-1}
          onClick={() => act(quick, [upload])}
        />
      )}
    </div>
  );
}
