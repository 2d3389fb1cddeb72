// Changing an upload that has started.
import { readFileSync } from 'node:fs';
import { sha256, SRT } from '../support/files';
import { ffmpeg, makeVideo } from '../support/media';
import { expectAccessible } from './support/accessibility';
import { expect, test } from './support/fixtures';
import { chooseFromMenu, openWith } from './ui-support';

const hashOf = (path) => sha256(readFileSync(path));
const inHours = (hours) => new Date(Date.now() + hours * 3_600_000).toISOString();

/** More than a socket holds, so that the last byte has not left while YouTube reads nothing. */
const BEYOND_BUFFERS = 20_000_000;

/** Starts every file with `metadata`. No byte reaches YouTube until `letThrough`. */
async function startHeldBack({ launch, google, files }, names, metadata = {}) {
  const opened = await openWith(
    launch,
    names.map((name) => files.video(name, BEYOND_BUFFERS).path),
  );
  const { app, page, channelId, rows, details } = opened;
  const gates = names.map(() => {
    let open;
    const until = new Promise((resolve) => (open = resolve));
    return { until, open };
  });
  let puts = 0;
  google.faults.decide(({ operation }) =>
    operation === 'upload.put'
      ? { type: 'hold', until: gates[Math.min(puts++, gates.length - 1)].until }
      : undefined,
  );
  const ids = (await app.call('uploads.list')).map(({ id }) => id);
  await app.call('uploads.updateMany', { ids, metadata });
  await app.call('uploads.start', { ids, channelId });
  await expect.poll(() => puts).toBe(names.length);
  await rows.first().click();
  const bar = details.getByRole('group', { name: 'Save the details' });
  return {
    ...opened,
    bar,
    save: bar.getByRole('button', { name: 'Save' }),
    dialog: page.getByRole('dialog'),
    entries: () => app.call('uploads.list'),
    letThrough: (only) => gates.forEach((gate, index) => (only ?? index) === index && gate.open()),
    video: () => google.videos(channelId).find(({ fileSize }) => fileSize === BEYOND_BUFFERS),
  };
}

test('a video is written, given a thumbnail and made public while it uploads, across a kill', async ({
  launch,
  google,
  files,
}) => {
  test.setTimeout(240_000);
  // Larger than a socket's buffers, or all of it would have left the app before the kill.
  const path = makeVideo(files.path('take-7.mp4'), {
    seconds: 6,
    size: '640x360',
    options: '-vf noise=alls=60:allf=t -preset ultrafast -b:v 40M',
  });
  const cover = ffmpeg(
    '-f',
    'lavfi',
    '-i',
    'smptebars=size=1280x720',
    '-frames:v',
    '1',
    files.path('cover.png'),
  );
  const { app, page, channelId, details, button, title } = await openWith(launch, [path]);
  const before = google.videos(channelId).length;
  const ours = () => google.videos(channelId).slice(0, -before);
  let bytesPerSecond = 100_000;
  /** Only a request can change a video, so looking before each one sees every state that it was in. */
  const looks = [];
  google.faults.decide(({ operation }) => {
    looks.push(...structuredClone(ours()));
    return operation === 'upload.put' ? { type: 'slow', bytesPerSecond } : undefined;
  });

  await button('Upload').click();
  await expect.poll(() => google.uploadSessions()[0]?.stored).toBeGreaterThan(0);
  await title.fill('');
  await title.pressSequentially('Dovetails by hand');
  await app.answerDialogs(cover);
  await button('Choose a picture…').click();
  await expect(details).toContainText('cover.png');
  await page.getByRole('radio', { name: 'Public' }).check();
  await button('Save').click();
  const review = page.getByRole('dialog', { name: 'Check what will be published' });
  await expect(review).toContainText('Dovetails by hand');
  await review.getByRole('button', { name: 'Save' }).click();
  await expect(details).toContainText('Everything is saved');

  await app.kill();
  const [{ stored, total }] = google.uploadSessions();
  expect(stored).toBeLessThan(total);
  expect(ours()).toEqual([]);
  bytesPerSecond = 5_000_000;
  const again = await launch({ client: null });
  await expect(again.page.getByRole('row')).toContainText(/Dovetails by hand.*Uploaded.*Public/, {
    timeout: 90_000,
  });

  expect(google.uploadSessions()).toMatchObject([{ stored: total, sentAgain: 0 }]);
  expect(ours()).toHaveLength(1);
  expect(looks[0].privacyStatus).toBe('private');
  expect([...looks, ...ours()].find(({ privacyStatus }) => privacyStatus === 'public')).toMatchObject({
    title: 'Dovetails by hand',
    sha256: hashOf(path),
    thumbnail: { sha256: hashOf(cover) },
  });
});

test('a video is not published under a half-typed title, and Save publishes it with the whole', async ({
  launch,
  google,
  files,
}) => {
  const { page, rows, bar, save, title, entries, letThrough, video } = await startHeldBack(
    { launch, google, files },
    ['Talk.mp4'],
    { privacyStatus: 'public' },
  );
  await title.fill('Half a ');
  await expect(bar).toContainText('Unless you choose one, YouTube sets English');
  letThrough();
  await expect(rows).toContainText('once you save or discard');
  expect(video()).toMatchObject({ privacyStatus: 'private', title: 'Talk' });
  expect(await entries()).toMatchObject([{ metadata: { title: 'Talk' } }]);

  await page.keyboard.type('title <');
  await expect(bar).toContainText('does not allow < or >');
  await expect(save).toBeDisabled();
  await expectAccessible(page);
  await page.keyboard.press('Backspace');
  await page.keyboard.type('no more');
  await bar.getByLabel('Language to set').selectOption('de');
  await expectAccessible(page);
  await save.click();
  await expect(rows).toContainText('Uploaded');
  expect(video()).toMatchObject({
    privacyStatus: 'public',
    title: 'Half a title no more',
    defaultAudioLanguage: 'de',
  });
});

test('a half-typed tag holds publishing back too, and Discard lets it go on', async ({
  launch,
  google,
  files,
}) => {
  const { page, rows, button, letThrough, video } = await startHeldBack(
    { launch, google, files },
    ['Talk.mp4'],
    {
      privacyStatus: 'public',
    },
  );
  await page.getByLabel('Tags').pressSequentially('woo');
  letThrough();
  await expect(rows).toContainText('once you save or discard');
  expect(video().privacyStatus).toBe('private');
  await button('Discard').click();
  await expect(rows).toContainText('Uploaded');
  expect(video().privacyStatus).toBe('public');
  expect(video().tags ?? []).toEqual([]);
});

test('typing outlasts the end of the upload, and nothing leaves it unasked', async ({
  launch,
  google,
  files,
}) => {
  const { app, page, list, rows, dialog, save, button, title, letThrough, video } = await startHeldBack(
    { launch, google, files },
    ['Talk.mp4'],
  );
  await title.fill('Before the end');
  await app.drop(files.video('Other.mp4').path);
  await button('Keep editing').click();
  letThrough();
  await expect(rows).toContainText(['Other', 'Uploaded']);
  await page.keyboard.type(' and after');
  await expect(title).toHaveValue('Before the end and after');

  for (const leave of [
    () => rows.first().click(),
    () => list.press('Escape'),
    () => button('Finished 1').click(),
    () => chooseFromMenu(app, 'Library'),
  ]) {
    await leave();
    await dialog.getByRole('button', { name: 'Keep editing' }).click();
    await expect(title).toHaveValue('Before the end and after');
  }
  await app.electron.evaluate(({ dialog: native, BrowserWindow }) => {
    native.showMessageBox = async (_window, { message }) => ((globalThis.asked = message), { response: 0 });
    BrowserWindow.getAllWindows()[0].close();
  });
  await expect.poll(() => app.electron.evaluate(() => globalThis.asked)).toBe('Discard your changes?');

  await save.click();
  await expect.poll(video).toMatchObject({ title: 'Before the end and after', privacyStatus: 'private' });
  await expect(button('Edit in the Library')).toBeVisible();
  await expect(list).toBeFocused();
});

test('several uploads are edited together, though one ends meanwhile, and the review can be left', async ({
  launch,
  google,
  files,
}) => {
  const { app, page, list, rows, dialog, save, button, entries, letThrough } = await startHeldBack(
    { launch, google, files },
    ['One.mp4', 'Two.mp4'],
  );
  const [first] = await entries();
  await app.call('uploads.update', { id: first.id, metadata: { tags: ['own'] } });
  await expect(button('Remove own')).toBeVisible();
  await list.press('ControlOrMeta+a');
  await page.getByLabel('Tags').pressSequentially('shared\n');
  letThrough(0);
  await expect(rows.last()).toContainText('Uploaded');
  await page.getByRole('radio', { name: 'Unlisted' }).check();
  await save.click();
  await expect(dialog).toContainText('2 videos unlisted');
  await expectAccessible(page);
  await button('Go back').click();
  expect((await entries()).map(({ metadata }) => metadata.privacyStatus)).toEqual(['private', 'private']);

  await save.click();
  await dialog.getByRole('button', { name: 'Save' }).click();
  letThrough();
  await expect
    .poll(async () => (await entries()).map(({ videoId }) => videoId && google.video(videoId)))
    .toMatchObject([
      { title: 'One', tags: ['own', 'shared'], privacyStatus: 'unlisted' },
      { title: 'Two', tags: ['shared'], privacyStatus: 'unlisted' },
    ]);
});

test('a video that waits until it is ready says so, and "Publish now" ends the wait', async ({
  launch,
  google,
  files,
}) => {
  google.policy.processingMs = 3_600_000;
  const { app, page, rows, details, bar, save, button, title, letThrough, video } = await startHeldBack(
    { launch, google, files },
    ['Talk.mp4'],
    { privacyStatus: 'public' },
  );
  await page.getByLabel('Wait until it is ready').check();
  await save.click();
  await expect(bar).toContainText('Everything is saved');
  letThrough();
  await expect(details.getByRole('status')).toContainText(/process/);
  await expect(button('Publish now')).toBeInViewport();
  await expect(page.getByLabel('Notify subscribers')).toBeDisabled();
  await expect(button('Try again')).toBeHidden();
  await expectAccessible(page);

  await app.answerDialogs(files.write('words.srt', SRT));
  await button('Add captions…').click();
  await button('Choose the file…').click();
  await expect.poll(video).toMatchObject({ privacyStatus: 'private', captions: [{ language: 'en' }] });

  await title.fill('Not meant');
  await expect(button('Publish now')).toBeDisabled();
  await button('Discard').click();
  await expect(title).toHaveValue('Talk');
  await button('Publish now').click();
  await expect(rows).toContainText('Uploaded');
  expect(video()).toMatchObject({ privacyStatus: 'public', title: 'Talk' });
});

test('an edit that sends the file again asks first', async ({ launch, google, files }) => {
  const { page, rows, dialog, save, button, letThrough } = await startHeldBack({ launch, google, files }, [
    'Talk.mp4',
  ]);
  await page.getByLabel('Notify subscribers').uncheck();
  await save.click();
  await expect(dialog).toContainText('Send 1 file again from the start?');
  await expectAccessible(page);
  await button('Keep editing').click();
  expect(google.uploadSessions()).toHaveLength(1);

  await save.click();
  await button('Save and send again').click();
  await expect.poll(() => google.uploadSessions()).toHaveLength(2);
  letThrough();
  await expect(rows).toContainText('Uploaded');
  expect(google.requests('upload.start').at(-1).query).toMatchObject({ notifySubscribers: 'false' });
});

test('the calendar moves a video that is uploading', async ({ launch, google, files }) => {
  const { page, dialog, letThrough, entries, video } = await startHeldBack(
    { launch, google, files },
    ['Talk.mp4'],
    {
      publishAt: inHours(72),
    },
  );
  const [{ metadata }] = await entries();
  await page.getByRole('navigation').getByText('Calendar').click();
  await page.getByRole('table').waitFor();
  if (new Date(metadata.publishAt).getMonth() !== new Date().getMonth())
    await page.getByRole('button', { name: 'Next month' }).click();
  await page.getByRole('button', { name: 'Move Talk' }).click();
  await dialog.getByLabel('Day').fill('2099-05-04');
  await dialog.getByLabel('Time').fill('17:00');
  await dialog.getByRole('button', { name: 'Move', exact: true }).click();
  await expect(page.locator('td:has(time[datetime="2099-05-04"])')).toContainText('17:00 Talk');
  expect(await entries()).toMatchObject([{ state: 'uploading' }]);

  letThrough();
  await expect.poll(() => Date.parse(video()?.publishAt)).toBe(Date.parse('2099-05-04T17:00'));
  expect(google.uploadSessions()).toMatchObject([{ sentAgain: 0 }]);
});

test('a schedule that YouTube could not be told to drop is warned of until it has been', async ({
  launch,
  google,
  files,
}) => {
  const { page, rows, details, dialog, save, title, letThrough, video } = await startHeldBack(
    { launch, google, files },
    ['Talk.mp4'],
    { publishAt: inHours(12) },
  );
  await title.fill('Not this week');
  letThrough();
  await expect(rows).toContainText('Uploaded');
  await page.getByRole('radio', { name: 'Private' }).check();
  await google.goOffline();
  await save.click();
  await expect(dialog).toContainText('YouTube would publish the video as it was before');
  await expectAccessible(page);
  await page.keyboard.press('Escape');
  await expect(details.getByText('YouTube does not have it yet')).toBeInViewport();
  await expect(details).toContainText('Everything is saved');
  await expectAccessible(page);

  await google.goOnline();
  await expect(rows).toContainText(/Uploaded\s*Private/, { timeout: 60_000 });
  await expect(details).not.toContainText('YouTube does not have it yet');
  expect(video()).toMatchObject({ title: 'Not this week', privacyStatus: 'private' });
  expect(video().publishAt).toBeFalsy();
});

test('a visibility set in Studio meanwhile stands, and the entry says so', async ({
  launch,
  google,
  files,
}) => {
  const { rows, save, button, title, letThrough, video } = await startHeldBack(
    { launch, google, files },
    ['Talk.mp4'],
    { privacyStatus: 'public' },
  );
  await title.fill('Held here');
  letThrough();
  await expect(rows).toContainText('once you save or discard');
  google.editVideo(video().id, { privacyStatus: 'unlisted' });
  await save.click();
  await expect(rows).toContainText('Unlisted · Not all as you asked');
  expect(video()).toMatchObject({ title: 'Held here', privacyStatus: 'unlisted' });
  await expect(button('Edit in the Library')).toBeVisible();
});

for (const ending of ['is closed', 'crashes']) {
  test(`a video is published as it was saved once the window with its edit ${ending}`, async ({
    launch,
    google,
    files,
  }) => {
    const { app, rows, title, letThrough, video } = await startHeldBack(
      { launch, google, files },
      ['Talk.mp4'],
      {
        privacyStatus: 'public',
      },
    );
    await title.fill('Given up');
    letThrough();
    await expect(rows).toContainText('once you save or discard');
    await app.electron.evaluate(({ dialog, BrowserWindow }, how) => {
      const [window] = BrowserWindow.getAllWindows();
      // As from a person, the answer comes after the event that asked: Electron ignores a close inside one.
      dialog.showMessageBox = () => new Promise((answer) => setTimeout(answer, 200, { response: 1 }));
      if (how === 'is closed') window.close();
      else process.kill(window.webContents.getOSProcessId(), 'SIGKILL');
    }, ending);
    await expect.poll(video).toMatchObject({ title: 'Talk', privacyStatus: 'public' });
    await app.kill();
  });
}

test.describe('with this computer’s clock three days behind', () => {
  test.use({ emulatorOptions: { now: () => Date.now() + 3 * 86_400_000 } });

  test('a time that has passed for YouTube is refused, and the typing stays', async ({
    launch,
    google,
    files,
  }) => {
    const { page, dialog, bar, save, title, entries } = await startHeldBack({ launch, google, files }, [
      'Talk.mp4',
    ]);
    await title.fill('Kept');
    await page.getByRole('radio', { name: 'Scheduled' }).check();
    await save.click();
    await expect(page.getByText('The scheduled time has passed')).toBeVisible();
    await expect(dialog).toBeHidden();
    await expect(title).toHaveValue('Kept');
    await expect(bar).toContainText('Not saved yet');
    expect(await entries()).toMatchObject([{ metadata: { title: 'Talk', publishAt: null } }]);
  });
});
