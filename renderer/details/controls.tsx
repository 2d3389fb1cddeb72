// The control of every field, in the order of the form. A new field does not compile without one.
import type { ComponentChildren } from 'preact';
import type { Metadata } from '../../common/contract/metadata';
import { CATEGORIES, countBytes, countCharacters, countTagCharacters, LIMITS } from '../../common/rules';
import { TimestampWarnings } from '../media/timestamp-warnings';
import { TagsField } from '../ui/chips';
import { Checkbox, MIXED, Segmented, SelectField, TextField, ValueField } from '../ui/fields';
import { LanguageField } from './language-field';
import { KEEPS_ITS_OWN } from './mixed';
import { PlaylistPicker } from './playlist-picker';
import { TranslationsField } from './translations-field';
import { VisibilityField } from './visibility-field';

type Name = keyof Metadata;
type NameOf<Value> = { [Each in Name]: Metadata[Each] extends Value ? Each : never }[Name];

export interface Form {
  value: Metadata;
  onChange: (changes: Partial<Metadata>) => void;
  isMixed: (field: Name) => boolean;
  errorIn: (field: Name) => string | undefined;
  /** Why a field can no longer be changed. */
  fixed?: Partial<Record<Name, string>>;
  /** False for a template, or a video that has been public. */
  canSchedule?: boolean;
  /** The video's length, where it is known, for checking the timestamps in its description. */
  durationSeconds?: number;
  /** Shown under the visibility: where it came from. */
  origins?: ComponentChildren;
  /** Adds the fields that only an upload has. The channel is the one whose playlists are offered. */
  upload?: { channelId: string | undefined };
}

/** The last three are under "More options". */
export type Place = 'top' | 'bottom' | 'switches' | 'columns' | 'translations';

interface Control {
  place: Place;
  /** `null` where the control of the field before it sets this one too. */
  show: ((form: Form) => ComponentChildren) | null;
}

const AUDIENCES = [
  { value: 'no', label: 'No, not made for kids' },
  { value: 'yes', label: 'Yes, made for kids' },
] as const;

const LICENCES = [
  { value: 'youtube', label: 'Standard YouTube licence' },
  { value: 'creativeCommon', label: 'Creative Commons, attribution' },
] as const;

function categoryOptions(current: string) {
  const names = { [current]: `Category ${current}`, ...CATEGORIES };
  return Object.entries(names)
    .map(([value, label]) => ({ value, label }))
    .sort((a, b) => (a.label < b.label ? -1 : 1));
}

/** What ties a control to a field. The value is `undefined` where the videos differ. */
const bound = <Field extends Name>({ value, isMixed, errorIn, onChange }: Form, field: Field) => ({
  value: isMixed(field) ? undefined : value[field],
  onChange: (changed: Metadata[Field]) => onChange({ [field]: changed }),
  error: errorIn(field),
});

function boundText(form: Form, field: NameOf<string>, count: (text: string) => number, limit: number) {
  const { value, onChange, error } = bound(form, field);
  return value === undefined
    ? { value: '', onChange, placeholder: `${MIXED}; typing replaces them all` }
    : { value, onChange, error, counter: { used: count(value), limit } };
}

const checkbox = (field: NameOf<boolean>, label: string, hint?: string) => (form: Form) => {
  const { value, onChange, error } = bound(form, field);
  const reason = form.fixed?.[field];
  return (
    <Checkbox
      label={label}
      hint={reason ?? hint}
      checked={value ?? 'mixed'}
      // A change that came too late must be possible to take back.
      disabled={reason !== undefined && error === undefined}
      onChange={onChange}
    />
  );
};

export const CONTROLS: Record<Name, Control> = {
  title: {
    place: 'top',
    show: (form) => (
      <TextField label="Title" {...boundText(form, 'title', countCharacters, LIMITS.titleCharacters)} />
    ),
  },
  description: {
    place: 'top',
    show(form) {
      const text = boundText(form, 'description', countBytes, LIMITS.descriptionBytes);
      return (
        <>
          <TextField label="Description" rows={4} {...text} />
          <TimestampWarnings description={text.value} durationSeconds={form.durationSeconds} />
        </>
      );
    },
  },
  tags: {
    place: 'top',
    show: (form) => (
      <TagsField
        label="Tags"
        {...bound(form, 'tags')}
        value={form.value.tags}
        {...(form.isMixed('tags')
          ? { hint: KEEPS_ITS_OWN }
          : { counter: { used: countTagCharacters(form.value.tags), limit: LIMITS.tagCharacters } })}
      />
    ),
  },
  privacyStatus: {
    place: 'top',
    show: ({ value, onChange, isMixed, errorIn, canSchedule, fixed, origins }) => (
      <>
        <VisibilityField
          value={value}
          onChange={onChange}
          mixed={isMixed('privacyStatus') || isMixed('publishAt')}
          canSchedule={fixed?.publishAt === undefined && canSchedule !== false}
          note={fixed?.publishAt}
          error={errorIn('publishAt')}
        />
        {origins}
      </>
    ),
  },
  publishAt: { place: 'top', show: null },
  madeForKids: {
    place: 'top',
    show: ({ value, onChange, isMixed }) => (
      <Segmented
        label="Is it made for kids?"
        options={AUDIENCES}
        value={isMixed('madeForKids') ? undefined : value.madeForKids ? 'yes' : 'no'}
        onChange={(answer) => onChange({ madeForKids: answer === 'yes' })}
        hint={isMixed('madeForKids') && MIXED}
      />
    ),
  },
  categoryId: {
    place: 'top',
    show: (form) => (
      <SelectField
        label="Category"
        options={categoryOptions(form.value.categoryId)}
        {...bound(form, 'categoryId')}
      />
    ),
  },
  playlistIds: {
    place: 'top',
    show: ({ value, onChange, isMixed, errorIn, upload }) => (
      <PlaylistPicker
        channelId={upload?.channelId}
        value={value}
        onChange={onChange}
        mixed={isMixed('playlistIds') || isMixed('playlistTitles')}
        error={errorIn('playlistTitles')}
      />
    ),
  },
  playlistTitles: { place: 'top', show: null },
  notifySubscribers: { place: 'bottom', show: checkbox('notifySubscribers', 'Notify subscribers') },
  waitUntilReady: {
    place: 'bottom',
    show: checkbox(
      'waitUntilReady',
      'Wait until it is ready',
      'Publish only once YouTube has processed the video, and every other step has worked.',
    ),
  },
  hasPaidProductPlacement: {
    place: 'switches',
    show: checkbox(
      'hasPaidProductPlacement',
      'Includes paid promotion',
      'A product placement, sponsorship or endorsement. Viewers are told.',
    ),
  },
  containsSyntheticMedia: {
    place: 'switches',
    show: checkbox(
      'containsSyntheticMedia',
      'Contains altered or synthetic content',
      'It looks real, but shows a person, place or event as they never were.',
    ),
  },
  embeddable: { place: 'switches', show: checkbox('embeddable', 'Allow embedding on other sites') },
  publicStatsViewable: {
    place: 'switches',
    show: checkbox('publicStatsViewable', 'Show its statistics to viewers'),
  },
  license: {
    place: 'columns',
    show: (form) => <SelectField label="Licence" options={LICENCES} {...bound(form, 'license')} />,
  },
  recordingDate: {
    place: 'columns',
    show(form) {
      const { value, onChange } = bound(form, 'recordingDate');
      return (
        <ValueField
          label="Recording date"
          type="date"
          value={value?.slice(0, 10) ?? ''}
          onChange={(date) => onChange(date || null)}
          hint={value === undefined && MIXED}
        />
      );
    },
  },
  defaultLanguage: {
    place: 'columns',
    show: (form) => <LanguageField label="Language of the title" {...bound(form, 'defaultLanguage')} />,
  },
  defaultAudioLanguage: {
    place: 'columns',
    show: (form) => <LanguageField label="Spoken language" {...bound(form, 'defaultAudioLanguage')} />,
  },
  localizations: {
    place: 'translations',
    show: (form) => (
      <TranslationsField
        {...bound(form, 'localizations')}
        value={form.value.localizations}
        mixed={form.isMixed('localizations')}
        durationSeconds={form.durationSeconds}
      />
    ),
  },
};
