import './sheet-table.css';
import { Plus, TableProperties, Trash2 } from 'lucide-preact';
import { useState } from 'preact/hooks';
import type { ColumnAnswer, SheetAnswers } from '../../common/contract/imports';
import { api, run } from '../data/bridge';
import { useAnswer } from '../data/use-answer';
import { Button, IconButton } from '../ui/button';
import { TagsField } from '../ui/chips';
import { EmptyState } from '../ui/feedback';
import { TextField } from '../ui/fields';
import { Loaded } from '../ui/loaded';
import { ColumnChoice, nameValue } from './column-choice';
import type { PanelProps } from './panels';
import { useKeptFocus } from './use-kept-focus';

/** With no answer, the column is forgotten. */
type Change = (answer?: ColumnAnswer) => void;

function RememberedColumn({ answer: stored, onChange }: { answer: ColumnAnswer; onChange: Change }) {
  // A filter is stored once it has a value.
  const [unfinished, setUnfinished] = useState<ColumnAnswer>();
  const answer = unfinished ?? stored;
  const { name, only = [] } = answer;
  function change(next: ColumnAnswer) {
    setUnfinished(next.only?.length === 0 ? next : undefined);
    if (next.only?.length !== 0) onChange(next);
  }
  return (
    <li class="card row remembered-column">
      <h2 dir="auto">{name}</h2>
      <div class="grow">
        <ColumnChoice answer={answer} onChange={change}>
          <TagsField
            label={`Take rows where ${name} is`}
            hideLabel
            placeholder="Add a value"
            error={unfinished && 'Add a value to save this.'}
            value={only.map(nameValue)}
            onChange={(values) =>
              change({ ...answer, only: values.map((value) => (value === nameValue('') ? '' : value)) })
            }
          />
        </ColumnChoice>
      </div>
      <IconButton icon={Trash2} label={`Forget ${name}`} onClick={() => onChange()} />
    </li>
  );
}

function NewColumn({ id, onAdd }: { id: string; onAdd: (name: string) => void }) {
  const [name, setName] = useState('');
  function add(event: Event) {
    event.preventDefault();
    if (name.trim() !== '') onAdd(name.trim());
    setName('');
  }
  return (
    <form class="row" onSubmit={add}>
      <TextField
        label="Name of a column"
        hideLabel
        placeholder="Name of a column"
        value={name}
        onChange={setName}
      />
      <Button id={id} type="submit" icon={Plus}>
        Add a column
      </Button>
    </form>
  );
}

export function ColumnsPanel({ channelId }: PanelProps) {
  const remembered = useAnswer(() => api.imports.remembered({ channelId }), [channelId], 'imports');
  const buttonId = useKeptFocus(remembered.value?.columns.length);
  const save = (answers: SheetAnswers) => void run(api.imports.remember({ channelId, ...answers }));
  return (
    <Loaded answer={remembered}>
      {({ columns, encoding }) => {
        const replace = (old: ColumnAnswer, next?: ColumnAnswer) =>
          save({ encoding, columns: columns.flatMap((answer) => (answer === old ? (next ?? []) : answer)) });
        // An answer that is there already wins, since it comes later.
        const add = (name: string) => save({ encoding, columns: [{ name, field: 'ignore' }, ...columns] });
        const newColumn = <NewColumn id={buttonId} onAdd={add} />;
        if (columns.length === 0 && encoding === undefined) {
          return (
            <EmptyState icon={TableProperties} title="Use your own planning sheet" actions={newColumn}>
              Drop your sheet on the window. Upreel asks once what its columns are, and keeps your answers
              here.
            </EmptyState>
          );
        }
        return (
          <div class="stack series-column">
            <p class="muted">
              Columns of these names are read this way in every sheet that you open for this channel. Drafts
              that you already have do not change.
            </p>
            <ul class="stack tight">
              {columns.map((answer) => (
                <RememberedColumn
                  key={answer.name}
                  answer={answer}
                  onChange={(next) => replace(answer, next)}
                />
              ))}
              {encoding !== undefined && (
                <li class="card row">
                  <p class="grow">
                    A sheet that does not say how its letters are encoded is read as {encoding}.
                  </p>
                  <IconButton icon={Trash2} label="Forget the encoding" onClick={() => save({ columns })} />
                </li>
              )}
            </ul>
            {newColumn}
          </div>
        );
      }}
    </Loaded>
  );
}
