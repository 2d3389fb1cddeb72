import { setImmediate as nextTurn } from 'node:timers/promises';
import type { BulkChoices, BulkItem, BulkOperation } from '../../../common/contract/library';
import type { ChannelPlaylist } from '../../../common/contract/playlists';
import { AppError, toProblem } from '../../support/errors';
import type { CachedVideo } from '../cache/cached-video';
import type { StoredCache } from '../cache/stored-cache';
import type { Reorder } from '../playlists/playlists';
import type { Plan } from './job-format';
import { labelOf } from './operations';
import { blankItem, planItem, planMembership, planWish, type Wish } from './plan-item';

/** About 26 days of a project's quota, and a job may be kept for 30. */
const MOST_EDITS = 5000;
const VIDEOS_PER_TURN = 500;

const GONE = 'The video is no longer on YouTube.';
const UNKNOWN = 'This channel’s library has no video with this id. Check the id and the channel, or refresh.';

/** A job that is yet to be started, and can still be planned with other choices. */
export interface Proposal extends Pick<Plan, 'label' | 'playlist' | 'stale'> {
  itemsFor: (choices: BulkChoices) => BulkItem[];
}

export interface ChangesRequest {
  label: string;
  videoIds: readonly string[];
  /** Is given the video as YouTube has it now. */
  wishFor: (video: CachedVideo) => Wish;
}

export interface MovesRequest extends Reorder {
  label: string;
  playlistId: string;
}

/** The outer function does the slow part, once; the inner one runs again at each new choice. */
type PlanFor = (video: CachedVideo) => (choices: BulkChoices) => BulkItem;

interface Needs {
  stored: StoredCache;
  /** Schedules are judged by YouTube's clock. */
  serverNow: () => number;
  /** Brings these videos up to date in the cache. */
  readVideos: (videoIds: readonly string[]) => Promise<void>;
  findPlaylist: (playlistId: string) => Promise<ChannelPlaylist>;
}

/** Stops at the limit, so that what is far beyond it cannot fill the memory. */
function withinLimit<Source>(sources: readonly Source[], plan: (source: Source) => BulkItem): BulkItem[] {
  let edits = 0;
  return sources.map((source) => {
    const item = plan(source);
    if ((item.state === 'pending' || item.state === 'invalid') && ++edits > MOST_EDITS) {
      throw new AppError(
        'invalid_input',
        `One bulk edit can change up to ${MOST_EDITS.toLocaleString('en')} videos, which takes most of a month's quota. Select fewer.`,
      );
    }
    return item;
  });
}

export const proposeMoves = ({ label, playlistId, order, moves }: MovesRequest): Proposal => ({
  label,
  playlist: { playlistId, action: 'reorder', order },
  itemsFor: () =>
    withinLimit(moves, ({ videoId, title, ...rest }) => ({ ...blankItem(videoId, title), ...rest })),
});

/** Turns what is asked of some videos into a proposal, from what YouTube has of them now. */
export class Planner {
  constructor(private readonly needs: Needs) {}

  async proposeOperation(videoIds: readonly string[], operation: BulkOperation): Promise<Proposal> {
    const { serverNow, findPlaylist } = this.needs;
    if (operation.kind !== 'playlist') {
      const planFor: PlanFor = (video) => (choices) => planItem(video, operation, serverNow(), choices);
      return { label: labelOf(operation), ...(await this.propose(videoIds, planFor, { afresh: true })) };
    }
    const { playlistId, action } = operation;
    const { title, privacyStatus } = await findPlaylist(playlistId);
    const shownBy = action === 'add' && privacyStatus !== 'private' ? privacyStatus : undefined;
    const planFor: PlanFor = (video) => () => planMembership(video, shownBy);
    return {
      label: labelOf(operation, title),
      playlist: { playlistId, action },
      ...(await this.propose(videoIds, planFor, { afresh: shownBy !== undefined })),
    };
  }

  async proposeChanges({ label, videoIds, wishFor }: ChangesRequest): Promise<Proposal> {
    const planFor: PlanFor = (video) => {
      const wish = wishFor(video);
      return (choices) => planWish(video, wish, this.needs.serverNow(), choices);
    };
    return { label, ...(await this.propose(videoIds, planFor, { afresh: true })) };
  }

  private async propose(
    videoIds: readonly string[],
    planFor: PlanFor,
    { afresh }: { afresh: boolean },
  ): Promise<Omit<Proposal, 'label'>> {
    const cache = await this.needs.stored.open();
    const ids = [...new Set(videoIds)];
    const titles = new Map(ids.flatMap((id) => cache.find(id) ?? []).map(({ id, title }) => [id, title]));
    const stale = afresh ? await this.readAfresh([...titles.keys()]) : undefined;
    const missing = (id: string): BulkItem => ({
      ...blankItem(id, titles.get(id) ?? id),
      state: 'skipped',
      note: titles.has(id) ? GONE : UNKNOWN,
    });
    const plans: ReturnType<PlanFor>[] = [];
    for (const id of ids) {
      const video = cache.find(id);
      plans.push(video ? planFor(video) : () => missing(id));
      if (plans.length % VIDEOS_PER_TURN === 0) await nextTurn();
    }
    return { stale, itemsFor: (choices) => withinLimit(plans, (plan) => plan(choices)) };
  }

  /** Says why it could not, if so. A job can still be planned then, since it may wait for the quota or the network. */
  private async readAfresh(videoIds: readonly string[]): Promise<Plan['stale']> {
    try {
      await this.needs.readVideos(videoIds);
      return undefined;
    } catch (error) {
      if (!(error instanceof AppError) || error.code === 'cancelled') throw error;
      return toProblem(error);
    }
  }
}
