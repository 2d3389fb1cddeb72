import { Plus, Trash2 } from 'lucide-preact';
import { useMemo, useState } from 'preact/hooks';
import type { SlotPlan, SlotRule } from '../../common/contract/series';
import { api } from '../data/bridge';
import { mayDiscardEdits, useUnsavedEdits } from '../data/unsaved-edits';
import { useAction } from '../data/use-action';
import { Button, IconButton } from '../ui/button';
import { Dialog } from '../ui/dialog';
import { SelectField, ValueField } from '../ui/fields';
import { ProblemBanner } from '../ui/remedy';
import { WEEKDAYS, zoneOptions } from './slot-words';

const NEW_RULE: SlotRule = { repeat: 'weekly', weekdays: [], time: '17:00' };
const REPEATS = [
  { value: 'weekly', label: 'Every week' },
  { value: 'monthly', label: 'Every month' },
] as const;
const MONTH_DAYS = Array.from({ length: 31 }, (_, index) => ({
  value: String(index + 1),
  label: index === 30 ? 'The last day' : `Day ${index + 1}${index >= 28 ? ', or the last' : ''}`,
}));

function Weekdays({ value, onChange }: { value: number[]; onChange: (weekdays: number[]) => void }) {
  const toggle = (day: number) =>
    onChange(value.includes(day) ? value.filter((other) => other !== day) : [...value, day]);
  return (
    <fieldset class="field">
      <legend class="field-head">Days</legend>
      <div class="segmented weekdays">
        {WEEKDAYS.map((name, index) => (
          <label key={name}>
            <input
              type="checkbox"
              aria-label={name}
              checked={value.includes(index + 1)}
              onChange={() => toggle(index + 1)}
            />
            <span>{name.slice(0, 3)}</span>
          </label>
        ))}
      </div>
    </fieldset>
  );
}

function RuleFields({ rule, onChange }: { rule: SlotRule; onChange: (rule: SlotRule) => void }) {
  const { time } = rule;
  return (
    <>
      <SelectField
        label="Repeat"
        options={REPEATS}
        value={rule.repeat}
        onChange={(repeat) =>
          onChange(repeat === 'weekly' ? { repeat, weekdays: [], time } : { repeat, day: 1, time })
        }
      />
      {rule.repeat === 'weekly' ? (
        <Weekdays value={rule.weekdays} onChange={(weekdays) => onChange({ ...rule, weekdays })} />
      ) : (
        <SelectField
          label="Day"
          options={MONTH_DAYS}
          value={String(rule.day)}
          onChange={(day) => onChange({ ...rule, day: Number(day) })}
        />
      )}
      <ValueField
        label="Time"
        type="time"
        value={time}
        onChange={(typed) => onChange({ ...rule, time: typed })}
      />
    </>
  );
}

export function SlotsEditor({
  channelId,
  plan,
  onClose,
}: {
  channelId: string;
  plan: SlotPlan;
  onClose: () => void;
}) {
  const [timeZone, setTimeZone] = useState(plan.timeZone);
  const [initialRules] = useState(plan.rules.length > 0 ? plan.rules : [NEW_RULE]);
  const [rules, setRules] = useState(initialRules);
  const { busy, problem, perform } = useAction();
  const zones = useMemo(() => zoneOptions(plan.timeZone), [plan.timeZone]);
  const isComplete = rules.every(
    (rule) => rule.time !== '' && (rule.repeat === 'monthly' || rule.weekdays.length > 0),
  );
  const save = async () => {
    if ((await perform(api.slots.set({ channelId, timeZone, rules }))).ok) onClose();
  };
  useUnsavedEdits(rules !== initialRules || timeZone !== plan.timeZone);
  const close = async () => {
    if (await mayDiscardEdits()) onClose();
  };
  const footer = (
    <>
      <p class="grow muted small-text">{!isComplete && 'Each slot needs a day and a time.'}</p>
      <Button onClick={() => void close()}>Cancel</Button>
      <Button variant="primary" type="submit" busy={busy} disabled={!isComplete}>
        Save
      </Button>
    </>
  );
  return (
    <Dialog
      title="Publish slots"
      size="large"
      onClose={() => void close()}
      onSubmit={() => void save()}
      footer={footer}
    >
      {rules.map((rule, index) => (
        <div key={index} class="slot-rule" role="group" aria-label={`Slot ${index + 1}`}>
          <RuleFields rule={rule} onChange={(changed) => setRules(rules.with(index, changed))} />
          <IconButton
            icon={Trash2}
            label={`Remove slot ${index + 1}`}
            onClick={() => setRules(rules.toSpliced(index, 1))}
          />
        </div>
      ))}
      <div class="row">
        <Button small icon={Plus} onClick={() => setRules([...rules, NEW_RULE])}>
          Add a slot
        </Button>
      </div>
      <SelectField
        label="Time zone"
        options={zones}
        value={timeZone}
        onChange={setTimeZone}
        hint="Slots keep their time on this zone's clocks, summer and winter. Videos that have a time already keep it."
      />
      {problem && <ProblemBanner problem={problem} />}
    </Dialog>
  );
}
