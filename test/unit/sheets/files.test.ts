import { execFileSync } from 'node:child_process';
import { pathToFileURL } from 'node:url';
import { strToU8, zipSync } from 'fflate';
import iconv from 'iconv-lite';
import { describe, expect, test } from 'vitest';
import { readCsv } from '../../../main/sheets/csv';
import { readXlsx } from '../../../main/sheets/xlsx';
import { decodeText } from '../../../main/support/text';
import { PNG, SRT } from '../../support/files';
import { row } from '../series/support';
import { underPublicTemplate } from './support';

const zip = (parts) =>
  Buffer.from(zipSync(Object.fromEntries(Object.entries(parts).map(([name, xml]) => [name, strToU8(xml)]))));
const relations = (...links) =>
  `<Relationships>${links.map(([id, type, target]) => `<Relationship Id="${id}" Type="x/${type}" Target="${target}"/>`).join('')}</Relationships>`;

/** Its parts are where no spreadsheet program puts them. Style 1 and 2 have formats of their own. */
const oddWorkbook = (rows, state = 'show') =>
  zip({
    '_rels/.rels': relations(['w', 'officeDocument', 'book.xml']),
    'book.xml': `<workbook><sheets><sheet name="Plan" state="${state}" r:id="s"/></sheets></workbook>`,
    '_rels/book.xml.rels': relations(['s', 'worksheet', 'data/one.xml'], ['t', 'styles', 'looks.xml']),
    'data/one.xml': `<worksheet><sheetData>${rows}</sheetData></worksheet>`,
    'looks.xml':
      '<styleSheet><numFmts><numFmt numFmtId="164" formatCode="[$-409]mmmm d"/><numFmt numFmtId="165" formatCode="&quot;Part &quot;00"/></numFmts><cellXfs><xf/><xf numFmtId="164"/><xf numFmtId="165"/></cellXfs></styleSheet>',
  });

describe('a workbook', () => {
  test('gives a title as the cell shows it, and a time as it is stored', async () => {
    const { openSheet, drafts } = await underPublicTemplate();
    const day = '<c s="1"><v>46525.75</v></c>';
    const rows =
      row('File', 'Title', 'Publish at (UTC)') +
      row('a.mp4', day, day) +
      row('b.mp4', '<c s="2"><v>3</v></c>') +
      row('c.mp4', '<c t="e"><v>#PYTHON!</v></c>');
    expect(await openSheet(oddWorkbook(rows), 'plan.xlsx')).toMatchObject({ leftOut: 1 });
    expect(drafts().map(({ metadata }) => metadata)).toMatchObject([
      { title: 'May 18', publishAt: '2027-05-18T18:00:00.000Z' },
      { title: 'Part 03' },
    ]);
  });

  test('has its hidden sheets left unread', () =>
    expect(readXlsx('plan.xlsx', oddWorkbook(row('File'), 'veryHidden'))).rejects.toThrow());
});

describe('a code page', () => {
  test.each([
    ['windows-1250', 'pl', 'Jak wytoczyć miskę z wiązu'],
    ['iso-8859-2', 'pl', 'Jak wytoczyć miskę z wiązu'],
    ['iso-8859-2', 'cs', 'Soustružím šálek'],
    ['windows-1250', 'sr-Latn', 'Noć u radionici, čekić'],
    ['windows-1250', 'sr', 'Noć u radionici, čekić'],
    ['windows-1251', 'sr', 'Ноћ у радионици'],
    ['windows-1253', 'el', 'Άσπρο ξύλο'],
    ['iso-8859-7', 'el', 'Άσπρο ξύλο'],
    ['cp866', 'ru', 'Точим миску из вяза'],
    ['koi8-r', 'ru', 'Точим миску из вяза'],
    ['windows-1251', 'ru', 'ТОЧИМ МИСКУ ИЗ ВЯЗА'],
    ['windows-1251', 'en', 'Сегодня мы точим большую миску из вяза'],
    ['windows-1252', 'de', '„Größe…“ für Anfänger: schön, übel, früh'],
    ['gb18030', 'zh', '车一个木碗'],
  ])('%s is told by the language %s', async (encoding, language, text) => {
    expect((await decodeText(iconv.encode(text, encoding), language)).text).toBe(text);
  });

  test('of a sheet is settled by its Language column, and the report shows a sample', async () => {
    const { openSheet, details } = await underPublicTemplate();
    const { notes } = await openSheet(
      iconv.encode('File;Title;Language\na.mp4;Intro;en\nb.mp4;Miska z wiązu;Polish', 'windows-1250'),
    );
    expect(details('title')).toEqual(['Intro', 'Miska z wiązu']);
    expect(notes).toEqual([expect.stringContaining('windows-1250: "Miska z wiązu"')]);
  });

  // Windows takes its language from no variable.
  test.skipIf(process.platform === 'win32')("is else settled by the computer's language", () => {
    const script = `import('./main/support/text.ts').then(async ({ decodeText }) => console.log((await decodeText(Buffer.from('7769b97a', 'hex'))).text))`;
    const env = { ...process.env, LC_ALL: 'pl_PL.UTF-8' };
    expect(execFileSync(process.execPath, ['--import', 'tsx', '-e', script], { env, encoding: 'utf8' })).toBe(
      'wiąz\n',
    );
  });

  test('that is unusual for captions is shown with a sample', async () => {
    const { drop, path, write, notices } = await underPublicTemplate();
    const cue = (text) => `1\n00:00:01,000 --> 00:00:02,000\n${text}\n`;
    write('a.ru.srt', iconv.encode(cue('Точим миску'), 'cp866'));
    write('a.de.srt', iconv.encode(cue('Schöne Schale'), 'windows-1252'));
    await drop(path('a.mp4'));
    expect(notices()).toEqual([expect.stringContaining('cp866: "Точим миску"')]);
  });
});

test('a long file loses no letter, line end or row number where it is cut into pieces', async () => {
  const line = 'ü€\r\n';
  for (const stray of [[], [0xe9]]) {
    const { text } = await decodeText(Buffer.concat([Buffer.from(line.repeat(270_000)), Buffer.from(stray)]));
    expect(text === 'ü€\n'.repeat(270_000) + (stray.length > 0 ? 'é' : '')).toBe(true);
  }
  const rows = await readCsv('', `file\n${',,\n"",""\n\n'.repeat(30_000)}a.mp4`);
  expect(rows.map(({ number }) => number)).toEqual([1, 90_002]);
});

describe('a file that a sheet names', () => {
  test('is found without its ending, unless two videos have the name', async () => {
    const { openSheet, video, drafts } = await underPublicTemplate();
    for (const name of ['Ep. 1.mp4', 'Ep. 10.mp4', 'b.mov']) video(name);
    const { problems } = await openSheet('File\nep. 1\nb');
    expect(drafts().map(({ fileName }) => fileName)).toEqual(['Ep. 1.mp4']);
    expect(problems[0].message).toContain('could be b.mov or b.mp4');
  });

  test("is found beside the sheet when the path is another computer's", async () => {
    const { openSheet, video, path, drafts } = await underPublicTemplate();
    video('clips/e.mp4');
    const foreign =
      process.platform === 'win32' ? '/Users/ann/Movies/clips/e.mp4' : 'D:\\Videos\\Clips\\e.mp4';
    const { notes, problems } = await openSheet(
      `File\n${foreign}\n${pathToFileURL(path('a.mp4'))}\n${foreign.replace('e.mp4', 'f.mp4')}`,
    );
    expect(drafts().map((draft) => draft.path)).toEqual([path('clips', 'e.mp4'), path('a.mp4')]);
    expect(notes).toEqual([expect.stringContaining('folders of another computer')]);
    expect(problems[0].message).toContain('Put f.mp4 beside the sheet');
  });

  test('as captions is not dropped in silence when another has its language', async () => {
    const { openSheet, write, drafts } = await underPublicTemplate();
    for (const name of ['fr', 'en', 'final']) write(`subs/${name}.srt`, `${SRT.trimEnd()} ${name}`);
    const { problems } = await openSheet(
      'File,Language,Captions\na.mp4,en,subs/fr.srt; subs/en.srt; subs/final.srt',
    );
    expect(drafts()[0].captions.map(({ language }) => language)).toEqual(['fr', 'en']);
    expect(problems[0].message).toContain('final.srt was not added');
  });
});

describe('beside a video', () => {
  test('a picture or captions that cannot be used are named', async () => {
    const { drop, path, write, drafts, notices } = await underPublicTemplate();
    for (const name of ['a.jpg', 'a.png', 'a.heic', 'b.v2.png']) write(name, PNG);
    write('b.en.ass', '[Script Info]');
    await drop(path('a.mp4'), path('b.mp4'));
    expect(drafts().map(({ thumbnail }) => thumbnail?.fileName)).toEqual(['a.jpg', undefined]);
    expect(notices().map((message) => message.split(' ')[0])).toEqual([
      'a.png',
      'a.heic',
      'b.v2.png',
      'b.en.ass',
    ]);
  });

  test('captions in a second format are named if their words differ', async () => {
    const { drop, path, write, notices } = await underPublicTemplate();
    for (const name of ['a', 'b']) write(`${name}.en.srt`, '1\n00:00:01,000 --> 00:00:02,000\nElm\n');
    write('a.en.vtt', 'WEBVTT\n\n00:01.000 --> 00:02.000\nElm\n');
    write('b.en.vtt', 'WEBVTT\n\n00:01.000 --> 00:02.000\nAsh\n');
    await drop(path('a.mp4'), path('b.mp4'));
    expect(notices()).toEqual([expect.stringContaining('b.en.vtt was not added')]);
  });

  test('files that give way to those of its row are named', async () => {
    const { openSheet, write } = await underPublicTemplate();
    for (const name of ['a.png', 'b.png', 'x.png']) write(name, PNG);
    for (const name of ['a.fr.srt', 'a.de.srt', 'b.fr.srt']) write(name, SRT);
    const { notes } = await openSheet('File,Thumbnail,Captions\na.mp4,x.png,a.de.srt\nb.mp4,b.png,');
    expect(notes.map((note) => note.split(' ')[0])).toEqual(['a.png', 'a.fr.srt']);
  });

  test('a language or "thumbnail" may follow the name after any mark', async () => {
    const { drop, path, write, drafts, notices } = await underPublicTemplate();
    for (const name of ['a-thumbnail.png', 'a 2.png']) write(name, PNG);
    for (const name of ['a (French).srt', 'a_de.srt']) write(name, SRT);
    write('a.es.sbv', '0:00:01.000,0:00:02.000\nHola\n');
    await drop(path('a.mp4'));
    expect(drafts()[0]).toMatchObject({
      thumbnail: { fileName: 'a-thumbnail.png' },
      captions: [{ language: 'fr' }, { language: 'es' }, { language: 'de' }],
    });
    expect(notices()).toEqual([]);
  });
});
