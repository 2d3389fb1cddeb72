import { useRef, useState } from 'preact/hooks';
import type { Metadata } from '../../common/contract/metadata';
import { playlistKey } from '../../common/rules';
import { api, run } from '../data/bridge';
import { usePlaylists } from '../data/playlists';
import { showToast } from '../data/toast-store';
import { useUnsavedEdits } from '../data/unsaved-edits';
import { Button } from '../ui/button';
import { Chip } from '../ui/chips';
import { SelectField, TextField } from '../ui/fields';
import { KEEPS_ITS_OWN } from './mixed';

export type PlaylistChoice = Pick<Metadata, 'playlistIds' | 'playlistTitles'>;

const NEW_PLAYLIST = ':new';
const REFRESH = ':refresh';

interface PlaylistPickerProps {
  /** Without one, playlists can only be given by name. */
  channelId: string | undefined;
  value: PlaylistChoice;
  onChange: (value: PlaylistChoice) => void;
  mixed?: boolean;
  error?: string;
}

const hasName = (titles: readonly string[], name: string) =>
  titles.some((title) => playlistKey(title) === playlistKey(name));

/** Starts afresh for each channel, so that it never offers the playlists of the last one. */
export const PlaylistPicker = (props: PlaylistPickerProps) => (
  <ChannelPicker key={props.channelId} {...props} />
);

function ChannelPicker({ channelId, value, onChange, mixed, error }: PlaylistPickerProps) {
  const listing = usePlaylists(channelId);
  const playlists = listing.playlists ?? [];
  const existing = listing.playlists?.map(({ title }) => title);
  const picker = useRef<HTMLDivElement>(null);
  const [newName, setNewName] = useState<string | null>(null);
  useUnsavedEdits(Boolean(newName?.trim()));
  const { playlistIds, playlistTitles } = value;
  const change = (changes: Partial<PlaylistChoice>) => onChange({ playlistIds, playlistTitles, ...changes });

  const addNew = () => {
    const name = newName?.trim();
    if (name && !hasName(playlistTitles, name)) change({ playlistTitles: [...playlistTitles, name] });
    setNewName(null);
  };
  // A name that is typed counts, also for one who goes straight on to Upload or Save.
  const addOnLeaving = ({ currentTarget, relatedTarget }: FocusEvent & { currentTarget: HTMLElement }) => {
    if (document.hasFocus() && !currentTarget.contains(relatedTarget as Node | null)) addNew();
  };
  const finish = () => {
    addNew();
    picker.current?.querySelector('select')?.focus();
  };
  const finishOnEnter = (event: KeyboardEvent) => {
    if (event.key !== 'Enter' || event.isComposing) return;
    event.preventDefault();
    finish();
  };
  const options = playlists
    .filter(({ id }) => !playlistIds.includes(id))
    .map(({ id, title }) => ({ value: id, label: title }));
  options.push({ value: NEW_PLAYLIST, label: 'New playlist…' });
  if (channelId !== undefined) options.push({ value: REFRESH, label: 'Refresh this list' });
  const choose = async (id: string) => {
    if (id === NEW_PLAYLIST) setNewName('');
    else if (id !== REFRESH) change({ playlistIds: [...playlistIds, id] });
    else if (channelId !== undefined && (await run(api.playlists.refresh({ channelId }))).ok)
      showToast('The list of playlists is up to date.');
  };

  return (
    <div ref={picker} class="stack tight">
      <SelectField
        label="Playlists"
        adds
        value={undefined}
        placeholder="Add to a playlist…"
        options={options}
        onChange={(id) => void choose(id)}
        hint={
          listing.problem
            ? `Your playlists could not be loaded. ${listing.problem.message}`
            : mixed && KEEPS_ITS_OWN
        }
        error={error}
      />
      {newName !== null && (
        <div class="row bottom" onKeyDown={finishOnEnter} onFocusOut={addOnLeaving}>
          <TextField label="Name of the new playlist" value={newName} onChange={setNewName} autofocus />
          <Button onClick={finish}>Add</Button>
        </div>
      )}
      <div class="chips">
        {playlistIds.map((id) => (
          <Chip
            key={id}
            text={playlists.find((playlist) => playlist.id === id)?.title ?? id}
            onRemove={() => change({ playlistIds: playlistIds.filter((other) => other !== id) })}
          />
        ))}
        {playlistTitles.map((title) => (
          <Chip
            key={title}
            text={existing && !hasName(existing, title) ? `${title} (new)` : title}
            onRemove={() => change({ playlistTitles: playlistTitles.filter((other) => other !== title) })}
          />
        ))}
      </div>
    </div>
  );
}
