import { DateTime, IANAZone } from 'luxon';
import type { Calendar, CalendarEntry, SlotPlan, SlotRule } from '../../../common/contract/series';
import { MINUTE } from '../../support/clock';
import { AppError } from '../../support/errors';
import { atWallClock } from '../../support/wall-clock';

export interface Month {
  year: number;
  month: number;
}

export function checkTimeZone(timeZone: string): void {
  if (IANAZone.isValidZone(timeZone)) return;
  throw new AppError('invalid_input', `"${timeZone}" is not a time zone. Use a name such as Europe/Berlin.`);
}

function fallsOn(rule: SlotRule, date: DateTime): boolean {
  if (rule.repeat === 'weekly') return rule.weekdays.includes(date.weekday);
  return date.day === Math.min(rule.day, date.endOf('month').day);
}

/** Every slot after a moment, in order. The plan must have a rule. */
function* slotsAfter({ rules, timeZone }: SlotPlan, after: number): Generator<number, never> {
  let last = after;
  // Days are counted in UTC, where all are equally long; it starts early enough for any zone.
  let date = DateTime.fromMillis(after, { zone: 'utc' }).minus({ days: 1 });
  for (; ; date = date.plus({ days: 1 })) {
    const { year, month, day } = date;
    const moments = rules
      .filter((rule) => fallsOn(rule, date))
      .map(({ time }) => ({
        year,
        month,
        day,
        hour: Number(time.slice(0, 2)),
        minute: Number(time.slice(3)),
      }))
      .map((wallClock) => atWallClock(wallClock, timeZone).toMillis());
    for (const moment of moments.sort((a, b) => a - b)) {
      if (moment > last) yield (last = moment);
    }
  }
}

const minuteOf = (moment: number) => Math.floor(moment / MINUTE);

export function* freeSlots(plan: SlotPlan, after: number, booked: CalendarEntry[]): Generator<string, never> {
  const taken = new Set(booked.map(({ publishAt }) => minuteOf(Date.parse(publishAt))));
  const slots = slotsAfter(plan, after);
  for (;;) {
    const slot = slots.next().value;
    if (!taken.has(minuteOf(slot))) yield new Date(slot).toISOString();
  }
}

export function layOutMonth(plan: SlotPlan, month: Month, after: number, booked: CalendarEntry[]): Calendar {
  const { timeZone } = plan;
  const first = DateTime.fromObject(month, { zone: timeZone });
  const last = first.endOf('month');
  const [start, end] = [first.toMillis(), last.toMillis()];
  const timeOf = ({ publishAt }: CalendarEntry) => Date.parse(publishAt);

  const entries = booked.filter((entry) => timeOf(entry) >= start && timeOf(entry) <= end);
  const free = plan.rules.length > 0 ? freeSlots(plan, Math.max(after, start - 1), entries) : [];
  for (const publishAt of free) {
    if (Date.parse(publishAt) > end) break;
    entries.push({ kind: 'free', publishAt, title: '' });
  }

  const days: Calendar['days'] = Array.from({ length: last.day }, (_, index) => ({
    date: new Date(Date.UTC(month.year, month.month - 1, index + 1)).toISOString().slice(0, 10),
    entries: [],
  }));
  for (const entry of entries.sort((a, b) => timeOf(a) - timeOf(b))) {
    days[DateTime.fromMillis(timeOf(entry), { zone: timeZone }).day - 1]?.entries.push(entry);
  }
  return { timeZone, days, earliest: new Date(after).toISOString() };
}
