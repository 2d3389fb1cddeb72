import type { ComponentChildren } from 'preact';
import { useMemo } from 'preact/hooks';
import { COLUMN_FIELDS, COLUMN_HEADINGS, type ColumnField } from '../../common/column-fields';
import type { ColumnAnswer } from '../../common/contract/imports';
import { SelectField, type Option } from '../ui/fields';
import { zoneOptions } from './slot-words';

type Choice = ColumnField | 'ignore' | 'only' | 'translated';

/** For those who know the API. They are offered only to a column that is one already. */
const RARE: ColumnField[] = ['localizations', 'playlistIds', 'playlistTitles'];
const FIRST: ColumnField[] = ['file', 'title', 'privacyStatus', 'publishAt', 'publishTime'];

export const nameValue = (value: string): string => value || '(empty)';

function optionsFor({ field, language }: ColumnAnswer): Option<Choice>[] {
  const fields = new Set([
    ...FIRST,
    ...COLUMN_FIELDS.filter((each) => each === field || !RARE.includes(each)),
  ]);
  const translated = language && field && field !== 'ignore' && `${COLUMN_HEADINGS[field]} (${language})`;
  return [
    { value: 'ignore', label: 'Ignore' },
    { value: 'only', label: 'Only rows where this is…' },
    ...(translated ? [{ value: 'translated' as const, label: translated }] : []),
    ...Array.from(fields, (value) => ({ value, label: COLUMN_HEADINGS[value] })),
  ];
}

function ZoneChoice({ answer, onChange }: Pick<ColumnChoiceProps, 'answer' | 'onChange'>) {
  const { name, zone = '' } = answer;
  const options = useMemo(() => [{ value: '', label: 'Local time' }, ...zoneOptions(zone)], [zone]);
  return (
    <SelectField
      label={`Time zone of ${name}`}
      hideLabel
      options={options}
      value={zone}
      onChange={(chosen) => onChange({ ...answer, zone: chosen || undefined })}
    />
  );
}

interface ColumnChoiceProps {
  answer: ColumnAnswer;
  /** How it was at first, which stays on offer. */
  first?: ColumnAnswer;
  onChange: (answer: ColumnAnswer) => void;
  /** The values of a filter. */
  children: ComponentChildren;
}

/** A field, "Ignore" or a filter. */
export function ColumnChoice({ answer, first = answer, onChange, children }: ColumnChoiceProps) {
  const { name, field = 'ignore', language, only } = answer;
  const choose = (choice: Choice) => {
    if (choice === 'translated') onChange(first);
    // A column goes on giving its field while it filters, so that "private" rows stay private.
    else if (choice === 'only') onChange({ ...answer, only: first.only ?? [] });
    else onChange({ name, field: choice });
  };
  return (
    <div class="column-choice">
      <SelectField
        label={`What ${name} is`}
        hideLabel
        options={optionsFor(first)}
        value={only ? 'only' : language ? 'translated' : field}
        onChange={choose}
        hint={only && field !== 'ignore' ? `It also gives: ${COLUMN_HEADINGS[field]}` : undefined}
      />
      {only && children}
      {field === 'publishAt' && <ZoneChoice answer={answer} onChange={onChange} />}
    </div>
  );
}
