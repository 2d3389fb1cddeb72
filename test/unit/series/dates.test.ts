import { describe, expect, test } from 'vitest';
import { AmbiguousDate, readDate, toMoment } from '../../../main/sheets/dates';

const inBerlin = (text, order) => toMoment(readDate(text, order), 'Europe/Berlin');

describe('a written date', () => {
  test.each([
    '2027-04-23 17:00',
    '2027-04-23T17:00:00',
    '2027-04-23T15:00:00.000Z',
    '2027-04-23t15:00z',
    '2027-04-23T10:00:00-05:00',
    '2027-04-23 20:30 +0530',
    '2027-04-23 15:00 UTC',
    '2027-04-23 11:00 America/New_York',
    '2027/4/23 17:00',
    '20270423T150000Z',
    '23.04.2027 17:00',
    '23.4.27, 17:00 Uhr',
    '23/04/2027 17:00',
    '4/23/2027 5:00 PM',
    '4/23/27 5:00:00\u202fpm',
    'April 23rd, 2027 at 5pm',
    'Fri, 23 Apr 2027 15:00:00 GMT',
    '23-Apr-27 17:00',
    '23 avril 2027 17:00',
    '2027年4月23日 17:00',
    '46500.708333333',
    '46500,708333333',
  ])('%s is read', (text) => {
    expect(inBerlin(text)).toBe('2027-04-23T15:00:00.000Z');
  });

  test('with no time is the start of the day, and 12 AM is too', () => {
    expect(inBerlin('2027-01-05')).toBe('2027-01-04T23:00:00.000Z');
    expect(inBerlin('2027-01-05 12:00 AM')).toBe('2027-01-04T23:00:00.000Z');
  });

  test.each(['03/04/2027', '3/4/27 17:00', '03-04-2027'])('%s is never guessed', (text) => {
    expect(() => readDate(text)).toThrow(AmbiguousDate);
    expect(readDate(text, 'day-first').date).toEqual({ year: 2027, month: 4, day: 3 });
    expect(readDate(text, 'month-first').date).toEqual({ year: 2027, month: 3, day: 4 });
  });

  test('needs no answer if both readings are the same', () => {
    expect(readDate('04/04/2027').date).toEqual({ year: 2027, month: 4, day: 4 });
  });

  test.each([
    'tomorrow',
    '2027-02-30',
    '31/31/2027',
    '17:00',
    'April 2027',
    '2027-04-23 25:00',
    '2027-04-23 13:00 pm',
    '5',
  ])('%s is refused', (text) => {
    expect(() => readDate(text)).toThrow('is not a date');
  });

  test('is refused with a zone that has several meanings', () => {
    expect(() => readDate('2027-04-23 17:00 CST')).toThrow('not a time zone');
  });

  test('is refused in the hour that daylight saving skips, and takes the first of one it repeats', () => {
    expect(() => inBerlin('2027-03-28 02:30')).toThrow('skip that time');
    expect(inBerlin('2027-10-31 02:30')).toBe('2027-10-31T00:30:00.000Z');
  });
});
