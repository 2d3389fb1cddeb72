import type { PrivacyStatus } from '../../common/contract/metadata';
import { describeTimeZone, toLocalInput } from '../../common/format';
import type { Publishing } from '../../common/publishing';
import { MIXED, Segmented, ValueField, type Option } from '../ui/fields';

export type Visibility = PrivacyStatus | 'scheduled';

export const VISIBILITY_LABELS: Record<Visibility, string> = {
  private: 'Private',
  unlisted: 'Unlisted',
  public: 'Public',
  scheduled: 'Scheduled',
};

const HINTS: Record<Visibility, string> = {
  private: 'Only you can watch it.',
  unlisted: 'Anyone with the link can watch it.',
  public: 'Everyone can watch it.',
  scheduled: 'Private until the time below, then public.',
};

const optionOf = (value: Visibility): Option<Visibility> => ({ value, label: VISIBILITY_LABELS[value] });
const UNSCHEDULED = (['private', 'unlisted', 'public'] as const).map(optionOf);

export const visibilityOf = ({ privacyStatus, publishAt }: Publishing): Visibility =>
  publishAt === null ? privacyStatus : 'scheduled';

function thisHourTomorrow(): Date {
  const moment = new Date();
  moment.setDate(moment.getDate() + 1);
  moment.setMinutes(0, 0, 0);
  return moment;
}

interface VisibilityFieldProps {
  value: Publishing;
  onChange: (value: Publishing) => void;
  mixed?: boolean;
  canSchedule?: boolean;
  /** Follows what the choice means. */
  note?: string;
  error?: string;
}

export function VisibilityField(props: VisibilityFieldProps) {
  const { value, onChange, mixed, canSchedule = true, note, error } = props;
  const visibility = mixed ? undefined : visibilityOf(value);
  const publishAt = mixed ? null : value.publishAt;
  const schedule = (moment: Date) => {
    if (!Number.isNaN(moment.getTime()))
      onChange({ privacyStatus: 'private', publishAt: moment.toISOString() });
  };
  return (
    <>
      <Segmented
        label="Visibility"
        value={visibility}
        options={canSchedule ? [...UNSCHEDULED, optionOf('scheduled')] : UNSCHEDULED}
        onChange={(chosen) =>
          chosen === 'scheduled'
            ? schedule(thisHourTomorrow())
            : onChange({ privacyStatus: chosen, publishAt: null })
        }
        hint={[visibility ? HINTS[visibility] : MIXED, note].filter(Boolean).join(' ')}
      />
      {publishAt !== null && (
        <ValueField
          label="Publish at"
          type="datetime-local"
          value={toLocalInput(publishAt)}
          onChange={(text) => schedule(new Date(text))}
          hint={`Time zone: ${describeTimeZone(publishAt)}`}
          error={error}
        />
      )}
    </>
  );
}
