// Seeded edits here and in Studio, while reads lag: what an edit does not name stays as it is on YouTube.
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { SECOND } from '../../../main/support/clock';
import { startPlaylist } from '../playlists/support';
import { startLibrary } from './support';

const pause = fc.constantFrom(0, 0, 0, 20, 80, 400).map((seconds) => seconds * SECOND);
const visibility = fc.constantFrom('private', 'unlisted', 'public');
const some = (fields) => fc.shuffledSubarray(fields, { minLength: 1, maxLength: 2 });
const stepsOf = (step) =>
  fc.array(fc.record({ inStudio: fc.boolean(), pause, ...step }), { minLength: 6, maxLength: 10 });

/**
 * Studio can take back a visibility or a schedule at any time. Other values that it sets are new ones, since a part
 * that is put back exactly as it was a moment ago cannot be told from lag.
 */
test('a video keeps every field that an edit does not name, and never becomes more visible unasked', async () => {
  const library = await startLibrary({ count: 0, emulator: { generalQuota: 1e6 } });
  const { google, clock, channelId } = library;
  const TIMES = ['2098-01-01T00:00:00Z', '2099-01-01T00:00:00Z'];
  const publishing = fc.oneof(
    fc
      .constantFrom('private', 'private', 'unlisted')
      .map((privacyStatus) => ({ privacyStatus, publishAt: null })),
    fc.constantFrom(...TIMES).map((publishAt) => ({ privacyStatus: 'private', publishAt })),
    visibility.map((privacyStatus) => ({ privacyStatus, publishAt: null })),
  );
  const TEXTS = ['title', 'description', 'tags', 'localizations'];
  const SWITCHES = ['embeddable', 'publicStatsViewable', 'hasPaidProductPlacement'];
  const FIELDS = [
    ...TEXTS,
    ...SWITCHES,
    'privacyStatus',
    'publishAt',
    'defaultLanguage',
    'selfDeclaredMadeForKids',
    'license',
    'containsSyntheticMedia',
  ];
  const steps = stepsOf({
    fields: some([...TEXTS, ...SWITCHES, 'publishing', 'publishing']),
    publishing,
    isTakenBack: fc.boolean(),
  });
  let serial = 0;
  let applied = 0;

  async function holds(steps) {
    const [{ id: videoId }] = google.addVideos(channelId, 1, {
      privacyStatus: 'private',
      defaultLanguage: 'en',
      defaultAudioLanguage: 'en',
      license: 'creativeCommon',
      containsSyntheticMedia: true,
      hasPaidProductPlacement: false,
    });
    for (const { inStudio, pause, fields, publishing, isTakenBack } of steps) {
      clock.advance(pause);
      const before = google.video(videoId);
      const text = `Text ${++serial}`;
      const values = {
        title: text,
        description: text,
        tags: [text],
        localizations: { de: { title: text, description: '' } },
      };
      const changes = {};
      for (const field of fields) {
        if (field === 'publishing') {
          if (!(publishing.publishAt && before.everPublished)) Object.assign(changes, publishing);
        } else if (TEXTS.includes(field)) changes[field] = values[field];
        else if (!inStudio) changes[field] = !before[field];
      }
      if (inStudio) {
        const schedule = 'publishAt' in changes && { publishAt: changes.publishAt ?? undefined };
        google.editVideo(videoId, { ...changes, ...schedule, selfDeclaredMadeForKids: serial % 2 === 0 });
        continue;
      }
      const wasSaved = await library.call('update', { videoId, changes, overwrite: true }).then(
        () => true,
        (error) => void expect(error.message).toContain('within five minutes'),
      );
      applied += wasSaved ? 1 : 0;
      const expected = { ...before, ...(wasSaved && changes) };
      const after = google.video(videoId);
      for (const field of FIELDS)
        expect([field, after[field] ?? null]).toEqual([field, expected[field] ?? null]);
      if (isTakenBack && fields.includes('publishing'))
        google.editVideo(videoId, { privacyStatus: before.privacyStatus, publishAt: before.publishAt });
    }
  }
  await fc.assert(fc.asyncProperty(steps, holds), { seed: 22, numRuns: 40, endOnFailure: true });
  expect(applied).toBeGreaterThan(100);
}, 120_000);

test('so does a playlist', async () => {
  const { library, google, call } = await startPlaylist([0]);
  google.policy.generalQuota = 1e6;
  const steps = stepsOf({
    fields: some(['title', 'description', 'privacyStatus']),
    privacyStatus: visibility,
  });
  let serial = 0;

  async function holds(steps) {
    const { id: playlistId } = google.addPlaylist(library.channelId, {
      title: `Text ${++serial}`,
      defaultLanguage: 'en',
      podcastStatus: 'enabled',
      localizations: { de: { title: 'Staffel', description: '' } },
    });
    const onYouTube = () => google.playlists(library.channelId).at(-1);
    for (const { inStudio, pause, fields, privacyStatus } of steps) {
      library.clock.advance(pause);
      const text = `Text ${++serial}`;
      const changes = Object.fromEntries(
        fields.map((field) => [field, field === 'privacyStatus' ? privacyStatus : text]),
      );
      const expected = { ...onYouTube(), ...changes };
      if (inStudio) google.editPlaylist(playlistId, changes);
      else await call('update', { playlistId, changes });
      expect(onYouTube()).toEqual(expected);
    }
  }
  await fc.assert(fc.asyncProperty(steps, holds), { seed: 22, numRuns: 25, endOnFailure: true });
}, 120_000);
