import { PNG, SRT } from '../support/files';
import { expectAccessible } from './support/accessibility';
import { expect, test } from './support/fixtures';
import { openWith } from './ui-support';

test('the form checks as you type, edits several drafts at once, and YouTube gets what it shows', async ({
  launch,
  google,
  files,
}) => {
  const paths = ['one.mp4', 'two.mp4'].map((name) => files.video(name).path);
  const { app, page, channelId, rows, details, button, title } = await openWith(launch, paths, {
    env: { TZ: 'Europe/Berlin' },
  });

  await rows.first().click();
  await title.fill('😀'.repeat(101));
  await expect(details).toContainText('The title has 101 characters; YouTube allows 100.');
  await expect(button('Upload')).toBeDisabled();
  await button('1 draft needs fixing').click();
  await expect(title).toBeFocused();
  await expect.poll(async () => (await app.call('uploads.list'))[0].metadata.title).toBe('😀'.repeat(101));
  await title.fill('<b>שלום</b>');
  await expect(rows.first()).toContainText('<b>שלום</b>');
  await expect(details).toContainText('does not allow < or >');
  await button('More options').click();
  await page.getByLabel('Includes paid promotion').check();
  await expect(details.locator('option[value=zxx], option[value=und]')).toHaveCount(0);
  await page.getByLabel('Language of the title').selectOption('he');
  await page.getByLabel('Translations').selectOption('de');
  await page.getByLabel('German title').fill('Hallo');
  await app.answerDialogs(files.write('cover.png', PNG));
  await button('Choose a picture…').click();
  await expect(details).toContainText('cover.png');
  await app.answerDialogs(files.write('words.srt', SRT));
  await button('Add captions…').click();
  await expectAccessible(page);
  await button('Choose the file…').click();
  await expect(details).toContainText('Hebrew: words.srt');
  await expectAccessible(page);
  await title.fill('');
  await title.pressSequentially('שלום world');

  await button('Select all drafts').click();
  await expect(title).toHaveAttribute('placeholder', /Several values/);
  await page.getByLabel('Tags').pressSequentially('wood,hand tools\n');
  await page.getByRole('radio', { name: 'Yes, made for kids' }).check();
  await page.getByLabel('Playlists').selectOption({ label: 'New playlist…' });
  await expect(page.getByLabel('Name of the new playlist')).toBeFocused();
  await page.keyboard.type('Joints\n');
  await page.getByRole('radio', { name: 'Scheduled' }).check();
  await page.getByLabel('Publish at').fill('2099-07-01T17:00');
  await expect(details).toContainText('Europe/Berlin (GMT+2)');
  await page.getByLabel('Description').fill('Typed at the last moment');
  await button('Upload').click();
  await button('Upload 2 videos').click();

  await expect(rows).toContainText(['Uploaded', 'Uploaded']);
  const [first, second] = (await app.call('uploads.list')).map(({ videoId }) => google.video(videoId));
  const shared = {
    tags: ['wood', 'hand tools'],
    description: 'Typed at the last moment',
    selfDeclaredMadeForKids: true,
  };
  expect(first).toMatchObject({
    ...shared,
    title: 'שלום world',
    hasPaidProductPlacement: true,
    localizations: { de: { title: 'Hallo' } },
    captions: [{ language: 'he' }],
  });
  expect(second).toMatchObject({ ...shared, title: 'two', captions: [] });
  expect(new Date(second.publishAt)).toEqual(new Date('2099-07-01T15:00Z'));
  expect(google.playlists(channelId).find((playlist) => playlist.title === 'Joints').videoIds).toHaveLength(
    2,
  );
  await rows.first().click();
  await expectAccessible(page);
});

test('the queue is reordered by keyboard, dragging and menu, and emptied by keyboard', async ({
  launch,
  files,
}) => {
  const paths = ['Alpha', 'Bravo', 'Charlie'].map((name) => files.video(`${name}.mp4`).path);
  const { app, page, list, rows, title } = await openWith(launch, paths);
  await list.press('Home');
  await list.press('Alt+ArrowDown');
  await expect(rows).toContainText(['Bravo', 'Alpha', 'Charlie']);
  await rows.last().dragTo(rows.first(), { targetPosition: { x: 150, y: 5 } });
  await expect(rows).toContainText(['Charlie', 'Bravo', 'Alpha']);

  // A native menu cannot be clicked from here, so this picks from the next one.
  await app.electron.evaluate(({ Menu }) => {
    Menu.prototype.popup = function ({ callback }) {
      this.items.find(({ label }) => label === 'Move to the top').click();
      callback();
    };
  });
  await rows.nth(1).click({ button: 'right' });
  await expect(rows).toContainText(['Bravo', 'Charlie', 'Alpha']);

  await list.press('End');
  await list.press('Enter');
  await expect(title).toBeFocused();
  await expect(title).toHaveValue('Alpha');
  await list.press('ControlOrMeta+a');
  await list.press('Delete');
  await expect(page.getByRole('dialog', { name: 'Remove 3 drafts?' })).toBeVisible();
  await page.keyboard.press('Tab');
  await page.keyboard.press('Enter');
  await expect(page.getByText('Drop videos here')).toBeVisible();
  await expectAccessible(page);
});

test('an upload is paused, resumed and mended from its pane, and a second copy asks first', async ({
  launch,
  google,
  files,
}) => {
  const video = files.video('Talk.mp4', 3_000_000);
  const { app, page, channelId, rows, details, button, title } = await openWith(launch, [video.path]);
  google.faults.add('upload.start', { type: 'status', status: 400, reason: 'invalidTitle' });
  google.faults.add('upload.put', { type: 'stall-after', bytes: 1_000_000 });
  await button('Upload').click();
  await expect(rows).toContainText('Failed');
  await expectAccessible(page);
  await details.getByRole('alert').getByRole('button').click();
  await expect(title).toBeFocused();
  await button('Back to draft').click();
  await expect(rows).toContainText('Draft');

  await button('Upload').click();
  await expect.poll(() => google.uploadSessions()[0]?.stored).toBe(1_000_000);
  await expect(rows.getByRole('progressbar')).toBeVisible();
  await expectAccessible(page);
  await details.getByRole('button', { name: 'Pause' }).click();
  await expect(rows).toContainText('Paused');
  await details.getByRole('button', { name: 'Resume' }).click();
  await expect(rows).toContainText('Uploaded');

  await app.drop(video.path);
  await expect(details).toContainText('This channel already has this file');
  await button('Upload').click();
  await button('Upload anyway').click();
  await expect(rows).toContainText(['Uploaded', 'Uploaded']);
  expect(google.videos(channelId).filter(({ sha256 }) => sha256 === video.sha256)).toHaveLength(2);
});

test('a file whose video was deleted is not said to be on the channel', async ({ launch, google, files }) => {
  const { path } = files.video();
  const { app, page, channelId, rows, details, button } = await openWith(launch, [path]);
  await button('Upload').click();
  await expect(rows).toContainText('Uploaded');
  const [{ videoId }] = await app.call('uploads.list');
  await expect.poll(() => app.call('library.get', { channelId, videoIds: [videoId] })).toHaveLength(1);
  await app.call('library.delete', { channelId, videoIds: [videoId] });

  await app.drop(path);
  await expect(details).toContainText('that video was deleted');
  await button('Upload').click();
  await expect(page.getByRole('dialog', { name: 'Upload this file again?' })).toContainText(
    'whose video was deleted',
  );
  expect(google.uploadSessions()).toHaveLength(1);
});

test('a schedule that passed in the queue is asked about', async ({ launch, google, files }) => {
  const { app, page, channelId, rows, button } = await openWith(launch, [files.video().path]);
  const [{ id }] = await app.call('uploads.list');
  await app.call('settings.update', { uploadsPaused: true });
  // On a loaded machine the moment can pass before the upload is queued; then it is set again.
  let due;
  await expect(async () => {
    due = Date.now() + 1500;
    await app.call('uploads.update', { id, metadata: { publishAt: new Date(due).toISOString() } });
    await app.call('uploads.start', { ids: [id], channelId });
  }).toPass();
  await expect.poll(() => Date.now()).toBeGreaterThan(due);
  await button('Resume all').click();

  await expect(rows).toContainText('Needs you');
  await expectAccessible(page);
  await page.getByRole('radio', { name: 'Public' }).check();
  await button('Publish it now').click();
  await expect.poll(() => google.videos(channelId)[0].privacyStatus).toBe('public');
});

test('the list takes the focus from a Remove button that is gone', async ({ launch, files }) => {
  const paths = ['Alpha', 'Bravo'].map((name) => files.video(`${name}.mp4`).path);
  const { page, list, rows, button } = await openWith(launch, paths);
  await rows.first().click();
  await button('Remove').press('Enter');
  await page.getByRole('dialog').getByRole('button', { name: 'Remove' }).press('Enter');
  await expect(rows).toHaveText([/Bravo/]);
  await expect(list).toBeFocused();
});
