import { describe, expect, test } from 'vitest';
import { captionFile, toTrack } from '../../../main/series/sheets/caption-names';
import { findHeader } from '../../../main/sheets/columns';
import { joinDateAndTime, readDate, toMoment } from '../../../main/sheets/dates';
import { looksLike, namedLike } from '../../../main/sheets/doubts';
import { addField } from '../../../main/sheets/fields';
import { isFormulaError } from '../../../main/sheets/sheet';

const read = (field, value) => addField({}, field, value, { assumeZone: () => 'utc' });
const inUtc = (text) => toMoment(readDate(text), 'utc').slice(0, 16);
const headerOf = (...rows) =>
  findHeader(rows.map((row, index) => ({ number: index + 1, cells: row.split(',') })));

describe('a typed time', () => {
  test.each([
    '18.05.2027 19.45 Uhr',
    '18.5.27 19.45',
    '18. 05. 2027 19.45.00',
    'Di., 18.05.2027 um 19:45',
    'Dienstag, 18. Mai 2027, 19.45 Uhr',
    '18/05/2027 19h45',
    'mardi 18 mai 2027 à 19 h 45',
    '18 de mayo de 2027 a las 19:45 h',
    '18/05/2027 7:45 p. m.',
    'terça-feira, 18 de maio de 2027 às 19h45',
    '18 maggio 2027 alle ore 19.45',
    'Tue 5/18/2027 7:45PM',
    'May 18th, 2027 7.45pm',
    '2027-05-18 @ 19:45 (UTC)',
    '2027. 05. 18. 19:45',
  ])('%s is read', (text) => expect(inUtc(text)).toBe('2027-05-18T19:45'));

  test.each(['18.05.2027 19 Uhr', '18/05/2027 19h', '5/18/2027 at 7 pm'])('%s is on the hour', (text) =>
    expect(inUtc(text)).toBe('2027-05-18T19:00'),
  );

  test.each(['18.05.27', '18. 05. 27', '2027.05.18', '2027. 05. 18.'])('%s has none', (text) =>
    expect(readDate(text)).toEqual({ date: { year: 2027, month: 5, day: 18 } }),
  );

  test.each([
    '18.05.2027 19',
    '18.05.2027 19:00-20:00',
    '18.05.2027 7:45 abends',
    '18 May 19:45',
    '18.05.2027 19.60 Uhr',
  ])('%s is refused', (text) => expect(() => readDate(text)).toThrow());

  test('leaves a date that reads two ways to be asked about', () =>
    expect(() => readDate('Wed 05/12/2027 19h45')).toThrow('could be 5 December 2027 or 12 May 2027'));

  test.each([
    ['2027-05-18 00:00:00', '19:45'],
    ['5/18/2027 12:00 AM', '7.45 pm'],
    ['2027-05-18 19:45', '19:45:00'],
    ['46525', '0,822916667'],
  ])('in a column beside %s is its time', (date, time) =>
    expect(inUtc(joinDateAndTime(date, time))).toBe('2027-05-18T19:45'),
  );

  test('in a column of its own must not contradict the date', () =>
    expect(() => joinDateAndTime('2027-05-18 09:00', '19:45')).toThrow('Remove one of the two'));
});

test.each([
  ['#lathe #bowl #green wood', ['lathe', 'bowl', 'green wood']],
  ["['elm', 'green wood']", ['elm', 'green wood']],
  ['[elm, ash]', ['elm', 'ash']],
  ['"elm", "Leeds, UK"', ['elm', 'Leeds, UK']],
  ['“elm” “green wood”', ['elm', 'green wood']],
  ["'90s, rock 'n' roll, C#, #1 fan, 12\" saw", ["'90s", "rock 'n' roll", 'C#', '#1 fan', '12" saw']],
])('the tags %s are split and clean', (cell, tags) => expect(read('tags', cell)).toEqual({ tags }));

describe('a playlist', () => {
  const [SHORT, OLD, LONG] = ['PLx7Kq2mZ9aB-', 'PL0123456789ABCDEF', `PL${'xY'.repeat(16)}`];
  test.each([
    [SHORT, [SHORT], []],
    [`${OLD}, ${LONG}`, [OLD, LONG], []],
    [
      `https://www.youtube.com/watch?v=abcdefghijk&list=${LONG}&index=2; Tips, tricks`,
      [LONG],
      ['Tips, tricks'],
    ],
    [`${SHORT}, Bowls`, [SHORT], ['Bowls']],
    ['PLAYTHROUGH_2', [], ['PLAYTHROUGH_2']],
    ['n/a', [], []],
    ['–', [], []],
  ])('%s', (cell, playlistIds, playlistTitles) =>
    expect(read('playlists', cell)).toEqual({ playlistIds, playlistTitles }),
  );

  test('is never named after a link', () => {
    expect(() => read('playlists', 'https://youtu.be/abcdefghijk')).toThrow('not the link of a playlist');
    expect(read('playlistTitles', `youtube.com/playlist?list=${LONG}`)).toEqual({
      playlistIds: [LONG],
      playlistTitles: [],
    });
  });
});

test.each([
  ['privacyStatus', 'Nicht gelistet', { privacyStatus: 'unlisted' }],
  ['privacyStatus', 'Privée', { privacyStatus: 'private' }],
  ['privacyStatus', 'publico', { privacyStatus: 'public' }],
  ['madeForKids', "Yes, it's made for kids", { madeForKids: true }],
  ['madeForKids', 'Não', { madeForKids: false }],
  ['hasPaidProductPlacement', 'oui', { hasPaidProductPlacement: true }],
  ['defaultLanguage', 'English (UK)', { defaultLanguage: 'en-GB' }],
  ['defaultLanguage', 'Portuguese (Brazil)', { defaultLanguage: 'pt-BR' }],
  ['defaultLanguage', 'Chinese (Traditional)', { defaultLanguage: 'zh-Hant' }],
  ['defaultLanguage', 'Allemand', { defaultLanguage: 'de' }],
  ['defaultLanguage', 'polski', { defaultLanguage: 'pl' }],
  ['categoryId', 'Bildung', { categoryId: '27' }],
  ['description', 'One\rTwo\r\nThree\u2028Four', { description: 'One\nTwo\nThree\nFour' }],
  ['title', 'One\rTwo', { title: 'One Two' }],
])('%s reads %j', (field, cell, expected) => expect(read(field, cell)).toEqual(expected));

test('"public?" is no answer', () =>
  expect(() => read('privacyStatus', 'public?')).toThrow('not a visibility'));

test("a formula's error is known in other languages, and a hashtag is none", () => {
  expect(
    ['#NV', '#WERT!', '#¡REF!', '#NOM?', '#N/D', '#SPILL!', 'Err:502', '#####'].every(isFormulaError),
  ).toBe(true);
  expect(['#DIY', '#WOW!', '#1'].some(isFormulaError)).toBe(false);
});

describe('a header', () => {
  test.each([
    'Dateiname,Titel,Beschreibung,Sichtbarkeit,Veröffentlichungsdatum,Uhrzeit',
    'Fichier,Titre,Description,Visibilité,Date de publication,Heure',
    'Archivo,Título,Descripción,Visibilidad,Fecha de publicación,Hora',
    'Arquivo,Titulo,Descrição,Visibilidade,Data de publicação,Horário',
    'Nome file,Titolo,Descrizione,Visibilità,Data di pubblicazione,Ora',
    'Video filename,Title,Description,Privacy,Publish date,Time (UTC)',
  ])('%s is read', (names) =>
    expect(
      headerOf(names)
        .columns.map(({ field }) => field)
        .join(),
    ).toBe('file,title,description,privacyStatus,publishAt,publishTime'),
  );

  test.each(['one.mp4', 'one'])('is not taken from the row of %s below it', (file) =>
    expect(headerOf('File,Name,Kind,Stage', `${file},Bowl,Video,Scheduled`).position).toBe(0),
  );

  test('makes translations only of languages that videos are in', () =>
    expect(
      headerOf(
        'File,Title (alt),Title new,Title TT,Title (old),Title (deu),Title Español,title_fil',
      ).columns.flatMap(({ language }) => language ?? []),
    ).toEqual(['de', 'es', 'fil']));
});

describe('what is unknown', () => {
  test.each([
    'Go live',
    'Visiblity',
    'Pirvacy',
    'Shedule',
    'airDate',
    'Time',
    'Publish at (CET)',
    'is_public',
    'Templte',
  ])('is doubted under the name %s', (name) => expect(namedLike(name)).toBeDefined());
  test.each(['Notes', 'Mood', 'Editor', 'Update', 'Episode', 'Sponsor', 'Timestamps', 'Comment'])(
    'is not doubted under the name %s',
    (name) => expect(namedLike(name)).toBeUndefined(),
  );
  test.each([
    'Privat',
    'unlsited',
    'do not publish',
    '03/04/2027',
    '18 May',
    '2027-05-18 19:45 CET',
    '7pm',
    'Friday 5pm',
    '1810000000',
  ])('is doubted for the value %s', (value) => expect(looksLike(value)).toBeDefined());
  test.each([
    'Shot on 2027-05-18 in the rain',
    'the public loved it',
    '12',
    '3.5',
    '1920x1080',
    'Done',
    'v1.2',
  ])('is not doubted for the value %s', (value) => expect(looksLike(value)).toBeUndefined());
});

test.each([
  ['subs/fr.srt', 'fr '],
  ['subs/German.vtt', 'de '],
  ['bowl.en.SDH.srt', 'en SDH'],
  ['bowl.de.forced.srt', 'de forced'],
  ['bowl.en.hi.srt', 'en hi'],
  ['this.is.it.pt-BR.srt', 'pt-BR '],
  ['one_de.srt', 'de '],
  ['one.SDH.srt', 'es SDH'],
  ['make-it.srt', 'es '],
])('the captions %s of the Spanish one.mp4 are "%s"', (path, expected) => {
  const { language, name } = toTrack(captionFile(path, 'one.mp4'), { defaultLanguage: 'es' });
  expect(`${language} ${name}`).toBe(expected);
});
