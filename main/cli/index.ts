import { setImmediate as nextTurn } from 'node:timers/promises';
import { CommanderError } from 'commander';
import { EXIT } from './exit-status';
import { safeJson } from './output/safe-text';
import { createProgram } from './program';

/** Until a command has run, no thread has to be ended first. */
let exit = (status: number): unknown => process.exit(status);

async function main(): Promise<number> {
  let status: number = EXIT.done;
  const program = createProgram(async (options, run) => {
    const invocation = await import('./invocation');
    exit = invocation.exit;
    status = await invocation.invoke(options, run);
  });
  try {
    await program.parseAsync();
    return status;
  } catch (error) {
    if (!(error instanceof CommanderError)) throw error;
    if (error.exitCode === 0) return EXIT.done;
    // The parser has already said what is wrong, on standard error.
    const problem = { code: 'invalid_input', message: error.message.replace(/^error: /, '') };
    if (process.argv.includes('--json')) process.stdout.write(`${safeJson({ error: problem })}\n`);
    return EXIT.badInput;
  }
}

/** Resolves once what was written has gone out, or its failure has been told. */
async function flush(stream: NodeJS.WriteStream): Promise<void> {
  if (stream.writableLength > 0) await new Promise((resolve) => stream.write('', resolve));
  await nextTurn();
}

let isResultLost = false;

// Neither a full disk nor a reader that goes away, such as `head`, may end an upload.
process.stderr.on('error', () => undefined);
process.stdout.on('error', ({ code }: NodeJS.ErrnoException) => {
  if (code === 'EPIPE' || isResultLost) return;
  isResultLost = true;
  process.stderr.write(
    `The result could not be written to standard output (${code ?? 'unknown cause'}). Check where it goes. "upreel-cli status" lists the video ids.\n`,
  );
});

void main().then(async (status) => {
  // One after the other, since a failure of the first is told on the second.
  for (const stream of [process.stdout, process.stderr]) await flush(stream);
  const promisesResult = status === EXIT.done || status === EXIT.needsYou;
  exit(isResultLost && promisesResult ? EXIT.failed : status);
});
