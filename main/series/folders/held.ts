// The videos in watched folders that are not going up, and why.
import { basename, join } from 'node:path';
import type { Problem } from '../../../common/contract/errors';
import { plural } from '../../../common/format';
import { decide } from '../../../common/publishing';
import type { Draft } from '../../uploads/draft';
import { inputsOf } from '../../uploads/draft-changes';
import type { JobList } from '../../uploads/job-list';
import type { Folders } from './folders';
import { versionOf, type FolderRecord, type Held } from './record';
import type { Listing } from './scan';

/** A share with a thousand old videos must not bury the window in notices. */
const MOST_TOLD = 5;

export interface HeldNeeds {
  folders: Pick<Folders, 'all' | 'amend'>;
  jobs: Pick<JobList, 'all'>;
  report: (problem: Problem) => void;
}

export interface HeldVideo {
  path: string;
  channelId: string;
  reason: string;
  /** Not set for a file that was passed over, and so has no draft. */
  draftId?: string;
}

const draftsOf = (jobs: HeldNeeds['jobs'], { id }: FolderRecord) =>
  jobs.all().filter((job): job is Draft => job.stage === 'draft' && job.folderId === id);

function whyHeld(draft: Draft): string {
  const { doubts } = decide(inputsOf(draft));
  if (doubts.length > 0) return doubts.join(' ');
  if (!draft.intent) return 'Its folder made a draft of it, and does not upload it without asking.';
  return (
    draft.intent.objection ?? 'It is uploaded once its folder is watched and its file can be read there.'
  );
}

/** As of each folder's last look, less what has been uploaded since. It reads no file. */
export function heldVideos({ folders, jobs }: Omit<HeldNeeds, 'report'>): HeldVideo[] {
  const listed = new Set(jobs.all().map(({ file }) => file.path));
  return folders.all().flatMap((folder): HeldVideo[] => {
    const { channelId, held = [] } = folder;
    return [
      ...draftsOf(jobs, folder).map((draft) => ({
        path: draft.file.path,
        channelId: draft.channelId ?? channelId,
        reason: whyHeld(draft),
        draftId: draft.id,
      })),
      ...held
        .map(({ name, reason }) => ({ path: join(folder.path, name), channelId, reason }))
        .filter(({ path }) => !listed.has(path)),
    ];
  });
}

/** Stores what this look has left alone, and tells the user what is new in that. */
export function noteHeld(needs: HeldNeeds, folder: FolderRecord, listing: Listing, givenUp: Held[]): void {
  const { folders, jobs, report } = needs;
  const drafts = draftsOf(jobs, folder)
    .filter(({ intent }) => intent?.objection !== undefined)
    .map((draft) => ({ name: basename(draft.file.path), reason: whyHeld(draft) }));
  const present = new Set(listing.videos.map(versionOf));
  const added = new Set(jobs.all().map(({ file }) => versionOf({ ...file, name: file.path })));
  const passedOver = folder.seen.flatMap((seen) => {
    const { name, passedOver: reason } = seen;
    const wasAddedByHand = added.has(versionOf({ ...seen, name: join(folder.path, name) }));
    return reason !== undefined && present.has(versionOf(seen)) && !wasAddedByHand ? [{ name, reason }] : [];
  });
  // After a restart, such a file has to be watched for a while before it is given up again.
  const working = new Set(listing.working.map(({ name }) => name));
  const before = folder.held ?? [];
  const stillWorking = before.filter(({ name }) => working.has(name));
  const all = [...stillWorking, ...listing.unreachable, ...givenUp, ...passedOver, ...drafts];
  const held = [...new Map(all.map((one) => [one.name, one])).values()];
  if (JSON.stringify(held) === JSON.stringify(before)) return;

  const told = new Set(before.map(({ name }) => name));
  const news = held.filter(({ name }) => !told.has(name));
  const tell = (message: string) => report({ code: 'invalid_file', message });
  for (const one of news.slice(0, MOST_TOLD)) {
    const outcome = drafts.includes(one) ? 'was kept as a draft, not uploaded' : 'was passed over';
    tell(`${one.name} ${outcome}. ${one.reason}`);
  }
  if (news.length > MOST_TOLD) {
    const rest = plural(news.length - MOST_TOLD, 'more video');
    tell(
      `${basename(folder.path)} has ${rest} that Upreel did not upload. Series, or "upreel-cli status", says why.`,
    );
  }
  folders.amend(folder.id, { held });
}
