import { Captions, ImagePlus } from 'lucide-preact';
import { useState } from 'preact/hooks';
import type { Account } from '../../common/contract/accounts';
import type { Upload } from '../../common/contract/uploads';
import { api, run } from '../data/bridge';
import { useUnsavedEdits } from '../data/unsaved-edits';
import { LanguageField, languageName } from '../details/language-field';
import { Button } from '../ui/button';
import { Chip } from '../ui/chips';
import { Dialog } from '../ui/dialog';
import { MIXED, TextField } from '../ui/fields';
import { idsOf } from './actions';
import { FIXED_REASONS } from './edit/unsaved';
import { isDraft } from './status';

/** Unlike the details around them, attachments do not wait for Save. */
const SAVED_AT_ONCE = 'A change here is saved at once.';

export function ThumbnailField({ uploads }: { uploads: readonly Upload[] }) {
  const names = new Set(uploads.map(({ thumbnail }) => thumbnail?.fileName));
  const name = names.size > 1 ? MIXED : [...names][0];
  const hasStarted = !uploads.every(isDraft);
  const isFixed = uploads.some(({ fixed }) => fixed?.includes('thumbnail'));
  const [isChoosing, setChoosing] = useState(false);
  // The upload may end while the picture is being looked for, and must not be published without it.
  useUnsavedEdits(isChoosing && hasStarted);
  const choose = async () => {
    setChoosing(true);
    await run(api.uploads.chooseThumbnail({ ids: idsOf(uploads) }));
    setChoosing(false);
  };
  const remove = () => void run(api.uploads.removeThumbnail({ ids: idsOf(uploads) }));
  return (
    <fieldset class="field">
      <legend class="field-head">Thumbnail</legend>
      <div class="row wrap">
        {name && <Chip text={name} onRemove={isFixed ? undefined : remove} />}
        <Button small icon={ImagePlus} onClick={() => void choose()}>
          {name ? 'Replace…' : 'Choose a picture…'}
        </Button>
      </div>
      <div class="field-note">
        {isFixed
          ? FIXED_REASONS.thumbnail
          : 'JPEG, PNG, WebP, GIF or BMP. YouTube takes them from verified channels only.'}{' '}
        {hasStarted && SAVED_AT_ONCE}
      </div>
    </fieldset>
  );
}

function CaptionsDialog({ upload, onClose }: { upload: Upload; onClose: () => void }) {
  const { id, metadata } = upload;
  const [language, setLanguage] = useState(metadata.defaultAudioLanguage ?? metadata.defaultLanguage ?? 'en');
  const [name, setName] = useState('');
  useUnsavedEdits(name !== '' || !isDraft(upload));
  const choose = async () => {
    if ((await run(api.uploads.chooseCaptions({ id, language, name }))).ok) onClose();
  };
  const footer = (
    <>
      <Button onClick={onClose}>Cancel</Button>
      <Button type="submit" variant="primary">
        Choose the file…
      </Button>
    </>
  );
  return (
    <Dialog
      title="Add captions"
      size="small"
      onClose={onClose}
      onSubmit={() => void choose()}
      footer={footer}
    >
      <p>Upreel takes SRT, VTT, SBV, SCC and TTML files.</p>
      <LanguageField
        label="Language"
        required
        value={language}
        onChange={(code) => setLanguage(code ?? language)}
      />
      <TextField
        label="Track name"
        value={name}
        onChange={setName}
        hint="Optional. Viewers see it beside the language."
      />
    </Dialog>
  );
}

export function CaptionsField({ upload, account }: { upload: Upload; account: Account | undefined }) {
  const [adding, setAdding] = useState(false);
  const unavailable = account?.captionsUnavailable;
  return (
    <fieldset class="field">
      <legend class="field-head">Captions</legend>
      <div class="row wrap">
        {upload.captions.map(({ fileName, language, name }) => (
          <Chip
            key={`${language} ${name}`}
            text={`${languageName(language)}: ${fileName}`}
            onRemove={() => void run(api.uploads.removeCaptions({ id: upload.id, language, name }))}
          />
        ))}
        <Button small icon={Captions} disabled={unavailable !== undefined} onClick={() => setAdding(true)}>
          Add captions…
        </Button>
      </div>
      <div class="field-note">{unavailable ?? (!isDraft(upload) && SAVED_AT_ONCE)}</div>
      {adding && <CaptionsDialog upload={upload} onClose={() => setAdding(false)} />}
    </fieldset>
  );
}
