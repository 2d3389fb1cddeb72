import { ExternalLink, ListPlus, ListVideo, Pencil, Trash2 } from 'lucide-preact';
import { useState } from 'preact/hooks';
import type { Account } from '../../common/contract/accounts';
import type { BulkJob } from '../../common/contract/library';
import type { ChannelPlaylist, PlaylistSort } from '../../common/contract/playlists';
import { formatCount, plural } from '../../common/format';
import { playlistUrl } from '../../common/urls';
import { useAppState } from '../data/app-state';
import { api, openLink, run } from '../data/bridge';
import { showToast } from '../data/toast-store';
import { useAnswer } from '../data/use-answer';
import { JobBanner, JobDialog } from '../library/bulk/jobs';
import { PreviewDialog } from '../library/bulk/preview-dialog';
import { Button, Spinner } from '../ui/button';
import { Banner, EmptyState, ProgressBar } from '../ui/feedback';
import { Toolbar } from '../ui/layout';
import { MenuButton } from '../ui/menu-button';
import { useSelection } from '../ui/use-selection';
import { AddVideosDialog } from './add-videos-dialog';
import { EntryList } from './entry-list';
import { PlaylistDialog } from './playlist-dialog';
import { summaryOf } from './playlist-list';
import { confirmDeletion, confirmRemoval } from './questions';
import { useOrder } from './use-order';

const SORTS: [label: string, sort: PlaylistSort][] = [
  ['By title, A to Z', { by: 'title', direction: 'ascending' }],
  ['By title, Z to A', { by: 'title', direction: 'descending' }],
  ['By date, oldest first', { by: 'date', direction: 'ascending' }],
  ['By date, newest first', { by: 'date', direction: 'descending' }],
];
const NO_IDS: readonly string[] = [];

type PaneDialog =
  { name: 'edit' | 'add' } | { name: 'preview'; job: BulkJob } | { name: 'job'; jobId: string };

interface PaneProps {
  account: Account;
  playlist: ChannelPlaylist;
  /** This playlist's. */
  jobs: readonly BulkJob[];
  revision: number;
  isRefreshing: boolean;
  onRefresh: () => void;
}

export function PlaylistPane({ account, playlist, jobs, revision, isRefreshing, onRefresh }: PaneProps) {
  const { channelId } = account;
  const target = { channelId, playlistId: playlist.id };
  const quota = useAppState().quota[channelId];
  const [dialog, setDialog] = useState<PaneDialog>();
  const [doing, setDoing] = useState<string>();
  const order = useOrder(target, revision, (job) => setDialog({ name: 'preview', job }));
  const { ids } = order;
  const selection = useSelection(ids ?? NO_IDS);
  const { selectedIds } = selection;
  const { value: deleted = [] } = useAnswer(
    () => api.playlists.entries({ ...target, deleted: true }),
    [revision],
  );
  const isSorting = jobs.some(
    ({ isReorder, state }) => isReorder && (state === 'running' || state === 'waiting'),
  );
  const movable = !playlist.sortsItself && !isSorting;
  const openOnYouTube = () => openLink(playlistUrl(playlist.id));
  const onClose = () => setDialog(undefined);

  async function busyWith<Value>(what: string, work: () => Promise<Value>): Promise<Value> {
    setDoing(what);
    await order.saved();
    return work().finally(() => setDoing(undefined));
  }
  async function sort(by: PlaylistSort): Promise<void> {
    const result = await busyWith('Reading the playlist…', () =>
      run(api.playlists.previewSort({ ...target, ...by })),
    );
    if (!result.ok) return;
    if (result.value) setDialog({ name: 'preview', job: result.value });
    else showToast('The playlist is in that order already.');
  }
  async function remove(entryIds: string[]): Promise<void> {
    if (entryIds.length > 0 && (await confirmRemoval(entryIds.length, quota)))
      await busyWith('Removing…', () => run(api.playlists.remove({ ...target, entryIds })));
  }
  async function deletePlaylist(): Promise<void> {
    if (!(await confirmDeletion(playlist))) return;
    await busyWith('Deleting…', () => run(api.playlists.delete(target)));
  }

  const addVideos = (
    <Button icon={ListPlus} onClick={() => setDialog({ name: 'add' })}>
      Add videos…
    </Button>
  );
  const clearDeleted = (
    <Button small disabled={doing !== undefined} onClick={() => void remove(deleted.map(({ id }) => id))}>
      Remove deleted videos…
    </Button>
  );
  const hint = movable ? 'To move: drag, or Alt with ↑ or ↓. Each takes 50 units.' : '';
  const activity = doing ?? (order.isSaving ? 'Saving the order…' : undefined);

  function content() {
    if (!ids) return <div class="fill">{isRefreshing && <ProgressBar label="Reading the playlist" />}</div>;
    if (ids.length === 0) {
      return (
        <EmptyState icon={ListVideo} title="No videos in it yet">
          Add some from the Library, or choose this playlist when you upload.
        </EmptyState>
      );
    }
    const move = movable ? order.move : undefined;
    return (
      <EntryList {...{ target, ids, revision, selection, move }} onRemove={(chosen) => void remove(chosen)} />
    );
  }

  return (
    <section class="playlist-pane" aria-label={playlist.title}>
      <div class="playlist-heading">
        <h2 class="truncate" dir="auto" title={playlist.title}>
          {playlist.title}
        </h2>
        <p class="muted small-text">{summaryOf({ ...playlist, count: ids?.length ?? playlist.count })}</p>
        {playlist.description && (
          <p class="truncate muted" dir="auto" title={playlist.description}>
            {playlist.description}
          </p>
        )}
      </div>
      <Toolbar>
        {addVideos}
        <MenuButton
          label="Sort"
          items={SORTS.map(([label, by]) => ({
            label,
            enabled: movable && doing === undefined,
            action: () => void sort(by),
          }))}
        />
        <span class="grow" />
        <Button icon={Pencil} onClick={() => setDialog({ name: 'edit' })}>
          Edit…
        </Button>
        <MenuButton
          label="More"
          items={[
            { label: 'Open on YouTube', icon: ExternalLink, action: openOnYouTube },
            { label: 'Delete playlist…', icon: Trash2, action: () => void deletePlaylist() },
          ]}
        />
      </Toolbar>
      {playlist.sortsItself && <SortsItself onOpen={openOnYouTube} onChanged={onRefresh} />}
      {deleted.length > 0 && (
        <Banner actions={clearDeleted}>
          {plural(deleted.length, 'video in this playlist has', 'videos in this playlist have')} been deleted
          from YouTube.
        </Banner>
      )}
      <JobBanner channelId={channelId} jobs={jobs} onShow={(jobId) => setDialog({ name: 'job', jobId })} />
      {content()}
      <div class="playlist-footer row">
        {activity && <Spinner />}
        <span class="grow truncate muted small-text" role="status">
          {activity ?? (ids?.length ? hint : '')}
        </span>
        {selectedIds.length > 0 && (
          <Button small onClick={() => void remove(selectedIds)}>
            Remove {formatCount(selectedIds.length)}…
          </Button>
        )}
      </div>
      {dialog?.name === 'edit' && (
        <PlaylistDialog channelId={channelId} playlist={playlist} onClose={onClose} />
      )}
      {dialog?.name === 'add' && <AddVideosDialog account={account} playlist={playlist} onClose={onClose} />}
      {dialog?.name === 'preview' && <PreviewDialog account={account} job={dialog.job} onClose={onClose} />}
      {dialog?.name === 'job' && (
        <JobDialog channelId={channelId} job={jobs.find(({ id }) => id === dialog.jobId)} onClose={onClose} />
      )}
    </section>
  );
}

function SortsItself({ onOpen, onChanged }: { onOpen: () => void; onChanged: () => void }) {
  const actions = (
    <>
      <Button small onClick={onOpen}>
        Open on YouTube
      </Button>
      <Button small onClick={onChanged}>
        I have changed it
      </Button>
    </>
  );
  return (
    <Banner actions={actions}>
      YouTube sorts this playlist by itself, by date or by popularity. To choose the order here, first set its
      sorting to Manual on YouTube.
    </Banner>
  );
}
