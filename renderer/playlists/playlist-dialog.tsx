import { useState } from 'preact/hooks';
import type { ChannelPlaylist, PlaylistDetails } from '../../common/contract/playlists';
import { countBytes, countCharacters, LIMITS } from '../../common/rules';
import { api } from '../data/bridge';
import { showProblem } from '../data/toast-store';
import { mayDiscardEdits, useUnsavedEdits } from '../data/unsaved-edits';
import { useAction } from '../data/use-action';
import { VISIBILITY_LABELS } from '../details/visibility-field';
import { Button } from '../ui/button';
import { Dialog } from '../ui/dialog';
import { Segmented, TextField } from '../ui/fields';
import { ProblemBanner } from '../ui/remedy';

const BLANK: PlaylistDetails = { title: '', description: '', privacyStatus: 'private' };

const WHO_SEES = {
  private: 'Only you can see the playlist.',
  unlisted: 'Anyone with its link can see it, and watch the unlisted videos in it.',
  public: 'Anyone can find it, and watch the unlisted videos in it.',
};
const VISIBILITIES = (['private', 'unlisted', 'public'] as const).map((value) => ({
  value,
  label: VISIBILITY_LABELS[value],
}));

interface PlaylistDialogProps {
  channelId: string;
  /** Left out for a new one. */
  playlist?: ChannelPlaylist;
  onSaved?: (playlistId: string) => void;
  onClose: () => void;
}

export function PlaylistDialog({ channelId, playlist, onSaved, onClose }: PlaylistDialogProps) {
  // Only what was touched is sent, so a change made elsewhere to another field stays.
  const [changes, setChanges] = useState<Partial<PlaylistDetails>>({});
  const { busy, problem, perform } = useAction();
  const before = playlist ?? BLANK;
  const { title, description, privacyStatus } = { ...before, ...changes };
  useUnsavedEdits(Object.keys(changes).length > 0);
  // A field that is put back as it was shown counts as untouched.
  const change = (more: Partial<PlaylistDetails>) =>
    setChanges((earlier) =>
      Object.fromEntries(
        Object.entries({ ...earlier, ...more }).filter(
          ([field, value]) => value !== before[field as keyof PlaylistDetails],
        ),
      ),
    );
  const cancel = () => void mayDiscardEdits().then((may) => may && onClose());

  async function save(): Promise<void> {
    if (busy) return;
    const result = await perform(
      playlist
        ? api.playlists.update({ channelId, playlistId: playlist.id, changes })
        : api.playlists.create({ channelId, title, description, privacyStatus }),
    );
    if (!result.ok) return;
    const stored = result.value.privacyStatus;
    if (changes.privacyStatus !== undefined && stored !== privacyStatus)
      showProblem({
        code: 'youtube_error',
        message: `YouTube made the playlist ${stored}, not ${privacyStatus}.`,
      });
    onSaved?.(result.value.id);
    onClose();
  }

  const footer = (
    <>
      <Button onClick={cancel}>Cancel</Button>
      <Button type="submit" variant="primary" busy={busy}>
        {playlist ? 'Save' : 'Create'}
      </Button>
    </>
  );
  return (
    <Dialog
      title={playlist ? 'Edit playlist' : 'New playlist'}
      onClose={cancel}
      onSubmit={() => void save()}
      footer={footer}
    >
      {problem && <ProblemBanner problem={problem} />}
      <TextField
        label="Name"
        autofocus
        value={title}
        counter={{ used: countCharacters(title), limit: LIMITS.playlistTitleCharacters }}
        hint={
          playlist &&
          title !== playlist.title &&
          'A template or sheet that gives the old name will create a new playlist.'
        }
        onChange={(title) => change({ title })}
      />
      <TextField
        label="Description"
        rows={5}
        value={description}
        counter={{ used: countBytes(description), limit: LIMITS.descriptionBytes }}
        onChange={(description) => change({ description })}
      />
      <Segmented
        label="Visibility"
        options={VISIBILITIES}
        value={privacyStatus}
        hint={WHO_SEES[privacyStatus]}
        onChange={(privacyStatus) => change({ privacyStatus })}
      />
    </Dialog>
  );
}
