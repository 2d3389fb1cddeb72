// From the paths that were named to the videos that they stand for. It only reads.
import type { Problem } from '../../../common/contract/errors';
import type { BatchProblem } from '../../../common/contract/imports';
import { sortFiles } from '../../engine/open-files';
import type { Arrival } from '../../series/intake/arrival';
import type { Gathered, Opened } from '../../series/intake/opening';
import { SECOND, systemClock } from '../../support/clock';
import { WouldWait } from '../exit-status';
import type { Invocation } from '../invocation';
import { weighed, type Finding } from './findings';

export interface Inputs {
  arrivals: Arrival[];
  findings: Finding[];
}

/** Waits while another program has one of the files open. */
export async function readInputs(
  { output, stopping }: Invocation,
  paths: string[],
  gather: (opened: Opened) => Promise<Gathered>,
  { wait }: { wait: boolean },
): Promise<Inputs> {
  let told: string | undefined;
  for (;;) {
    stopping.throwIfAborted();
    const sorted = await sortFiles(paths);
    const { arrivals, reports, ...gathered } = await gather(sorted);
    const problems = [...sorted.problems, ...gathered.problems];
    const all: (Problem | BatchProblem)[] = [...problems, ...reports.flatMap((report) => report.problems)];
    const busy = all.find(({ code }) => code === 'file_busy')?.message;
    if (busy === undefined) {
      const faults = weighed(
        'fault',
        problems.map(({ message }) => message),
      );
      return {
        arrivals,
        findings: [...faults, ...weighed('note', sorted.remarks), ...reports.flatMap(ofSheet)],
      };
    }
    if (!wait) throw new WouldWait('file_busy', busy);
    if (busy !== told) output.note(`${busy} Waiting for it.`);
    told = busy;
    await systemClock.sleep(SECOND, stopping);
  }
}

function ofSheet({ fileName, notes, problems, question }: Gathered['reports'][number]): Finding[] {
  const findings = weighed(
    'note',
    notes.map((note) => `${fileName}: ${note}`),
  );
  for (const { row, column, message, outcome } of problems) {
    const cell = column ? `, column ${column.letter} (${column.name})` : '';
    const weight = outcome === 'no-draft' ? 'fault' : 'note';
    findings.push({ weight, message: `${fileName}, row ${row}${cell}: ${message}` });
  }
  if (question) {
    const { example, readings } = question;
    const message = `${fileName}: ${example} is ${readings['day-first']} with --date-order=day-first, and ${readings['month-first']} with --date-order=month-first. Give one.`;
    findings.push({ weight: 'fault', message });
  }
  return findings;
}
