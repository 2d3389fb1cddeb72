// Other people's sheets, and the flags that explain them.
import { execFileSync } from 'node:child_process';
import writeXlsxFile from 'write-excel-file/node';
import { expect, test } from 'vitest';
import { flagText } from '../../../main/cli/output/flag-text';
import { isWindows, useCli } from './support';

const open = useCli();

const CALENDAR = [
  'Name,Video file,Status,Editor,Go live',
  'Oak,a.mp4,Done,Kim,2099-03-05 17:00',
  'Ash,b.mp4,Done,Kim,2099-03-12 17:00',
  'Elm,c.mp4,Editing,Kim,2099-03-19 17:00',
].join('\n');

function withSheet(text, name = 'plan.csv') {
  const world = open();
  for (const video of ['a', 'b', 'c']) world.files.video(`${video}.mp4`, 2000);
  world.files.write(name, text);
  const run = (...flags) => world.cli.run(['upload', name, ...flags], { env: { TZ: 'UTC' } });
  const plan = async (...flags) => {
    const result = await run(...flags, '--dry-run', '--json');
    return { ...result, ...JSON.parse(result.stdout) };
  };
  return { ...world, run, plan };
}

/** The words that a shell makes of a line. */
const wordsOf = (line) =>
  execFileSync('sh', ['-c', `printf '%s\\0' ${line}`], { encoding: 'utf8' })
    .split('\0')
    .slice(0, -1);

test.skipIf(isWindows)(
  'a stop prints the flags that settle it, and they do when they are pasted',
  async () => {
    const { run, google, sessions } = withSheet(CALENDAR);
    const stopped = await run('--strict');
    expect([stopped.status, sessions()]).toEqual([2, []]);
    const flags = Array.from(
      stopped.stderr.matchAll(/If the column .*?, add (.*?)(?: \(it holds|\. )/g),
      ([, each]) => each,
    );
    expect(flags).toEqual(expect.arrayContaining(['--only=Status=Done', '--column="Go live=publishAt"']));

    const { status, lines, stderr } = await run('--strict', ...wordsOf(flags.join(' ')));
    expect(status, stderr).toBe(0);
    expect(
      lines.map((id) => google.video(id)).map(({ title, publishAt }) => [title, new Date(publishAt)]),
    ).toEqual([
      ['Oak', new Date('2099-03-05T17:00Z')],
      ['Ash', new Date('2099-03-12T17:00Z')],
    ]);
    expect(stderr).toMatch(/Ignored.*"Editor"/);
    expect(stderr).toMatch(/Passed over row 4.*Editing/);
  },
);

test('without --strict, only the column in doubt is asked about, once, and the others are named', async () => {
  const rows = ['a', 'b', 'c'].map((name) => `${name}.mp4,public,no,Kim`);
  const { plan } = withSheet(['File,Visibility,Approved,Editor', ...rows].join('\n'));
  const { status, stderr, error } = await plan();
  expect(status).toBe(2);
  expect(error.problems).toEqual([
    expect.stringMatching(/^a\.mp4, b\.mp4, c\.mp4: .*Approved/),
    expect.stringContaining('--column=Approved=ignore'),
  ]);
  expect(stderr).toContain('Editor');

  const settled = await plan('--column=Approved=ignore');
  expect(settled).toMatchObject({
    status: 0,
    uploads: Array(3).fill({ metadata: { privacyStatus: 'public' } }),
  });
  expect(await plan('--only=Approved=yes')).toMatchObject({
    status: 0,
    uploads: [],
    passedOver: [{ rows: [2, 3, 4] }],
  });
});

test('--only may be given again, and takes an empty cell', async () => {
  const { plan } = withSheet('File,Stage\na.mp4,Done\nb.mp4,\nc.mp4,Idea\n');
  const { uploads } = await plan('--only=Stage=done', '--only=Stage=');
  expect(uploads.map(({ metadata }) => metadata.title)).toEqual(['a', 'b']);
});

test('imported answers are used, and a flag wins over them', async () => {
  const { cli, files, plan } = withSheet(CALENDAR);
  const columns = [
    { name: 'Name', field: 'title' },
    { name: 'Status', only: ['Done'] },
    { name: 'Editor', field: 'ignore' },
    { name: 'Go live', field: 'publishAt' },
  ];
  const series = { format: 'upreel-series', version: 2, templates: [], sheets: { columns } };
  const imported = await cli.run(['import', files.write('answers/series.json', series)]);
  expect(imported).toMatchObject({ status: 0, stderr: expect.stringContaining('4 columns') });

  const titles = async (...flags) =>
    (await plan('--strict', ...flags)).uploads.map(({ metadata }) => metadata.title);
  expect(await titles()).toEqual(['Oak', 'Ash']);
  expect(await titles('--only=Status=Editing')).toEqual(['Elm']);
});

test('a sheet with no file column, and a workbook with a second list, each get their flag', async () => {
  const { files, cli, plan } = withSheet('Asset,Title\na.mp4,Oak\n');
  expect((await plan()).stderr).toContain('--column=Asset=file');
  expect((await plan('--column=Asset=file')).uploads).toMatchObject([{ metadata: { title: 'Oak' } }]);

  const tab = (sheet, visibility) => ({
    sheet,
    data: [
      ['File', 'Visibility'],
      ['b.mp4', visibility],
    ],
  });
  await writeXlsxFile([tab('Ideas', 'public'), tab('Real plan', 'unlisted')]).toFile(files.path('book.xlsx'));
  const args = ['upload', 'book.xlsx', '--dry-run'];
  expect(await cli.run(args)).toMatchObject({
    status: 2,
    stderr: expect.stringMatching(/--tab=.*"Real plan"/),
  });
  expect(await cli.run([...args, '--tab=Real plan'])).toMatchObject({
    status: 0,
    stdout: expect.stringContaining('visibility: unlisted'),
  });
});

test('--encoding says how the letters are stored', async () => {
  const { plan } = withSheet(
    Buffer.concat([Buffer.from('File,Title\na.mp4,'), Buffer.from([0xc4, 0xf3, 0xe1])]),
  );
  expect((await plan('--encoding=windows-1251')).uploads).toMatchObject([{ metadata: { title: 'Дуб' } }]);
});

test("--strict stops for a file under the video's name, even with --force, unless a flag names that file", async () => {
  const { cli, files, sessions } = open();
  files.video('talk.mp4');
  files.write('talk.txt', 'Do not publish before the sponsor has seen it.');
  expect(await cli.run(['upload', 'talk.mp4', '--strict', '--force'])).toMatchObject({
    status: 2,
    stderr: expect.stringContaining('talk.txt'),
  });
  expect(sessions()).toEqual([]);
  expect((await cli.run(['upload', 'talk.mp4', '--strict', '--description-file=talk.txt'])).status).toBe(0);
});

test.for([
  [['--column=Status'], 'NAME=FIELD'],
  [['--only==Done'], 'NAME=VALUE'],
  [['--column=Name=headline'], 'not a field'],
  [['--column=Name=title', '--column=name=ignore'], 'Give one'],
  [['--only=Stauts=Done', '--force'], 'no column "Stauts"'],
  [['--encoding=klingon'], 'no encoding of that name'],
])('%j exits 2', async ([flags, words]) => {
  const { run, sessions } = withSheet(CALENDAR);
  expect(await run(...flags)).toMatchObject({ status: 2, stderr: expect.stringContaining(words) });
  expect(sessions()).toEqual([]);
});

test("a flag's value is one value, and a literal \\n gets a note", async () => {
  const { cli, files, google, channel } = open();
  const { id } = google.addPlaylist(channel.id, { title: 'Steins;Gate run' });
  const count = google.playlists(channel.id).length;
  files.video('talk.mp4');
  const { lines, stderr } = await cli.run([
    'upload',
    'talk.mp4',
    '--playlist=Steins;Gate run',
    '--description=a\\nb',
  ]);
  expect(google.playlists(channel.id)).toHaveLength(count);
  expect(google.playlists(channel.id).find((each) => each.id === id).videoIds).toEqual(lines);
  expect(google.video(lines[0]).description).toBe('a\\nb');
  expect(stderr).toMatch(/\\n.*--description-file/);
});

test('a time that a flag takes away is named', async () => {
  const { plan } = withSheet('File,Publish at\na.mp4,2099-03-05 17:00\n');
  expect(await plan('--visibility=public')).toMatchObject({
    status: 0,
    stderr: expect.stringMatching(/a\.mp4: .*2099/),
  });
});

test.skipIf(isWindows)("a column's name stays text in the flag that is printed for it", () => {
  const names = ['Go live', 'Cost in $HOME', "Kim's `date`", 'A "B" \\ C; D', 'Done?', '状態', '~ * (x) #1!'];
  expect(wordsOf(names.map((name) => flagText('column', name)).join(' '))).toEqual(
    names.map((name) => `--column=${name}`),
  );
});
