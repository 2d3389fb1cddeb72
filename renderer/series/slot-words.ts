import type { SlotRule } from '../../common/contract/series';

/** From Monday, which is day 1. */
export const WEEKDAYS = ['Monday', 'Tuesday', 'Wednesday', 'Thursday', 'Friday', 'Saturday', 'Sunday'];

export const zoneName = (timeZone: string): string => timeZone.replaceAll('_', ' ');

/** "Tuesday and Friday at 17:00". */
export function describeRule(rule: SlotRule): string {
  if (rule.repeat === 'monthly') {
    return `${rule.day === 31 ? 'The last day' : `Day ${rule.day}`} of each month at ${rule.time}`;
  }
  const days = WEEKDAYS.filter((_, index) => rule.weekdays.includes(index + 1));
  return `${days.length === 7 ? 'Every day' : new Intl.ListFormat('en-GB').format(days)} at ${rule.time}`;
}

/** Every time zone, and `current`, which may be another name for one of them. */
export const zoneOptions = (current: string): { value: string; label: string }[] =>
  [...new Set([current, 'UTC', ...Intl.supportedValuesOf('timeZone')])]
    .filter(Boolean)
    .sort()
    .map((value) => ({ value, label: zoneName(value) }));
