import { FileUp, Trash2 } from 'lucide-preact';
import { useState } from 'preact/hooks';
import type { Captions } from '../../../common/contract/library';
import { api } from '../../data/bridge';
import { showToast } from '../../data/toast-store';
import { useAction } from '../../data/use-action';
import { useAnswer } from '../../data/use-answer';
import { LanguageField, languageName } from '../../details/language-field';
import { Button, IconButton } from '../../ui/button';
import { confirm } from '../../ui/confirm';
import { Banner } from '../../ui/feedback';
import { TextField } from '../../ui/fields';
import { ProblemBanner } from '../../ui/remedy';
import { Loading } from './loading';

const labelOf = ({ language, name, automatic }: Captions) =>
  `${languageName(language)}${name && `: ${name}`}${automatic ? ' (automatic)' : ''}`;

/** Why viewers do not see the track, if so. */
function troubleWith({ status, failure, isDraft }: Captions): string | undefined {
  if (failure !== null) return `Failed. ${failure}`;
  if (isDraft) return 'This is a draft, which viewers do not see. Publish it in YouTube Studio.';
  return status === 'syncing' ? 'YouTube is still processing it.' : undefined;
}

export function CaptionTracks({
  channelId,
  videoId,
  spoken,
}: {
  channelId: string;
  videoId: string;
  spoken: string;
}) {
  const listing = useAnswer(() => api.library.captions({ channelId, videoId }), []);
  // Listing costs 50 units, so changes are followed here and not read back.
  const [changed, setChanged] = useState<Captions[]>();
  const [language, setLanguage] = useState(spoken);
  const [name, setName] = useState('');
  const { busy, problem, perform } = useAction();
  const tracks = changed ?? listing.value;
  if (!tracks) return <Loading problem={listing.problem} onRetry={listing.askAgain} />;

  const send = async (track: { language: string; name: string; replaceId?: string }) => {
    const result = await perform(api.library.chooseCaptions({ channelId, videoId, ...track }));
    if (!result.ok) return;
    const sent = result.value;
    setChanged(
      track.replaceId === undefined
        ? [...tracks, sent]
        : tracks.map((each) => (each.id === sent.id ? sent : each)),
    );
    if (!troubleWith(sent)) showToast('The captions are on YouTube.');
  };
  const checkAgain = async () => {
    const result = await perform(api.library.captions({ channelId, videoId }));
    if (result.ok) setChanged(result.value);
  };
  // Left alone, Enter would save the video's details and close the dialog.
  const addOnEnter = (event: KeyboardEvent) => {
    if (event.key !== 'Enter' || event.isComposing) return;
    event.preventDefault();
    if (!busy) void send({ language, name });
  };
  const remove = async (track: Captions) => {
    const body = `${labelOf(track)} is deleted from YouTube. It cannot be undone.`;
    if (!(await confirm({ title: 'Delete these captions?', body, confirmLabel: 'Delete', danger: true })))
      return;
    const result = await perform(api.library.removeCaptions({ channelId, captionsId: track.id }));
    if (result.ok) setChanged(tracks.filter((other) => other !== track));
  };

  return (
    <div class="stack tight">
      {tracks.length === 0 && <p class="muted">This video has no captions.</p>}
      {tracks.map((track) => (
        <div key={track.id}>
          <div class="row">
            <span class="grow truncate" title={labelOf(track)}>
              {labelOf(track)}
            </span>
            {!track.automatic && (
              <IconButton
                icon={FileUp}
                label={`Replace ${labelOf(track)}`}
                disabled={busy}
                onClick={() => void send({ language: track.language, name: track.name, replaceId: track.id })}
              />
            )}
            <IconButton
              icon={Trash2}
              label={`Delete ${labelOf(track)}`}
              disabled={busy}
              onClick={() => void remove(track)}
            />
          </div>
          {troubleWith(track) && (
            <Banner tone={track.failure === null ? 'info' : 'error'}>{troubleWith(track)}</Banner>
          )}
        </div>
      ))}
      {tracks.some(({ status }) => status === 'syncing') && (
        <Button small disabled={busy} onClick={() => void checkAgain()}>
          Check again
        </Button>
      )}
      <LanguageField
        label="Language of new captions"
        required
        value={language}
        onChange={(code) => setLanguage(code ?? language)}
      />
      <div onKeyDown={addOnEnter}>
        <TextField label="Track name (optional)" value={name} onChange={setName} />
      </div>
      <Button busy={busy} onClick={() => void send({ language, name })}>
        Add a caption file…
      </Button>
      {problem && problem.code !== 'cancelled' && <ProblemBanner problem={problem} />}
    </div>
  );
}
