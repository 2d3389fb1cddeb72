// Decides what becomes of each video, and finds every fault, before anything is stored or sent.
import { basename } from 'node:path';
import type { MediaFacts } from '../../../common/contract/media';
import { findProblems } from '../../../common/rules';
import type { VideoFile } from '../../media/video-file';
import type { Arrival, Flags } from '../../series/intake/arrival';
import type { Intake, Planned } from '../../series/intake/intake';
import type { Slots } from '../../series/slots/slots';
import type { Started } from '../../uploads/job';
import type { Uploads } from '../../uploads/uploads';
import { findDifferences, findEarlier, nameDifferences, type Earlier } from './earlier';
import { weighed, type Finding } from './findings';
import { canReplace } from './own-jobs';
import { asksNothingNew, hasItsVisibility, placeOf, previewRerun } from './rerun';

export const DELETED =
  'Its video was uploaded before, and then deleted from the channel. To upload it again, add --allow-duplicates.';

/** What earlier runs have left of a video. At most one is set, and with none it is new. */
interface Past {
  /** Nothing more is sent for it. */
  finished?: Earlier;
  /** It goes on, with the details that are planned now. */
  unfinished?: Started;
  /** The unfinished upload of an older export under the same name, which is given up. */
  replaces?: Started;
}

export interface Item extends Past {
  arrival: Arrival;
  planned: Planned;
  /** The names of the details that were given otherwise before. */
  differences: string[];
  /** The unfinished upload goes on as it was, and needs no new plan. */
  keepsDetails?: boolean;
  /** Why an unfinished upload begins again from its first byte. */
  restart?: string;
  facts?: Pick<MediaFacts, 'media' | 'isShort' | 'checks' | 'chapters'>;
  findings: Finding[];
}

export interface Request {
  channelId: string | undefined;
  flags: Flags;
  allowDuplicates: boolean;
}

interface Needs {
  intake: Pick<Intake, 'plan'>;
  slots: Pick<Slots, 'get'>;
  uploads: Pick<Uploads, 'jobs' | 'contents' | 'checks' | 'edits' | 'serverTime'>;
}

export const jobOf = ({ finished, unfinished }: Past): Started | undefined => finished?.job ?? unfinished;

export function videoIdOf(past: Past): string | undefined {
  const job = jobOf(past);
  return job?.stage === 'arrived' ? job.video.id : past.finished?.delivery?.videoId;
}

export const wasDeleted = ({ finished }: Past): boolean => finished?.delivery?.deleted === true;

/** One item for each arrival, in their order. `contents.confirm` must have seen their files. */
export async function planUploads(needs: Needs, arrivals: Arrival[], request: Request): Promise<Item[]> {
  const { channelId, flags, allowDuplicates } = request;
  const known = await withPasts(needs, arrivals, request);
  const items = new Map<Arrival, Item>();
  async function planEach(some: typeof known) {
    const plans =
      some.length > 0
        ? await needs.intake.plan(
            some.map(({ arrival }) => arrival),
            channelId,
            flags,
          )
        : [];
    const byPath = new Map(plans.map((planned) => [planned.file.path, planned]));
    return some.flatMap((each) => {
      const planned = byPath.get(each.arrival.file.path);
      return planned ? [{ ...each, planned }] : [];
    });
  }

  // Apart, so that what keeps its details takes no episode number or slot from the rest.
  const isOut = ({ finished, unfinished }: Past) => finished ?? (unfinished && hasItsVisibility(unfinished));
  for (const each of await planEach(known.filter(isOut))) {
    const { arrival, finished, unfinished, planned } = each;
    if (finished) items.set(arrival, { ...each, ...compare(finished, planned) });
    else if (unfinished && asksNothingNew(unfinished, planned))
      items.set(arrival, { ...each, ...keep(unfinished, planned) });
  }
  for (const each of await planEach(known.filter(({ arrival }) => !items.has(arrival))))
    items.set(each.arrival, { ...each, ...(await check(needs, each, each.planned)) });
  for (const item of items.values()) item.findings.push(...likenessOf(needs, item, item.planned));

  // Looking for free slots syncs the library, which may find that one of the videos was deleted.
  const isGone = (job: Started | undefined) => job && !needs.uploads.jobs.find(job.id);
  if (known.map(jobOf).some(isGone)) return planUploads(needs, arrivals, request);

  const inOrder = known.flatMap(({ arrival }) => items.get(arrival) ?? []);
  findTwins(needs, inOrder, allowDuplicates);
  return inOrder;
}

async function withPasts({ uploads, slots }: Needs, arrivals: Arrival[], request: Request) {
  const { jobs, contents, edits, serverTime } = uploads;
  const { channelId, allowDuplicates } = request;
  const replaceable = new Map(
    jobs
      .unfinished()
      .filter((job) => job.channelId === channelId && canReplace(job, allowDuplicates))
      .map((job) => [job.file.path, job]),
  );
  const pasts = arrivals.map((arrival): Past & { arrival: Arrival } => {
    const earlier = findEarlier(contents, arrival.file, channelId, allowDuplicates);
    if (!earlier) return { arrival, replaces: replaceable.get(arrival.file.path) };
    return earlier.job && edits.canEdit(earlier.job)
      ? { arrival, unfinished: earlier.job }
      : { arrival, finished: earlier };
  });
  // The older export may be in this command too, under a new name.
  const goingOn = new Set(pasts.map(({ unfinished }) => unfinished));
  for (const past of pasts) {
    if (goingOn.has(past.replaces)) past.replaces = undefined;
    const job = past.unfinished ?? past.replaces;
    if (job) past.arrival = { ...past.arrival, resumes: await placeOf(job, slots, serverTime.now()) };
  }
  return pasts;
}

type Outcome = Pick<Item, 'differences' | 'restart' | 'facts' | 'findings'>;

function compare(earlier: Earlier, planned: Planned): Outcome {
  const { delivery } = earlier;
  if (delivery?.deleted) return { differences: [], findings: weighed('note', [`Passed over. ${DELETED}`]) };
  const faults =
    delivery && delivery.videoId === undefined
      ? ['It may already be on YouTube. Look there, and add --allow-duplicates if it is not.']
      : [];
  return { differences: findDifferences(earlier, planned), findings: weighed('fault', faults) };
}

function keep(job: Started, planned: Planned): Outcome & Pick<Item, 'planned' | 'keepsDetails'> {
  const kept = nameDifferences(planned, job).join(', ');
  const notes = kept ? [`It is on YouTube, and keeps what its template gave it then: ${kept}.`] : [];
  return {
    planned: { ...planned, metadata: job.metadata },
    keepsDetails: true,
    differences: [],
    findings: weighed('note', notes),
  };
}

/** A file that is still being sent needs no word: another version of it goes up from the start. */
function likenessOf({ uploads }: Needs, past: Past, { file }: Planned): Finding[] {
  const job = jobOf(past);
  const sent = job?.stage === 'arrived' ? job.file : past.finished?.delivery;
  if (!sent || uploads.contents.isCertain(file, sent)) return [];
  return weighed('note', [
    'It looks the same as a file that was uploaded, but the two could not be compared in full. If it is a new version, add --allow-duplicates.',
  ]);
}

async function check({ uploads }: Needs, { unfinished }: Past, planned: Planned): Promise<Outcome> {
  const { file, metadata, channelId, doubts, warnings, notes } = planned;
  const refusals = () => findProblems(metadata, uploads.serverTime.now()).map(({ message }) => message);
  const outcome = unfinished
    ? previewRerun(uploads.edits, unfinished, planned)
    : { differences: [], findings: weighed('fault', refusals()) };
  // It is too late to find fault with a file that YouTube has.
  const facts =
    unfinished?.stage === 'arrived' ? undefined : await uploads.checks.preview(file, metadata, channelId);
  const findings = [
    ...outcome.findings,
    ...weighed('note', notes),
    ...weighed('doubt', [...doubts, ...warnings]),
    ...(facts?.checks ?? []).flatMap(({ severity, message }) =>
      weighed(severity === 'error' ? 'doubt' : 'note', [message]),
    ),
  ];
  return { ...outcome, facts, findings };
}

/** The same video under two names, unless its upload is finished. */
function findTwins({ uploads }: Needs, items: Item[], allowDuplicates: boolean): void {
  const alike = new Map<string, VideoFile[]>();
  for (const { planned, finished, findings } of items) {
    const { file } = planned;
    const before = alike.get(file.fingerprint) ?? [];
    alike.set(file.fingerprint, [...before, file]);
    const twin =
      finished || allowDuplicates ? undefined : before.find((other) => uploads.contents.areSame(file, other));
    if (!twin) continue;
    const message = `It is the same video as ${basename(twin.path)}. Leave one out, or add --allow-duplicates.`;
    findings.push({ weight: 'fault', message });
  }
}
