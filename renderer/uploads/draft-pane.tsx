import type { Metadata } from '../../common/contract/metadata';
import type { Upload } from '../../common/contract/uploads';
import { speaksOfPublishing } from '../../common/publishing';
import { watchUrl } from '../../common/urls';
import { useActiveAccount } from '../data/app-state';
import { queue } from '../data/queue';
import { DetailsForm } from '../details/details-form';
import { changesFor, findMixed, inCommon } from '../details/mixed';
import { ChaptersField } from '../media/chapters-field';
import { CheckBanners } from '../media/checks';
import { Player } from '../media/player';
import { DraftTools } from '../series/draft-tools';
import { Link } from '../ui/button';
import { Banner } from '../ui/feedback';
import { ProblemBanner } from '../ui/remedy';
import { idsOf, remediesFor } from './actions';
import { CaptionsField, ThumbnailField } from './attachments';
import { Doubts, Origins } from './origins';
import { problemsOf } from './status';

function DraftWarnings({ draft, channelId }: { draft: Upload; channelId: string | undefined }) {
  const earlier = draft.duplicates.find((duplicate) => duplicate.channelId === channelId);
  return (
    <>
      {draft.error && <ProblemBanner problem={draft.error} handlers={remediesFor(draft)} />}
      <CheckBanners upload={draft} />
      {earlier && (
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
export function DraftPane({ first, drafts }: { first: Upload; drafts: readonly Upload[] }) {
  const account = useActiveAccount();
  const ids = idsOf(drafts);
  const only = drafts.length === 1 ? first : undefined;
  const all = drafts.map(({ metadata }) => metadata);
  const mixed = findMixed(first.metadata, all);
  const shown = inCommon(first.metadata, all);
  const problems = drafts.flatMap(problemsOf);
  const edit = (changes: Partial<Metadata>) => {
    queue.edit(ids, only ? changes : (own) => changesFor(own, shown, changes));
    // Main says where a visibility came from, and that must not lag behind it.
    if (speaksOfPublishing(changes)) void queue.flush();
  };
  const describe = (description: string) => edit({ description });
  return (
    // Whatever is clicked next, such as a template, must find the typing already saved.
    <div class="stack" onFocusOut={() => void queue.flush()}>
      {only && <DraftWarnings draft={only} channelId={account?.channelId} />}
      <Doubts drafts={drafts} />
      <DraftTools ids={ids} />
      <DetailsForm
        value={shown}
        mixed={mixed}
        problems={problems}
        onChange={edit}
        upload={{ channelId: account?.channelId }}
        origins={<Origins drafts={drafts} />}
        durationSeconds={only?.media?.durationSeconds}
      >
        {/* By the fields that it fills: at the top, it would push the visibility out of sight. */}
        {only && <Player draft={only} onDescription={describe} />}
        {only && <ChaptersField draft={only} onDescription={describe} />}
        <ThumbnailField drafts={drafts} />
        {only && <CaptionsField draft={only} account={account} />}
      </DetailsForm>
    </div>
  );
}
