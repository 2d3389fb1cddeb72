// The media reader on machines that are short of something.
import { afterAll, expect, test } from 'vitest';
import { cliDriver } from '../../cli/driver';
import { scratchFolder } from '../../support/files';
import { cutShort, makeVideo } from '../../support/media';
import { useCli } from '../cli/support';

const samples = scratchFolder();
afterAll(samples.remove);
const open = useCli();
const whole = makeVideo(samples.path('whole.mp4'), { options: '-movflags +faststart' });

test.runIf(process.arch === 'x64')('a processor without SSE4.1 reads videos', async () => {
  const { command, files, google } = open();
  const cli = cliDriver({ command: command.toSpliced(1, 0, '--no-enable-sse4-1'), files, google });
  const { status, stdout } = await cli.run(['upload', whole, '--dry-run', '--json']);
  expect([status, JSON.parse(stdout).uploads[0].media.durationSeconds]).toEqual([0, 2]);
});

test.runIf(process.platform === 'linux')(
  'a reader that cannot start lets no video through unsaid',
  async () => {
    const { command, files, google, sessions } = open();
    // Enough for Node, and less than the 10 GB of addresses that it sets aside for WebAssembly.
    const limited = ['sh', '-c', 'ulimit -v 6000000; exec "$@"', 'sh', ...command];
    const cli = cliDriver({ command: limited, files, google });
    expect(await cli.run(['upload', cutShort(whole)])).toMatchObject({
      status: 2,
      stderr: expect.stringMatching(/video reader failed[^]*--force/),
    });
    expect(sessions()).toEqual([]);
    expect(await cli.run(['upload', whole, '--force'])).toMatchObject({ status: 0 });
  },
);
