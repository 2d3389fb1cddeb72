// Plays one schedule through the app's real services, and holds YouTube's final state against the user's wishes.
import fc from 'fast-check';
import { expect } from 'vitest';
import { libraryCalls } from '../../../common/contract/library';
import { libraryHandlers } from '../../../main/desktop/ipc/library';
import { nextQuotaReset } from '../../../main/youtube/quota';
import { PNG, sha256, SRT } from '../../support/files';
import { openHarness } from '../support/harness';
import { withQueue } from '../uploads/support';
import { schedule } from './schedules';
import { Wishes } from './wishes';

const HOUR = 3_600_000;
/** A soak may have to share the processor. */
const WAITING = { skip: 5 * 60_000, timeout: 120_000 };
const MOST_READS = 200;
/** With more, an item could rightly be given up. */
const MOST_REFUSALS = 3;

function costOf({ operation }) {
  if (operation === 'captions.insert') return 400;
  if (operation.endsWith('.list')) return 1;
  return /^(videos|playlist|thumbnails)/.test(operation) ? 50 : 0;
}

const PLAIN = {
  title: 'First',
  description: '',
  tags: [],
  privacyStatus: 'public',
  publishAt: undefined,
  license: 'youtube',
  containsSyntheticMedia: false,
  hasPaidProductPlacement: false,
  defaultLanguage: 'en',
  defaultAudioLanguage: 'de',
  localizations: {},
};

class Play {
  wishes = new Wishes();
  undoable = [];
  queued = [];
  crashed = false;
  /** The video whose updates all answer 500. */
  brokenId = undefined;
  /** The cost of the writes that the app could not know the outcome of. */
  doubtfulUnits = 0;

  constructor(world, seen) {
    Object.assign(this, { world, google: world.google, seen });
  }

  async run({ uploads, actions, mishaps }) {
    const { google, world, wishes } = this;
    for (const { id } of google.addVideos(world.channelId, 2, PLAIN)) wishes.videos.set(id, { ...PLAIN });
    this.playlistId = google.addPlaylist(world.channelId, { title: 'Old' }).id;
    await this.upload(uploads, () => this.arrange(mishaps));
    await this.call('refresh');
    for (const action of actions) {
      this.seen.add(action.kind);
      await this[action.kind](action);
    }
    await this.sitOutThumbnailLimit();
    this.checkYouTube();
    this.checkQuota();
  }

  arrange(mishaps) {
    let refusals = 0;
    this.google.faults.decide((request) => {
      if (request.operation === 'videos.update' && JSON.parse(request.body).id === this.brokenId)
        return { type: 'status', status: 500 };
      const isWrite = costOf(request) > 1 || request.operation === 'upload.put';
      const mishap = isWrite ? mishaps.shift() : undefined;
      if (!mishap || (typeof mishap === 'number' && ++refusals > MOST_REFUSALS)) return undefined;
      this.seen.add(`${mishap} at ${request.operation}`);
      if (typeof mishap === 'number') return { type: 'status', status: mishap };
      this.doubtfulUnits += costOf(request);
      if (mishap !== 'crash') return { type: mishap };
      // Another upload's write may be under way too.
      this.doubtfulUnits += 400;
      this.crashed = true;
      this.world.pullPlug();
      return undefined;
    });
  }

  until(condition) {
    return this.world.until(async () => {
      if (this.crashed) await this.restart({ crash: true });
      return condition();
    }, WAITING);
  }

  /** As over IPC. The user asks again after a passing failure, or a crash. */
  async call(name, input = {}) {
    const payload = libraryCalls[name].input.parse({ channelId: this.world.channelId, ...input });
    for (let tries = 1; ; tries++) {
      let outcome;
      const handlers = libraryHandlers({ services: this.world.app, window: { send() {} }, dialogs: {} });
      void (async () => handlers[name](payload))().then(
        (value) => (outcome = { value }),
        (error) => (outcome = { error }),
      );
      await this.until(() => !this.crashed && outcome);
      if (!outcome.error) return outcome.value;
      const passes = ['cancelled', 'connection_lost', 'server_busy'].includes(outcome.error.code);
      if (!passes || tries === 10) throw outcome.error;
    }
  }

  async upload(uploads, onQueued) {
    const { world, wishes } = this;
    const { files, clock } = world;
    world.app.settings.update({ uploadsPaused: true });
    for (const [index, wanted] of uploads.entries()) {
      const { scheduled, thumbnail, captions, newPlaylist, oldPlaylist, ...fields } = wanted;
      const publishAt = new Date(clock.now() + 5 * HOUR).toISOString().replace(/\.\d+/, '');
      const details = { ...PLAIN, ...fields, ...(scheduled && { privacyStatus: 'private', publishAt }) };
      const file = await world.enqueue({
        name: `${index}.mp4`,
        size: 1000 + index,
        thumbnailPath: thumbnail ? files.write('cover.png', PNG) : undefined,
        captions: captions ? [{ path: files.write('words.srt', SRT), language: 'de', name: '' }] : [],
        metadata: {
          ...details,
          publishAt: details.publishAt ?? null,
          playlistIds: oldPlaylist ? [this.playlistId] : [],
          playlistTitles: newPlaylist ? ['New'] : [],
        },
      });
      this.queued.push({ ...wanted, ...file, details });
      const writes = [
        scheduled || fields.privacyStatus === 'public' || fields.hasPaidProductPlacement,
        thumbnail,
        newPlaylist,
      ].filter(Boolean);
      wishes.units += 50 * writes.length + (captions ? 400 : 0);
    }
    onQueued();
    world.app.settings.update({ uploadsPaused: false });
    await this.untilUploadsRest();

    for (const { id, details, newPlaylist, oldPlaylist } of this.queued) {
      const { videoId } = world.upload(id);
      wishes.videos.set(videoId, details);
      if (oldPlaylist) wishes.setMember(videoId, true);
      if (newPlaylist) wishes.setMember(videoId, true, 'New');
    }
  }

  /** Returns when the thumbnail limit is next tried, if an upload waits for that alone. */
  async untilUploadsRest() {
    const { world } = this;
    const uploads = () => this.queued.map(({ id }) => world.upload(id));
    const isLimited = ({ waiting }) =>
      waiting?.reason === 'thumbnail-limit' && waiting.until > world.clock.now();
    await this.until(() =>
      uploads().every((each) => ['done', 'failed'].includes(each.state) || isLimited(each)),
    );
    expect(uploads().filter(({ state }) => state === 'failed')).toEqual([]);
    return uploads().find(isLimited)?.waiting.until;
  }

  async sitOutThumbnailLimit() {
    const { clock } = this.world;
    for (let until; (until = await this.untilUploadsRest());) {
      this.seen.add('thumbnail limit');
      clock.advance(until - clock.now());
    }
  }

  idOf(number) {
    const ids = [...this.wishes.videos.keys()];
    return ids[number % ids.length];
  }

  async edit({ video, changes }) {
    const videoId = this.idOf(video);
    const stored = await this.call('update', { videoId, changes });
    this.wishes.edit(videoId, changes);
    expect(stored).toMatchObject({ ...changes, storedOtherwise: [] });
  }

  async bulk({ operation, broken }) {
    const { wishes, playlistId } = this;
    const isPlaylist = operation.kind === 'playlist';
    const videoIds = [...wishes.videos].flatMap(([id, { publishAt }]) => (publishAt ? [] : [id]));
    // One is enough to show the cap; several would rightly stop the job for the day.
    this.brokenId = broken === undefined || isPlaylist || this.hadBroken ? undefined : this.idOf(broken);
    this.hadBroken ||= this.brokenId !== undefined;
    const { id } = await this.call('previewBulk', {
      videoIds,
      operation: { ...operation, ...(isPlaylist && { playlistId }) },
    });
    await this.call('startBulk', { jobId: id });
    await this.finish(id);
    const undo = wishes.bulk(
      operation,
      videoIds.filter((each) => each !== this.brokenId),
    );
    // A write that was only ever answered with a 500 may have arrived, so its undo is sent too.
    if (this.brokenId) wishes.units += 50;
    this.undoable = [{ id, undo }];
    this.brokenId = undefined;
  }

  async undo() {
    const last = this.undoable.pop();
    if (!last) return;
    this.seen.add('an undo');
    await this.finish((await this.call('undoBulk', { jobId: last.id })).id);
    last.undo();
  }

  async finish(jobId) {
    const isFinished = ({ id, state }) => id === jobId && state === 'finished';
    await this.until(async () => (await this.call('bulkJobs')).some(isFinished));
  }

  studio({ video }) {
    const id = this.idOf(video);
    const wish = this.wishes.videos.get(id);
    wish.description += 'From Studio.';
    this.google.editVideo(id, { description: wish.description });
  }

  async sync() {
    await this.call('refresh', { full: true });
    for (const [id, { title, privacyStatus, description }] of this.wishes.videos)
      expect(await this.call('get', { videoIds: [id] })).toMatchObject([
        { title, privacyStatus, description },
      ]);
  }

  async restart({ crash }) {
    this.crashed = false;
    await this.world.restart({ crash });
  }

  wait({ seconds }) {
    this.world.clock.advance(seconds * 1000);
  }

  checkYouTube() {
    const { google, world, wishes } = this;
    expect(world.videos()).toHaveLength(wishes.videos.size);
    for (const [id, wish] of wishes.videos) {
      const video = google.video(id);
      video.containsSyntheticMedia ??= false;
      video.hasPaidProductPlacement ??= false;
      const isDue = Date.parse(wish.publishAt) <= world.clock.now();
      const expected = { ...wish, ...(isDue && { privacyStatus: 'public', publishAt: undefined }) };
      expect(Object.fromEntries(Object.keys(wish).map((field) => [field, video[field]]))).toEqual(expected);
    }
    for (const file of this.queued) {
      const video = google.video(world.upload(file.id).videoId);
      expect([video.sha256, video.thumbnail?.sha256, video.captions.length]).toEqual([
        file.sha256,
        file.thumbnail ? sha256(PNG) : undefined,
        file.captions ? 1 : 0,
      ]);
    }
    expect(
      google.playlists(world.channelId).map(({ title, videoIds }) => [title, videoIds.toSorted()]),
    ).toEqual(
      Object.entries(wishes.members)
        .filter(([title, ids]) => title === 'Old' || ids.size > 0)
        .map(([title, ids]) => [title, [...ids].sort()]),
    );
  }

  checkQuota() {
    const unitsOf = (matches) =>
      this.google
        .requests()
        .filter(matches)
        .reduce((sum, each) => sum + costOf(each), 0);
    const isWrite = (request) => costOf(request) > 1;
    expect(unitsOf((request) => !isWrite(request))).toBeLessThanOrEqual(MOST_READS);
    expect(unitsOf((request) => isWrite(request) && request.status >= 400)).toBeLessThanOrEqual(2500);
    expect(unitsOf((request) => isWrite(request) && request.status < 400)).toBeLessThanOrEqual(
      this.wishes.units + this.doubtfulUnits,
    );
  }
}

const historyOf = (google, start) =>
  google
    .requests()
    .filter((request) => costOf(request) > 0)
    .map(({ at, operation, query, body, fault, status }) =>
      [`${Math.round((at - start) / 1000)} s`, operation, query.id, fault, status, body]
        .filter(Boolean)
        .join(' '),
    )
    .join('\n');

/** Returns what happened in any of them, so that a test can tell that the schedules had teeth. */
export async function playSchedules(seed, count) {
  const seen = new Set();
  const property = fc.asyncProperty(schedule, async (drawn) => {
    const { youtube, ...rest } = JSON.parse(JSON.stringify(drawn), (_key, value) => value ?? undefined);
    // Midnight would renew the quota half-way.
    const now = nextQuotaReset(Date.now()) + HOUR;
    const harness = await openHarness({ now, emulator: { ...youtube, empty: true, processingMs: 0 } });
    try {
      await new Play(await withQueue(harness), seen).run(rest);
    } catch (error) {
      // Timing differs from run to run, so the seed alone may not bring a failure back.
      error.message += `\n${historyOf(harness.google, now)}`;
      throw error;
    } finally {
      await harness.close();
    }
  });
  await fc.assert(property, { seed, numRuns: count, unbiased: true, endOnFailure: true });
  return [...seen];
}
