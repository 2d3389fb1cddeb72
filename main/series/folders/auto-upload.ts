import { basename } from 'node:path';
import { decide } from '../../../common/publishing';
import { identifyFile, isSameVersion } from '../../media/video-file';
import { hasCode, toProblem } from '../../support/errors';
import type { Draft } from '../../uploads/draft';
import { inputsOf } from '../../uploads/draft-changes';
import type { Drafts } from '../../uploads/drafts';
import type { Checks } from '../../uploads/inspection-checks';
import type { JobList } from '../../uploads/job-list';
import type { Queue } from '../../uploads/queue';
import { versionOf, type FolderRecord } from './record';

export interface UploadNeeds {
  drafts: Pick<Drafts, 'all' | 'get' | 'change'>;
  jobs: Pick<JobList, 'find'>;
  queue: Pick<Queue, 'start'>;
  checks: Pick<Checks, 'of'>;
}

/** What speaks against the draft as it stands now. */
function objectionTo(draft: Draft, folder: FolderRecord): string | undefined {
  if (!folder.autoUpload) return 'Its folder no longer uploads without asking.';
  if (draft.channelId !== folder.channelId) return 'It was moved to another channel.';
  const { doubts } = decide(inputsOf(draft));
  return doubts.length > 0 ? doubts.join(' ') : draft.intent?.objection;
}

/** Resolves to why it did not. */
async function start(
  needs: UploadNeeds,
  draft: Draft,
  folder: () => FolderRecord,
): Promise<string | undefined> {
  const { id, file } = draft;
  const { channelId } = folder();
  const checks = await needs.checks.of(id, channelId);
  // After the checks, which say nothing true of a file that is away.
  if (!isSameVersion(file, await identifyFile(file.path))) return 'The file changed after it was taken.';
  const objection =
    objectionTo(needs.drafts.get(id), folder()) ??
    checks.find(({ severity }) => severity === 'error')?.message;
  if (objection === undefined) await needs.queue.start([id], channelId, false);
  return objection;
}

/**
 * Starts the drafts that a folder made in order to upload them, now or before a power cut. One that needs
 * attention gets an objection and holds back no other, but a locked one does, which is then thrown. One whose
 * file is away is left for a later look. Resolves to whether there is such a draft.
 */
export async function startIntended(needs: UploadNeeds, folder: () => FolderRecord): Promise<boolean> {
  const { drafts, jobs } = needs;
  const { id: folderId, seen } = folder();
  const taken = new Set(seen.map(versionOf));
  let isAnyAway = false;
  for (const draft of drafts.all()) {
    if (draft.folderId !== folderId || !draft.intent || draft.intent.objection !== undefined) continue;
    // Until the folder has noted its video, the draft may lack what lies beside that.
    if (!taken.has(versionOf({ ...draft.file, name: basename(draft.file.path) }))) continue;
    const objection = await start(needs, draft, folder).catch((error: unknown) => {
      if (hasCode(error, 'file_busy')) throw error;
      if (!hasCode(error, 'file_missing', 'file_unreadable')) return toProblem(error).message;
      isAnyAway = true;
      return undefined;
    });
    if (objection !== undefined && jobs.find(draft.id)?.stage === 'draft')
      drafts.change([{ id: draft.id, intent: { objection } }]);
  }
  return isAnyAway;
}
