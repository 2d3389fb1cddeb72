import { MousePointerClick, Trash2 } from 'lucide-preact';
import type { Upload } from '../../common/contract/uploads';
import { formatBytes, plural } from '../../common/format';
import { MediaLine, ShortBadge } from '../media/facts';
import { IconButton } from '../ui/button';
import { EmptyState } from '../ui/feedback';
import { act, ACTIONS } from './actions';
import { DraftPane } from './draft-pane';
import { ActionButtons } from './job-pane';
import { StartedPane } from './started-pane';
import { isDraft } from './status';

function Heading({ uploads }: { uploads: readonly Upload[] }) {
  const only = uploads.length === 1 ? uploads[0] : undefined;
  const allDrafts = uploads.every(isDraft);
  const size = formatBytes(uploads.reduce((sum, upload) => sum + upload.size, 0));
  return (
    <div class="row">
      <div class="grow">
        <h2 class="truncate" dir="auto" title={only?.path}>
          {only?.fileName ?? plural(uploads.length, allDrafts ? 'draft' : 'upload')}
        </h2>
        <p class="muted small-text">
          {only ? <MediaLine upload={only} /> : size}
          {!only && allDrafts && ' · Changes apply to all'}
        </p>
      </div>
      {only && <ShortBadge upload={only} />}
      {allDrafts && <IconButton icon={Trash2} label="Remove" onClick={() => act(ACTIONS.remove, uploads)} />}
    </div>
  );
}

function Body({ uploads }: { uploads: readonly Upload[] }) {
  if (uploads.every(isDraft)) return <DraftPane drafts={uploads} />;
  if (!uploads.some(isDraft)) return <StartedPane selected={uploads} />;
  return (
    <div class="row wrap">
      <ActionButtons uploads={uploads} />
    </div>
  );
}

export function DetailsPane({
  selected,
  selectionKey,
}: {
  selected: readonly Upload[];
  selectionKey: string;
}) {
  return (
    // A new selection starts at the top with fresh fields, so nothing half typed carries over.
    <section key={`${selected.some(isDraft)} ${selectionKey}`} class="upload-details" aria-label="Details">
      {selected.length > 0 ? (
        <div class="stack">
          <Heading uploads={selected} />
          <Body uploads={selected} />
        </div>
      ) : (
        <EmptyState icon={MousePointerClick} title="Nothing selected">
          Select a video to see its details. Hold Shift to select several and edit them together.
        </EmptyState>
      )}
    </section>
  );
}
