// How `upreel-cli upload DIR` grows with the number of files, which are small so that the bookkeeping shows.
import { utimesSync } from 'node:fs';
import { NO_LAG, startEmulator } from '../../emulator';
import { buildCli } from '../../scripts/lib/bundle.js';
import { cliDriver } from '../cli/driver';
import { scratchFolder } from '../support/files';
import { elapsed, median, report } from './report';

const ROUNDS = Number(process.env.ROUNDS ?? 3);
const [FEW, MANY] = [250, 1000];
/** A new file would be watched for growth first. */
const LONG_FINISHED = new Date(Date.now() - 2 * 86_400_000);
const NO_LIMITS = { uploadQuota: 1e6, uploadsPerMinute: 1e6, generalQuota: 1e9 };

const shared = scratchFolder();
const command = [process.execPath, await buildCli(shared.path('bundle'))];

/** In seconds: the first run, and the same command again, as cron would run it. */
async function uploadFolder(count) {
  const [files, google] = [scratchFolder(), await startEmulator({ ...NO_LAG, ...NO_LIMITS })];
  const cli = cliDriver({ command, files, google });
  async function upload() {
    const { status, lines, stderr } = await cli.run(['upload', 'clips']);
    if (status !== 0 || new Set(lines).size !== count) throw new Error(stderr.slice(-2000));
  }
  try {
    await cli.login();
    for (let number = 0; number < count; number++)
      utimesSync(files.video(`clips/clip ${number}.mp4`, 20_000).path, LONG_FINISHED, LONG_FINISHED);
    return { first: (await elapsed(upload)) / 1000, again: (await elapsed(upload)) / 1000 };
  } finally {
    await google.close();
    files.remove();
  }
}

try {
  const rounds = [];
  for (let round = 0; round < ROUNDS; round++)
    rounds.push([await uploadFolder(FEW), await uploadFolder(MANY)]);
  for (const [run, name] of Object.entries({ first: 'upload DIR', again: 'upload DIR again' })) {
    const [few, many] = [0, 1].map((size) => median(rounds.map((round) => round[size][run])));
    report({ name: `${name}, ${FEW} files`, value: few, unit: 's' });
    report({ name: `${name}, ${MANY} files`, value: many, unit: 's' });
    report({ name: `${name}, four times the files`, value: many / few, unit: 'x', atMost: 5 });
  }
} finally {
  shared.remove();
}
