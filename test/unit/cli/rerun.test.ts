// A command that is run again gives an unfinished upload the details of now.
import { renameSync } from 'node:fs';
import { expect, onTestFinished, test } from 'vitest';
import { until } from '../../cli/driver';
import { PNG, sha256 } from '../../support/files';
import { startAndStall, useCli } from './support';

const open = useCli();

const WEEKLY = { timeZone: 'UTC', rules: [{ repeat: 'weekly', weekdays: [5], time: '17:00' }] };
const WEEK = 7 * 86_400_000;

async function importTemplates({ cli, files }, templates) {
  const series = { format: 'upreel-series', version: 1, templates, slots: WEEKLY };
  expect((await cli.run(['import', files.write('series.json', series)])).status).toBe(0);
}

async function succeed({ cli, google }, args) {
  const result = await cli.run(['upload', ...args]);
  expect(result.status, result.stderr).toBe(0);
  return { ...result, video: google.video(result.lines[0]) };
}

/** Stops a command when YouTube has the file, and the first request of `operation` has had no effect. */
async function stopAfterArrival({ cli, files, google, sessions }, flags, operation = 'videos.list') {
  files.video('talk.mp4');
  const before = google.requests(operation).length;
  google.faults.decide((request) => (request.operation === operation ? { type: 'stall' } : undefined));
  const running = cli.start(['upload', 'talk.mp4', ...flags]);
  await until(() => sessions()[0]?.videoId && google.requests(operation).length > before, running.stderr);
  await running.kill('SIGINT');
  google.faults.clear();
  return sessions()[0].videoId;
}

test('another template replaces the first, and the file goes on from its offset', async () => {
  const world = open();
  await importTemplates(world, [
    { name: 'Kids', metadata: { title: 'Kids {episode}', madeForKids: true, privacyStatus: 'public' } },
    { name: 'Horror', metadata: { title: 'Horror {episode}', tags: ['scary'], privacyStatus: 'public' } },
  ]);
  const { running, video: file } = await startAndStall(world, ['--template=Kids']);
  await running.kill('SIGINT');

  const dryRun = await world.cli.run(['upload', 'talk.mp4', '--template=Horror', '--dry-run', '--json']);
  expect(JSON.parse(dryRun.stdout).uploads).toMatchObject([
    { action: 'resume', metadata: { title: 'Horror 1' }, differences: ['title', 'tags', 'audience'] },
  ]);
  const { video, stderr } = await succeed(world, ['talk.mp4', '--template=Horror']);
  expect(video).toMatchObject({
    title: 'Horror 1',
    tags: ['scary'],
    privacyStatus: 'public',
    sha256: file.sha256,
  });
  expect(video.selfDeclaredMadeForKids ?? video.madeForKids).toBe(false);
  expect(stderr).toMatch(/--audio-language[^]*Changed since it began: title, tags, audience/);
  expect(world.sessions()).toMatchObject([{ sentAgain: 0 }]);

  world.files.video('next.mp4');
  expect((await succeed(world, ['next.mp4', '--template=Horror'])).video.title).toBe('Horror 2');
  expect((await world.cli.run(['status'])).stdout).not.toContain('draft');
});

test('a flag that is left out goes back to its default, under a template too', async () => {
  const world = open();
  await importTemplates(world, [{ name: 'Show', isDefault: true, metadata: { title: 'Show' } }]);
  world.files.write('cover.png', PNG);
  const flags = [
    '--visibility=public',
    '--title=Oops',
    '--tags=oops',
    '--thumbnail=cover.png',
    '--playlist=Oops',
  ];
  await (await startAndStall(world, flags)).running.kill('SIGINT');

  const { video } = await succeed(world, ['talk.mp4']);
  expect(video).toMatchObject({ title: 'Show', tags: [], privacyStatus: 'private' });
  expect(video.thumbnail).toBeUndefined();
  expect(world.google.playlists(world.channel.id).map(({ title }) => title)).not.toContain('Oops');
  expect(world.sessions()).toMatchObject([{ sentAgain: 0 }]);
});

test.for(['the same', 'renamed', 'exported again'])(
  'the episode number and the slot stay, when another upload came between and the file is %s',
  async (change) => {
    const world = open();
    const { files, google, channel } = world;
    for (const { id, publishAt } of google.videos(channel.id)) if (publishAt) google.deleteVideo(id);
    await importTemplates(world, [
      { name: 'Show', isDefault: true, useSlots: true, metadata: { title: 'Episode {episode}' } },
    ]);
    await (await startAndStall(world)).running.kill('SIGINT');
    files.video('next.mp4');
    const second = (await succeed(world, ['next.mp4'])).video;

    const name = change === 'renamed' ? 'final.mp4' : 'talk.mp4';
    if (change === 'renamed') renameSync(files.path('talk.mp4'), files.path(name));
    if (change === 'exported again') files.video(name);
    const first = (await succeed(world, [name, '--description=Added later'])).video;
    expect([first.title, first.description, second.title]).toEqual(['Episode 1', 'Added later', 'Episode 2']);
    expect(Date.parse(second.publishAt) - Date.parse(first.publishAt)).toBe(WEEK);
    expect(world.sessions()).toHaveLength(change === 'exported again' ? 3 : 2);
    expect((await world.cli.run(['status'])).lines).toHaveLength(2);
  },
);

/** Ends the process as soon as the queue has a draft on disk. */
const DIE_AT_DRAFT = `
const fs = require('node:fs');
const { writeSync } = fs;
fs.writeSync = (file, bytes, ...rest) => {
  const written = writeSync(file, bytes, ...rest);
  if (String(bytes).includes('"stage":"draft"')) process.kill(process.pid, 'SIGKILL');
  return written;
};`;

test('a rerun that is killed before it has handed on its details leaves nothing behind for the next', async () => {
  const world = open();
  const { cli, files } = world;
  await importTemplates(world, [
    { name: 'Show', isDefault: true, useSlots: true, metadata: { title: 'Episode {episode}' } },
  ]);
  await (await startAndStall(world)).running.kill('SIGINT');
  const listed = async () => JSON.parse((await cli.run(['status', '--json'])).stdout).uploads;
  const env = { NODE_OPTIONS: `--require ${JSON.stringify(files.write('die.cjs', DIE_AT_DRAFT))}` };
  await cli.run(['upload', 'talk.mp4', '--tags=oak'], { env });
  const [stopped, stray] = await listed();
  expect(stray.state).toBe('draft');

  const { video } = await succeed(world, ['talk.mp4', '--tags=ash']);
  expect(video).toMatchObject({ title: 'Episode 1', tags: ['ash'] });
  expect(new Date(video.publishAt)).toEqual(new Date(stopped.metadata.publishAt));
  expect(await listed()).toMatchObject([{ state: 'done' }]);
  expect(world.sessions()).toMatchObject([{ sentAgain: 0 }]);
});

test("a time that a flag gave is not kept as the template's slot", async () => {
  const world = open();
  await importTemplates(world, [{ name: 'Show', isDefault: true, useSlots: true, metadata: {} }]);
  await (await startAndStall(world, ['--publish-at=2099-03-04T09:00Z'])).running.kill('SIGINT');
  const { video } = await succeed(world, ['talk.mp4']);
  expect(new Date(video.publishAt).toUTCString()).toMatch(/^Fri, .* 20[^9]\d 17:00/);
});

test.for([
  ['scheduled', () => `--publish-at=${new Date(Date.now() + 3_600_000).toISOString()}`],
  ['public', () => '--visibility=public'],
])(
  'a video that was stopped before it was made %s is left alone, and a rerun keeps it private',
  async ([, flag]) => {
    const world = open();
    const { cli, files, google, sessions } = world;
    const id = await stopAfterArrival(world, [flag()]);
    const updates = google.requests('videos.update').length;
    files.video('other.mp4', 3_000_000);
    expect((await succeed(world, ['other.mp4', '--limit=2MB'])).stderr).toContain('Left unfinished');
    expect(google.requests('videos.update')).toHaveLength(updates);
    expect((await cli.run(['status'])).stdout).toMatch(new RegExp(`^paused\t${id}\t`));

    const { video } = await succeed(world, ['talk.mp4', '--visibility=private']);
    expect(video).toMatchObject({ id, privacyStatus: 'private' });
    expect(video.publishAt ?? null).toBeNull();
    expect(sessions()).toHaveLength(2);
  },
);

test('resume publishes a video that was stopped after it had arrived', async () => {
  const world = open();
  const id = await stopAfterArrival(world, ['--visibility=public']);
  expect(await world.cli.run(['resume'])).toMatchObject({ status: 0, lines: [id] });
  expect(world.google.video(id).privacyStatus).toBe('public');
});

test('cancel says that YouTube keeps a schedule that it has, and a rerun takes it back', async () => {
  const world = open();
  world.files.write('talk.png', PNG);
  const id = await stopAfterArrival(world, ['--publish-at=2099-03-05T17:00Z'], 'thumbnails.set');
  const { stderr } = await world.cli.run(['cancel', 'talk.mp4']);
  expect(stderr).toMatch(/public from 2099-03-0.*--visibility=private/);
  const { video } = await succeed(world, ['talk.mp4', '--visibility=private']);
  expect([video.id, video.privacyStatus, video.publishAt ?? null]).toEqual([id, 'private', null]);
});

test('a mistyped playlist id can be corrected', async () => {
  const world = open();
  const { cli, files, google, channel, sessions } = world;
  const playlist = google.addPlaylist(channel.id, { title: 'Season 2' });
  files.video('talk.mp4');
  const flags = ['talk.mp4', '--visibility=unlisted'];
  expect((await cli.run(['upload', ...flags, `--playlist=PL${'x'.repeat(32)}`])).status).toBe(4);

  const { video } = await succeed(world, [...flags, `--playlist=${playlist.id}`]);
  expect(google.playlists(channel.id).find(({ id }) => id === playlist.id).videoIds).toEqual([video.id]);
  expect(sessions()).toHaveLength(1);
});

test('a change of notifying sends the file again, and once YouTube has the file it stops the publishing', async () => {
  const early = open();
  await (await startAndStall(early, ['--visibility=public'])).running.kill('SIGINT');
  const quiet = ['talk.mp4', '--visibility=public', '--no-notify-subscribers'];
  expect((await early.cli.run(['upload', ...quiet, '--dry-run'])).stdout).toContain('again from the start');
  expect((await succeed(early, quiet)).stderr.match(/again from the start/g)).toHaveLength(1);
  expect(early.google.requests('upload.start').at(-1).query.notifySubscribers).toBe('false');

  const late = open();
  const id = await stopAfterArrival(late, ['--visibility=public']);
  expect(await late.cli.run(['upload', ...quiet])).toMatchObject({
    status: 2,
    stderr: expect.stringContaining('give --notify-subscribers'),
  });
  expect(late.google.video(id).privacyStatus).toBe('private');
  const { video } = await succeed(late, ['talk.mp4', '--visibility=unlisted', '--no-notify-subscribers']);
  expect(video).toMatchObject({ id, privacyStatus: 'unlisted' });
});

test('a thumbnail that was saved anew is sent again, and one that is left out stays with a note', async () => {
  const world = open();
  const { cli, files, google } = world;
  files.video('talk.mp4');
  files.write('cover.png', PNG);
  const failing = ['upload', 'talk.mp4', '--thumbnail=cover.png', `--playlist=PL${'x'.repeat(32)}`];
  const [id] = (await cli.run(failing)).lines;
  const sets = google.requests('thumbnails.set').length;
  await cli.run(failing);
  expect(google.requests('thumbnails.set')).toHaveLength(sets);

  const better = Buffer.concat([PNG, Buffer.from('better')]);
  files.write('cover.png', better);
  await cli.run(failing);
  expect(google.video(id).thumbnail.sha256).toBe(sha256(better));
  await cli.run(failing);
  expect(google.requests('thumbnails.set')).toHaveLength(sets + 1);
  expect((await succeed(world, ['talk.mp4'])).stderr).toContain('keeps its thumbnail');
});

test('a schedule that passed leaves the video private, until the command gives another', async () => {
  const world = open();
  const { cli, google } = world;
  const time = Date.now() + 8000;
  const flag = `--publish-at=${new Date(time).toISOString()}`;
  const id = await stopAfterArrival(world, [flag]);
  await until(() => Date.now() > time);
  expect(await cli.run(['upload', 'talk.mp4', flag])).toMatchObject({
    status: 4,
    lines: [id],
    stderr: expect.stringContaining('stays private'),
  });
  expect(google.video(id).privacyStatus).toBe('private');
  const { video } = await succeed(world, ['talk.mp4', '--publish-at=2099-03-05T17:00Z']);
  expect(new Date(video.publishAt)).toEqual(new Date('2099-03-05T17:00Z'));
});

test('a visibility that was set in Studio meanwhile stands, and is not status 0', async () => {
  const world = open();
  const id = await stopAfterArrival(world, ['--visibility=public']);
  world.google.editVideo(id, { privacyStatus: 'unlisted' });
  for (let run = 0; run < 2; run++) {
    expect(await world.cli.run(['upload', 'talk.mp4', '--visibility=public'])).toMatchObject({
      status: 4,
      stderr: expect.stringContaining('YouTube Studio'),
    });
  }
  expect(world.google.video(id).privacyStatus).toBe('unlisted');
});

test('--wait-until-ready says what the video waits for, and publishes after processing', async () => {
  const world = open();
  const { cli, files, google } = world;
  const { processingMs } = google.policy;
  onTestFinished(() => void Object.assign(google.policy, { processingMs }));
  google.policy.processingMs = 12_000;
  files.video('talk.mp4');
  const args = ['talk.mp4', '--visibility=public', '--wait-until-ready'];
  const { status, lines, stderr } = await cli.run(['upload', ...args, '--no-wait']);
  expect({ status, stderr }).toEqual({
    status: 5,
    stderr: expect.stringContaining('stays private until YouTube has processed it'),
  });
  expect(google.video(lines[0]).privacyStatus).toBe('private');
  expect((await succeed(world, args)).video.privacyStatus).toBe('public');
});

test('with --wait-until-ready a failed step keeps the video private, until the flag is taken back', async () => {
  const { cli, files, google } = open();
  files.video('talk.mp4');
  const args = ['upload', 'talk.mp4', '--visibility=public', `--playlist=PL${'x'.repeat(32)}`];
  const { status, lines, stderr } = await cli.run([...args, '--wait-until-ready']);
  expect({ status, stderr }).toEqual({ status: 4, stderr: expect.stringContaining('--no-wait-until-ready') });
  expect((await cli.run(['status'])).stdout).toMatch(/^failed\t.*stays private until.*"Playlist" has worked/);
  expect(google.video(lines[0]).privacyStatus).toBe('private');

  expect((await cli.run([...args, '--no-wait-until-ready'])).status).toBe(4);
  expect(google.video(lines[0]).privacyStatus).toBe('public');
});

test.for([
  [['upload', 'talk.mp4'], 1],
  [['resume'], 1],
  [['status'], 0],
])('%j finds out that YouTube has turned a video down', async ([args, status]) => {
  const { cli, files, google, sessions } = open();
  files.video('talk.mp4');
  google.setNextProcessing({ status: 'failed', reason: 'codec' });
  await cli.run(['upload', 'talk.mp4']);
  const end = Date.now() + google.policy.processingMs;
  await until(() => Date.now() > end);

  const result = await cli.run([...args, '--json']);
  expect(result.status).toBe(status);
  expect(JSON.parse(result.stdout).uploads).toMatchObject([
    { state: 'rejected', error: { message: expect.stringContaining('codec') } },
  ]);
  expect(sessions()).toHaveLength(1);
});

test('status says so when it cannot ask about processing', async () => {
  const { cli, files, google } = open();
  files.video('talk.mp4');
  await cli.run(['upload', 'talk.mp4']);
  expect(await cli.run(['status'], { env: { UPREEL_PASSPHRASE: undefined } })).toMatchObject({
    status: 0,
    stderr: expect.stringContaining('passphrase'),
  });
  google.faults.decide(() => ({ type: 'stall' }));
  expect(await cli.run(['status'])).toMatchObject({
    status: 0,
    stdout: expect.stringMatching(/^done\t/),
    stderr: expect.stringContaining('could not be asked'),
  });
});
