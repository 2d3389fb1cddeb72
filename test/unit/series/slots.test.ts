import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { freeSlots } from '../../../main/series/slots/occurrences';
import { startSeries, TUESDAY_AND_FRIDAY } from './support';

function next(count, plan, after) {
  const slots = freeSlots(plan, new Date(after).getTime(), []);
  return Array.from({ length: count }, () => slots.next().value.slice(0, 16));
}
const daily = (timeZone, ...times) => ({
  timeZone,
  rules: times.map((time) => ({ repeat: 'weekly', weekdays: [1, 2, 3, 4, 5, 6, 7], time })),
});

describe('slots', () => {
  test('keep their time on the clock across daylight saving and the end of a month', () => {
    expect(next(3, TUESDAY_AND_FRIDAY, '2027-03-24')).toEqual([
      '2027-03-26T16:00',
      '2027-03-30T15:00',
      '2027-04-02T15:00',
    ]);
  });

  test('in a skipped hour move on by that hour, without doubling another', () => {
    expect(next(2, daily('Europe/Berlin', '02:30', '03:30'), '2027-03-28')).toEqual([
      '2027-03-28T01:30',
      '2027-03-29T00:30',
    ]);
  });

  test('in a repeated hour come once', () => {
    expect(next(2, daily('Europe/Berlin', '02:30'), '2027-10-31')).toEqual([
      '2027-10-31T00:30',
      '2027-11-01T01:30',
    ]);
  });

  test('on the 31st take the last day of shorter months', () => {
    const plan = { timeZone: 'UTC', rules: [{ repeat: 'monthly', day: 31, time: '08:00' }] };
    expect(next(3, plan, '2028-02-01')).toEqual(['2028-02-29T08:00', '2028-03-31T08:00', '2028-04-30T08:00']);
  });

  test('come each week on their weekday and at their time, in any zone', () => {
    const zones = fc.constantFrom(
      'America/Los_Angeles',
      'Australia/Lord_Howe',
      'Pacific/Kiritimati',
      'Asia/Kathmandu',
    );
    const moments = fc.integer({ min: Date.parse('2027-01-01'), max: Date.parse('2030-01-01') });
    const property = fc.property(
      zones,
      moments,
      fc.constantFrom('00:00', '12:15', '23:59'),
      (timeZone, after, time) => {
        const clock = new Intl.DateTimeFormat('en-GB', {
          timeZone,
          weekday: 'short',
          hour: '2-digit',
          minute: '2-digit',
        });
        let last = after;
        for (const slot of next(
          30,
          { timeZone, rules: [{ repeat: 'weekly', weekdays: [7], time }] },
          after,
        )) {
          const moment = Date.parse(`${slot}Z`);
          expect(clock.format(moment)).toBe(`Sun ${time}`);
          expect(moment - last).toBeGreaterThan(0);
          expect(moment - last).toBeLessThanOrEqual((7 * 24 + 1) * 3_600_000);
          last = moment;
        }
      },
    );
    fc.assert(property, { seed: 6, numRuns: 25 });
  });
});

describe('drafts', () => {
  test('take free slots in file order, around the channel and other drafts, and show in the calendar', async () => {
    const { harness, series, channelId, drop, video, drafts, details } = await startSeries();
    const scheduled = { title: 'Up already', privacyStatus: 'private', publishAt: '2027-03-05T16:00:00Z' };
    harness.google.addVideos(channelId, 1, scheduled);
    await harness.app.library.channel(channelId).sync.refresh();
    await series().slots.set(channelId, TUESDAY_AND_FRIDAY);
    for (const name of ['10.mp4', '2.mp4', 'fixed.mp4']) await drop(video(name));
    const [ten, two, fixed] = drafts().map(({ id }) => id);
    harness.app.uploads.edits.apply([{ id: fixed, metadata: { publishAt: '2027-03-09T17:00:00+01:00' } }]);

    for (let round = 0; round < 2; round++) {
      await series().intake.assignSlots(channelId, [ten, two]);
      expect(details('publishAt').slice(0, 2)).toEqual([
        '2027-03-12T16:00:00.000Z',
        '2027-03-02T16:00:00.000Z',
      ]);
    }
    const { days } = await series().slots.calendar(channelId, { year: 2027, month: 3 });
    expect(days).toHaveLength(31);
    const shown = days.flatMap(({ date, entries }) =>
      entries.map(({ kind, title }) => `${date} ${kind} ${title}`),
    );
    expect(shown.slice(0, 5)).toEqual([
      '2027-03-02 draft 2',
      '2027-03-05 video Up already',
      '2027-03-09 draft fixed',
      '2027-03-12 draft 10',
      '2027-03-16 free ',
    ]);
  });

  test('get slots from a template, unless their own details say how to publish them', async () => {
    const { series, channelId, saveTemplate, drop, video, write, details } = await startSeries();
    await series().slots.set(channelId, TUESDAY_AND_FRIDAY);
    await saveTemplate({ isDefault: true, useSlots: true });
    write('b.json', { publishAt: '2027-03-02T17:00:00+01:00' });
    write('c.json', { privacyStatus: 'private' });
    await Promise.all([drop(video('a.mp4'), video('b.mp4'), video('c.mp4')), drop(video('d.mp4'))]);
    expect(details('publishAt')).toEqual([
      '2027-03-05T16:00:00.000Z',
      '2027-03-02T16:00:00.000Z',
      null,
      '2027-03-09T16:00:00.000Z',
    ]);
  });

  test('stay private when their template wants a slot and there is none', async () => {
    const { saveTemplate, drop, video, drafts, notices } = await startSeries();
    await saveTemplate({ isDefault: true, useSlots: true, metadata: { privacyStatus: 'public' } });
    await drop(video('a.mp4'));
    expect(drafts()[0].metadata).toMatchObject({ privacyStatus: 'private', publishAt: null });
    expect(notices()).toEqual([expect.stringContaining('no publish slots')]);
  });

  test('pass over a slot that is minutes away', async () => {
    const { series, channelId } = await startSeries();
    await series().slots.set(channelId, daily('UTC', '09:10'));
    expect((await series().slots.free(channelId))()).toBe('2027-03-02T09:10:00.000Z');
  });
});

test('an unknown time zone is refused', async () => {
  const { series, channelId } = await startSeries();
  await expect(series().slots.set(channelId, daily('Europe/Berln', '09:00'))).rejects.toThrow(
    'not a time zone',
  );
});
