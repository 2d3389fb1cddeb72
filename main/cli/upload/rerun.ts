// A command that names an unfinished upload gives it the whole of the details that are planned now.
import { stat } from 'node:fs/promises';
import type { Metadata } from '../../../common/contract/metadata';
import { ALL_FIELDS, differences, pick } from '../../../common/fields';
import { KEPT_PRIVATE } from '../../../common/publishing';
import { willSetEnglish } from '../../../common/rules';
import { isSameVersion } from '../../media/video-file';
import type { Arrival } from '../../series/intake/arrival';
import type { Planned } from '../../series/intake/intake';
import type { Slots } from '../../series/slots/slots';
import { toProblem } from '../../support/errors';
import { fixedIn, type Edit } from '../../uploads/edited';
import type { Started } from '../../uploads/job';
import { isDueBy, turnsPublic } from '../../uploads/last-word';
import type { Uploads } from '../../uploads/uploads';
import { nameDifferences, type Details } from './earlier';
import { weighed, type Finding } from './findings';

const HAS_PLACEHOLDERS: (keyof Metadata)[] = [
  'title',
  'description',
  'tags',
  'localizations',
  'playlistTitles',
];

/** YouTube has been given its visibility or time, though another step may be left. */
export const hasItsVisibility = (job: Started): boolean =>
  job.stage === 'arrived' &&
  job.steps.every(({ task, status }) => task.kind !== 'publish' || status === 'done');

/**
 * Whether the plan differs from the job only in what a template changes by itself: its numbers and its slot. A
 * cron line meets a step that keeps failing for months, over which counters and slots are set anew.
 */
export function asksNothingNew(job: Started, planned: Planned): boolean {
  const { metadata, given, origins } = planned;
  const wording = (value: unknown) => JSON.stringify(value).replace(/\d+/g, '0');
  const changesByItself = (field: keyof Metadata) =>
    field in KEPT_PRIVATE
      ? origins.time.from === 'slot' && turnsPublic(job.metadata)
      : origins.template &&
        !(field in given) &&
        HAS_PLACEHOLDERS.includes(field) &&
        wording(metadata[field]) === wording(job.metadata[field]);
  return (
    nameDifferences(
      planned,
      job,
      ALL_FIELDS.filter((field) => !changesByItself(field)),
    ).length === 0
  );
}

/** The job's place in its series, which the new plan keeps if its template has a use for it. */
export async function placeOf(
  job: Started,
  slots: Pick<Slots, 'get'>,
  serverNow: number,
): Promise<Arrival['resumes']> {
  const { file, metadata, channelId } = job;
  const place = { file, at: job.stage === 'arrived' ? job.video.arrivedAt : undefined };
  const plan = slots.get(channelId);
  const isMissed = isDueBy(metadata, serverNow) && !hasItsVisibility(job);
  if (metadata.publishAt === null || plan.rules.length === 0 || isMissed) return place;
  // A time that a flag gave goes with that flag.
  const { freeSlots } = await import('../../series/slots/occurrences');
  const time = Date.parse(metadata.publishAt);
  const isSlot = Date.parse(freeSlots(plan, time - 1, []).next().value) === time;
  return isSlot ? { ...place, slot: metadata.publishAt } : place;
}

/** What was planned, but for what YouTube no longer lets change and is no reason to stop. */
export function detailsFor(job: Started, { metadata, thumbnailPath, captions }: Details): Details {
  const fixed = fixedIn(job);
  // Nobody is told of a video that stays hidden, and hiding one must always be possible.
  const keepsNotifying = fixed.includes('notifySubscribers') && !turnsPublic(metadata);
  return {
    metadata: keepsNotifying ? { ...metadata, notifySubscribers: job.metadata.notifySubscribers } : metadata,
    thumbnailPath: thumbnailPath ?? (fixed.includes('thumbnail') ? job.thumbnailPath : undefined),
    captions,
  };
}

export function editOf(job: Started, planned: Details): Edit {
  const details = detailsFor(job, planned);
  return { id: job.id, ...details, thumbnailPath: details.thumbnailPath ?? null };
}

/** Changes nothing. `restart` says why the file would go up again from its first byte. */
export function previewRerun(
  edits: Pick<Uploads['edits'], 'restartAfter'>,
  job: Started,
  planned: Planned,
): { differences: string[]; restart?: string; findings: Finding[] } {
  const details = detailsFor(job, planned);
  const changes = pick(details.metadata, differences(details.metadata, job.metadata));
  const hasBegun = job.stage === 'arrived' || job.session !== undefined;
  const notes = [
    details.thumbnailPath !== planned.thumbnailPath &&
      'It keeps its thumbnail, as YouTube lets no app take a thumbnail away.',
    hasBegun &&
      willSetEnglish(details.metadata, changes) &&
      'With this change, YouTube sets its spoken language to English. For another language, give --audio-language.',
  ];
  const preview = {
    differences: nameDifferences(details, job),
    findings: weighed(
      'note',
      notes.filter((note) => note !== false),
    ),
  };
  try {
    return { ...preview, restart: edits.restartAfter(editOf(job, planned)) };
  } catch (error) {
    const { code, message } = toProblem(error);
    const { notifySubscribers } = job.metadata;
    const isAboutNotifying =
      code === 'wrong_state' && details.metadata.notifySubscribers !== notifySubscribers;
    const remedy = isAboutNotifying
      ? ` To go on as it began, give --${notifySubscribers ? '' : 'no-'}notify-subscribers.`
      : '';
    return { ...preview, findings: weighed('fault', [message + remedy]) };
  }
}

/** Points the job at the file that was named, and has a picture or captions that were saved anew sent again. */
export async function renewFiles(
  { queue, edits }: Pick<Uploads, 'queue' | 'edits'>,
  job: Started,
  { file, thumbnailPath, captions }: Planned,
): Promise<void> {
  if (job.stage === 'sending') {
    if (file.path === job.file.path && isSameVersion(file, job.file)) return;
    queue.pause([job.id]);
    return queue.relocate(job.id, file.path);
  }
  const wanted = [thumbnailPath, ...captions.map(({ path }) => path)];
  for (const { task, doneAt } of job.steps) {
    const path =
      task.kind === 'thumbnail' ? task.path : task.kind === 'captions' ? task.track.path : undefined;
    if (path === undefined || doneAt === undefined || !wanted.includes(path)) continue;
    const savedAt = (await stat(path).catch(() => undefined))?.mtimeMs ?? 0;
    // A file that is dated in the future would be sent at every run.
    if (savedAt > doneAt && savedAt <= Date.now()) edits.apply([{ id: job.id, renewedPath: path }]);
  }
}
