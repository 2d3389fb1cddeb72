import { Circle, CircleAlert, CircleCheck, Copy, ExternalLink, Pencil } from 'lucide-preact';
import type { Problem } from '../../common/contract/errors';
import type { Upload } from '../../common/contract/uploads';
import { studioUrl, watchUrl } from '../../common/urls';
import { useAppState } from '../data/app-state';
import { openLink } from '../data/bridge';
import { SignInAgainButton } from '../sign-in/sign-in-again-button';
import { Button } from '../ui/button';
import { copyText } from '../ui/clipboard';
import { Badge, Banner, ProgressBar } from '../ui/feedback';
import { RemedyButton } from '../ui/remedy';
import { act, actionsFor, editInLibrary, publishNow, remediesFor } from './actions';
import { detailsOf } from './edit/unsaved';
import { ScheduleQuestion } from './schedule-question';
import { describePublishing, isUnderWay, statusOf } from './status';

const STEP_ICONS = { pending: Circle, done: CircleCheck, failed: CircleAlert };

export function ActionButtons({ uploads }: { uploads: readonly Upload[] }) {
  return (
    <>
      {actionsFor(uploads).map((action, index) => (
        // Keyed by place, so that the focus stays put when Pause turns into Resume.
        <Button key={index} small icon={action.icon} onClick={() => act(action, uploads)}>
          {action.label}
        </Button>
      ))}
    </>
  );
}

/** The pane's own buttons already offer to try again, and to sign in. */
function FurtherRemedy({ upload, problem }: { upload: Upload; problem: Problem | undefined }) {
  const remedy = problem?.remedy;
  const offered = remedy?.action === 'retry' || upload.waiting?.reason === 'sign-in';
  return offered ? null : <RemedyButton remedy={remedy} handlers={remediesFor(upload)} />;
}

function Steps({ upload }: { upload: Upload }) {
  return (
    <ul class="upload-steps">
      {upload.steps.map(({ label, status, error }, index) => {
        const Icon = STEP_ICONS[status];
        return (
          <li key={index} class={status}>
            <Icon role="img" aria-label={status} />
            <div class="grow selectable">
              <bdi>{label}</bdi>
              {error && !upload.error?.message.includes(error.message) && (
                <p class="error-text small-text">{error.message}</p>
              )}
            </div>
            <FurtherRemedy upload={upload} problem={error} />
          </li>
        );
      })}
    </ul>
  );
}

function VideoButtons({ videoId, onEdit }: { videoId: string; onEdit: (() => void) | undefined }) {
  return (
    <>
      {onEdit && (
        <Button small icon={Pencil} onClick={onEdit}>
          Edit in the Library
        </Button>
      )}
      <Button small icon={Copy} onClick={() => void copyText(watchUrl(videoId), 'The link was copied.')}>
        Copy link
      </Button>
      <Button small icon={ExternalLink} onClick={() => openLink(watchUrl(videoId))}>
        Open on YouTube
      </Button>
      <Button
        small
        icon={ExternalLink}
        title="For monetisation, end screens, comments and age limits"
        onClick={() => openLink(studioUrl(videoId))}
      >
        Open in Studio
      </Button>
    </>
  );
}

const useAccountOf = ({ channelId }: Upload) =>
  useAppState().accounts.find((account) => account.channelId === channelId);

interface JobStatusProps {
  upload: Upload;
  asksAboutSchedule: boolean;
  hasEdits: boolean;
}

/** How an entry that has been sent on its way stands, and what can be done about it. */
export function JobStatus({ upload, asksAboutSchedule, hasEdits }: JobStatusProps) {
  const { videoId, error, storedInstead, caution, publishingAwaits } = upload;
  const account = useAccountOf(upload);
  const { label, tone, detail, progress } = statusOf(upload, upload.channelId);
  const isInBanner = [error?.message, publishingAwaits].includes(detail);
  return (
    <>
      <div class="stack tight">
        <p class="upload-status">
          <Badge tone={tone}>{label}</Badge> {!isInBanner && detail}
        </p>
        {progress !== undefined && <ProgressBar label="Sent so far" value={progress} tone={tone} />}
      </div>
      {caution && <Banner tone="warning">{caution}</Banner>}
      {error && (
        <Banner tone={tone} actions={<FurtherRemedy upload={upload} problem={error} />}>
          {error.message}
        </Banner>
      )}
      {storedInstead && (
        <Banner tone="warning">
          {storedInstead.messages.map((message) => (
            <p key={message}>{message}</p>
          ))}
        </Banner>
      )}
      {asksAboutSchedule && <ScheduleQuestion upload={upload} hasEdits={hasEdits} />}
      <div class="row wrap">
        {account && upload.waiting?.reason === 'sign-in' && <SignInAgainButton account={account} />}
        {videoId && (
          <VideoButtons videoId={videoId} onEdit={isUnderWay(upload) ? undefined : editInLibrary(upload)} />
        )}
        <ActionButtons uploads={[upload]} />
      </div>
      {upload.steps.length > 0 && <Steps upload={upload} />}
    </>
  );
}

/** Says what publishing waits for, and offers to wait no longer. */
export function PublishingWait({ uploads, hasEdits }: { uploads: readonly Upload[]; hasEdits: boolean }) {
  const waiting = uploads.filter(({ publishingAwaits }) => publishingAwaits !== undefined);
  if (waiting.length === 0) return null;
  const scheduled = waiting.filter(({ metadata }) => metadata.publishAt !== null).length;
  const button = (
    <Button small disabled={hasEdits} onClick={() => void publishNow(waiting)}>
      {scheduled === waiting.length ? 'Schedule now' : 'Publish now'}
    </Button>
  );
  return (
    <Banner actions={button}>
      {[...new Set(waiting.map(({ publishingAwaits }) => publishingAwaits))].join(' ')}
      {scheduled > 0 && ' If you stop waiting, a scheduled video keeps its time.'}
      {hasEdits && ' To stop waiting, first save or discard your changes.'}
    </Banner>
  );
}

/** With the form below them, only what the form does not show. */
export function Facts({ upload, hasForm }: { upload: Upload; hasForm: boolean }) {
  const metadata = detailsOf(upload);
  const Channel = useAccountOf(upload)?.title ?? upload.channelId;
  const facts = hasForm
    ? { Channel }
    : {
        Title: metadata.title,
        Channel,
        Visibility: describePublishing(metadata),
        Audience: metadata.madeForKids ? 'Made for kids' : 'Not made for kids',
        Tags: metadata.tags.join(', '),
        Description: metadata.description,
      };
  return (
    <dl class="upload-facts">
      {Object.entries(facts).map(
        ([name, value]) =>
          value && (
            <div key={name}>
              <dt>{name}</dt>
              <dd class="selectable" dir="auto">
                {value}
              </dd>
            </div>
          ),
      )}
    </dl>
  );
}
