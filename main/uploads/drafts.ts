import { basename } from 'node:path';
import { AppError } from '../support/errors';
import type { Draft } from './draft';
import { revised, type NewDraft, type Revision } from './draft-changes';
import type { JobList } from './job-list';

/** Jobs that have not been queued yet, and so can be changed freely. */
export class Drafts {
  constructor(private readonly jobs: JobList) {}

  all(): Draft[] {
    return this.jobs.all().filter((job) => job.stage === 'draft');
  }

  get(id: string): Draft {
    const job = this.jobs.get(id);
    if (job.stage === 'draft') return job;
    throw new AppError('wrong_state', `${basename(job.file.path)} is no longer a draft.`);
  }

  byPath(): Map<string, Draft> {
    return new Map(this.all().map((draft) => [draft.file.path, draft]));
  }

  /** In one write. A file that already has a draft keeps it, with the given details merged in. */
  add(newDrafts: NewDraft[]): Draft[] {
    const byPath = this.byPath();
    const drafts = newDrafts.map((newDraft) => {
      const draft = revised(byPath.get(newDraft.file.path), newDraft);
      byPath.set(draft.file.path, draft);
      return draft;
    });
    this.jobs.commit(drafts);
    return drafts;
  }

  /** On disk when it returns, and all or nothing. */
  revise(revisions: Revision[]): void {
    this.jobs.commit(
      revisions.map(({ id, ...change }) => {
        const draft = this.get(id);
        return revised(draft, { ...change, file: draft.file });
      }),
    );
  }

  /** Like `revise`, for what has no bearing on how the video is published. */
  change(changes: (Partial<Omit<Draft, 'metadata' | 'channelId' | 'inputs'>> & { id: string })[]): void {
    this.jobs.commit(changes.map((change) => ({ ...this.get(change.id), ...change })));
  }
}
