import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { makeVideo } from '../support/media';
import { expect, test } from './support/fixtures';

test('Quit keeps its deadline when the video reader cannot be ended', async ({ launch, files }) => {
  test.skip(process.platform !== 'linux', 'It needs mkfifo, and ends with a signal.');
  const app = await launch();
  // The reader's thread gets other code, which blocks where it cannot be interrupted.
  await app.electron.evaluate((_electron, pipe) => {
    process.mainModule.require('node:child_process').execFileSync('mkfifo', [pipe]);
    const threads = process.mainModule.require('node:worker_threads');
    threads.Worker = class extends threads.Worker {
      constructor() {
        super(`require('node:fs').openSync(${JSON.stringify(pipe)})`, { eval: true });
        this.once('online', () => (globalThis.readerIsStuck = true));
      }
    };
  }, files.path('pipe'));
  await app.openWindow(makeVideo(files.path('a.mp4')));
  await expect.poll(() => app.electron.evaluate(() => globalThis.readerIsStuck)).toBe(true);

  const child = app.electron.process();
  child.kill('SIGTERM');
  await expect.poll(() => child.signalCode, { timeout: 20_000 }).toBe('SIGKILL');
  const log = readFileSync(join(app.dataDir, 'logs', 'upreel.log'), 'utf8');
  expect(log).toContain('the video reader was not answering');
});
