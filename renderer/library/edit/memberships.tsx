import { useState } from 'preact/hooks';
import { playlistKey } from '../../../common/rules';
import { api, run } from '../../data/bridge';
import { useAnswer } from '../../data/use-answer';
import { PlaylistPicker, type PlaylistChoice } from '../../details/playlist-picker';
import { confirm } from '../../ui/confirm';
import { Loading } from './loading';

/** Asks first if others can see the playlist. A new one is no more visible than the video. */
async function mayJoinUnlisted(channelId: string, ids: string[], titles: string[]): Promise<boolean> {
  const listed = await run(api.playlists.list({ channelId }));
  if (!listed.ok) return false;
  const names = titles.map(playlistKey);
  const joined = listed.value?.find(
    ({ id, title }) => ids.includes(id) || names.includes(playlistKey(title)),
  );
  if (!joined || joined.privacyStatus === 'private') return true;
  return confirm({
    title: 'Add this unlisted video?',
    body: `“${joined.title}” is ${joined.privacyStatus}. Whoever sees the playlist can then watch the video.`,
    confirmLabel: 'Add the video',
  });
}

interface MembershipsProps {
  channelId: string;
  videoId: string;
  isUnlisted: boolean;
}

export function Memberships({ channelId, videoId, isUnlisted }: MembershipsProps) {
  const {
    value: playlists,
    problem,
    askAgain,
  } = useAnswer(() => api.library.playlists({ channelId, videoId }), []);
  const [chosen, setChosen] = useState<PlaylistChoice>();
  /** The picker learns of a new playlist only later, so until then it goes by its name. */
  const [idsByTitle] = useState(new Map<string, string>());
  const [busy, setBusy] = useState(false);
  if (!playlists) return <Loading problem={problem} onRetry={askAgain} />;

  const current = chosen ?? { playlistIds: playlists.map(({ id }) => id), playlistTitles: [] };
  const change = async (next: PlaylistChoice) => {
    if (busy) return;
    const onlyIn = (these: PlaylistChoice, others: PlaylistChoice, list: keyof PlaylistChoice) =>
      these[list].filter((each) => !others[list].includes(each));
    const addTitles = onlyIn(next, current, 'playlistTitles');
    const removedByTitle = onlyIn(current, next, 'playlistTitles').flatMap(
      (title) => idsByTitle.get(title) ?? [],
    );
    const remove = [...onlyIn(current, next, 'playlistIds'), ...removedByTitle];
    const add = onlyIn(next, current, 'playlistIds');
    if (isUnlisted && !(await mayJoinUnlisted(channelId, add, addTitles))) return;
    setBusy(true);
    const result = await run(api.library.changePlaylists({ channelId, videoId, add, addTitles, remove }));
    setBusy(false);
    if (!result.ok) return;
    for (const { id, title } of result.value) idsByTitle.set(title, id);
    setChosen(next);
  };
  return (
    <div aria-busy={busy}>
      <PlaylistPicker channelId={channelId} value={current} onChange={(next) => void change(next)} />
    </div>
  );
}
