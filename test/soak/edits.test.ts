import { expect, test } from 'vitest';
import { playEditSchedules } from '../unit/simulation/edits';

const SCHEDULES = 2000;
const PER_TEST = 100;
/** Past those of the unit tests. */
const FIRST_SEED = 100;

test.each(Array.from({ length: SCHEDULES / PER_TEST }, (_, index) => FIRST_SEED + index))(
  `${PER_TEST} schedules of edits from seed %i`,
  async (seed) => expect(await playEditSchedules(seed, PER_TEST)).toContain('published'),
);
