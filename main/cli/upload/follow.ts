import { basename } from 'node:path';
import { SECOND } from '../../support/clock';
import type { Uploads } from '../../uploads/uploads';
import { EXIT, gravest, type ExitStatus } from '../exit-status';
import type { Invocation } from '../invocation';
import { awaiting } from './awaiting';
import { Narrator } from './narrator';
import { hasEnded, statusOf, type Report } from './report';

/** With --no-wait: long enough to get over one dropped connection. */
const PATIENCE = 2 * SECOND;

/** One of a command's uploads. With no `id`, its job has left the list, and its report stays the same. */
export interface Followed {
  id: string | undefined;
  report: () => Report;
}

/** The latest reports. A change costs the same beside thousands of other uploads, as only its own is renewed. */
class Board {
  readonly reports: Report[] = [];
  readonly unended = new Set<number>();
  readonly moving = new Set<number>();
  private readonly placesById = new Map<string | undefined, number[]>();
  private readonly outdated = new Set<number>();

  constructor(private readonly followed: Followed[]) {
    for (const [place, { id }] of followed.entries()) {
      this.placesById.set(id, [...(id === undefined ? [] : (this.placesById.get(id) ?? [])), place]);
      this.outdated.add(place);
    }
  }

  outdate(ids: string[]): void {
    for (const place of ids.flatMap((id) => this.placesById.get(id) ?? [])) this.outdated.add(place);
  }

  /** Returns the reports that are new. */
  renew(): Report[] {
    const places = [...this.outdated];
    this.outdated.clear();
    return places.flatMap((place) => {
      const report = this.followed[place]?.report();
      if (!report) return [];
      this.reports[place] = report;
      this.unended[hasEnded(report) ? 'delete' : 'add'](place);
      this.moving[['uploading', 'finishing'].includes(report.state) ? 'add' : 'delete'](place);
      return report;
    });
  }
}

/**
 * Runs the queue until these uploads have ended, printing each id in their order as soon as it can. The JSON
 * also gets what is `alongside`.
 */
export async function follow(
  invocation: Invocation,
  uploads: Pick<Uploads, 'start' | 'changed' | 'contents'>,
  followed: Followed[],
  { wait, alongside }: { wait: boolean; alongside?: object },
): Promise<ExitStatus> {
  const { output, stopping } = invocation;
  const narrator = new Narrator(output);
  const board = new Board(followed);
  const { reports, unended, moving } = board;
  let printed = 0;
  function printIds({ isLast }: { isLast: boolean }): void {
    for (let report; (report = reports[printed]); printed++) {
      if (!isLast && report.videoId === undefined && !hasEnded(report)) return;
      if (report.videoId !== undefined && report.state !== 'rejected') output.row(report.videoId);
    }
  }

  let wake: () => void = () => undefined;
  const stopListening = uploads.changed.on((ids, reordered) => {
    // A job that leaves the list is not among the ids.
    board.outdate(reordered ? followed.flatMap(({ id }) => id ?? []) : ids);
    wake();
  });
  stopping.addEventListener('abort', () => wake());
  if (!followed.every(({ report }) => hasEnded(report())) && !stopping.aborted) uploads.start();

  let movedAt = Date.now();
  for (;;) {
    const wasMoving = moving.size > 0;
    narrator.tell(board.renew());
    printIds({ isLast: false });
    if (wasMoving || moving.size > 0) movedAt = Date.now();
    if (unended.size === 0 || stopping.aborted || (!wait && Date.now() - movedAt >= PATIENCE)) break;
    await new Promise<void>((resolve) => {
      const timer = setTimeout(resolve, PATIENCE / 2);
      wake = () => {
        clearTimeout(timer);
        resolve();
      };
    });
  }
  stopListening();
  output.showStatus('');
  printIds({ isLast: true });
  if (unended.size > 0 && stopping.aborted) {
    // YouTube keeps a schedule that it has, so a change that did not get there must not be left unsaid.
    for (const { caution, videoId, file } of reports)
      if (caution && videoId) output.problem({ message: caution }, basename(file));
    stopping.throwIfAborted();
  }

  output.data({ uploads: reports, ...alongside });
  const statuses = reports.map(statusOf);
  if (statuses.includes(EXIT.waiting)) output.note('Still waiting. To go on later, run: upreel-cli resume');
  await awaiting(
    invocation,
    uploads.contents.settled(),
    'Reading the files to their ends, to know them next time.',
  );
  return gravest(statuses);
}
