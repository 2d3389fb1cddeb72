import { isDeepStrictEqual } from 'node:util';
import { DateTime, IANAZone, Info } from 'luxon';
import type { DateOrder } from '../../common/contract/imports';
import { DAY } from '../support/clock';
import { AppError } from '../support/errors';
import { atWallClock } from '../support/wall-clock';
import { splitClock, type TimeOfDay } from './times';

interface CalendarDate {
  year: number;
  month: number;
  day: number;
}

export interface WrittenDate {
  date: CalendarDate;
  time?: TimeOfDay;
  /** As Luxon names it. */
  zone?: string;
}

export class AmbiguousDate extends AppError {
  constructor(
    readonly text: string,
    readonly readings: Record<DateOrder, string>,
  ) {
    super(
      'invalid_input',
      `"${text}" could be ${readings['day-first']} or ${readings['month-first']}. Write the year first, as in 2027-04-23.`,
    );
  }
}

const OFFSET = /^(?:z|utc|gmt)?\s?(?:([+-])(\d{1,2})(?::?([0-5]\d))?)?$/i;
const LANGUAGES = ['en', 'de', 'fr', 'es', 'it', 'pt', 'nl'];

const bare = (name: string) => name.toLowerCase().replace('.', '');

function makeCalendarWords() {
  const months = new Map([['sept', 9]]);
  const filler = new Set(['de', 'del', 'of', 'le', 'der', 'den', 'st', 'nd', 'rd', 'th', 'er', 'o', 'feira']);
  for (const locale of LANGUAGES) {
    for (const length of ['long', 'short'] as const) {
      Info.months(length, { locale }).forEach((name, index) => months.set(bare(name), index + 1));
      for (const name of Info.weekdays(length, { locale })) filler.add(bare(name).replace('-feira', ''));
    }
  }
  // "Mar" is March before it is Tuesday.
  for (const month of months.keys()) filler.delete(month);
  return { months, filler };
}
let madeWords: ReturnType<typeof makeCalendarWords> | undefined;
const calendarWords = () => (madeWords ??= makeCalendarWords());

export const findMonth = (name: string): number | undefined => calendarWords().months.get(bare(name));

const refuse = (message: string) => new AppError('invalid_input', message);
const exists = (date: CalendarDate) =>
  date.year >= 1800 && DateTime.fromObject(date, { zone: 'utc' }).isValid;
const inWords = (date: CalendarDate) => DateTime.fromObject(date, { locale: 'en' }).toFormat('d MMMM yyyy');
const fullYear = (digits: string) =>
  Number(digits) + (digits.length > 2 ? 0 : Number(digits) < 70 ? 2000 : 1900);

/** A spreadsheet's count of days since 30 December 1899, as "2027-04-23 17:00:00". */
export function serialToText(serial: number): string {
  const moment = new Date(Date.UTC(1899, 11, 30) + Math.round((serial * DAY) / 1000) * 1000);
  if (Number.isNaN(moment.getTime())) return String(serial);
  const text = moment.toISOString().slice(0, 19).replace('T', ' ');
  return serial < 1 ? text.slice(11) : text.replace(' 00:00:00', '');
}

/** Every date that the text can mean. Where there are two, the day comes first in the first. */
function readingsOf(written: string): CalendarDate[] {
  const { months, filler } = calendarWords();
  // A weekday adds nothing to a date in figures.
  const text = written.replace(/^([\p{L}-]+)\.?,? (?=\d+[-/.] ?\d)/u, (whole, word: string) =>
    filler.has(bare(word).replace('-feira', '')) ? '' : whole,
  );
  const yearFirst = /^(\d{4})(?:[-/.年년]\s?(\d{1,2})[-/.月월]\s?(\d{1,2})[.日일]?|(\d\d)(\d\d))$/.exec(text);
  if (yearFirst) {
    const [year = 0, month = 0, day = 0] = yearFirst.slice(1).filter(Boolean).map(Number);
    return [{ year, month, day }];
  }

  const yearLast = /^(\d{1,2})([-/.])\s?(\d{1,2})\2\s?(\d{4}|\d\d)\.?$/.exec(text);
  if (yearLast) {
    const [, first, separator, second, digits = ''] = yearLast;
    const [year, day, month] = [fullYear(digits), Number(first), Number(second)];
    // Those who write dots put the day first.
    if (separator === '.' || day === month) return [{ year, month, day }];
    return [
      { year, month, day },
      { year, month: day, day: month },
    ];
  }

  const words = (text.toLowerCase().match(/\p{L}+|\d+/gu) ?? []).filter((word) => !filler.has(word));
  const month = words.map((word) => months.get(word)).find(Boolean);
  const numbers = words.filter((word) => /^\d+$/.test(word));
  const [day = '', year = ''] = numbers[0]?.length === 4 ? numbers.reverse() : numbers;
  if (month === undefined || words.length !== 3 || !/^(\d\d){1,2}$/.test(year)) return [];
  return [{ year: fullYear(year), month, day: Number(day) }];
}

/** An offset or an IANA name. Abbreviations are not taken: CST and IST each stand for several zones. */
export function findZone(text: string): string | undefined {
  const offset = OFFSET.exec(text.replace('−', '-'));
  const [, sign = '+', hours = '0', minutes = '00'] = offset ?? [];
  if (offset && Number(hours) <= 14) return `UTC${sign}${hours}:${minutes}`;
  return text.includes('/') && IANAZone.create(text).isValid ? text : undefined;
}

/** A zone's name or offset that cannot be taken for anything else, as "+2" could. */
export const isZoneName = (text: string): boolean =>
  /^((utc|gmt)(\s?[+−-][\d:]{1,5})?|[+-]\d\d:\d\d|[a-z]{2,10}\/[a-z_/-]{3,30})$/i.test(text) &&
  findZone(text) !== undefined;

export function readZone(text: string): string {
  const zone = findZone(text);
  if (zone !== undefined) return zone;
  throw refuse(
    `"${text}" is not a time zone that Upreel can be sure of. Write it like +02:00 or Europe/Berlin.`,
  );
}

const fromSerial = (serial: string) => serialToText(Number(serial.replace(',', '.')));

const fromCharacters = (_: string, hour: string, minute = '') => ` ${hour}:${minute.padStart(2, '0')}`;

const tidy = (written: string) =>
  written
    .normalize('NFKC')
    .replace(/\s+/g, ' ')
    .replace(/(?<=[日일]) ?(\d\d?) ?[時时点시] ?(?:(\d\d?) ?[分분])?$/, fromCharacters)
    .replace(/^(\d{8}T\d\d)(\d\d)(\d\d)/, '$1:$2:$3')
    .replace(/^(\d{5}([.,]\d+)?|0[.,](\d|\d{3,}))$/, fromSerial);

/** Whether the text is a date, with or without a year and a time, in any zone. A bare number is not. */
export function isDateLike(text: string): boolean {
  if (!/\d/.test(text) || /^[\d\s]+([.,]\d+)?$/.test(text)) return false;
  if (/^(\d+ ?[年년] ?)?\d\d? ?[月월] ?\d\d? ?[日일]/.test(text)) return true;
  const { before } = splitClock(tidy(text));
  return [before, `${before} 2028`, `${before}/2028`, `${before}2028`].some((date) =>
    readingsOf(date).some(exists),
  );
}

/** Whether the text is a date with its year, and has nothing more than a time and a zone. */
export function isFullDate(text: string): boolean {
  const { before, clock } = splitClock(tidy(text));
  return !clock?.zone.includes(' ') && readingsOf(before).some(exists);
}

/** Whether the text is a date that can mean today or a later day. */
export function isAhead(text: string, now: number): boolean {
  if (text.length > 100 || !/\d/.test(text) || /^\d{1,7}([.,]\d+)?$/.test(text)) return false;
  return readingsOf(splitClock(tidy(text)).before).some(
    (date) => exists(date) && Date.UTC(date.year, date.month - 1, date.day) > now - 2 * DAY,
  );
}

/** The date and the time may have a column each. A spreadsheet gives a bare date the time 00:00. */
export function joinDateAndTime(dateCell: string, timeCell: string): string {
  if (timeCell === '' || dateCell.length > 100 || timeCell.length > 100)
    return `${dateCell} ${timeCell}`.trim();
  const [date, time] = [tidy(dateCell), tidy(timeCell).replace(/^\d{1,2}$/, '$&:00')];
  const { before, clock } = splitClock(date);
  if (!clock) return `${date} ${time}`;
  const isMidnight = Object.values(clock.time ?? [1]).every((part) => part === 0);
  const isRepeated = isDeepStrictEqual(clock.time, splitClock(time).clock?.time);
  if (clock.zone === '' && (isMidnight || isRepeated)) return `${before} ${time}`;
  throw refuse(`"${dateCell}" has a time, and another column gives "${timeCell}". Remove one of the two.`);
}

/** Throws `AmbiguousDate` if day and month could be swapped, and no order is given. */
export function readDate(written: string, order?: DateOrder): WrittenDate {
  const notADate = () => refuse(`"${written.slice(0, 100)}" is not a date. Write it like 2027-04-23 17:00.`);
  if (written.length > 100) throw notADate();
  const { before, clock } = splitClock(tidy(written));
  const [date, swapped] = readingsOf(before).filter(exists);
  if (!date || (clock && !clock.time)) throw notADate();
  if (swapped && !order) {
    throw new AmbiguousDate(written, { 'day-first': inWords(date), 'month-first': inWords(swapped) });
  }
  const chosen = order === 'month-first' ? (swapped ?? date) : date;
  return {
    date: chosen,
    ...(clock && { time: clock.time, zone: clock.zone ? readZone(clock.zone) : undefined }),
  };
}

/** A date alone means the start of that day. */
export function toMoment({ date, time, zone }: WrittenDate, assumedZone: string): string {
  const moment = atWallClock({ ...date, ...time }, zone ?? assumedZone);
  if (time && (moment.hour !== time.hour || moment.minute !== time.minute)) {
    throw refuse(
      `The clocks in ${zone ?? assumedZone} skip that time on ${inWords(date)}, for daylight saving. Choose another.`,
    );
  }
  return moment.toJSDate().toISOString();
}

export const toIsoDate = ({ date }: WrittenDate): string =>
  new Date(Date.UTC(date.year, date.month - 1, date.day)).toISOString().slice(0, 10);
