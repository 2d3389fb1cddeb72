// What a released version stored must open, whole, in every later one. A fixture is never edited:
// a release that changes a format migrates it, and adds a fixture of its own.
import { cpSync, readFileSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import { expect, test } from './support/fixtures';
import { runToExit } from './support/launch';

/** Opens a fixture on the day that it was saved, since a library is deleted after 30 days. */
async function openFixture({ launch, files }, release, savedAt) {
  const fixture = fileURLToPath(new URL(`../fixtures/data-${release}`, import.meta.url));
  cpSync(`${fixture}/data`, files.path('user-data/data'), { recursive: true });
  const main = JSON.stringify(`${process.env.UPREEL_APP_DIR}/dist/main.cjs`);
  files.write('past/package.json', { name: 'upreel', version: '0.0.0', main: 'main.cjs' });
  files.write(
    'past/main.cjs',
    `const { now } = Date; Date.now = () => now() + ${Date.parse(savedAt) - Date.now()}; require(${main});`,
  );
  const args = [`--provider=${fixture}/provider.json`];
  const app = await launch({ provider: null, keyring: false, appDir: files.path('past'), args });
  await app.call('vault.unlock', { passphrase: 'fixture passphrase' });
  return app;
}

/** For what never crosses IPC: an upload's session, the hashes, and the history of removed uploads. */
const readQueue = (files, key) =>
  readFileSync(files.path('user-data/data/queue.journal'), 'utf8')
    .match(/{.*/g)
    .flatMap((json) => JSON.parse(json)[key] ?? []);

test('a data folder from 1.0.0 opens whole', async ({ launch, files }) => {
  const app = await openFixture({ launch, files }, '1.0.0', '2026-12-18T23:00:00Z');
  const state = await app.call('app.state');
  expect(state).toMatchObject({
    notices: [],
    clients: [{ kind: 'installed' }],
    accounts: [{ title: 'Workshop Notes', needsSignIn: false, sessionOnly: false }],
    settings: {
      concurrentUploads: 3,
      speedLimit: { bytesPerSecond: 500_000, hours: { from: '22:00', to: '06:00' } },
    },
  });
  const [{ channelId }] = state.accounts;
  expect(state.quota[channelId].uploads.used).toBe(3);

  const uploads = await app.call('uploads.list');
  expect(uploads).toMatchObject([
    { state: 'done', channelId, videoId: expect.any(String) },
    { state: 'paused', channelId, path: '/videos/3 paused.mp4' },
    {
      state: 'draft',
      thumbnail: { fileName: 'draft.png' },
      captions: [{ language: 'de' }],
      metadata: {
        title: 'Füße 🎬',
        publishAt: '2027-04-23T15:00:00Z',
        localizations: { en: { title: 'Feet' } },
      },
    },
  ]);
  expect(await app.call('templates.list', { channelId })).toMatchObject([{ name: 'Weekly', nextEpisode: 7 }]);
  expect(await app.call('slots.get', { channelId })).toMatchObject({
    timeZone: 'Europe/Berlin',
    rules: [{ weekdays: [2, 5] }],
  });
  expect(await app.call('folders.list', { channelId })).toMatchObject([
    { path: '/videos/inbox', autoUpload: false },
  ]);
  expect(await app.call('library.list', { channelId })).toMatchObject({ total: 9 });
  expect(await app.call('library.list', { channelId, query: 'archive' })).toMatchObject({ total: 2 });
  expect(await app.call('library.bulkJobs', { channelId })).toMatchObject([{ state: 'finished' }]);

  const [jobs, history] = ['jobs', 'history'].map((key) => readQueue(files, key));
  expect([jobs[1].session.url.protection, history]).toMatchObject(['passphrase', [{ title: '2 removed' }]]);
});

test('a data folder from 1.1.0 opens whole', async ({ launch, files }) => {
  const app = await openFixture({ launch, files }, '1.1.0', '2026-12-20T02:00:00Z');
  const state = await app.call('app.state');
  expect(state).toMatchObject({ notices: [], accounts: [{ title: 'Bench Notes', needsSignIn: false }] });
  const [{ channelId }] = state.accounts;
  expect(state.quota[channelId].uploads.used).toBe(3);

  expect(await app.call('uploads.list')).toMatchObject([
    {
      state: 'done',
      videoId: '5in6ZZjXMna',
      metadata: { hasPaidProductPlacement: true },
      steps: [{ status: 'done' }, { label: 'Playlist (Season 1)', status: 'done' }],
    },
    { state: 'paused', channelId, path: '/videos/3 paused.mp4' },
    {
      state: 'draft',
      metadata: { title: 'Füße 🎬', privacyStatus: 'private' },
      origins: { template: { name: 'Weekly' }, visibility: { from: 'doubt' } },
      doubts: [expect.stringContaining('visibilty')],
      isShort: true,
      checks: [{ code: 'no_audio' }],
    },
  ]);
  expect(await app.call('templates.list', { channelId })).toMatchObject([{ name: 'Weekly', nextEpisode: 7 }]);
  expect(await app.call('slots.get', { channelId })).toMatchObject({ rules: [{ weekdays: [2, 5] }] });
  expect(await app.call('folders.list', { channelId })).toMatchObject([{ moveTo: '/videos/done' }]);
  expect(await app.call('library.list', { channelId })).toMatchObject({ total: 4 });
  expect(await app.call('library.bulkJobs', { channelId })).toMatchObject([
    { state: 'finished', counts: { done: 1 } },
  ]);
  expect(await app.call('playlists.list', { channelId })).toMatchObject([{ title: 'Season 1', count: 2 }]);
});

test('a data folder with version 3 of the queue opens whole', async ({ launch, files }) => {
  const app = await openFixture({ launch, files }, 'queue-3', '2026-12-20T07:00:00Z');
  const [{ channelId }] = (await app.call('app.state')).accounts;
  expect(await app.call('uploads.list')).toMatchObject([
    { state: 'done', metadata: { title: 'From the plan' } },
    { channelId, metadata: { title: 'Füße 🎬', privacyStatus: 'unlisted', waitUntilReady: true } },
  ]);
  expect((await app.call('imports.remembered', { channelId })).columns).toEqual([
    { name: 'Working name', field: 'title' },
    { name: 'Stage', only: ['Ready'] },
  ]);
  expect(readQueue(files, 'jobs').findLast(({ session }) => session).session.told.title).toBe('First try');
  expect(readQueue(files, 'hashes')).toHaveLength(1);
});

test('a file from a newer release stops the start, and is left as it is', async ({ files }) => {
  const path = files.write('user-data/data/queue.json', { version: 999, data: 'unknown' });
  const stored = readFileSync(path, 'utf8');
  // The message stays on screen until it is dismissed, so the app is ended as soon as it is printed.
  const { output } = await runToExit(files.path('user-data'), [], { killOn: /newer Upreel/ });
  expect(output).toContain('queue.json was saved by a newer Upreel');
  expect(readFileSync(path, 'utf8')).toBe(stored);
});
