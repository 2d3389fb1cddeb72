import { useLayoutEffect, useRef, useState } from 'preact/hooks';
import type { Upload } from '../../../common/contract/uploads';
import { plural } from '../../../common/format';
import { willSetEnglish, type FieldProblem } from '../../../common/rules';
import { SpokenLanguageOffer } from '../../library/spoken-language';
import { Button } from '../../ui/button';
import { detailsOf } from './unsaved';
import type { Editing } from './use-editing';

/** Until then, the details go with the file, and YouTube leaves the language alone. */
const hasBegun = ({ state, videoId, progress }: Upload) =>
  state === 'uploading' || videoId !== undefined || progress !== undefined;

function LanguageOffer({ editing: { uploads, unsaved, edit } }: { editing: Editing }) {
  const [chosen, setChosen] = useState<string>();
  const lacking = uploads.filter((upload) => {
    const { defaultAudioLanguage, ...others } = unsaved.get(upload.id) ?? {};
    // It stays once a language is chosen in it, since it has the focus then.
    const changes = defaultAudioLanguage === chosen ? others : unsaved.get(upload.id);
    return hasBegun(upload) && willSetEnglish(detailsOf(upload), changes ?? {});
  });
  const isShown = lacking.length > 0;
  // It makes the bar taller, which must not hide the field that is being typed in.
  useLayoutEffect(() => {
    if (isShown) document.activeElement?.scrollIntoView({ block: 'nearest' });
  }, [isShown]);
  if (!isShown) return null;
  const choose = (defaultAudioLanguage: string) => {
    setChosen(defaultAudioLanguage);
    edit(() => ({ defaultAudioLanguage }), lacking);
  };
  return (
    <SpokenLanguageOffer chosen={chosen} onChoose={choose}>
      {uploads.length === 1 ? 'This video has' : plural(lacking.length, 'video has', 'videos have')} no spoken
      language.
    </SpokenLanguageOffer>
  );
}

/** Stays in sight below the form, however far that is scrolled. */
export function SaveBar({ editing, problem }: { editing: Editing; problem: FieldProblem | undefined }) {
  const { isDirty, isSaving, discard, save } = editing;
  const [maySave, mayDiscard] = [isDirty && !problem, isDirty && !isSaving];
  const bar = useRef<HTMLDivElement>(null);
  // What comes of the edit, such as a caution or a wait, shows at the top of the pane.
  const saveAndShow = async () => (await save()) && bar.current?.closest('section')?.scrollTo(0, 0);
  return (
    <div ref={bar} class="save-bar stack tight" role="group" aria-label="Save the details">
      {isDirty && <LanguageOffer editing={editing} />}
      <div class="row">
        <p class="grow small-text" aria-live="polite">
          {problem ? (
            <span class="error-text">{problem.message}</span>
          ) : isDirty ? (
            <strong>Not saved yet</strong>
          ) : (
            <span class="muted">Everything is saved</span>
          )}
        </p>
        {/* Not `disabled`, which would drop the focus from the button that was just pressed. */}
        <Button aria-disabled={!mayDiscard} onClick={() => mayDiscard && discard()}>
          Discard
        </Button>
        <Button
          variant="primary"
          busy={isSaving}
          aria-disabled={!maySave}
          onClick={() => maySave && void saveAndShow()}
        >
          Save
        </Button>
      </div>
    </div>
  );
}
