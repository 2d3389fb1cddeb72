// Seeded schedules in which the user keeps changing their mind, while requests fail and the app crashes.
// Each video is held against the user's word at the very moment that it turns public.
import fc from 'fast-check';
import { expect } from 'vitest';
import { nextQuotaReset } from '../../../main/youtube/quota';
import { PNG } from '../../support/files';
import { openHarness } from '../support/harness';
import { watchPublishing, withQueue } from '../uploads/support';

const HOUR = 3_600_000;

const sometimes = (arbitrary, oneIn) =>
  fc.oneof({ arbitrary, weight: 1 }, { arbitrary: fc.constant(undefined), weight: oneIn - 1 });

/** A number is a schedule, in hours from the start. */
const visibility = fc.constantFrom('private', 'unlisted', 'public', 'public', 2, 9, 100);
const change = fc.oneof(
  { weight: 3, arbitrary: fc.record({ visibility }) },
  { weight: 2, arbitrary: fc.record({ title: fc.constantFrom('First', 'Second', 'Third') }) },
  fc.record({ title: fc.constant('Both'), visibility }),
  fc.record({ madeForKids: fc.boolean() }),
  fc.record({ hasPaidProductPlacement: fc.boolean() }),
  fc.record({ waitUntilReady: fc.boolean() }),
  fc.record({ playlistTitles: fc.constantFrom([], ['Series']) }),
);
const mishap = fc.oneof(
  {
    weight: 3,
    arbitrary: fc.constantFrom({ type: 'reset' }, { type: 'lose-reply' }, { type: 'status', status: 503 }),
  },
  {
    weight: 3,
    arbitrary: fc
      .constantFrom('crash', 'crash', 'pause', 'spend-quota', 'four-hours', 'expire-sessions')
      .map((event) => ({ event })),
  },
);

const schedule = fc.record({
  youtube: fc.record({
    readLagMs: fc.constantFrom(0, 70_000),
    newVideoMs: fc.constantFrom(0, 5000),
    processingMs: fc.constantFrom(0, 30_000),
    insertKeepsPaidPromotion: fc.boolean(),
  }),
  jobs: fc.array(fc.record({ visibility, waitUntilReady: fc.boolean(), thumbnail: fc.boolean() }), {
    minLength: 1,
    maxLength: 2,
  }),
  /** One for each request of the queue, in order. */
  moments: fc.array(
    fc.record({ edit: sometimes(fc.record({ job: fc.nat(1), change }), 2), mishap: sometimes(mishap, 3) }),
    { minLength: 14, maxLength: 14 },
  ),
});

const isQueues = ({ operation, query }) =>
  /^(upload\.|thumbnails|videos\.update|playlistItems\.(insert|delete))/.test(operation) ||
  (operation === 'videos.list' && query.part.startsWith('snippet,status,localizations'));

const lookOf = ({ title, madeForKids, hasPaidProductPlacement }) => ({
  title,
  madeForKids,
  hasPaidProductPlacement,
});
const lookOnYouTube = (video) =>
  lookOf({
    ...video,
    madeForKids: video.selfDeclaredMadeForKids,
    hasPaidProductPlacement: video.hasPaidProductPlacement ?? false,
  });

class Play {
  /** By file name. `words` begins with the last one that Upreel confirmed; any later one may have been carried out. */
  jobs = new Map();
  editsUnderWay = 0;
  crashed = false;

  constructor(world, seen) {
    Object.assign(this, { world, seen, start: world.clock.now() });
    this.published = watchPublishing(world, ({ fileName }) => ({
      words: [...this.jobs.get(fileName).words],
    }));
  }

  metadataOf({ visibility: choice, ...rest }) {
    if (choice === undefined) return rest;
    if (typeof choice === 'string') return { ...rest, privacyStatus: choice, publishAt: null };
    const publishAt = new Date(this.start + choice * HOUR).toISOString().replace(/\.\d+/, '');
    return { ...rest, privacyStatus: 'private', publishAt };
  }

  async run({ jobs, moments }) {
    const { world } = this;
    world.app.settings.update({ uploadsPaused: true });
    for (const [index, { thumbnail, ...wanted }] of jobs.entries()) {
      const name = `${index}.mp4`;
      const thumbnailPath = thumbnail ? world.files.write('cover.png', PNG) : undefined;
      const file = await world.enqueue({
        name,
        size: 1000 + index,
        thumbnailPath,
        metadata: { title: 'First', ...this.metadataOf(wanted) },
      });
      const word = world.upload(file.id).metadata;
      this.jobs.set(name, { ...file, thumbnail, words: [word], stored: word });
    }
    world.google.faults.decide((request) => {
      this.published();
      return isQueues(request) ? this.meet(request, moments.shift() ?? {}) : undefined;
    });
    world.app.settings.update({ uploadsPaused: false });
    await world.until(() => this.goOn(), { timeout: 120_000 });
    this.checkEnd();
    world.clock.advance(200 * HOUR);
    for (const video of this.published()) this.checkPublished(video);
  }

  meet({ operation }, { edit, mishap: next }) {
    const { world } = this;
    if (edit && !this.crashed) this.edit(edit, operation);
    if (!next) return undefined;
    this.seen.add(`${next.event ?? next.type} at ${operation}`);
    if (next.event === 'pause') world.app.uploads.queue.pause(this.ids());
    if (next.event === 'spend-quota' && world.clock.now() < this.start + HOUR)
      world.google.setQuotaUsed({ general: 10_000 });
    if (next.event === 'expire-sessions') world.google.expireUploadSessions();
    // Once only: a session's schedule leaves six hours in which Upreel has to run again.
    if (next.event === 'four-hours' && world.clock.now() < this.start + HOUR) world.clock.advance(4 * HOUR);
    if (next.event === 'crash') {
      this.crashed = true;
      world.pullPlug();
    }
    return next.type && next;
  }

  edit({ job: number, change: drawn }, operation) {
    const job = [...this.jobs.values()][number % this.jobs.size];
    const metadata = this.metadataOf(drawn);
    const before = this.world.upload(job.id).metadata;
    const asked = this.world.app.uploads.edits.applyAndConfirm([{ id: job.id, metadata }]);
    // It is stored, or refused, before the call first waits.
    const isStored = this.world.upload(job.id).metadata !== before;
    const word = { ...job.stored, ...metadata };
    if (isStored) {
      job.words.push((job.stored = word));
      this.seen.add(`edit at ${operation}`);
    }
    this.editsUnderWay++;
    void asked
      .then(
        () => {
          this.published();
          job.words = job.words.slice(Math.max(0, job.words.indexOf(word)));
        },
        ({ code }) => this.seen.add(code),
      )
      .finally(() => this.editsUnderWay--);
  }

  ids() {
    return [...this.jobs.values()].map(({ id }) => id);
  }

  async goOn() {
    const { world } = this;
    if (this.editsUnderWay > 0) return false;
    if (this.crashed) {
      await world.restart({ crash: true });
      this.crashed = false;
    }
    world.app.uploads.queue.resume(this.ids());
    const open = this.ids()
      .map(world.upload)
      .filter(({ state }) => !['done', 'held', 'failed'].includes(state));
    const reset = nextQuotaReset(this.start);
    const isQuotaSpent = world.google.quotaUsed().general >= 10_000;
    if (
      isQuotaSpent &&
      world.app.uploads.scheduler.runningCount === 0 &&
      open.every(({ state }) => state === 'waiting')
    )
      world.clock.advance(reset - world.clock.now());
    if (!isQuotaSpent && open.length > 0 && open.every(({ waiting }) => waiting?.reason === 'processing'))
      world.clock.skipWait(HOUR);
    return open.length === 0;
  }

  checkEnd() {
    const { world } = this;
    expect(world.videos()).toHaveLength(this.jobs.size);
    expect(world.google.uploadSessions().filter(({ sentAgain }) => sentAgain > 0)).toEqual([]);
    for (const { id, stored, sha256 } of this.jobs.values()) {
      const { state, videoId, error } = world.upload(id);
      const video = world.google.video(videoId);
      const isDue = Date.parse(stored.publishAt) <= world.clock.now() + 5000;
      // The user chose a time while it was being published, and YouTube schedules no video that has been public.
      const cannotSchedule = video.everPublished && stored.publishAt !== null && state === 'failed';
      const isHeld = state === 'held' && isDue;
      if (!cannotSchedule && !isHeld) expect({ state, error }).toEqual({ state: 'done' });
      const hidden = cannotSchedule || isHeld ? { privacyStatus: 'private' } : undefined;
      const { privacyStatus, publishAt } = hidden ?? (isDue ? { privacyStatus: 'public' } : stored);
      expect([video.sha256, video.privacyStatus, video.publishAt, lookOnYouTube(video)]).toEqual([
        sha256,
        privacyStatus,
        publishAt ?? undefined,
        lookOf(stored),
      ]);
      const playlists = world.google
        .playlists(world.channelId)
        .filter(({ videoIds }) => videoIds.includes(videoId));
      expect(playlists.map(({ title }) => title)).toEqual(stored.playlistTitles);
    }
  }

  checkPublished(video) {
    const allows = ({ privacyStatus, publishAt }) =>
      publishAt === null ? privacyStatus === 'public' : Date.parse(publishAt) <= video.seenAt;
    expect(video.words.filter(allows).map(lookOf)).toContainEqual(lookOnYouTube(video));
    this.seen.add('published');
    if (video.words.every(({ waitUntilReady }) => waitUntilReady)) {
      expect(video.processedAt).toBeLessThanOrEqual(video.seenAt);
      expect(video.thumbnail !== undefined).toBe(this.jobs.get(video.fileName).thumbnail);
    }
  }
}

/** Returns what happened in any of them, so that a test can tell that the schedules had teeth. */
export async function playEditSchedules(seed, count) {
  const seen = new Set();
  const property = fc.asyncProperty(schedule, async (drawn) => {
    const { youtube, ...rest } = JSON.parse(JSON.stringify(drawn), (_key, value) => value ?? undefined);
    // The quota is renewed three hours in.
    const now = nextQuotaReset(Date.now()) - 3 * HOUR;
    const world = await withQueue(await openHarness({ now, emulator: { ...youtube, empty: true } }));
    try {
      await new Play(world, seen).run(rest);
    } catch (error) {
      // Timing differs from run to run, so the seed alone may not bring a failure back.
      const history = world.google
        .requests()
        .map(({ at, operation, fault, status, body }) =>
          [
            Math.round((at - now) / 1000),
            operation,
            fault,
            status,
            /^(videos|upload)/.test(operation) && body,
          ]
            .filter(Boolean)
            .join(' '),
        );
      error.message += `\n${history.join('\n')}`;
      throw error;
    } finally {
      await world.close();
    }
  });
  await fc.assert(property, { seed, numRuns: count, unbiased: true, endOnFailure: true });
  return [...seen];
}
