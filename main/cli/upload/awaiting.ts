import { SECOND, systemClock } from '../../support/clock';
import { eitherSignal } from '../../support/signals';
import type { Invocation } from '../invocation';

/** Waits for work that cannot be cancelled, until the command is stopped. Says what it is if it takes a while. */
export async function awaiting(
  { output, stopping }: Invocation,
  work: Promise<void>,
  what: string,
): Promise<void> {
  const done = new AbortController();
  const over = eitherSignal(stopping, done.signal);
  async function tell(): Promise<void> {
    await systemClock.sleep(2 * SECOND, over);
    if (!over.aborted) output.note(what);
    await systemClock.sleep(Infinity, over);
  }
  await Promise.race([work, tell()]).finally(() => done.abort());
}
