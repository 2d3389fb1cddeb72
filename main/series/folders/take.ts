import { existsSync } from 'node:fs';
import { basename, join } from 'node:path';
import type { Problem } from '../../../common/contract/errors';
import { formatDate } from '../../../common/format';
import { findRemuxes, type Taken } from '../../media/remux';
import { identifyFile, type VideoFile } from '../../media/video-file';
import { DAY, SECOND } from '../../support/clock';
import type { Contents } from '../../uploads/contents';
import type { Drafts } from '../../uploads/drafts';
import type { Job } from '../../uploads/job';
import type { JobList } from '../../uploads/job-list';
import type { Arrival } from '../intake/arrival';
import type { Intake } from '../intake/intake';
import { reportFindings } from '../intake/report';
import type { Templates } from '../templates/templates';
import { wasThereAtStart, type FolderRecord, type Seen } from './record';
import { findRepeat, type Earlier } from './repeats';
import type { Listing } from './scan';
import type { Settled } from './settling';

/** An export that is moved into the folder may be somewhat older than the watching. An archive is much older. */
const OLDEST_MOVED_IN = 30 * DAY;
/** FAT dates files no finer than this. */
const DATE_STEP = 2 * SECOND;

export interface TakeNeeds {
  drafts: Pick<Drafts, 'all' | 'change'>;
  jobs: Pick<JobList, 'all'>;
  contents: Pick<Contents, 'confirm' | 'areSame' | 'isCertain' | 'deliveriesOf'>;
  templates: Pick<Templates, 'get'>;
  intake: Pick<Intake, 'add'>;
  report: (problem: Problem) => void;
}

/** A draft follows its file to a new name, since exports are often renamed once they are done. */
function followRenames(drafts: TakeNeeds['drafts'], files: VideoFile[]): void {
  const byFingerprint = new Map(drafts.all().map((draft) => [draft.file.fingerprint, draft]));
  for (const file of files) {
    const draft = byFingerprint.get(file.fingerprint);
    if (draft && !existsSync(draft.file.path)) drafts.change([{ id: draft.id, file }]);
    byFingerprint.delete(file.fingerprint);
  }
}

/**
 * The video that was there at the start, of which this may be a copy. Those were never opened, so one that
 * has gone or changed since can be told by its size alone.
 */
async function findOriginal(contents: TakeNeeds['contents'], { path, seen }: FolderRecord, file: VideoFile) {
  for (const old of seen.filter((one) => wasThereAtStart(one) && one.size === file.size)) {
    const now = await identifyFile(join(path, old.name)).catch(() => undefined);
    if (now?.mtimeMs !== old.mtimeMs) return { old, isRenamed: !now && old.mtimeMs === file.mtimeMs };
    await contents.confirm([now, file]);
    if (contents.areSame(now, file)) return { old, isRenamed: false };
  }
  return undefined;
}

/** A drive that is mounted late shows videos that were there all along, and looked like none. */
function whyTooOld({ since }: FolderRecord, { identity }: Listing, { mtimeMs }: VideoFile) {
  if (!since || mtimeMs >= since.at - (identity === since.identity ? OLDEST_MOVED_IN : DATE_STEP))
    return undefined;
  return `It is dated ${formatDate(mtimeMs)}, before this folder was watched, so it may be an old video and not a new one.`;
}

/** The folder made this draft, and must make it again: its file has been completed, or was away meanwhile. */
function isProvisional(job: Job, { id, seen }: FolderRecord): boolean {
  if (job.stage !== 'draft' || job.folderId !== id || !job.intent) return false;
  const { path, fingerprint, mtimeMs } = job.file;
  const isOfIt = (one: Seen) =>
    one.name === basename(path) || (one.fingerprint === fingerprint && one.mtimeMs === mtimeMs);
  return seen.every((one) => one.unfinished || !isOfIt(one));
}

/** The files that the folder and the channel's entries have had, and that have the samples of one of these. */
function alikeBefore({ path, seen }: FolderRecord, jobs: Job[], files: VideoFile[]): Earlier[] {
  const wanted = new Set(files.map(({ fingerprint }) => fingerprint));
  const listed = jobs.filter(({ file }) => wanted.has(file.fingerprint));
  // An entry follows its file when that is moved or renamed, and its hash is kept under the new path.
  const isListed = ({ fingerprint, mtimeMs }: Seen) =>
    listed.some(({ file }) => file.fingerprint === fingerprint && file.mtimeMs === mtimeMs);
  const others = seen
    .filter((one) => wanted.has(one.fingerprint ?? '') && !isListed(one))
    .map(({ name, size, mtimeMs, fingerprint = '', passedOver }) => ({
      file: { path: join(path, name), size, mtimeMs, fingerprint },
      passedOver,
    }));
  return [...others, ...listed.map(({ file }) => ({ file }))];
}

/** What the folder has taken or has had from the start, under the names that the files had there. */
function takenFrom({ path, seen, backlog }: FolderRecord, jobs: Job[]): Taken[] {
  const inspections = new Map(jobs.map(({ file, inspection }) => [file.fingerprint, inspection]));
  const asked = new Set(backlog);
  const taken = seen.filter((one) => one.passedOver === undefined && !one.unfinished);
  return [
    ...taken
      .filter((one) => !(wasThereAtStart(one) && asked.has(one.name)))
      .map(({ name, fingerprint = '' }) => ({
        file: { path: join(path, name) },
        inspection: inspections.get(fingerprint),
      })),
    ...jobs.filter(({ stage }) => stage !== 'draft'),
  ];
}

/**
 * Makes drafts of the videos that the folder, the queue and the channel do not know under any name.
 * Resolves to what the folder has now seen.
 */
export async function makeDrafts(
  needs: TakeNeeds,
  folder: FolderRecord,
  settled: Settled[],
  listing: Listing,
  stopping: AbortSignal,
): Promise<Seen[]> {
  const { jobs, contents, templates, intake, report } = needs;
  const { id, channelId, templateId } = folder;
  const files = settled.map(({ file }) => file);
  followRenames(needs.drafts, files);

  const all = jobs.all().filter((job) => !isProvisional(job, folder));
  const ofChannel = all.filter((job) => (job.channelId ?? channelId) === channelId);
  const earlier = alikeBefore(folder, ofChannel, files);
  await contents.confirm([...files, ...earlier.map(({ file }) => file)]);
  // A reading that was cut off leaves only the samples to go by.
  stopping.throwIfAborted();
  const usedPaths = new Set([
    ...folder.seen.filter((one) => !one.unfinished).map(({ name }) => join(folder.path, name)),
    ...all.map(({ file }) => file.path),
  ]);
  const remuxes = await findRemuxes(
    files.filter((file) => !findRepeat(contents, file, earlier, channelId)).map(({ path }) => path),
    takenFrom(folder, ofChannel),
  );
  const backlog = new Set(folder.backlog);
  const template = templateId === null ? undefined : templates.get(templateId);

  const arrivals: Arrival[] = [];
  const seen: Seen[] = [];
  for (const { file, unfinished } of settled) {
    const { path, fingerprint, size, mtimeMs } = file;
    const name = basename(path);
    const original = backlog.has(name) ? undefined : await findOriginal(contents, folder, file);
    if (original?.isRenamed && !backlog.has(original.old.name)) {
      seen.push({ name, size, mtimeMs });
      continue;
    }
    const repeat = findRepeat(contents, file, earlier, channelId);
    const passedOver = repeat ? repeat.reason : remuxes.get(path);
    seen.push({ name, size, mtimeMs, fingerprint, passedOver, unfinished: unfinished || undefined });
    earlier.push({ file, passedOver });
    if (repeat || passedOver !== undefined) continue;

    const objection =
      (usedPaths.has(path) && 'It replaces an earlier file of the same name.') ||
      (original &&
        `It seems to be a copy of ${original.old.name}, which was in the folder from the start.`) ||
      whyTooOld(folder, listing, file);
    const autoUpload = folder.autoUpload && !backlog.has(name);
    arrivals.push({ file, template, folder: { id, name: basename(folder.path), autoUpload, objection } });
  }
  if (arrivals.length > 0) reportFindings(report, await intake.add(arrivals, channelId));
  // If the folder went away meanwhile, the files beside a video were missed, so the video is taken again.
  return seen.filter(({ name }) => existsSync(join(folder.path, name)));
}
