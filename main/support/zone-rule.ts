// A time zone as POSIX writes it, in TZ or at the end of a zone file: "CET-1CEST,M3.5.0,M10.5.0/3".
import { DAY, HOUR, MINUTE, SECOND } from './clock';

const NAME = String.raw`(?:[A-Za-z]{3,}|<[\w+-]{3,}>)`;
const TIME = String.raw`[+-]?\d{1,3}(?::\d\d){0,2}`;
const CHANGE = String.raw`,(M\d{1,2}\.[1-5]\.[0-6]|J?\d{1,3})(?:/(${TIME}))?`;
const RULE = new RegExp(`^${NAME}(${TIME})(?:${NAME}(${TIME})?${CHANGE}${CHANGE})?$`);

/** At the moment `at`, clocks are `offset` milliseconds ahead of UTC. */
export interface Reading {
  at: number;
  offset: number;
}

function toMilliseconds(time: string): number {
  const [hours = 0, minutes = 0, seconds = 0] = time.replace('-', '').split(':').map(Number);
  return (time.startsWith('-') ? -1 : 1) * (hours * HOUR + minutes * MINUTE + seconds * SECOND);
}

/** "M3.5.0" is the last Sunday of March. "J60" counts days from 1 and skips 29 February; "59" counts from 0. */
function dayOf(day: string, year: number): number {
  const [first = 0, week = 0, weekday = 0] = day.replace(/^[MJ]/, '').split('.').map(Number);
  if (day.startsWith('J')) return first < 60 ? Date.UTC(year, 0, first) : Date.UTC(year, 2, first - 59);
  if (!day.startsWith('M')) return Date.UTC(year, 0, first + 1);
  const start = new Date(Date.UTC(year, first - 1));
  const found = start.getTime() + (((weekday - start.getUTCDay() + 7) % 7) + 7 * (week - 1)) * DAY;
  return found < Date.UTC(year, first) ? found : found - 7 * DAY;
}

/**
 * Readings that any zone with this rule gives in these years: on both sides of each change, or else each month.
 * Nothing if it is no rule, or has summer time and does not say when.
 */
export function offsetsUnder(rule: string, years: number[]): Reading[] | undefined {
  const [, west, summerWest, begins, beginsAt = '2', ends, endsAt = '2'] = RULE.exec(rule) ?? [];
  if (west === undefined) return undefined;
  const winter = -toMilliseconds(west);
  const summer = summerWest === undefined ? winter + HOUR : -toMilliseconds(summerWest);
  const change = (local: number, before: number, after: number) => [
    { at: local - before - MINUTE, offset: before },
    { at: local - before, offset: after },
  ];
  return years.flatMap((year) =>
    begins === undefined || ends === undefined
      ? Array.from({ length: 12 }, (_, month) => ({ at: Date.UTC(year, month), offset: winter }))
      : [
          ...change(dayOf(begins, year) + toMilliseconds(beginsAt), winter, summer),
          ...change(dayOf(ends, year) + toMilliseconds(endsAt), summer, winter),
        ],
  );
}

/** Of a zone file (RFC 8536), the rule that follows its table of changes, and the time of that table's last. */
export function ruleInFile(bytes: Buffer): { rule: string; from: number } | undefined {
  const rule = /^TZif[^]*\n(.+)\n$/.exec(bytes.toString('latin1'))?.[1];
  const table = bytes.indexOf('TZif', 4);
  if (rule === undefined || table < 0) return undefined;
  const count = bytes.readUInt32BE(table + 32);
  return { rule, from: count > 0 ? Number(bytes.readBigInt64BE(table + 36 + 8 * count)) * SECOND : 0 };
}
