import { mkdirSync } from 'node:fs';
import { strToU8, zipSync } from 'fflate';
import { startHarness } from '../support/harness';

/** A Monday. */
export const NOW = Date.parse('2027-03-01T09:00:00Z');

export const TUESDAY_AND_FRIDAY = {
  timeZone: 'Europe/Berlin',
  rules: [{ repeat: 'weekly', weekdays: [2, 5], time: '17:00' }],
};

/** The harness with a signed-in channel, and short ways to what these tests do most. */
export async function startSeries({ signedIn = true } = {}) {
  const harness = await startHarness({ now: NOW });
  const channelId = signedIn ? await harness.signIn() : undefined;
  const series = () => harness.app.series;
  const drafts = () => harness.app.uploads.list().filter(({ state }) => state === 'draft');
  const video = (name) => harness.files.video(name, 2000).path;
  return {
    harness,
    channelId,
    series,
    drafts,
    video,
    write: harness.files.write,
    details: (field) => drafts().map(({ metadata }) => metadata[field]),
    notices: () => harness.app.notices.list.map(({ message }) => message),
    saveTemplate: (changes, id) => series().templates.save(channelId, id, changes),
    drop: (...paths) => series().open({ videos: paths, sheets: [] }, channelId),
    /** Resolves to the report. */
    async openSheet(contents, name = 'batch.csv') {
      await series().batches.open({ path: harness.files.write(name, contents) }, channelId);
      return series().batches.reports().at(-1);
    },
  };
}

/** With the folder `exports` watched. */
export async function watching(changes = {}, existing = []) {
  const context = await startSeries();
  const { harness, series, channelId } = context;
  const inFolder = (name = '') => harness.files.path('exports', name);
  mkdirSync(inFolder());
  for (const name of existing) context.video(`exports/${name}`);
  const { id } = await series().folders.add(channelId, inFolder());
  series().folders.update(id, changes);
  const names = () => harness.app.uploads.list().map(({ fileName }) => fileName);
  /** Adds a video and waits for it. Whatever came before it has then been dealt with. */
  const arrive = async (name) => {
    context.video(`exports/${name}`);
    await harness.until(() => names().includes(name));
  };
  return { ...context, id, inFolder, names, arrive, status: () => series().folders.list(channelId)[0] };
}

/** A workbook of the given `<sheetData>` contents. Style 1 is a date and time, and style 2 a time of day. */
export function workbook(sheetData, { properties = '', strings = '', after = '' } = {}) {
  const parts = {
    'xl/worksheets/sheet1.xml': `<worksheet><sheetData>${sheetData}</sheetData>${after}</worksheet>`,
    'xl/workbook.xml': `<workbook><workbookPr ${properties}/><sheets><sheet name="Videos" r:id="a"/></sheets></workbook>`,
    'xl/_rels/workbook.xml.rels':
      '<Relationships><Relationship Id="a" Target="/xl/worksheets/sheet1.xml"/></Relationships>',
    'xl/styles.xml':
      '<styleSheet><cellXfs><xf numFmtId="0"/><xf numFmtId="22"/><xf numFmtId="20"/></cellXfs></styleSheet>',
    'xl/sharedStrings.xml': `<sst>${strings}</sst>`,
  };
  return Buffer.from(
    zipSync(Object.fromEntries(Object.entries(parts).map(([name, xml]) => [name, strToU8(xml)]))),
  );
}

export { row } from '../sheets/workbooks';
