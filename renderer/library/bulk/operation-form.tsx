import type { BulkOperation } from '../../../common/contract/library';
import { CATEGORIES } from '../../../common/rules';
import { usePlaylists } from '../../data/playlists';
import { VISIBILITY_LABELS } from '../../details/visibility-field';
import { TagsField } from '../../ui/chips';
import { Checkbox, Segmented, SelectField, TextField, type Option } from '../../ui/fields';
import { BLANK } from './operations';

type Kind = BulkOperation['kind'];

interface FormProps<Of extends Kind = Kind> {
  value: Extract<BulkOperation, { kind: Of }>;
  onChange: (operation: BulkOperation) => void;
}

function optionsOf<Value extends string>(...pairs: [value: Value, label: string][]): Option<Value>[] {
  return pairs.map(([value, label]) => ({ value, label }));
}

const KINDS = optionsOf<Kind>(
  ['replace', 'Find and replace'],
  ['add-text', 'Add text'],
  ['tags', 'Add or remove tags'],
  ['visibility', 'Set the visibility'],
  ['category', 'Set the category'],
  ['paid-promotion', 'Set the paid promotion label'],
  ['playlist', 'Add to or remove from a playlist'],
);
const TEXTS = optionsOf(['title', 'Title'], ['description', 'Description']);
const SEARCHABLE = [...TEXTS, ...optionsOf(['tags', 'Tags'])];
const POSITIONS = optionsOf(['before', 'At the start'], ['after', 'At the end']);
const VISIBILITIES = (['private', 'unlisted', 'public'] as const).map((value) => ({
  value,
  label: VISIBILITY_LABELS[value],
}));
const CATEGORY_OPTIONS = optionsOf(...Object.entries(CATEGORIES)).sort((a, b) =>
  a.label < b.label ? -1 : 1,
);
const PROMOTIONS = optionsOf(['yes', 'Includes paid promotion'], ['no', 'No paid promotion']);
const PLAYLIST_ACTIONS = optionsOf(['add', 'Add the videos'], ['remove', 'Remove the videos']);

function ReplaceFields({ value, onChange }: FormProps<'replace'>) {
  return (
    <>
      <TextField label="Find" value={value.find} onChange={(find) => onChange({ ...value, find })} />
      <TextField
        label="Replace with"
        value={value.replacement}
        onChange={(replacement) => onChange({ ...value, replacement })}
        hint="Leave it empty to remove the text."
      />
      <fieldset class="field">
        <legend class="field-head">Look in</legend>
        <div class="row bulk-fields">
          {SEARCHABLE.map(({ value: field, label }) => (
            <Checkbox
              key={field}
              label={label}
              checked={value.fields.includes(field)}
              onChange={(on) =>
                onChange({
                  ...value,
                  fields: on ? [...value.fields, field] : value.fields.filter((other) => other !== field),
                })
              }
            />
          ))}
        </div>
      </fieldset>
      <Checkbox
        label="Match case"
        checked={value.matchCase}
        onChange={(matchCase) => onChange({ ...value, matchCase })}
      />
    </>
  );
}

function AddTextFields({ value, onChange }: FormProps<'add-text'>) {
  const isTitle = value.field === 'title';
  return (
    <>
      <div class="columns">
        <Segmented
          label="Add to"
          options={TEXTS}
          value={value.field}
          onChange={(field) =>
            onChange({
              ...value,
              field,
              text: field === 'title' ? value.text.replace(/\n+/g, ' ') : value.text,
            })
          }
        />
        <Segmented
          label="Where"
          options={POSITIONS}
          value={value.position}
          onChange={(position) => onChange({ ...value, position })}
        />
      </div>
      <TextField
        label="Text"
        rows={isTitle ? undefined : 4}
        value={value.text}
        onChange={(text) => onChange({ ...value, text })}
        hint={`It is added exactly as typed, so include any ${isTitle ? 'space' : 'line break'}. A video that already has it there is left alone.`}
      />
    </>
  );
}

function PlaylistFields({ value, onChange, channelId }: FormProps<'playlist'> & { channelId: string }) {
  const { playlists, problem } = usePlaylists(channelId);
  return (
    <>
      <SelectField
        label="Playlist"
        placeholder={playlists ? 'Choose a playlist' : 'Reading from YouTube…'}
        options={playlists?.map(({ id, title }) => ({ value: id, label: title })) ?? []}
        value={value.playlistId}
        onChange={(playlistId) => onChange({ ...value, playlistId })}
        hint={playlists?.length === 0 && 'This channel has no playlists. Make one under Playlists.'}
        error={problem?.message}
      />
      <Segmented
        label="Action"
        hideLabel
        options={PLAYLIST_ACTIONS}
        value={value.action}
        onChange={(action) => onChange({ ...value, action })}
      />
    </>
  );
}

function Fields({ value, onChange, channelId }: FormProps & { channelId: string }) {
  switch (value.kind) {
    case 'replace':
      return <ReplaceFields value={value} onChange={onChange} />;
    case 'add-text':
      return <AddTextFields value={value} onChange={onChange} />;
    case 'tags':
      return (
        <>
          <TagsField label="Tags to add" value={value.add} onChange={(add) => onChange({ ...value, add })} />
          <TagsField
            label="Tags to remove"
            value={value.remove}
            onChange={(remove) => onChange({ ...value, remove })}
            placeholder="Type a tag"
          />
        </>
      );
    case 'visibility':
      return (
        <Segmented
          label="Visibility"
          options={VISIBILITIES}
          value={value.privacyStatus}
          onChange={(privacyStatus) => onChange({ ...value, privacyStatus })}
          hint="A scheduled video loses its schedule."
        />
      );
    case 'category':
      return (
        <SelectField
          label="Category"
          placeholder="Choose a category"
          options={CATEGORY_OPTIONS}
          value={value.categoryId}
          onChange={(categoryId) => onChange({ ...value, categoryId })}
        />
      );
    case 'paid-promotion':
      return (
        <Segmented
          label="Paid promotion"
          options={PROMOTIONS}
          value={value.hasPaidProductPlacement ? 'yes' : 'no'}
          onChange={(answer) => onChange({ ...value, hasPaidProductPlacement: answer === 'yes' })}
          hint="YouTube tells viewers when a video has a sponsorship, an endorsement or a product placement."
        />
      );
    case 'playlist':
      return <PlaylistFields value={value} onChange={onChange} channelId={channelId} />;
  }
}

export function OperationForm(props: FormProps & { channelId: string }) {
  return (
    <>
      <SelectField
        label="What to do"
        options={KINDS}
        value={props.value.kind}
        onChange={(kind) => props.onChange(BLANK[kind])}
      />
      <Fields {...props} />
    </>
  );
}
