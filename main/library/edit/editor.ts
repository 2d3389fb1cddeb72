import type { UpdateRequest } from '../../../common/contract/library';
import type { VideoDetails } from '../../../common/contract/metadata';
import {
  differences,
  nameFields,
  pick,
  problemsWith,
  type Changes,
  type Field,
} from '../../../common/fields';
import { DEFAULT_METADATA } from '../../../common/rules';
import { AppError, hasCode, toProblem } from '../../support/errors';
import { OneAtATime } from '../../support/one-at-a-time';
import type { ChannelApi } from '../../youtube/api';
import { withRetries } from '../../youtube/retry';
import { deleteVideo, getVideo, mergeDetails, updateVideo } from '../../youtube/videos';
import { toCached, type CachedVideo } from '../cache/cached-video';
import type { StoredCache } from '../cache/stored-cache';

/** Given the video as YouTube has it now and as the cache had it, says what to change. */
type Decide = (current: CachedVideo, cached: CachedVideo | undefined) => Changes;

export interface Revision {
  /** As YouTube stored it. */
  video: CachedVideo;
  /** The fields in which that is not what was asked for. */
  storedOtherwise: Field[];
}

/** Changes a channel's videos. Edits take turns, since each one reads a video and sends it back whole. */
export class Editor {
  private readonly turns = new OneAtATime();

  constructor(
    private readonly channelId: string,
    private readonly api: ChannelApi,
    private readonly stored: StoredCache,
    private readonly beforeWrite: (current: CachedVideo, changes: Changes) => Promise<void>,
  ) {}

  async update({ videoId, changes, expected, overwrite }: UpdateRequest): Promise<Revision> {
    if (changes.publishAt) await this.api.learnServerTime();
    // What is wrong whatever the video holds is refused without spending quota.
    this.check({ ...DEFAULT_METADATA, defaultLanguage: changes.defaultLanguage ?? 'en' }, changes);
    let seen: Changes | undefined;
    const decide: Decide = (current, cached) => {
      seen ??= { ...(cached ?? current), ...expected };
      if (!overwrite) refuseConflicts(seen, current, changes);
      // A schedule makes the video private, whatever it is now.
      this.check({ ...current, privacyStatus: 'private' }, changes);
      return changes;
    };
    const updated = await withRetries(this.api, () => this.revise(videoId, decide));
    await this.stored.flush();
    return updated;
  }

  /** Reads the video afresh, sends what `decide` asks for, and keeps the cache in step with both. */
  revise(videoId: string, decide: Decide, api = this.api): Promise<Revision> {
    const { stored, channelId } = this;
    return this.turns.run(async () => {
      const cache = await stored.open();
      const cached = cache.find(videoId);
      const video = await getVideo(api, videoId).catch((error: unknown) => {
        if (hasCode(error, 'not_found')) cache.edit(videoId, undefined);
        throw error;
      });
      if (!cached && (video.snippet.channelId ?? channelId) !== channelId) {
        throw new AppError(
          'forbidden',
          'The video belongs to another channel. Switch to that channel first.',
        );
      }
      const current = toCached(video, api.clock.now());
      cache.edit(videoId, current);
      const changes = decide(current, cached);
      await this.beforeWrite(current, changes);
      const updated = toCached(await updateVideo(api, video, changes), api.clock.now());
      cache.edit(videoId, updated);
      // A reply can be the first to show what was set in Studio, which is no fault of this edit.
      const unknown = [...(video.inDoubt ?? []), ...(current.labelKnown ? [] : ['containsSyntheticMedia'])];
      const storedOtherwise = differences(mergeDetails(current, changes), updated).filter(
        (field) => field in changes || !unknown.includes(field),
      );
      return { video: updated, storedOtherwise };
    });
  }

  async delete(videoIds: readonly string[]): Promise<void> {
    const { api, stored } = this;
    const cache = await stored.open();
    const ids = [...new Set(videoIds)];
    let deleted = 0;
    try {
      for (const id of ids) {
        await withRetries(this.api, () => this.turns.run(() => deleteVideo(api, id)));
        cache.edit(id, undefined);
        deleted++;
      }
    } catch (error) {
      if (deleted === 0) throw error;
      const { code, message, remedy } = toProblem(error);
      throw new AppError(code, `Only ${deleted} of the ${ids.length} videos were deleted. ${message}`, {
        remedy,
      });
    } finally {
      await stored.flush();
    }
  }

  /** Resolves when the edits under way have ended, well or not. */
  settled(): Promise<void> {
    return this.turns.run(() => Promise.resolve());
  }

  private check(details: VideoDetails, changes: Changes): void {
    const [problem] = problemsWith(details, changes, this.api.serverNow());
    if (problem) throw new AppError('invalid_metadata', problem.message);
  }
}

/** A field that was changed elsewhere to the very value that is wanted is no conflict. */
function refuseConflicts(seen: Changes, current: CachedVideo, changes: Changes): void {
  const merged = mergeDetails(current, changes);
  const overwritten = differences(merged, current);
  const conflicts = differences(pick(seen, overwritten), current);
  if (conflicts.length === 0) return;
  throw new AppError(
    'conflict',
    `Someone changed this video's ${nameFields(conflicts)} elsewhere, so nothing was saved. Look at the new version, then keep it or replace it.`,
  );
}
