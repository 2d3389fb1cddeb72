// Keeps a job's record of its video in step with our writes, and with what a read shows was done elsewhere.
import { differences, fieldsOf, isSameIn, pick, type Changes } from '../../common/fields';
import { isMoreVisible, KEPT_PRIVATE, type Publishing } from '../../common/publishing';
import { SECOND } from '../support/clock';
import { detailsOf, type Video } from '../youtube/video-resource';
import type { Arrived } from './job';
import { isDueBy, possibleStates, publishingOf, toldOf } from './last-word';
import { writesNeeded } from './steps';
import { ECHOED_BY_INSERT } from './stored-instead';

/** A schedule this close could pass while our request is on its way. */
export const SCHEDULE_MARGIN = 5 * SECOND;

/** YouTube fills in or hides the other fields by itself, so a difference there is nobody's edit. */
const TELLING_FIELDS = [...ECHOED_BY_INSERT, 'madeForKids' as const].filter(
  (field) => !(field in KEPT_PRIVATE),
);

const without = (changes: Changes, others: Changes) =>
  pick(
    changes,
    fieldsOf(changes).filter((field) => !(field in others)),
  );

/** Records that YouTube surely holds `changes`. A job whose video is as wanted keeps no second copy of its details. */
export function withTold(
  job: Arrived,
  changes: Changes,
  condition: { waitUntilReady?: boolean } = {},
): Arrived {
  const told = { ...toldOf(job), ...changes, ...condition };
  const orElse = job.video.orElse
    ?.map((each) => without(each, changes))
    .filter((each) => fieldsOf(each).length > 0);
  const next = { ...job, video: { ...job.video, told, orElse: orElse?.length ? orElse : undefined } };
  const { details, publish } = writesNeeded(next);
  return details || publish || job.video.changedInStudio
    ? next
    : { ...next, video: { ...next.video, told: undefined } };
}

/** A visibility that no write of ours explains was set in Studio, and stands. Only a choice made here since may hide the video again. */
function withVisibilitySeen(job: Arrived, details: Publishing, serverNow: number): Arrived {
  const { metadata: wanted, storedInstead, video } = job;
  const seen = publishingOf(details);
  const shows = (state: Publishing) =>
    differences(seen, state).length === 0 ||
    (seen.privacyStatus === 'public' && isDueBy(state, serverNow + SCHEDULE_MARGIN));
  if ([...possibleStates(job), { ...toldOf(job), ...storedInstead }].some(shows)) return job;

  const unwanted = pick(seen, differences(seen, publishingOf(wanted)));
  const stands =
    fieldsOf(unwanted).length > 0 &&
    !(video.editedSinceRead?.includes('privacyStatus') && !isMoreVisible(seen, wanted));
  const instead = { ...without(storedInstead ?? {}, seen), ...(stands && unwanted) };
  const changed = { ...job, video: { ...video, changedInStudio: stands || undefined } };
  return { ...withTold(changed, seen), storedInstead: fieldsOf(instead).length > 0 ? instead : undefined };
}

/** A detail that was changed in Studio or the Library is the later word, unless it was changed here since the last read. */
function withDetailsSeen(job: Arrived, seen: Changes): Arrived {
  const ours = [...possibleStates(job), { ...toldOf(job), ...job.storedInstead }];
  const changed = TELLING_FIELDS.filter((field) => ours.every((state) => !isSameIn(field, state, seen)));
  if (changed.length === 0) return job;
  const theirs = changed.filter((field) => !job.video.editedSinceRead?.includes(field));
  const video = { ...job.video, told: toldOf(job) };
  return withTold(
    { ...job, video, metadata: { ...job.metadata, ...pick(seen, theirs) } },
    pick(seen, changed),
  );
}

export function withChangesElsewhere(job: Arrived, read: Video, serverNow: number): Arrived {
  const seen = detailsOf(read);
  const known = withVisibilitySeen(read.unconfirmed ? job : withDetailsSeen(job, seen), seen, serverNow);
  return known.video.editedSinceRead
    ? { ...known, video: { ...known.video, editedSinceRead: undefined } }
    : known;
}
