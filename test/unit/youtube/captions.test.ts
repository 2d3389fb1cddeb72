import { writeFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { putCaptions, removeCaptions } from '../../../main/youtube/captions';
import { withRetries } from '../../../main/youtube/retry';
import { startChannel } from './support';

async function startWithTrack(fields, emulator) {
  const channel = await startChannel(fields, emulator);
  const { google, files, api, id, hurry } = channel;
  const track = { path: files.path('talk.srt'), language: 'en', name: '' };
  return Object.assign(channel, {
    track,
    put(words) {
      writeFileSync(track.path, `1\n00:00:01,000 --> 00:00:02,000\n${words}\n`);
      return hurry(withRetries(api(), () => putCaptions(api(), id, track)));
    },
    words: () => google.video(id).captions.map(({ text }) => text.trim().split('\n').at(-1)),
  });
}

test('a track is added in one request, replaced by other text, and removed', async () => {
  const { google, api, id, track, put, words } = await startWithTrack();
  await put('Hello');
  expect([words(), google.requests('captions.list')]).toEqual([['Hello'], []]);
  await put('Good morning');
  expect(words()).toEqual(['Good morning']);
  for (let times = 0; times < 2; times++) await removeCaptions(api(), id, track);
  expect(words()).toEqual([]);
});

test('a lost reply costs a look, and not the text again', async () => {
  const { google, put, words } = await startWithTrack();
  google.faults.add('captions.insert', { type: 'lose-reply' });
  await put('Hello');
  expect(words()).toEqual(['Hello']);
  expect([google.requests('captions.insert').length, google.requests('captions.update').length]).toEqual([
    1, 0,
  ]);
});

test('a track of the same language and name that came from elsewhere is replaced, and no other', async () => {
  const theirs = (name) => ({
    id: `track ${name}`,
    language: 'en',
    name,
    isDraft: false,
    text: 'Theirs',
    updatedAt: 0,
  });
  const { put, words } = await startWithTrack({ captions: [theirs('Director'), theirs('')] });
  await put('Mine');
  expect(words()).toEqual(['Theirs', 'Mine']);
});

test.each([0, 10_000])(
  'a track that fails after %i ms is an error, and can be sent again',
  async (captionSyncMs) => {
    const { google, id, put } = await startWithTrack({}, { captionSyncMs });
    google.failNextCaptions('unknownFormat');
    await expect(put('Hello')).rejects.toMatchObject({
      code: 'invalid_file',
      message: expect.stringMatching(/talk\.srt.*format/),
    });
    await put('Hello');
    expect(google.video(id).captions).toMatchObject([{ failureReason: undefined }]);
  },
);

test('a track that stays in processing is looked at twice, then left to YouTube', async () => {
  const { google, put } = await startWithTrack({}, { captionSyncMs: 3_600_000 });
  await put('Hello');
  expect(google.requests('captions.list')).toHaveLength(2);
});
