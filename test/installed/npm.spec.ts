import { spawnSync } from 'node:child_process';
import fs from 'node:fs';
import path from 'node:path';
import { expect } from '@playwright/test';
import { startEmulator } from '../../emulator';
import { manifest, root } from '../../scripts/lib/paths.js';
import { run } from '../../scripts/lib/process.js';
import { cliDriver, WITH_KEYRING } from '../cli/driver';
import { scratchFolder } from '../support/files';
import { expectAnswersWithoutDisplay, runMainJob, test } from './support';

function packedTarball(scratch) {
  run('npm', ['pack', '--pack-destination', scratch], { cwd: root });
  return path.join(scratch, `${manifest.name}-${manifest.version}.tgz`);
}

/** A repository of the work tree as it is, committed or not. */
function gitUrl(scratch) {
  const repository = path.join(scratch, 'upreel.git');
  const git = (...args) =>
    run('git', [`--git-dir=${repository}`, `--work-tree=${root}`, ...args], { cwd: root });
  run('git', ['init', '--bare', repository]);
  git('add', '--all');
  git('-c', 'user.name=test', '-c', 'user.email=test@localhost', 'commit', '--message=Snapshot');
  return `git+file://${repository}`;
}

async function checkCommandLine(prefix, cwd) {
  const command = path.join(prefix, 'bin/upreel-cli');
  const installed = fs.readdirSync(path.join(prefix, 'lib/node_modules', manifest.name, 'node_modules'));
  expect(installed).not.toContain('electron');
  expectAnswersWithoutDisplay(command);

  const [files, google] = [scratchFolder(), await startEmulator()];
  const env = { ...WITH_KEYRING, NODE_PATH: undefined };
  const demo = cliDriver({ command: [command], files, env });
  const clip = path.join(cwd, 'from a script.webm');
  fs.copyFileSync(path.join(root, 'emulator/assets/sample.webm'), clip);
  try {
    const [planned] = JSON.parse((await demo.run(['upload', clip, '--dry-run', '--json'])).stdout).uploads;
    expect(planned.media.durationSeconds).toBeGreaterThan(1);
    expect(await demo.run(['upload', clip])).toMatchObject({
      status: 0,
      stdout: expect.stringMatching(/^[\w-]{11}\n$/),
    });
    // With no passphrase, this works only if the keyring's native library came along.
    await cliDriver({ command: [command], files, google, env }).login();
  } finally {
    await google.close();
    files.remove();
  }
}

for (const [name, makeSource, flags] of [
  ['the packed tarball', packedTarball, []],
  // npm 12 refuses one without this.
  ['a git URL', gitUrl, ['--allow-git=all']],
]) {
  test(`npm install -g of ${name} gives a command that runs the main job`, async ({ scratch }) => {
    const prefix = path.join(scratch, 'global');
    run('npm', ['install', '--global', ...flags, '--prefix', prefix, makeSource(scratch)], { cwd: scratch });
    const command = path.join(prefix, 'bin/upreel');

    expectAnswersWithoutDisplay(command);
    const unseen = spawnSync(command, { env: { ...process.env, DISPLAY: undefined }, encoding: 'utf8' });
    expect(unseen).toMatchObject({ status: 1, stderr: expect.stringContaining('xvfb-run') });

    const cwd = path.join(scratch, 'videos');
    fs.mkdirSync(cwd);
    await test.step('upreel-cli needs neither Electron nor a display', () => checkCommandLine(prefix, cwd));
    await runMainJob({ command, args: [`--user-data-dir=${path.join(scratch, 'data')}`], cwd });
  });
}
