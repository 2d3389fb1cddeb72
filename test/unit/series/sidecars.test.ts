import iconv from 'iconv-lite';
import { describe, expect, test } from 'vitest';
import { PNG, SRT } from '../../support/files';
import { startSeries } from './support';

describe('files beside a video', () => {
  test('are picked up in any case, before anyone has signed in', async () => {
    const { drop, video, write, drafts, notices } = await startSeries({ signedIn: false });
    write('Talk v1.2.PNG', PNG);
    for (const labels of ['de.srt', 'de.vtt', 'pt_br.srt', 'eng.SDH.srt', 'srt'])
      write(`talk v1.2.${labels}`, SRT);
    write('talk v1.2.mp4.json', { language: 'fr' });
    write('talk v1.20.es.srt', SRT);
    await drop(video('talk v1.2.mp4'));
    const [{ thumbnail, captions }] = drafts();
    expect(thumbnail.fileName).toBe('Talk v1.2.PNG');
    expect(captions.map(({ language, name }) => `${language} ${name}`.trim())).toEqual([
      'de',
      'en SDH',
      'pt-BR',
      'fr',
    ]);
    expect(notices()).toEqual([]);
  });

  test('go to the video whose name fits best', async () => {
    const { drop, video, write, drafts, notices } = await startSeries({ signedIn: false });
    write('talk.2.de.srt', SRT);
    await drop(video('talk.mp4'), video('talk.2.mp4'));
    expect(drafts().map(({ captions }) => captions.length)).toEqual([0, 1]);
    expect(notices()).toEqual([]);
  });

  test('that are bad are reported, like a bad video, and cost no good video its draft', async () => {
    const { drop, video, write, drafts, notices } = await startSeries({ signedIn: false });
    write('a.jpg', 'not a picture');
    write('a.old.srt', SRT);
    write('a.en.srt', 'no cues');
    await drop(video('a.mp4'), write('empty.mp4', ''));
    expect(drafts()).toMatchObject([{ fileName: 'a.mp4', thumbnail: undefined, captions: [] }]);
    expect(notices()).toEqual(
      ['empty.mp4 is empty', 'a.jpg is not a JPEG', 'a.en.srt has no timed', 'a.old.srt does not say'].map(
        (start) => expect.stringContaining(start),
      ),
    );
  });
});

describe('a details file', () => {
  const SAME = {
    title: 'Grüße',
    description: 'One\nTwo',
    categoryId: '10',
    tags: ['a b', 'c'],
    privacyStatus: 'private',
    embeddable: false,
    license: 'creativeCommon',
    publicStatsViewable: false,
    madeForKids: true,
    containsSyntheticMedia: true,
    hasPaidProductPlacement: true,
    waitUntilReady: true,
    recordingDate: '2026-05-21',
    playlistIds: ['PL1'],
    playlistTitles: ['Songs, old and new'],
    localizations: { en: { title: 'Greetings', description: 'Hello' } },
  };
  const FULL = { ...SAME, publishAt: '2027-06-01T12:05:00+02:00', language: 'de' };
  const shouted = Object.fromEntries(Object.entries(FULL).map(([key, value]) => [key.toUpperCase(), value]));

  test.each([
    ['as youtubeuploader writes it', FULL],
    ['with keys in capitals', shouted],
    ['in UTF-16', iconv.encode(JSON.stringify(FULL), 'utf-16')],
  ])('gives every field %s', async (_, contents) => {
    const { drop, video, write, drafts, notices } = await startSeries({ signedIn: false });
    write('a.json', contents);
    await drop(video('a.mp4'));
    expect(drafts()[0].metadata).toEqual({
      ...SAME,
      publishAt: '2027-06-01T10:05:00.000Z',
      defaultLanguage: 'de',
      defaultAudioLanguage: 'de',
      notifySubscribers: true,
    });
    expect(notices()).toEqual([]);
  });

  test.each([
    ['windows-1252', 'de', 'Grüße'],
    ['windows-1251', 'ru', 'Дело мастера'],
    ['euc-kr', 'ko', '나무 의자'],
  ])('in %s is read by its language, with a warning', async (encoding, language, title) => {
    const { drop, video, write, details, notices } = await startSeries({ signedIn: false });
    write('a.json', iconv.encode(JSON.stringify({ title, language }), encoding));
    await drop(video('a.mp4'));
    expect(details('title')).toEqual([title]);
    expect(notices()).toEqual([expect.stringContaining(`was read as ${encoding}`)]);
  });

  test('is laid over the template, and reads a bare date as midnight UTC', async () => {
    const { saveTemplate, drop, video, write, drafts } = await startSeries();
    await saveTemplate({ isDefault: true, metadata: { description: 'Kept', privacyStatus: 'unlisted' } });
    write('a.json', { title: '{episode}', description: '', publishAt: '2027-06-01' });
    await drop(video('a.mp4'));
    expect(drafts()[0].metadata).toMatchObject({
      title: '{episode}',
      description: 'Kept',
      privacyStatus: 'private',
      publishAt: '2027-06-01T00:00:00.000Z',
    });
  });

  test.each([
    [{ privacyStatus: 'public', publishAt: '03/04/2027' }, 'could be 3 April 2027 or 4 March 2027'],
    [{ privacyStatus: 'secret' }, 'is not a visibility'],
    [{ tags: Array.from({ length: 2000 }, (_, index) => `t${index}`) }, 'far too long'],
    ['{"title": ', 'not a JSON object'],
    ['[1]', 'not a JSON object'],
  ])('that cannot be fully read leaves its draft private (%#)', async (contents, message) => {
    const { saveTemplate, drop, video, write, drafts, notices } = await startSeries();
    await saveTemplate({ isDefault: true, metadata: { privacyStatus: 'public' } });
    write('a.json', contents);
    await drop(video('a.mp4'));
    expect(drafts()[0].metadata).toMatchObject({ privacyStatus: 'private', publishAt: null });
    expect(notices()).toEqual([expect.stringContaining(message)]);
  });

  test('has its unknown keys pointed out', async () => {
    const { drop, video, write, details, notices } = await startSeries({ signedIn: false });
    write('a.json', '{"title": "Kept", "titel": "x", "__proto__": {"madeForKids": true}, "location": {}}');
    await drop(video('a.mp4'));
    expect([...details('title'), ...details('madeForKids')]).toEqual(['Kept', false]);
    expect(notices()).toEqual([expect.stringContaining('ignored: titel')]);
  });
});
