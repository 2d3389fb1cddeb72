import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { sortFiles } from '../../../main/engine/open-files';
import { PNG, SRT } from '../../support/files';
import { makeVideo } from '../../support/media';
import { underPublicTemplate } from './support';

const MARKERS =
  'Marker Name\tDescription\tIn\tOut\tDuration\tMarker Type\nRoughing\t\t00:00:20:00\t00:00:20:00\t00:00:00:00\tChapter\n';

test("videos that come with their sheet take the row's template", async () => {
  const { open, path, write, saveTemplate, publishing } = await underPublicTemplate();
  await saveTemplate({ name: 'Review', metadata: { privacyStatus: 'unlisted' } });
  expect(await open(path('a.mp4'), path('b.mp4'), write('plan.csv', 'File,Template\na.mp4,Review'))).toEqual({
    view: 'uploads',
  });
  expect(publishing()).toEqual(['unlisted', 'public']);
});

test.each(['plan.csv', 'plan.ods'])(
  'videos stay private if %s comes with them and cannot be read',
  async (name) => {
    const { open, path, write, publishing } = await underPublicTemplate();
    await open(path('a.mp4'), write(name, 'Clip,Visibility\na.mp4,private'));
    expect(publishing()).toEqual(['private']);
  },
);

test.each([
  ['plan.csv', 'ID,Clip,Visibility\n1,a.mp4,private', 'could not be read'],
  ['plan.csv', 'a.mp4,private\nFile,Visibility\nb.mp4,private', 'row 1, above its header'],
])('videos stay private if %s has %j', async (name, contents, message) => {
  const { open, path, write, publishing, notices } = await underPublicTemplate();
  await open(path('a.mp4'), write(name, contents));
  expect(publishing()).toEqual(['private']);
  expect(notices().join()).toContain(message);
});

test('a sheet that Excel saved as text is a sheet', async () => {
  const { open, path, write, publishing } = await underPublicTemplate();
  await open(path('a.mp4'), write('plan.txt', 'File\tVisibility\na.mp4\tunlisted'));
  expect(publishing()).toEqual(['unlisted']);
});

test('each file is used, or else named', async () => {
  const { open, path, write, notices, drafts } = await underPublicTemplate();
  await open(
    path('a.mp4'),
    write('a.png', PNG),
    write('a.de.srt', SRT),
    write('a.docx', 'script'),
    write('art/x.png', PNG),
    write('art/y.png', PNG),
    write('plan.csv', 'File,Thumbnail\nb.mp4,art/x.png'),
    write('b.json', { title: 'Bowl' }),
  );
  expect(drafts()).toMatchObject([
    { metadata: { title: 'Bowl' }, thumbnail: { fileName: 'x.png' } },
    { thumbnail: { fileName: 'a.png' }, captions: [{ language: 'de' }] },
  ]);
  expect(notices()).toEqual([expect.stringContaining('cannot open a.docx and y.png.')]);
});

test('captions for a video that already has a draft are added, or else named', async () => {
  const { open, path, write, notices, drafts } = await underPublicTemplate();
  await open(path('a.mp4'));
  await open(path('a.mp4'), write('a.de.srt', SRT));
  expect(drafts()[0].captions).toEqual([]);
  expect(notices()).toEqual([expect.stringContaining('did not add a.de.srt')]);
});

test('a folder gives its videos, and says what else it held', async () => {
  const { open, path, video, write, notices, drafts } = await underPublicTemplate();
  for (const name of ['s1/e.mp4', 's1/extras/f.mp4']) video(name);
  for (const name of ['e.png', '.DS_Store', 'Thumbs.db']) write(`s1/${name}`, PNG);
  write('s1/plan.csv', 'File\ne.mp4');
  await open(path('s1'));
  expect(drafts()).toHaveLength(1);
  expect(notices()).toEqual([expect.stringContaining('but not extras and plan.csv.')]);
});

test('a video is known by its contents in a drop, a folder and a sheet', async () => {
  const { open, path, write, notices, drafts } = await underPublicTemplate();
  const bytes = readFileSync(makeVideo(path('source.mp4')));
  for (const name of ['one.bin', 'folder/two', 'three.dat']) write(name, bytes);
  write('diary.dat', 'Not a video');
  await open(path('one.bin'), path('folder'), write('plan.csv', 'File\nthree.dat\ndiary.dat'));
  expect(
    drafts()
      .map(({ fileName }) => fileName)
      .sort(),
  ).toEqual(['one.bin', 'three.dat', 'two']);
  expect(notices()).toEqual([]);
});

test('a marker file is no sheet, and goes to its draft', async () => {
  const { open, path, write, notices, drafts, publishing } = await underPublicTemplate();
  await open(path('a.mp4'), write('exports/Sequence 01.csv', MARKERS));
  expect(drafts()[0].chapters).toContainEqual({ seconds: 20, title: 'Roughing' });
  expect([publishing(), notices()]).toEqual([['public'], []]);
  await open(write('exports/Sequence 02.csv', MARKERS));
  expect(notices()).toEqual([expect.stringContaining("Drop it on the draft's Chapters")]);
});

test('for the command line, whatever would go unused is a problem', async () => {
  const { path, write } = await underPublicTemplate();
  const paths = [
    path('a.mp4'),
    write('a.png', PNG),
    write('z.png', PNG),
    write('old.csv', 'id,title\nabcdefghijk,Bowl'),
    path('gone.mp4'),
  ];
  const { videos, problems } = await sortFiles(paths);
  expect(videos).toEqual([path('a.mp4')]);
  expect(problems.map(({ message }) => message.split(/:? /)[0])).toEqual(['gone.mp4', 'z.png', 'old.csv']);
});
