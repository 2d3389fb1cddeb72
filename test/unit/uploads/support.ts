import { expect } from 'vitest';
import { startHarness } from '../support/harness';

/** A harness that is signed in to an empty channel, with shorthands for its queue. */
export async function startQueue(options) {
  return withQueue(await startHarness(options));
}

export async function withQueue(harness) {
  const { google, files, until } = harness;
  const channelId = await harness.signIn(google.addChannel({ title: 'Fresh' }).id);
  const upload = (id) => harness.app.uploads.get(id);

  return Object.assign(harness, {
    channelId,
    upload,
    videos: () => google.videos(channelId),

    /** Queues a new file. Returns it, with the job's `id`. */
    async enqueue({ name = 'clip.mp4', size, to = channelId, ...details } = {}) {
      const file = files.video(name, size);
      const id = await harness.draft(file, details);
      await harness.app.uploads.queue.start([id], to, false);
      return { ...file, id };
    },

    /** `state` may also be a reason for waiting. */
    reaches: ({ id }, state, options) =>
      until(() => [upload(id).state, upload(id).waiting?.reason].includes(state) && upload(id), options),

    async expectArrivesOnce(file) {
      const { videoId } = await harness.reaches(file, 'done');
      expect(google.videos(channelId).filter((video) => video.sha256 === file.sha256)).toMatchObject([
        { id: videoId },
      ]);
      expect(google.uploadSessions().filter((session) => session.sentAgain > 0)).toEqual([]);
      return google.video(videoId);
    },

    /** Queues a file, and leaves it paused with 100,000 bytes stored. */
    async enqueueAndInterrupt(details) {
      google.faults.add('upload.put', { type: 'reset-after', bytes: 100_000 });
      const file = await harness.enqueue({ size: 12_000_000, ...details });
      await harness.reaches(file, 'retry', { skip: 0 });
      harness.app.uploads.queue.pause([file.id]);
      return file;
    },
  });
}

/**
 * Returns a function that gives each video as it was when it turned public. Call it before anything that could
 * change a video, such as each request. `note` adds what else was true at that moment.
 */
export function watchPublishing({ google, channelId, clock }, note = () => ({})) {
  const published = new Map();
  return () => {
    for (const video of google.videos(channelId)) {
      if (!video.everPublished || published.has(video.id)) continue;
      const playlists = google.playlists(channelId).filter(({ videoIds }) => videoIds.includes(video.id));
      published.set(video.id, {
        ...video,
        seenAt: clock.now(),
        playlists: playlists.map(({ title }) => title),
        ...note(video),
      });
    }
    return [...published.values()];
  };
}
