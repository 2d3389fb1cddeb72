// From the paths that were named to the videos that they stand for. It only reads.
import { dirname } from 'node:path';
import type { SheetChoices } from '../../../common/contract/imports';
import { sortFiles } from '../../engine/open-files';
import type { Services } from '../../engine/services';
import { findGrowing, stillWritten } from '../../media/finished';
import type { Taken } from '../../media/remux';
import { identifyFile } from '../../media/video-file';
import type { Gathered } from '../../series/intake/opening';
import { SECOND, systemClock } from '../../support/clock';
import { countsAsSent } from '../../uploads/deliveries';
import { WouldWait } from '../exit-status';
import type { Invocation } from '../invocation';
import { weighed, type Finding } from './findings';

export interface Inputs extends Pick<Gathered, 'arrivals' | 'reports'> {
  /** Files in a folder, and rows of a sheet, that are not sent and have no fault. */
  passedOver: { file: string; rows?: number[]; reason: string }[];
  findings: Finding[];
}

interface Request {
  paths: string[];
  channelId: string | undefined;
  choices: SheetChoices;
  wait: boolean;
}

/** Waits while one of the files is being written, or another program has it open. */
export async function readInputs(
  { output, stopping }: Invocation,
  { series, uploads }: Pick<Services, 'series' | 'uploads'>,
  { paths, channelId, choices, wait }: Request,
): Promise<Inputs> {
  const known: Taken[] = uploads.jobs.all().filter((job) => job.channelId === channelId && countsAsSent(job));
  const named = new Set(paths);
  const told = new Set<string>();
  function inform(message: string): void {
    if (!told.has(message)) output.note(message);
    told.add(message);
  }
  for (;;) {
    stopping.throwIfAborted();
    const sorted = await sortFiles(paths, { known, stopping, inform });
    const deleted = await findDeleted(uploads, channelId, sorted.passedOver, known);
    if (deleted.length > 0) {
      known.push(...deleted);
      continue;
    }
    const { arrivals, reports, ...gathered } = await series.gather(sorted, channelId, choices);
    // Those of a folder have just been looked at.
    const others = arrivals.map(({ file }) => file.path).filter((path) => !named.has(dirname(path)));
    const growing = await findGrowing(others, stopping, { onlyStreams: true, inform });
    const problems = [...sorted.problems, ...gathered.problems, ...growing.map(stillWritten)];
    const all = [...problems, ...reports.flatMap((report) => report.problems)];
    const busy = all.find(({ code }) => code === 'file_busy')?.message;
    if (busy === undefined) {
      const faults = problems.map(({ message }) => message);
      const passedOver = [
        ...sorted.passedOver.map(({ path: file, reason }) => ({ file, reason })),
        ...reports.flatMap(({ fileName: file, passedOver: groups }) =>
          groups.map(({ rows, message: reason }) => ({ file, rows, reason })),
        ),
      ];
      const findings = [...weighed('fault', faults), ...weighed('note', sorted.remarks)];
      return { arrivals, reports, passedOver, findings };
    }
    if (!wait) throw new WouldWait('file_busy', busy);
    inform(`${busy} Waiting for it.`);
    await systemClock.sleep(SECOND, stopping);
  }
}

/** A deleted video has no job any more. If its file gave way to a remux, that remux would bring it back. */
async function findDeleted(
  { jobs }: Services['uploads'],
  channelId: string | undefined,
  passedOver: { path: string }[],
  known: Taken[],
): Promise<Taken[]> {
  const deleted = jobs.history().filter((each) => each.deleted && each.channelId === channelId);
  const [fingerprints, paths] = [deleted.map((each) => each.fingerprint), known.map(({ file }) => file.path)];
  const found: Taken[] = [];
  for (const { path } of deleted.length > 0 ? passedOver : []) {
    const file = paths.includes(path) ? undefined : await identifyFile(path).catch(() => undefined);
    if (file && fingerprints.includes(file.fingerprint)) found.push({ file });
  }
  return found;
}
