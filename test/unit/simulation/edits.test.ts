import { expect, test } from 'vitest';
import { playEditSchedules } from './edits';

const PER_TEST = 40;

test.each([0, 1, 2, 3])(
  `${PER_TEST} schedules from seed %i: no video turns public sooner, or otherwise, than the last confirmed word`,
  async (seed) => {
    expect(await playEditSchedules(seed, PER_TEST)).toEqual(
      expect.arrayContaining([
        'edit at upload.put',
        'edit at videos.update',
        'crash at videos.update',
        'published',
      ]),
    );
  },
  300_000,
);
