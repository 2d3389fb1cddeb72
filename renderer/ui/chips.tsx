import { X } from 'lucide-preact';
import { useState } from 'preact/hooks';
import { useUnsavedEdits } from '../data/unsaved-edits';
import { IconButton } from './button';
import { Field, type FieldProps } from './fields';

export function Chip({ text, onRemove }: { text: string; onRemove?: () => void }) {
  return (
    <span class="chip">
      <bdi>{text}</bdi>
      {onRemove && <IconButton icon={X} label={`Remove ${text}`} onClick={onRemove} />}
    </span>
  );
}

interface TagsFieldProps extends FieldProps {
  value: readonly string[];
  onChange: (tags: string[]) => void;
  placeholder?: string;
}

/** Commas in Latin, Chinese, Japanese and Arabic writing, and what a spreadsheet puts between cells. */
const SEPARATOR = /[,，、،\t\r\n]/;

export function TagsField(props: TagsFieldProps) {
  const { value, onChange, placeholder = 'Add a tag' } = props;
  const [typed, setTyped] = useState('');
  useUnsavedEdits(typed.trim() !== '');

  const add = (text: string) => {
    const tags = new Set(text.split(SEPARATOR).map((tag) => tag.trim()));
    const added = [...tags].filter((tag) => tag !== '' && !value.includes(tag));
    if (added.length > 0) onChange([...value, ...added]);
    setTyped('');
  };
  const onKeyDown = (event: KeyboardEvent) => {
    if (event.isComposing) return;
    if (event.key === 'Enter') {
      event.preventDefault();
      add(typed);
    } else if (event.key === 'Backspace' && !event.repeat && typed === '' && value.length > 0) {
      onChange(value.slice(0, -1));
    }
  };
  // A one-line input would turn pasted line breaks into spaces.
  const onPaste = (event: ClipboardEvent) => {
    const pasted = event.clipboardData?.getData('text') ?? '';
    if (!SEPARATOR.test(pasted)) return;
    event.preventDefault();
    add(typed + pasted);
  };

  return (
    <Field {...props}>
      {(control) => (
        <div class="input chips">
          {value.map((tag, index) => (
            <Chip key={index} text={tag} onRemove={() => onChange(value.filter((_, at) => at !== index))} />
          ))}
          <input
            {...control}
            key="input"
            dir="auto"
            value={typed}
            placeholder={placeholder}
            onInput={({ currentTarget, isComposing }) => {
              if (isComposing || !SEPARATOR.test(currentTarget.value)) {
                setTyped(currentTarget.value);
                return;
              }
              add(currentTarget.value);
              currentTarget.value = '';
            }}
            onKeyDown={onKeyDown}
            onPaste={onPaste}
            onBlur={() => add(typed)}
          />
        </div>
      )}
    </Field>
  );
}
