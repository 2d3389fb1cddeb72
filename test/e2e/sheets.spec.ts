import { readFileSync } from 'node:fs';
import iconv from 'iconv-lite';
import { row, workbookOfTabs } from '../unit/sheets/workbooks';
import { expectAccessible } from './support/accessibility';
import { expect, test } from './support/fixtures';

test('an export that is edited and dropped opens as a preview in the Library', async ({
  google,
  launch,
  files,
}) => {
  const app = await launch();
  const { page } = app;
  const channelId = await app.signIn();
  const [{ id, title }] = google.videos(channelId);
  const button = (name) => page.getByRole('button', { name, exact: true });

  await app.call('library.refresh', { channelId });
  await page.getByRole('navigation').getByRole('button', { name: 'Library' }).click();
  await button('Export').click();
  await expectAccessible(page);
  await app.answerDialogs(files.path('videos.csv'));
  await button('Export…').press('Enter');
  await expect(page.getByText(/^Exported .* to videos\.csv/)).toBeVisible();

  await page.getByRole('navigation').getByRole('button', { name: 'Uploads' }).click();
  const edited = readFileSync(files.path('videos.csv'), 'utf8').replace(title, 'Turning a bowl');
  await app.drop(files.write('videos.csv', edited));
  const preview = page.getByRole('dialog');
  await expect(preview).toContainText('Turning a bowl');
  await expectAccessible(page);
  expect(google.video(id).title).toBe(title);
  await preview.getByRole('button', { name: /^(Apply|Change|Start)/ }).click();
  await expect.poll(() => google.video(id).title).toBe('Turning a bowl');
});

test('the report of a sheet says what it doubted and what it assumed', async ({ launch, files }) => {
  const app = await launch();
  await app.call('settings.update', { acceptedTerms: true });
  await app.page.getByRole('navigation').waitFor();
  const videos = ['a.mp4', 'b.mp4'].map((name) => files.video(name, 2000).path);
  const sheet =
    'Datei;Titel;Title (fr);Sprache;Sichtbarkeit;Go live\na;Schale;Bol;de;Öffentlich;Friday\nb;#NV;;;;';
  await app.drop(...videos, files.write('plan.csv', sheet));

  await app.page.getByRole('button', { name: 'Not now' }).click();
  const report = app.page.getByRole('dialog', { name: 'plan.csv' });
  await expect(report).toContainText('"Go live") of plan.csv looks like a date or time');
  await expect(report).toContainText('a translation of the title into French');
  await expectAccessible(app.page);
  const [{ metadata }] = await app.call('uploads.list');
  expect(metadata).toMatchObject({ title: 'Schale', privacyStatus: 'private' });
});

const CALENDAR = [
  'Name,Video file,Status,Due date,Editor,Notes,Go live',
  'Oak table,ep1.mp4,Ready,2097-02-26,Ann,Check the sound at 3:10,2097-03-05 17:00',
  'Elm stool,ep2.mp4,Editing,2097-03-05,Bo,,2097-03-12 17:00',
  'Ash ladder,ep3.mp4,Ready,2097-03-12,Ann,New intro,2097-03-19 17:00',
  'Walnut shelf,,Idea,,,Ask the sawmill,',
];

async function underPublicTemplate({ launch, files }) {
  const app = await launch({ env: { TZ: 'UTC' } });
  const channelId = await app.signIn();
  const changes = { name: 'Show', isDefault: true, metadata: { privacyStatus: 'public' } };
  await app.call('templates.save', { channelId, changes });
  for (const number of [1, 2, 3, 4]) files.video(`ep${number}.mp4`, 2000);
  const dialog = app.page.getByRole('dialog', { name: /^Match the columns of/ });
  const drafts = async () =>
    (await app.call('uploads.list')).map(
      ({ metadata }) => `${metadata.title}: ${metadata.publishAt ?? metadata.privacyStatus}`,
    );
  return {
    app,
    dialog,
    drafts,
    button: (name) => app.page.getByRole('button', { name, exact: true }),
    choice: (column) => app.page.getByLabel(`What ${column} is`),
    rows: dialog.getByRole('region', { name: 'What the rows become' }).getByRole('row'),
  };
}

test("a creator's calendar is matched in one click, and next month's asks nothing", async ({
  launch,
  files,
}) => {
  const { app, dialog, drafts, button, choice, rows } = await underPublicTemplate({ launch, files });
  const { page } = app;
  await app.drop(files.write('plan.csv', CALENDAR.join('\n')));
  await expect(choice('Go live')).toHaveValue('publishAt');
  await expect(dialog).toContainText('Check the sound at 3:10');
  await expect(rows.nth(1)).toHaveText(/^2ep1\.mp4Oak tableScheduledMar 5, 2097/);
  await expect(rows.nth(2)).toContainText('Passed over: Status is "Editing"');
  expect(await drafts()).toEqual(['ep1: private', 'ep2: private', 'ep3: private']);
  await expectAccessible(page);

  await button('Use these columns').click();
  await expect(page.getByText('plan.csv gave 2 drafts. Passed over: 2 rows not chosen.')).toBeVisible();
  const scheduled = ['Oak table: 2097-03-05T17:00:00.000Z', 'Ash ladder: 2097-03-19T17:00:00.000Z'];
  expect(await drafts()).toEqual(scheduled);

  await page.getByRole('navigation').getByRole('button', { name: 'Series' }).click();
  await page.getByRole('radio', { name: 'Sheet columns' }).check();
  await page.getByLabel('Take rows where Status is').fill('Final');
  await page.keyboard.press('Enter');
  await expect(button('Remove Final')).toBeVisible();
  await page.getByLabel('Time zone of Go live').selectOption('Asia/Tokyo');
  await expect(page.getByLabel('Time zone of Go live')).toHaveValue('Asia/Tokyo');
  await expectAccessible(page);

  await app.drop(
    files.write('april.csv', `${CALENDAR[0]}\nYew bow,ep4.mp4,final,,Cy,,2097-04-02 17:00\n${CALENDAR[4]}`),
  );
  await expect(page.getByText('april.csv gave 1 draft.')).toBeVisible();
  expect(await drafts()).toEqual([...scheduled, 'Yew bow: 2097-04-02T08:00:00.000Z']);
});

test('the guesses can be changed, put off and taken back', async ({ launch, files }) => {
  const { app, dialog, drafts, button, choice, rows } = await underPublicTemplate({ launch, files });
  await app.drop(files.write('plan.csv', CALENDAR.join('\n').replace('2097-02-26', '03/04/2097')));
  await choice('Due date').selectOption('Publish at');
  await expect(choice('Go live')).toHaveValue('ignore');
  await dialog.getByRole('radio', { name: '3 April 2097' }).check();
  await expect(rows.nth(1)).toContainText('Apr 3, 2097');
  await dialog.getByRole('checkbox', { name: 'Ready' }).uncheck();
  await expect(dialog).toContainText('Tick the values of Status');
  await expect(button('Use these columns')).toBeDisabled();
  await expectAccessible(app.page);

  await app.page.keyboard.press('Escape');
  const report = app.page.getByRole('dialog', { name: 'plan.csv', exact: true });
  await expect(report.getByRole('row', { name: /"Go live"\) of plan.csv looks like/ })).toHaveText(/^2–4/);
  await expectAccessible(app.page);
  await button('Match the columns…').click();
  await button('Remove its drafts').click();
  await expect(dialog).toBeHidden();
  expect(await drafts()).toEqual([]);
});

test('the file column, the encoding and the tab can be chosen', async ({ launch, files }) => {
  const { app, dialog, drafts, button, choice, rows } = await underPublicTemplate({ launch, files });
  await app.drop(files.write('plan.csv', iconv.encode('Clip;Title\nep1;Wiąz', 'windows-1250')));
  await expect(dialog).toContainText('Say which column names the videos');
  await choice('Clip').selectOption('File');
  await dialog.getByLabel('Which of these reads correctly?').selectOption('Wiąz (windows-1250)');
  await expect(rows.nth(1)).toHaveText('2ep1WiązPublicAs soon as it is uploaded');
  await expectAccessible(app.page);
  await button('Use these columns').click();
  await expect.poll(drafts).toEqual(['Wiąz: public']);

  const tabs = {
    Draft: row('File', 'Title') + row('ep2.mp4', 'Elm'),
    Final: row('File', 'Title', 'Visibility') + row('ep2.mp4', 'Elm stool', 'unlisted'),
  };
  await app.drop(files.write('plan.xlsx', workbookOfTabs(tabs)));
  await expect(rows.nth(1)).toContainText('Elm stoolUnlisted');
  await dialog.getByLabel('Tab to read').selectOption('Draft');
  await expect(rows.nth(1)).toContainText('ElmPublic');
  await dialog.getByLabel('Tab to read').selectOption('Final');
  await button('Use these columns').click();
  await expect.poll(drafts).toEqual(['Wiąz: public', 'Elm stool: unlisted']);
});
