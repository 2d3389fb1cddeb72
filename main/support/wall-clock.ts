import { DateTime, type DateObjectUnits } from 'luxon';

/**
 * A time that daylight saving skips moves on by the gap. Of a time that comes twice this is the first;
 * Luxon by itself would choose by the season it is asked in.
 */
export function atWallClock(wallClock: DateObjectUnits, zone: string): DateTime {
  const moment = DateTime.fromObject(wallClock, { zone });
  return moment.getPossibleOffsets().reduce((first, other) => (other < first ? other : first), moment);
}
