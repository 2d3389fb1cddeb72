// The queue on a real disk: migrated from 1.0.0 and 1.1.0, and damaged.
import { spawnSync } from 'node:child_process';
import { cpSync, readFileSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import { build } from 'esbuild';
import { describe, expect, test } from 'vitest';
import * as z from 'zod';
import { toLine } from '../../../main/storage/journal-lines';
import { JobList } from '../../../main/uploads/job-list';
import { openSession } from '../../../main/youtube/resumable';
import { PNG } from '../../support/files';
import { startQueue, watchPublishing } from '../uploads/support';
import { dataFolder } from './support';

const FIXTURE = fileURLToPath(new URL('../../fixtures/data-1.0.0/data', import.meta.url));
const STORED = JSON.parse(readFileSync(`${FIXTURE}/queue.json`, 'utf8')).data;
/** How 1.0.0 opens its queue. */
const VERSION_1 = { name: 'queue', version: 1, schema: z.unknown(), initial: {} };
const JOURNALS = ['queue.journal', 'queue.backup.journal'];

function oldFolder() {
  const folder = dataFolder();
  for (const name of ['queue.json', 'queue.backup.json']) cpSync(`${FIXTURE}/${name}`, folder.path(name));
  return folder;
}

function expectWhole(folder) {
  const jobs = new JobList(folder.open().openJournal);
  const [done, paused, draft] = STORED.jobs.map(({ steps: _, duplicateAllowed: __, ...job }) => job);
  const { publishAt, ...session } = paused.session;
  expect(jobs.all()).toMatchObject([
    { ...done, stage: 'arrived' },
    { ...paused, stage: 'sending', session: { ...session, told: { ...paused.metadata, publishAt } } },
    { ...draft, stage: 'draft' },
  ]);
  expect(jobs.history()).toEqual(STORED.history);
  expect(folder.problems).toEqual([]);
  expect(() => folder.open().open(VERSION_1).read()).toThrow('saved by a newer Upreel');
  expect(folder.read('queue.backup.json')).toBe(folder.read('queue.json'));
}

test('a queue from 1.0.0 opens whole after a kill at any point of its migration', async () => {
  const script = dataFolder().path('migrate.cjs');
  const entryPoints = [fileURLToPath(new URL('migrate-and-die.ts', import.meta.url))];
  await build({ entryPoints, outfile: script, bundle: true, platform: 'node', logLevel: 'error' });

  let kills = 0;
  for (let ended = false; !ended;) {
    const folder = oldFolder();
    const { status, stderr } = spawnSync(process.execPath, [script, folder.root, String(kills + 1)]);
    expect(String(stderr)).toBe('');
    ended = status === 0;
    if (!ended) kills++;
    expectWhole(folder);
    expectWhole(folder);
  }
  expect(kills).toBeGreaterThanOrEqual(8);
}, 120_000);

async function startOnDisk() {
  const folder = dataFolder();
  const queue = await startQueue({ openJournal: folder.open().openJournal });
  /** `meanwhile` has the folder to itself. */
  async function restart(meanwhile) {
    await queue.app.stop();
    meanwhile();
    await queue.restart({ openJournal: folder.open().openJournal });
  }
  return { folder, queue, restart };
}

test('an upload that was under way in 1.0.0 goes on from where it was', async () => {
  const { folder, queue, restart } = await startOnDisk();
  const file = await queue.enqueueAndInterrupt();
  const { id, file: identity, channelId, session } = queue.app.uploads.jobs.get(file.id);
  const job = {
    ...STORED.jobs[1],
    id,
    file: identity,
    channelId,
    session: { ...session, told: undefined, publishAt: null },
    status: { state: 'queued' },
  };
  await restart(() => {
    for (const name of JOURNALS) folder.write(name, '');
    folder.write('queue.json', { version: 1, data: { jobs: [job], history: [] } });
  });
  await queue.expectArrivesOnce(file);
  expect(queue.google.uploadSessions()).toHaveLength(1);
});

describe('an upload that 1.1.0 left', () => {
  async function asVersion2({ folder, restart }, job) {
    const { waitUntilReady: _, ...metadata } = job.metadata;
    const lines = [{ journal: 2, entries: 1 }, { jobs: [{ ...job, metadata }] }];
    await restart(() => {
      for (const name of JOURNALS)
        folder.write(name, lines.map((line, index) => toLine(index + 1, line)).join(''));
      for (const name of ['queue.json', 'queue.backup.json'])
        folder.write(name, { version: 2, data: { hasJournal: true } });
    });
  }

  test.each([
    ['goes on in its public session if it is not edited', {}, 1, ['clip']],
    ['starts again if its title is edited', { title: 'Mended' }, 2, ['Mended']],
    ['starts again if it is made private', { privacyStatus: 'private' }, 2, []],
  ])('%s', async (_name, metadata, sessions, titles) => {
    const disk = await startOnDisk();
    const { queue } = disk;
    queue.app.settings.update({ uploadsPaused: true });
    const file = await queue.enqueue({ metadata: { privacyStatus: 'public' } });
    const job = queue.app.uploads.jobs.get(file.id);
    const { size } = job.file;
    const { url, openedAt } = await openSession(queue.app.youtube.channel(job.channelId), job.metadata, {
      name: 'clip.mp4',
      size,
    });
    await asVersion2(disk, {
      ...job,
      session: { url: queue.app.vault.seal(url), size, openedAt, publishAt: null },
    });

    const published = watchPublishing(queue);
    queue.google.faults.decide(() => void published());
    queue.app.uploads.edits.apply([{ id: file.id, metadata }]);
    queue.app.settings.update({ uploadsPaused: false });
    await queue.expectArrivesOnce(file);
    expect(queue.google.uploadSessions()).toHaveLength(sessions);
    expect(published().map(({ title }) => title)).toEqual(titles);
  });

  test('gets the steps that were still to do, with the schedule last', async () => {
    const disk = await startOnDisk();
    const { queue } = disk;
    const file = await queue.enqueue();
    await queue.reaches(file, 'done');
    const job = queue.app.uploads.jobs.get(file.id);
    const publishAt = new Date(queue.clock.now() + 3_600_000).toISOString().replace(/\.\d+/, '');
    const thumbnailPath = queue.files.write('cover.png', PNG);
    const tasks = [
      { kind: 'schedule' },
      { kind: 'paid-promotion' },
      { kind: 'thumbnail', path: thumbnailPath },
    ];
    await asVersion2(disk, {
      ...job,
      status: { state: 'queued' },
      thumbnailPath,
      metadata: { ...job.metadata, publishAt, hasPaidProductPlacement: true },
      steps: tasks.map((task) => ({ task, status: 'pending' })),
    });
    expect(await queue.expectArrivesOnce(file)).toMatchObject({
      publishAt,
      hasPaidProductPlacement: true,
      thumbnail: expect.anything(),
    });
    expect(queue.upload(file.id).steps.at(-1)).toMatchObject({ label: 'Schedule', status: 'done' });
    expect(disk.folder.problems).toEqual([]);
  });
});

test.each([
  ['its arrival', (line) => line.includes('"arrived"')],
  ['all since it was queued', (line) => /"session"|"arrived"/.test(line)],
  ['all since it was a draft', (line) => /"sending"|"arrived"/.test(line)],
])('an upload is not sent again when both copies lose %s', async (_, isLost) => {
  const { folder, queue, restart } = await startOnDisk();
  const file = await queue.enqueue({ metadata: { title: 'Once' } });
  await queue.reaches(file, 'done');
  await restart(() => JOURNALS.forEach((name) => folder.spoil(name, isLost)));

  const { state, error } = queue.upload(file.id);
  if (state !== 'draft') expect([state, error.code]).toEqual(['failed', 'upload_uncertain']);
  const draftId = state === 'draft' ? file.id : await queue.draft(file);
  await expect(queue.app.uploads.queue.start([draftId], queue.channelId, false)).rejects.toMatchObject({
    code: 'duplicate',
  });
  await queue.expectArrivesOnce(await queue.enqueue({ name: 'next.mp4' }));
  expect(queue.videos()).toHaveLength(2);
  expect(folder.problems).toEqual([expect.stringContaining('some changes are lost')]);
});

test('an upload that damage has stopped goes on at one word from the user', async () => {
  const { folder, queue, restart } = await startOnDisk();
  const file = await queue.enqueueAndInterrupt();
  await restart(() => JOURNALS.forEach((name) => folder.spoil(name, (line) => line.includes('"session"'))));
  expect(queue.upload(file.id).error.code).toBe('upload_uncertain');
  await queue.app.uploads.queue.retry([file.id]);
  await queue.expectArrivesOnce(file);
});

test('typing that is not yet saved goes along with the next commit, and the order is kept', async () => {
  const { folder, queue } = await startOnDisk();
  const { edits, queue: commands } = queue.app.uploads;
  const ids = [];
  for (const name of ['a', 'b', 'c']) ids.push(await queue.draft(queue.files.video(`${name}.mp4`)));
  edits.apply([{ id: ids[0], metadata: { title: 'Typed' } }]);
  commands.move([ids[2]], ids[0]);
  const stored = new JobList(folder.open().openJournal).all();
  expect(stored.map(({ metadata }) => metadata.title)).toEqual(['c', 'Typed', 'b']);
});
