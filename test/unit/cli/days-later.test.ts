// A cron line that runs again days later, by both its own clock and Google's.
import { expect, test } from 'vitest';
import { PNG } from '../../support/files';
import { useCli } from './support';

const DAY = 86_400_000;
let ahead = 0;
const open = useCli({ now: () => Date.now() + ahead });

const MOVE_CLOCK = `
const [RealDate, ahead] = [Date, Number(process.env.AHEAD)];
globalThis.Date = class extends RealDate {
  constructor(...args) { super(...(args.length > 0 ? args : [Date.now()])); }
  static now() { return RealDate.now() + ahead; }
};`;

const SHOW = {
  format: 'upreel-series',
  version: 1,
  templates: [{ name: 'Show', isDefault: true, useSlots: true, metadata: { title: '{episode}, of {date}' } }],
  slots: { timeZone: 'UTC', rules: [{ repeat: 'weekly', weekdays: [5], time: '17:00' }] },
};

test.for(['stay', 'are set anew'])(
  'a step that keeps failing changes nothing in a video that its slot has published, when the counter and slots %s',
  async (change) => {
    const { cli, files, google } = open();
    const clock = files.write('clock.cjs', MOVE_CLOCK);
    const run = (...args) =>
      cli.run(args, { env: { NODE_OPTIONS: `--require ${JSON.stringify(clock)}`, AHEAD: String(ahead) } });
    google.faults.decide(({ operation }) =>
      operation === 'thumbnails.set' ? { type: 'status', status: 403 } : undefined,
    );
    await run('import', files.write('show.json', SHOW));
    files.video('exports/a.mp4');
    files.write('exports/a.png', PNG);
    const first = await run('upload', 'exports');
    expect(first.status, first.stderr).toBe(4);
    const { id, title, publishAt } = google.video(first.lines[0]);
    const updates = google.requests('videos.update').length;

    ahead = Date.parse(publishAt) + DAY - Date.now();
    if (change !== 'stay') {
      const slots = { timeZone: 'UTC', rules: [{ repeat: 'weekly', weekdays: [2], time: '09:00' }] };
      await run(
        'import',
        files.write('show.json', { ...SHOW, templates: [{ ...SHOW.templates[0], nextEpisode: 20 }], slots }),
      );
    }
    files.video('exports/b.mp4');
    const later = await run('upload', 'exports');
    expect(later, later.stderr).toMatchObject({ status: 4, lines: [id, expect.any(String)] });
    expect(google.video(id)).toMatchObject({ title, privacyStatus: 'public' });
    expect(google.video(later.lines[1]).title).toMatch(change === 'stay' ? /^2, of/ : /^20, of/);
    expect(google.requests('videos.update')).toHaveLength(updates);
  },
);
