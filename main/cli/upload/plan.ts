// Decides what becomes of each video, and finds every fault, before anything is stored or sent.
import { basename } from 'node:path';
import type { MediaFacts } from '../../../common/contract/media';
import { FIELDS } from '../../../common/field-table';
import { speaksOfPublishing } from '../../../common/publishing';
import { findProblems } from '../../../common/rules';
import type { Arrival, Flags } from '../../series/intake/arrival';
import type { Intake, Planned } from '../../series/intake/intake';
import { isIn } from '../../uploads/job';
import type { Uploads } from '../../uploads/uploads';
import { findDifferences, findEarlier, type Earlier } from './earlier';
import { weighed, type Finding } from './findings';
import { canReplace, isUncertain } from './own-jobs';

export interface Item {
  arrival: Arrival;
  planned: Planned;
  /** Set if the command goes by it, and begins no new upload. */
  earlier?: Earlier;
  differences: string[];
  /** The earlier upload missed its scheduled time, and this command says what to do instead. */
  reschedules?: boolean;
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
  uploads: Pick<Uploads, 'jobs' | 'checks'>;
}

export const videoIdOf = ({ earlier }: Item): string | undefined =>
  earlier?.job?.stage === 'arrived' ? earlier.job.video.id : earlier?.delivery?.videoId;

const refusals = ({ metadata }: Planned) => findProblems(metadata, Date.now()).map(({ message }) => message);

/** One item for each arrival, in their order. */
export async function planUploads(
  { intake, uploads }: Needs,
  arrivals: Arrival[],
  request: Request,
): Promise<Item[]> {
  const { jobs, checks } = uploads;
  const { channelId, flags, allowDuplicates } = request;
  async function planEach(some: Arrival[]): Promise<Item[]> {
    const plans = some.length > 0 ? await intake.plan(some, channelId, flags) : [];
    const byPath = new Map(plans.map((planned) => [planned.file.path, planned]));
    return some.flatMap((arrival) => {
      const planned = byPath.get(arrival.file.path);
      return planned ? [{ arrival, planned, differences: [], findings: [] }] : [];
    });
  }
  const earlierOf = ({ file }: Arrival) => findEarlier(jobs, file, channelId, allowDuplicates);

  // Apart, so that what is already on its way takes no episode number or slot from the rest.
  const items = new Map<Arrival, Item>();
  for (const item of await planEach(arrivals.filter(earlierOf))) {
    const earlier = earlierOf(item.arrival);
    const compared = earlier && compare(item, earlier, allowDuplicates);
    if (compared) items.set(item.arrival, compared);
  }
  for (const item of await planEach(arrivals.filter((arrival) => !items.has(arrival))))
    items.set(
      item.arrival,
      check(item, await checks.preview(item.planned.file, item.planned.metadata, channelId)),
    );

  const inOrder = arrivals.flatMap((arrival) => items.get(arrival) ?? []);
  findTwins(inOrder, allowDuplicates);
  return inOrder;
}

/** `undefined` if the earlier upload is unfinished, and should start again with the details given now. */
function compare(item: Item, earlier: Earlier, allowDuplicates: boolean): Item | undefined {
  const { job, delivery } = earlier;
  const differences = findDifferences(earlier, item.planned);
  if (job && differences.length > 0 && canReplace(job, allowDuplicates)) return undefined;

  const publishing = [FIELDS.privacyStatus.label, FIELDS.publishAt.label];
  const others = differences.filter((name) => !publishing.includes(name));
  const publishesOtherwise = others.length < differences.length;
  if (job && isIn(job, 'held') && publishesOtherwise && speaksOfPublishing(item.planned.given)) {
    const findings = weighed('fault', refusals(item.planned));
    return { ...item, earlier, differences: others, reschedules: true, findings };
  }

  const faults: string[] = [];
  if (delivery && delivery.videoId === undefined)
    faults.push('It may already be on YouTube. Look there, and add --allow-duplicates if it is not.');
  if (job?.stage === 'sending' && publishesOtherwise && (allowDuplicates || !isUncertain(job))) {
    faults.push(
      'It may already be on YouTube, with the visibility or time that was given before. "upreel-cli resume" finishes it that way.',
    );
  }
  // A video is known by samples, which can miss a small edit.
  const notes =
    job?.stage === 'arrived' && job.file.mtimeMs !== item.planned.file.mtimeMs
      ? [
          'It looks the same as a video that was uploaded, but has another date. If it is a new version, add --allow-duplicates.',
        ]
      : [];
  return {
    ...item,
    earlier,
    differences,
    findings: [...weighed('fault', faults), ...weighed('note', notes)],
  };
}

function check(item: Item, facts: NonNullable<Item['facts']>): Item {
  const { doubts, warnings } = item.planned;
  const findings = [
    ...weighed('fault', refusals(item.planned)),
    ...weighed('doubt', [...doubts, ...warnings]),
    ...facts.checks.flatMap(({ severity, message }) =>
      weighed(severity === 'error' ? 'doubt' : 'note', [message]),
    ),
  ];
  return { ...item, facts, findings };
}

/** The same video under two names, or in two sheets, of which the first is not on YouTube yet. */
function findTwins(items: Item[], allowDuplicates: boolean): void {
  const firsts = new Map<string, string>();
  for (const { planned, earlier, findings } of items) {
    const { fingerprint, path } = planned.file;
    const first = firsts.get(allowDuplicates ? path : fingerprint);
    if (first === undefined) firsts.set(allowDuplicates ? path : fingerprint, path);
    else if (first === path)
      findings.push({ weight: 'fault', message: 'It is listed twice. Leave one out.' });
    else if (!earlier) {
      const message = `It is the same video as ${basename(first)}. Leave one out, or add --allow-duplicates.`;
      findings.push({ weight: 'fault', message });
    }
  }
}
