import { chmodSync, cpSync } from 'node:fs';
import { afterAll, beforeAll, onTestFinished, vi } from 'vitest';
import { startEmulator } from '../../../emulator';
import { buildCli } from '../../../scripts/lib/bundle.js';
import { cliDriver, until } from '../../cli/driver';
import { scratchFolder } from '../../support/files';

export const isWindows = process.platform === 'win32';

/** Builds the bundle and signs in once for a file of tests. Returns what gives each test its own copy. */
export function useCli(emulatorOptions = {}) {
  // Each test starts several whole processes.
  vi.setConfig({ testTimeout: 120_000 });
  const shared = scratchFolder();
  let command, google, signedIn;
  beforeAll(async () => {
    // Some tests run it as another user.
    chmodSync(shared.root, 0o755);
    command = [process.execPath, await buildCli(shared.path('bundle'))];
    google = await startEmulator({ deviceIntervalSeconds: 1, ...emulatorOptions });
    signedIn = cliDriver({ command, files: shared, google });
    await signedIn.login();
  }, 90_000);
  afterAll(async () => {
    await google?.close();
    shared.remove();
  });

  return ({ signIn = true, demo = false } = {}) => {
    const files = scratchFolder();
    const cli = cliDriver({ command, files, google: demo ? undefined : google });
    if (signIn && !demo) cpSync(signedIn.dataDir, cli.dataDir, { recursive: true });
    const [channel, otherChannel] = google.channels();
    const sessionsBefore = google.uploadSessions().length;
    onTestFinished(async () => {
      await cli.killAll();
      google.faults.clear();
      files.remove();
    });
    /** The upload sessions that this test has opened. */
    const sessions = () => google.uploadSessions().slice(sessionsBefore);
    return { cli, files, google, command, channel, otherChannel, sessions };
  };
}

const STALL_AT = 1_048_576;

/** Starts to upload talk.mp4, and returns once the server has part of it and takes no more. */
export async function startAndStall({ cli, files, google, sessions }, flags = []) {
  const video = files.video('talk.mp4', 24_000_000);
  google.faults.add('upload.put', { type: 'stall-after', bytes: STALL_AT });
  const running = cli.start(['upload', 'talk.mp4', ...flags]);
  await until(() => sessions().at(-1)?.received >= STALL_AT && !sessions().at(-1).videoId, running.stderr);
  return { video, running };
}
