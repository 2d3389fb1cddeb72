import { describe, expect, test } from 'vitest';
import { startSeries, TUESDAY_AND_FRIDAY } from './support';

const [FIRST, SECOND, THIRD] = ['02', '05', '09'].map((day) => `2027-03-${day}T16:00:00.000Z`);
const MINUTE = 60_000;

async function withSlots() {
  const context = await startSeries();
  const { harness, series, channelId, saveTemplate, drop, video, drafts } = context;
  await series().slots.set(channelId, TUESDAY_AND_FRIDAY);
  await saveTemplate({ isDefault: true, useSlots: true });
  const refresh = () => harness.app.library.channel(channelId).sync.refresh();
  await refresh();
  const add = async (name) => {
    await drop(video(name));
    return drafts().at(-1);
  };
  return {
    ...context,
    add,
    refresh,
    async upload(name) {
      const { id } = await add(name);
      await harness.app.uploads.queue.start([id], channelId, false);
      await harness.until(() => harness.app.uploads.get(id).state === 'done');
      return harness.app.uploads.get(id);
    },
    async booked() {
      const { days } = await series().slots.calendar(channelId, { year: 2027, month: 3 });
      return days.flatMap(({ entries }) => entries).filter(({ kind }) => kind !== 'free');
    },
  };
}

describe('a slot stays booked', () => {
  test('by an upload that is queued', async () => {
    const { harness, channelId, add } = await withSlots();
    const { id } = await add('a.mp4');
    await harness.app.uploads.queue.start([id], channelId, false);
    harness.app.uploads.queue.pause([id]);
    expect((await add('b.mp4')).metadata.publishAt).toBe(SECOND);
  });

  test('by a finished upload that the library cannot list, and after its entry is removed', async () => {
    const { harness, upload, add } = await withSlots();
    harness.google.setQuotaUsed({ general: 10_000 });
    const first = await upload('a.mp4');
    harness.clock.advance(11 * MINUTE);
    const second = await upload('b.mp4');
    harness.clock.advance(11 * MINUTE);
    harness.app.uploads.queue.remove([first.id, second.id]);
    await harness.restart();
    const third = await add('c.mp4');
    expect([first, second, third].map(({ metadata }) => metadata.publishAt)).toEqual([FIRST, SECOND, THIRD]);
  });

  test.each([
    ['listed', () => undefined],
    ['removed', (queue, id) => queue.remove([id])],
  ])(
    'only until a late sync misses its video, which was deleted in Studio; its entry is %s',
    async (_, then) => {
      const { harness, upload, refresh, booked } = await withSlots();
      const { id, videoId } = await upload('a.mp4');
      then(harness.app.uploads.queue, id);
      harness.google.deleteVideo(videoId);
      harness.clock.advance(11 * MINUTE);
      await refresh();
      expect(await booked()).toMatchObject([{ videoId }]);
      harness.clock.advance(60 * MINUTE);
      await refresh();
      expect(await booked()).toEqual([]);
    },
  );

  test('only until the library knows better', async () => {
    const { harness, upload, add, refresh, booked } = await withSlots();
    const { videoId } = await upload('a.mp4');
    harness.clock.advance(11 * MINUTE);
    await refresh();
    expect(await booked()).toMatchObject([{ kind: 'video', videoId }]);
    harness.google.editVideo(videoId, { publishAt: undefined });
    await harness.until(async () => (await refresh(), (await booked()).length === 0));
    expect((await add('b.mp4')).metadata.publishAt).toBe(FIRST);
  });
});

describe('an entry of the calendar', () => {
  test('moves if it is a draft, and frees its slot', async () => {
    const { series, channelId, add, booked } = await withSlots();
    const { id: uploadId } = await add('a.mp4');
    const move = (from, to) => series().move({ channelId, uploadId, from, to });
    await expect(move(FIRST, '2027-03-01T09:05:00Z')).rejects.toThrow('Choose a later one');
    await expect(move(SECOND, THIRD)).rejects.toThrow('another time by now');
    await move(FIRST, THIRD);
    expect(await booked()).toMatchObject([{ kind: 'draft', uploadId, publishAt: THIRD }]);
    expect((await add('b.mp4')).metadata.publishAt).toBe(FIRST);
  });

  test('moves on YouTube if it is a video, unless that was changed elsewhere', async () => {
    const { harness, series, channelId, refresh } = await withSlots();
    const scheduled = { privacyStatus: 'private', publishAt: FIRST };
    const [one, other] = harness.google.addVideos(channelId, 2, scheduled);
    await refresh();
    await series().move({ channelId, videoId: one.id, from: FIRST, to: SECOND });
    expect(harness.google.video(one.id).privacyStatus).toBe('private');
    expect(Date.parse(harness.google.video(one.id).publishAt)).toBe(Date.parse(SECOND));
    harness.google.editVideo(other.id, { publishAt: undefined });
    await expect(series().move({ channelId, videoId: other.id, from: FIRST, to: THIRD })).rejects.toThrow(
      'elsewhere',
    );
  });

  test('moves while it is being uploaded', async () => {
    const { harness, series, channelId, add } = await withSlots();
    const { id: uploadId } = await add('a.mp4');
    const { uploads } = harness.app;
    await uploads.queue.start([uploadId], channelId, false);
    await series().move({ channelId, uploadId, from: FIRST, to: THIRD });
    await expect(series().move({ channelId, uploadId, from: FIRST, to: THIRD })).rejects.toThrow(
      'another time',
    );
    await harness.until(() => uploads.get(uploadId).state === 'done');
    expect(Date.parse(harness.google.video(uploads.get(uploadId).videoId).publishAt)).toBe(Date.parse(THIRD));
  });

  test('says so when YouTube drops the schedule of a video that is moved', async () => {
    const { harness, series, channelId } = await withSlots();
    const [{ id: videoId }] = harness.google.addVideos(channelId, 1, {
      privacyStatus: 'private',
      publishAt: FIRST,
    });
    harness.google.policy.lockPrivate = true;
    await expect(series().move({ channelId, videoId, from: FIRST, to: THIRD })).rejects.toThrow(
      'dropped the schedule',
    );
  });
});
