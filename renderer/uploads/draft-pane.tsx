import type { Upload } from '../../common/contract/uploads';
import { speaksOfPublishing } from '../../common/publishing';
import { watchUrl } from '../../common/urls';
import { useActiveAccount } from '../data/app-state';
import { queue } from '../data/queue';
import { CheckBanners } from '../media/checks';
import { DraftTools } from '../series/draft-tools';
import { Link } from '../ui/button';
import { Banner } from '../ui/feedback';
import { ProblemBanner } from '../ui/remedy';
import { idsOf, remediesFor } from './actions';
import { Doubts, Origins } from './origins';
import { problemsOf } from './status';
import { UploadForm, type Edit } from './upload-form';

function DraftWarnings({ draft, channelId }: { draft: Upload; channelId: string | undefined }) {
  const copies = draft.duplicates.filter((duplicate) => duplicate.channelId === channelId);
  const earlier = copies.find(({ deleted }) => !deleted) ?? copies[0];
  return (
    <>
      {draft.error && <ProblemBanner problem={draft.error} handlers={remediesFor(draft)} />}
      <CheckBanners upload={draft} />
      {earlier?.deleted && (
        <Banner tone="warning">
          This file was uploaded to this channel before, and that video was deleted.
        </Banner>
      )}
      {earlier && !earlier.deleted && (
        <Banner tone="warning">
          This channel {earlier.videoId ? 'already has' : 'is about to get'} this file, as “
          <bdi>{earlier.title}</bdi>”.{' '}
          {earlier.videoId && <Link url={watchUrl(earlier.videoId)}>Watch it</Link>}
        </Banner>
      )}
    </>
  );
}

/** Edits one draft, or several at once. */
export function DraftPane({ drafts }: { drafts: readonly Upload[] }) {
  const account = useActiveAccount();
  const ids = idsOf(drafts);
  const only = drafts.length === 1 ? drafts[0] : undefined;
  const onEdit = (edit: Edit) => {
    queue.edit(ids, edit);
    // Main says where a visibility came from, and that must not lag behind it.
    if (drafts[0] && speaksOfPublishing(edit(drafts[0].metadata))) void queue.flush();
  };
  return (
    // Whatever is clicked next, such as a template, must find the typing already saved.
    <div class="stack" onFocusOut={() => void queue.flush()}>
      {only && <DraftWarnings draft={only} channelId={account?.channelId} />}
      <Doubts drafts={drafts} />
      <DraftTools ids={ids} />
      <UploadForm
        uploads={drafts}
        account={account}
        problems={drafts.flatMap(problemsOf)}
        origins={<Origins drafts={drafts} />}
        onEdit={onEdit}
      />
    </div>
  );
}
