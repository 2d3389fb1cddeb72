import { constants } from 'node:os';
import { setFlagsFromString } from 'node:v8';
import type { Problem } from '../../common/contract/errors';
import { mediaThread } from '../media/worker-thread';
import { SECOND } from '../support/clock';
import { toProblem } from '../support/errors';
import { adoptLocalZone } from '../support/local-zone';
import { statusOfError, type ExitStatus } from './exit-status';
import type { GlobalOptions } from './options';
import { Output } from './output/output';

/** Everything is on disk at every moment, so a stop that hangs can be cut short. */
const STOP_DEADLINE = 5 * SECOND;

/** Long, since the way out after it loses the exit status, and a small machine may only be busy. */
const THREAD_DEADLINE = 30 * SECOND;

/** One run of the command line. */
export interface Invocation {
  options: GlobalOptions;
  output: Output;
  /** Aborts at Ctrl+C and SIGTERM. A command then throws, unless that is its normal way to end. */
  stopping: AbortSignal;
}

/** `process.exit` can hang for ever while the media thread lives (nodejs/node#54918). */
export async function exit(status: number | undefined): Promise<void> {
  if (!(await mediaThread.close(THREAD_DEADLINE))) process.kill(process.pid, 'SIGKILL');
  process.exit(status);
}

/** Runs a command, and turns however it ends into words and an exit status. */
export async function invoke(
  options: GlobalOptions,
  run: (invocation: Invocation) => Promise<ExitStatus>,
): Promise<number> {
  // Optimising the media library would take 40 MB, and more time than all its reading does.
  // Not --liftoff-only, which ends the process on a processor without SSE4.1.
  for (const flag of ['--no-wasm-tier-up', '--no-wasm-dynamic-tiering']) setFlagsFromString(flag);
  adoptLocalZone();
  const output = new Output(options.json ?? false);
  const stop = new AbortController();
  let signalled: number | undefined;

  function fail(problem: Problem): void {
    output.showStatus('');
    output.problem(problem);
    output.data({ error: problem });
  }
  function stopped(): void {
    fail({ code: 'cancelled', message: 'Stopped. Run the same command again to go on.' });
  }

  for (const signal of ['SIGINT', 'SIGTERM'] as const) {
    // npm passes on a Ctrl+C that the terminal has already sent, so a second signal means nothing more.
    process.on(signal, () => {
      if (signalled !== undefined) return;
      signalled = 128 + constants.signals[signal];
      stop.abort();
      setTimeout(() => {
        stopped();
        void exit(signalled);
      }, STOP_DEADLINE);
    });
  }

  try {
    return await run({ options, output, stopping: stop.signal });
  } catch (error) {
    if (signalled !== undefined) {
      stopped();
      return signalled;
    }
    fail(toProblem(error));
    return statusOfError(error);
  }
}
