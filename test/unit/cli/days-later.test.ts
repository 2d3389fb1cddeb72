// A cron line that runs again days later, by both its own clock and Google's.
import { expect, test } from 'vitest';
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

test('a step that keeps failing neither retitles a video nor takes it back once its slot has published it', async () => {
  const { cli, files, google } = open();
  const clock = files.write('clock.cjs', MOVE_CLOCK);
  const cron = () =>
    cli.run(['upload', 'talk.mp4', `--playlist=PL${'x'.repeat(32)}`], {
      env: { NODE_OPTIONS: `--require ${JSON.stringify(clock)}`, AHEAD: String(ahead) },
    });
  await cli.run(['import', files.write('show.json', SHOW)]);
  files.video('talk.mp4');
  const first = await cron();
  expect(first.status, first.stderr).toBe(4);
  const { id, title, publishAt } = google.video(first.lines[0]);
  const updates = google.requests('videos.update').length;

  ahead = Date.parse(publishAt) + DAY - Date.now();
  const later = await cron();
  expect(later, later.stderr).toMatchObject({ status: 4, lines: [id] });
  expect(later.stderr).not.toContain('Changed');
  expect(google.video(id)).toMatchObject({ title, privacyStatus: 'public' });
  expect(google.requests('videos.update')).toHaveLength(updates);
});
