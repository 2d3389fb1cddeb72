import { useState } from 'preact/hooks';
import type { Problem } from '../../common/contract/errors';
import type { Calendar, CalendarEntry } from '../../common/contract/series';
import { api } from '../data/bridge';
import { queue } from '../data/queue';
import { useUnsavedEdits } from '../data/unsaved-edits';
import { useAction } from '../data/use-action';
import { useAnswer } from '../data/use-answer';
import { zoneName } from '../series/slot-words';
import { Button } from '../ui/button';
import { Dialog } from '../ui/dialog';
import { Banner } from '../ui/feedback';
import { SelectField, ValueField } from '../ui/fields';
import { ProblemBanner } from '../ui/remedy';
import { keyOf } from './entry';
import { describeWallTime, momentOf, wallTimeOf, type WallTime } from './zone';

export interface Move {
  entry: CalendarEntry;
  to: WallTime;
}

interface MoveDialogProps extends Move {
  channelId: string;
  calendar: Calendar;
  /** With a problem if the move is saved, but YouTube still has the old time. */
  onMoved: (to: WallTime, unconfirmed?: Problem) => void;
  onClose: () => void;
}

function faultOf(to: WallTime, moment: number | undefined, earliest: string): string | undefined {
  if (to.date < '2000' || to.time === '') return 'Give a day, with its whole year, and a time.';
  if (moment === undefined) return 'The clocks change that night, and skip this time. Choose another.';
  if (moment <= Date.now()) return 'That time has passed. Choose a later one.';
  return moment < Date.parse(earliest) ? 'That is too soon to be sure of. Choose a later time.' : undefined;
}

/** Every move ends here, by pointer or by keyboard, so nothing moves until it is confirmed. */
export function MoveDialog({ channelId, calendar, entry, to: proposed, onMoved, onClose }: MoveDialogProps) {
  const { timeZone } = calendar;
  const [to, setTo] = useState(proposed);
  useUnsavedEdits(to !== proposed);
  const { busy, problem, perform } = useAction();
  const from = wallTimeOf(entry.publishAt, timeZone);
  const moment = momentOf(to, timeZone);

  // The slots on offer are those of the month that is typed.
  const [year = 0, month = 0] = (to.date >= '2000' ? to : from).date.split('-').map(Number);
  const { days, earliest } =
    useAnswer(() => api.slots.calendar({ channelId, year, month }), [year, month], 'slots').value ?? calendar;
  const entries = days.flatMap((day) => day.entries);
  const free = entries.filter(({ kind }) => kind === 'free');
  const atThatTime = entries.filter(
    (other) => Date.parse(other.publishAt) === moment && keyOf(other) !== keyOf(entry),
  );
  const rival = atThatTime.find(({ kind }) => kind !== 'free');
  const fault = faultOf(to, moment, earliest);
  const isUnmoved = to.date === from.date && to.time === from.time;

  const { uploadId, videoId } = entry;
  const publishAt =
    moment === undefined || fault !== undefined || isUnmoved ? undefined : new Date(moment).toISOString();
  const preview = useAnswer<{ restart?: string }>(
    async () =>
      entry.kind === 'upload' && uploadId !== undefined && publishAt !== undefined
        ? api.uploads.previewUpdate({ id: uploadId, metadata: { privacyStatus: 'private', publishAt } })
        : { ok: true, value: {} },
    [publishAt],
  );
  const restart = preview.value?.restart;

  async function move() {
    if (busy || publishAt === undefined || !(await queue.flush())) return;
    const call = api.slots.move({
      channelId,
      uploadId,
      videoId,
      from: entry.publishAt,
      to: publishAt,
    });
    const result = await perform(call);
    if (result.ok) onMoved(to);
    else if (result.error.code === 'not_confirmed') onMoved(to, result.error);
  }

  const footer = (
    <>
      <Button onClick={onClose}>Cancel</Button>
      <Button type="submit" variant="primary" busy={busy} disabled={publishAt === undefined}>
        {restart === undefined ? 'Move' : 'Move and send again'}
      </Button>
    </>
  );
  return (
    <Dialog
      title={`Move “${entry.title}”`}
      size="small"
      onClose={onClose}
      onSubmit={() => void move()}
      footer={footer}
    >
      <p>
        It is set for {describeWallTime(from)}.{' '}
        {publishAt !== undefined && (
          <>
            {videoId === undefined ? 'Once uploaded, it will' : 'It will'} go public on{' '}
            <strong>{describeWallTime(to)}</strong> instead.
          </>
        )}
      </p>
      <div class="columns">
        <ValueField type="date" label="Day" value={to.date} onChange={(date) => setTo({ ...to, date })} />
        <ValueField
          type="time"
          label="Time"
          value={to.time}
          onChange={(time) => setTo({ ...to, time })}
          hint={zoneName(timeZone)}
        />
      </div>
      {free.length > 0 && (
        <SelectField
          label="Or a free slot"
          placeholder="Choose a slot"
          value={atThatTime.find(({ kind }) => kind === 'free')?.publishAt}
          options={free.map(({ publishAt }) => ({
            value: publishAt,
            label: describeWallTime(wallTimeOf(publishAt, timeZone)),
          }))}
          onChange={(publishAt) => setTo(wallTimeOf(publishAt, timeZone))}
        />
      )}
      {fault !== undefined && <Banner tone="error">{fault}</Banner>}
      {restart !== undefined && <Banner tone="warning">{restart}</Banner>}
      {rival && (
        <Banner tone="warning">
          “<bdi>{rival.title}</bdi>” goes out at the same time.
        </Banner>
      )}
      {problem && <ProblemBanner problem={problem} />}
    </Dialog>
  );
}
