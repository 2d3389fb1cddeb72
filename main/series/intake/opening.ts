import { basename } from 'node:path';
import type { Problem } from '../../../common/contract/errors';
import type { BatchReport, SheetChoices } from '../../../common/contract/imports';
import { identifyFile } from '../../media/video-file';
import { toProblem } from '../../support/errors';
import { OneAtATime } from '../../support/one-at-a-time';
import type { ReadBatch, SheetSource } from '../sheets/batch';
import type { Batches, Together } from '../sheets/batches';
import { isArrival, rowInDoubt, withDoubts, type Arrival, type Entry } from './arrival';
import { compareNaturally } from './file-names';
import type { Intake } from './intake';
import { onceEach } from './repeats';
import { reportFindings } from './report';

/** What was dropped, or named on the command line, at one time. */
export interface Opened {
  videos: string[];
  sheets: SheetSource[];
}

export interface Gathered {
  arrivals: Arrival[];
  reports: Omit<BatchReport, 'id'>[];
  problems: Problem[];
}

interface Needs {
  batches: Pick<Batches, 'open' | 'read'>;
  intake: Pick<Intake, 'add'>;
  report: (problem: Problem) => void;
}

const LISTED_AGAIN = 'More than one of the sheets lists this video.';

const invalid = (message: string): Problem => ({ code: 'invalid_file', message });

/**
 * Sheets come first, so that a video that is dropped with its sheet goes by its row from the start. `others` are
 * the videos that have no such row, or that a sheet which could not be read may be about.
 */
async function sortOut({ videos, sheets }: Opened, read: (sheet: SheetSource) => Promise<ReadBatch>) {
  const problems: Problem[] = [];
  const batches: ReadBatch[] = [];
  const unread: { sheet: string; doubt: string }[] = [];
  const strays: typeof unread = [];
  for (const source of sheets) {
    const [sheet, name] = [source.path, basename(source.path)];
    const batch = await read(source).catch((error: unknown) => void problems.push(toProblem(error)));
    if (batch) batches.push(batch);
    if (!batch || batch.report.fault !== undefined)
      unread.push({ sheet, doubt: `${name} came with this video, and could not be read.` });
    else if (batch.strayRow !== undefined)
      strays.push({
        sheet,
        doubt: `Row ${batch.strayRow} of ${name} names no video that was found, and may be about this one.`,
      });
  }

  const rows = batches.flatMap(({ entries }) => entries);
  const passedOver = new Set(batches.flatMap(({ passedOver: paths }) => [...paths.keys()]));
  const byPath = new Map(rows.map((entry) => [entry.file?.path, entry]));
  const others: Arrival[] = [];
  for (const path of [...new Set(videos)].sort(compareNaturally)) {
    const own = byPath.get(path);
    if (own ? isArrival(own) && unread.length === 0 : passedOver.has(path)) continue;
    const against = own ? unread : [...unread, ...strays];
    const doubts = [...(own && !isArrival(own) ? own.row.doubts : []), ...against.map(({ doubt }) => doubt)];
    const sheet = against[0]?.sheet ?? own?.row?.sheet;
    try {
      const row = sheet === undefined ? undefined : rowInDoubt({ sheet }, doubts);
      others.push({ file: await identifyFile(path), template: own?.template, row });
    } catch (error) {
      problems.push(toProblem(error));
    }
  }
  return { batches, rows, others, problems };
}

/** Each video once, under the doubts of all that speak of it. */
function toArrivals(rows: Entry[], others: Arrival[]): Arrival[] {
  const { standing, repeats } = onceEach(rows);
  const repeated = new Set(repeats.values());
  const arrivals = new Map<string, Arrival>();
  for (const arrival of [...standing.filter(isArrival), ...others]) {
    const first = arrivals.get(arrival.file.path) ?? arrival;
    const more = repeated.has(arrival)
      ? [LISTED_AGAIN]
      : first === arrival
        ? []
        : (arrival.row?.doubts ?? []);
    arrivals.set(arrival.file.path, { ...first, row: first.row && withDoubts(first.row, more) });
  }
  return [...arrivals.values()];
}

/** Takes in videos and sheets that come together, in the order in which they were opened. */
export class Opening {
  private readonly turns = new OneAtATime();

  constructor(private readonly needs: Needs) {}

  /** What goes wrong with one file is reported, and holds up no other. */
  open(opened: Opened, channelId: string | undefined): Promise<void> {
    const { batches, intake, report } = this.needs;
    return this.turns.run(async () => {
      const together: Together = new Map();
      const { others, problems } = await sortOut(opened, (sheet) => batches.open(sheet, channelId, together));
      reportFindings(report, await intake.add(others, channelId), problems);
    });
  }

  /** Only reads. */
  async gather(opened: Opened, channelId: string | undefined, choices: SheetChoices = {}): Promise<Gathered> {
    const { batches, rows, others, problems } = await sortOut(opened, (sheet) =>
      this.needs.batches.read(sheet, channelId, choices),
    );
    const reports = batches.map(({ report }) => report);
    const faults = reports.flatMap(({ fault }) => fault ?? []);
    if (problems.length === 0 && Object.keys(choices).length > 0) {
      const { findUnused } = await import('../sheets/unused-choices');
      faults.push(
        ...findUnused(
          choices,
          batches.map(({ table }) => table),
        ),
      );
    }
    return { arrivals: toArrivals(rows, others), reports, problems: [...problems, ...faults.map(invalid)] };
  }
}
