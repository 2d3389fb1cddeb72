import { readFileSync, rmSync } from 'node:fs';
import iconv from 'iconv-lite';
import { expect, test } from 'vitest';
import { PNG } from '../../support/files';
import { startSeries, TUESDAY_AND_FRIDAY, watching } from './support';

const HEAD = { format: 'upreel-series', version: 1 };

async function exported() {
  const context = await startSeries();
  const { harness, series, channelId, saveTemplate, write } = context;
  const metadata = { title: 'Grüße {episode}', playlistIds: ['PL1'], hasPaidProductPlacement: true };
  const { id } = await saveTemplate({
    name: 'Show',
    isDefault: true,
    useSlots: true,
    nextEpisode: 7,
    metadata,
  });
  await series().templates.setThumbnail(id, write('show.png', PNG));
  await series().slots.set(channelId, TUESDAY_AND_FRIDAY);
  const path = harness.files.path('series.json');
  await series().exportFile(channelId, path);
  return { ...context, path };
}

test.each([
  ['as it was saved', (text) => text],
  ['saved again as UTF-16', (text) => iconv.encode(text.replaceAll('\n', '\r\n'), 'utf-16')],
])('an export, %s, brings back the templates and slots', async (_, resave) => {
  const { harness, series, channelId, write, path } = await exported();
  const [{ id: _id, ...before }] = series().templates.list(channelId);
  harness.app.accounts.remove(channelId);
  await harness.signIn(channelId);
  const result = await series().importFile(channelId, write('copy.json', resave(readFileSync(path, 'utf8'))));
  expect(result).toEqual({ added: ['Show'], replaced: [], slots: 1, columns: 0, notes: [] });
  expect(series().templates.list(channelId)).toMatchObject([before]);
  expect(series().slots.get(channelId)).toEqual(TUESDAY_AND_FRIDAY);
});

test('a file whose encoding had to be guessed says so', async () => {
  const { series, channelId, write, path } = await exported();
  const legacy = write('copy.json', iconv.encode(readFileSync(path, 'utf8'), 'windows-1252'));
  expect((await series().importFile(channelId, legacy)).notes).toEqual([
    expect.stringContaining('was read as'),
  ]);
});

test('importing again doubles no template, and turns no counter back', async () => {
  const { series, channelId, drop, video, path } = await exported();
  await drop(video('a.mp4'));
  expect(await series().importFile(channelId, path)).toMatchObject({ added: [], replaced: ['Show'] });
  expect(series().templates.list(channelId)).toMatchObject([{ nextEpisode: 8 }]);
});

test("another channel is told that it cannot have the first one's playlists, or a missing picture", async () => {
  const { harness, series, path } = await exported();
  const other = await harness.signIn(harness.google.channels()[1].id);
  rmSync(harness.files.path('show.png'));
  const { notes } = await series().importFile(other, path);
  expect(notes).toEqual([expect.stringContaining('playlists'), expect.stringContaining('thumbnail')]);
  expect(series().templates.list(other)).toMatchObject([
    { metadata: { playlistIds: [] }, thumbnail: undefined },
  ]);
});

test('a thumbnail with a relative path is looked for beside the file', async () => {
  const { series, channelId, write } = await startSeries();
  const picture = write('shared/art/show.png', PNG);
  const templates = [{ name: 'Show', thumbnailPath: 'art/show.png' }];
  await series().importFile(channelId, write('shared/series.json', { ...HEAD, templates }));
  expect(series().templates.thumbnails()).toEqual([picture]);
});

test('an import that makes a template public stops its folder from uploading', async () => {
  const { series, channelId, id, saveTemplate, write, status } = await watching();
  series().folders.update(id, { templateId: (await saveTemplate({ name: 'Show' })).id, autoUpload: true });
  const templates = [{ name: 'show', metadata: { privacyStatus: 'public' } }];
  await series().importFile(channelId, write('series.json', { ...HEAD, templates }));
  expect(status().autoUpload).toBe(false);
});

test.each([
  ['is cut short', '{"format": "upreel-series", "ver', 'not whole JSON'],
  ['is something else', { title: 'Oak' }, 'does not hold templates'],
  ['is from a later release', { ...HEAD, version: 3 }, 'newer Upreel'],
  ['has a misspelt key', { ...HEAD, templates: [{ name: 'A', useSlot: true }] }, 'useSlot'],
  [
    'has a bad placeholder',
    { ...HEAD, templates: [{ name: 'A' }, { name: 'B', metadata: { title: '{x}' } }] },
    'template B',
  ],
  ['has a name twice', { ...HEAD, templates: [{ name: 'A' }, { name: 'a' }] }, 'two templates'],
  [
    'has an unknown zone',
    { ...HEAD, templates: [{ name: 'A' }], slots: { timeZone: 'Mars', rules: [] } },
    'not a time zone',
  ],
])('a file that %s imports nothing', async (_, contents, message) => {
  const { series, channelId, write } = await startSeries();
  await expect(series().importFile(channelId, write('series.json', contents))).rejects.toThrow(message);
  expect(series().templates.list(channelId)).toEqual([]);
});

test.each([
  [false, 1, undefined],
  [true, 2, true],
])('an export with waitUntilReady %s has version %i', async (waitUntilReady, version, written) => {
  const { harness, series, channelId, saveTemplate } = await startSeries();
  await saveTemplate({ metadata: { waitUntilReady } });
  await series().exportFile(channelId, harness.files.path('series.json'));
  const file = JSON.parse(readFileSync(harness.files.path('series.json'), 'utf8'));
  expect([file.version, file.templates[0].metadata.waitUntilReady]).toEqual([version, written]);
});
