// Carries out a plan. Each video gets a draft, which is then queued, or hands its details to an unfinished upload.
import type { Intake } from '../../series/intake/intake';
import { AppError } from '../../support/errors';
import type { Uploads } from '../../uploads/uploads';
import { goOn, isUncertain } from './own-jobs';
import type { Item, Request } from './plan';
import { editOf, renewFiles } from './rerun';

interface Needs {
  intake: Pick<Intake, 'add'>;
  uploads: Pick<Uploads, 'jobs' | 'queue' | 'edits'>;
}

/** Resolves to the ids of the new jobs, by path. */
export async function enqueue(
  { intake, uploads }: Needs,
  items: Item[],
  { channelId, flags, allowDuplicates }: Request & { channelId: string },
): Promise<Map<string, string>> {
  const { jobs, queue, edits } = uploads;
  const due = items.filter(({ finished, keepsDetails }) => !finished && !keepsDetails);
  const unfinished = new Map(due.map((item) => [item.planned.file.path, item.unfinished]));
  const arrivals = due.map(({ arrival }) => arrival);
  const drafts = due.length > 0 ? await intake.add(arrivals, channelId, flags) : [];
  const fresh = drafts.filter(({ file }) => !unfinished.get(file.path));
  const reruns = drafts.flatMap((draft) => {
    const job = unfinished.get(draft.file.path);
    return job ? [{ job, draft }] : [];
  });

  try {
    const known = new Set(due.flatMap(({ planned }) => planned.doubts));
    const news = drafts.flatMap(({ doubts }) => doubts).find((doubt) => !known.has(doubt));
    if (news !== undefined) throw new AppError('invalid_input', `${news} Nothing was sent.`);
    edits.apply(reruns.map(({ job, draft }) => editOf(job, draft)));
    const replaced = due.flatMap(({ replaces }) => replaces?.id ?? []);
    queue.cancel(replaced);
    const spent = [...replaced, ...reruns.map(({ draft }) => draft.id)];
    if (spent.length > 0) queue.remove(spent);
    await queue.start(
      fresh.map(({ id }) => id),
      channelId,
      allowDuplicates,
    );
  } catch (error) {
    queue.remove(jobs.some(drafts.map(({ id }) => id)).map(({ id }) => id));
    throw error;
  }

  const going = items.flatMap(({ unfinished: job, planned }) =>
    job && (allowDuplicates || !isUncertain(job)) ? [{ job, planned }] : [],
  );
  for (const { job, planned } of going) await renewFiles(uploads, job, planned);
  await goOn(uploads, jobs.some(going.map(({ job }) => job.id)));
  return new Map(fresh.map(({ file, id }) => [file.path, id]));
}
