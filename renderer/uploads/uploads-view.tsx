import './uploads.css';
import { Play, Upload as UploadIcon } from 'lucide-preact';
import { useLayoutEffect, useMemo, useRef } from 'preact/hooks';
import type { Upload } from '../../common/contract/uploads';
import { useAppState } from '../data/app-state';
import { useQueue } from '../data/queue';
import { countIn, entriesOf } from '../data/queue-mirror';
import { updateSettings } from '../data/settings';
import { useStore } from '../data/store';
import { viewHasUnsavedEdits } from '../data/unsaved-edits';
import { Button } from '../ui/button';
import { openDialogs } from '../ui/dialog';
import { Banner, EmptyState } from '../ui/feedback';
import { View } from '../ui/layout';
import { idsOf } from './actions';
import { DetailsPane } from './details-pane';
import { addSample, chooseFiles, HeaderActions, summarize } from './header';
import { StartBar } from './start/start-bar';
import { isDraft, isUnderWay } from './status';
import { UploadList } from './upload-list';
import { useQueueList } from './use-queue-list';

function NothingYet({ demo }: { demo: boolean }) {
  const actions = (
    <>
      <Button variant="primary" onClick={chooseFiles('videos')}>
        Choose videos
      </Button>
      <Button onClick={chooseFiles('batch')}>Open a batch file</Button>
      {demo && <Button onClick={addSample}>Add the sample video</Button>}
    </>
  );
  return (
    <div class="upload-drop-zone">
      <EmptyState icon={UploadIcon} title="Drop videos here" actions={actions}>
        Each becomes a draft, and nothing is sent until you press Upload. After that you can close the window.
      </EmptyState>
    </div>
  );
}

export function UploadsView() {
  const { settings, provider } = useAppState();
  const queue = useQueue();
  const panes = useRef<HTMLDivElement>(null);
  const find = (selector: string) => panes.current?.querySelector<HTMLElement>(selector);
  const list = useQueueList(queue, () =>
    (find('.upload-details :is(input, textarea)') ?? find('.upload-details .button'))?.focus(),
  );
  const { selection, selectionKey, selected } = list;
  const selectedDrafts = useMemo(() => selected.filter(isDraft), [selected]);
  const details = useMemo(
    () => <DetailsPane selected={selected} selectionKey={selectionKey} />,
    [selected, selectionKey],
  );
  const isEmpty = queue.order.length === 0;
  const draftCount = countIn(queue, 'draft');

  const resumeAll = (
    <Button small icon={Play} onClick={() => updateSettings({ uploadsPaused: false })}>
      Resume all
    </Button>
  );
  const fix = ({ id }: Upload) =>
    selection.select([id], () => requestAnimationFrame(() => find('[aria-invalid="true"]')?.focus()));
  // The button that was pressed is gone or disabled by now.
  const keepFocus = () => find('[role="grid"]')?.focus({ preventScroll: true });
  // So is whatever led to a new entry, removed one, had the focus before a dialog, or was in the form of
  // an upload that has ended.
  const dialogCount = useStore(openDialogs).length;
  const hasForm = useStore(viewHasUnsavedEdits) || selected.some(isUnderWay);
  useLayoutEffect(() => {
    if (document.activeElement === document.body) keepFocus();
  }, [selection.activeId, selected.length, dialogCount, hasForm]);
  const selectAllDrafts = () =>
    selection.select(idsOf(entriesOf(queue, queue.unfinished).filter(isDraft)), keepFocus);

  return (
    <View title="Uploads" subtitle={summarize(queue)} actions={!isEmpty && <HeaderActions queue={queue} />}>
      {settings.uploadsPaused && (
        <Banner tone="warning" actions={resumeAll}>
          All uploads are paused.
        </Banner>
      )}
      {isEmpty ? (
        <NothingYet demo={provider.kind === 'demo'} />
      ) : (
        <div ref={panes} class="upload-panes">
          <UploadList queue={queue} list={list} />
          {details}
        </div>
      )}
      {draftCount > 0 && (
        <StartBar
          drafts={selectedDrafts}
          draftCount={draftCount}
          onSelectAll={selectAllDrafts}
          onFix={fix}
          onStarted={keepFocus}
        />
      )}
    </View>
  );
}
