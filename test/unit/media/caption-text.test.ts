import { afterAll, expect, test } from 'vitest';
import { isFlightLog } from '../../../main/media/flight-log';
import { readCaptions } from '../../../main/youtube/caption-text';
import { scratchFolder, SRT } from '../../support/files';

const files = scratchFolder();
afterAll(files.remove);

const asSent = async (text) =>
  String(await readCaptions({ path: files.write('a.srt', text), language: 'en', name: '' }));

test.each([
  ['59:58.000 --> 1:00:02.000 line:5', '59:58.000 --> 01:00:02.000 line:5'],
  ['0:00:01,000 --> 0:00:02,500', '00:00:01,000 --> 00:00:02,500'],
  ['5:01.000 --> 5:02.000', '05:01.000 --> 05:02.000'],
  ['00:00:01,50 --> 00:00:02,25', '00:00:01,500 --> 00:00:02,250'],
  ['00:00:01,0 --> 00:00:02,250', '00:00:01,000 --> 00:00:02,250'],
  ['0:00:01.000,0:00:02.000', '0:00:01.000,0:00:02.000'],
])('the times %s are sent as %s, and the words as they are', async (written, sent) => {
  const words = '\nShe ran 1:02:03.4 --> a record\n';
  expect(await asSent(`1\n${written}${words}`)).toBe(`1\n${sent}${words}`);
});

test('a fraction that can be read in two ways is named with its line', async () => {
  await expect(asSent(`${SRT}\n2\n00:00:03,9 --> 00:00:03,509\nOak`)).rejects.toThrow(
    'Line 6 of a.srt has the time 00:00:03,9, which could mean ,900 or ,009.',
  );
});

const cues = (...texts) =>
  texts.map((text, at) => `${at + 1}\n00:00:0${at},000 --> 00:00:0${at + 1},000\n${text}\n`).join('\n');

test.each([
  '[iso : 200] [fnum : 280] [latitude : 1.50001] [longtitude : -2.25002]',
  'F/2.8, SS 240.00, ISO 100, EV 0, GPS (2.2500, 1.5000, 18), D 3.1m, H 9.0m',
  'HOME(2.2500,1.5000) 2026.05.01 12:00:00',
  'SrtCnt : 1, DiffTime : 33ms',
  'signal:4 ch:1 flightTime:0 uavBat:16.1V delay:25ms bitrate:25.4Mbps',
])('a log of %s is no captions', async (reading) => {
  expect(await isFlightLog(files.write('a.srt', cues(reading)))).toBe(true);
  expect(await isFlightLog(files.write('a.srt', cues(...Array(90).fill(reading))))).toBe(true);
});

test('speech about a position is captions', async () => {
  const talk = cues('We fly from here.', 'The display says latitude: 1.50001', 'Set ISO 100.', 'Go!');
  expect(await isFlightLog(files.write('b.srt', talk))).toBe(false);
  expect(await isFlightLog(files.path('gone.srt'))).toBe(false);
});
