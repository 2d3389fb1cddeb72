// Finds the time of day in a typed date: 17:00, 17.00 Uhr, à 17h30, 5:00 p. m.

export interface TimeOfDay {
  hour: number;
  minute: number;
  second: number;
}

interface Clock {
  /** Not set if no clock can show it, as with 25:00. */
  time?: TimeOfDay;
  /** Whatever follows the time. */
  zone: string;
}

const LEAD = String.raw`(?:^|(?<=\d)T|[\s,]+(?:(?:at|um|à|às|as|a las?|alle(?: ore)?|ore|om|kl\.?|klo|[@–-]) ?)?)`;
const HALF = String.raw`(?<half>[ap])\.? ?m\b\.?`;
const UNIT = String.raw`(?:uhr|uur|heures?|horas?|hrs?|hs?)\b\.?`;
/** A dot also stands in dates, so "23.04" is no time in "23.04.2027", nor "04.27" in "23. 04.27". */
const DOTTED = String.raw`(?<!\D\d?\d\. \d?\d|^\d?\d\. \d?\d)\.\d\d(?:\.\d\d)?(?![.\d])`;
const CLOCK = RegExp(
  String.raw`${LEAD}(?<hour>\d{1,2})(?=:| ?h| ?[ap]\.? ?m\b| ?${UNIT}|${DOTTED})` +
    String.raw`(?:(?:[:.]| ?h ?)(?<minute>\d\d)(?:[:.](?<second>\d\d)(?:[.,]\d+)?)?)? ?(?:${HALF}|${UNIT})? ?(?<zone>.*)$`,
  'gi',
);

/** `before` is the date, or the whole text if it has no time. */
export function splitClock(text: string): { before: string; clock?: Clock } {
  // At the very start, "03.04.27" is a date.
  CLOCK.lastIndex = /^\d\d?\.\d\d?\./.test(text) ? 1 : 0;
  const found = CLOCK.exec(text);
  if (!found?.groups) return { before: text };
  const { hour, minute = 0, second = 0, half, zone = '' } = found.groups;
  const time = { hour: Number(hour), minute: Number(minute), second: Number(second) };
  const exists = time.hour <= (half ? 12 : 23) && time.minute < 60 && time.second < 60;
  if (half) time.hour = (time.hour % 12) + (half.toLowerCase() === 'p' ? 12 : 0);
  return {
    before: text.slice(0, found.index),
    clock: { time: exists ? time : undefined, zone: zone.replace(/^\((.*)\)$/, '$1') },
  };
}
