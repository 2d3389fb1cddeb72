import { setTimeout as delay } from 'node:timers/promises';
import { app } from 'electron';
import { mediaThread } from '../media/worker-thread';
import { SECOND } from '../support/clock';
import type { Log } from '../support/log';

const DEADLINE = 5 * SECOND;
const LOOK_AGAIN_MILLISECONDS = 50;

/** Holds back every request to quit until `close` has ended, or the deadline has passed. */
export function closeBeforeQuitting(close: () => Promise<void>, log: Log): void {
  let closing: Promise<void> | undefined;

  async function quit(): Promise<void> {
    const end = Date.now() + DEADLINE;
    const closed = close().catch((error: unknown) => log.error('Could not close in good order', error));
    await Promise.race([closed, delay(DEADLINE)]);
    const isReaderStuck = !(await mediaThread.close(end - Date.now()));
    while (waitsForADisk() && Date.now() < end) await delay(LOOK_AGAIN_MILLISECONDS);
    if (isReaderStuck || waitsForADisk()) {
      // Node cannot cancel a file operation or a thread, and waits for them at any gentler exit. The stores are made to bear this.
      log.error(`Quit while ${isReaderStuck ? 'the video reader' : 'a drive'} was not answering`);
      process.kill(process.pid, 'SIGKILL');
    }
    // Electron ignores a quit that comes while it is still handling the one that was prevented.
    setImmediate(() => app.off('before-quit', holdBack).quit());
  }

  function holdBack(event: Electron.Event): void {
    event.preventDefault();
    closing ??= quit();
  }
  app.on('before-quit', holdBack);
  // electron-store's file library would otherwise take these over, and end the process at once.
  for (const signal of ['SIGTERM', 'SIGINT', 'SIGHUP']) process.on(signal, () => app.quit());
}

const waitsForADisk = () => process.getActiveResourcesInfo().some((kind) => kind.startsWith('FSReq'));
