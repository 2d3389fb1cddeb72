import { PNG, SRT } from '../support/files';
import { openLibrary } from './library-support';
import { expectAccessible } from './support/accessibility';
import { expect, test } from './support/fixtures';
import { chooseFromMenu } from './ui-support';

test('the editor warns of English and of bad chapters, and shows what YouTube stored instead', async ({
  google,
  launch,
}) => {
  const videos = [
    { title: 'Rye', privacyStatus: 'private', durationSeconds: 90, defaultAudioLanguage: undefined },
    { title: 'Baking live', liveBroadcastContent: 'live' },
    { title: 'Questions and answers', liveBroadcastContent: 'upcoming' },
  ];
  const { app, page, titles, button, onYouTube } = await openLibrary({ google, launch }, videos);
  await expect(page.getByRole('option', { name: /Live now|Upcoming stream/ })).toHaveCount(2);
  await titles.first().click();
  await expectAccessible(page);
  await page.keyboard.press('Enter');
  const links = await app.catchLinks();
  await page.getByRole('dialog').getByRole('button', { name: 'Open in Studio' }).click();
  await expect.poll(links).toEqual([`https://studio.youtube.com/video/${onYouTube()[0].id}/edit`]);

  await page.getByLabel('Description', { exact: true }).fill('0:00 Flour\n0:30 Water\n2:00 Oven');
  await expect(page.getByText('2:00 is past the end of the video')).toBeVisible();
  await expect(page.getByText('YouTube sets English (United States)')).toBeInViewport();
  await expectAccessible(page);
  await page.getByLabel('Language to set').selectOption('de');
  await page.getByRole('radio', { name: 'Public' }).check();
  await button('More options').click();
  await page.getByLabel('Includes paid promotion').check();
  google.policy.lockPrivate = true;
  await button('Save').click();
  await expect(page.getByText('stored another visibility')).toBeInViewport();
  await expect(page.getByRole('radio', { name: 'Private' })).toBeChecked();
  expect(onYouTube()[0]).toMatchObject({ defaultAudioLanguage: 'de', hasPaidProductPlacement: true });
  await expectAccessible(page);
});

test('a shortcut asks before it discards what was typed in either dialog', async ({ google, launch }) => {
  const { app, page, titles, button } = await openLibrary({ google, launch }, [{ title: 'Rye' }]);
  const showSettings = () => chooseFromMenu(app, 'Settings');
  await titles.dblclick();
  await page.getByLabel('Title', { exact: true }).fill('Oat');
  await showSettings();
  await button('Keep editing').click();
  await expect(page.getByLabel('Title', { exact: true })).toHaveValue('Oat');
  await button('Cancel').click();
  await button('Discard').click();

  await button('Bulk edit…').click();
  await page.getByLabel('Find', { exact: true }).fill('Rye');
  await showSettings();
  await button('Discard').click();
  await expect(page.getByRole('heading', { name: 'Settings' })).toBeVisible();
});

test('a preview offers a language and warns of publishing, and videos join a playlist', async ({
  google,
  launch,
}) => {
  const videos = [
    { title: 'Rye', defaultAudioLanguage: undefined },
    { title: 'Oat', privacyStatus: 'private', defaultAudioLanguage: 'fr' },
  ];
  const { page, button, channelId, onYouTube } = await openLibrary({ google, launch }, videos);
  const dialog = page.getByRole('dialog');
  await page.getByRole('listbox').press('ControlOrMeta+a');
  await button('Bulk edit…').click();
  await page.getByLabel('What to do').selectOption('visibility');
  await page.getByRole('radio', { name: 'Unlisted' }).check();
  await button('Preview').click();
  await expect(dialog).toContainText('1 video becomes more visible');
  await expect(dialog.getByRole('listitem').first()).toContainText(/Oat.*More visible/);
  await expectAccessible(page);

  await button('Back').click();
  await page.getByLabel('What to do').selectOption('category');
  await page.getByLabel('Category', { exact: true }).selectOption('2');
  google.setQuotaUsed({ general: 10_000 });
  await button('Preview').click();
  await expect(dialog).toContainText(/could not be read again.*1 video has no spoken language/);
  await expectAccessible(page);
  google.setQuotaUsed({ general: 0 });
  await page.getByLabel('Language to set').selectOption('de');
  await expect(dialog.getByRole('listitem').first()).toContainText(/spoken language.*German/);
  await button('Change 2 videos').click();
  await expect(page.getByText('Finished: 2 changed.')).toBeVisible();
  expect(onYouTube().map(({ defaultAudioLanguage }) => defaultAudioLanguage)).toEqual(['de', 'fr']);

  google.addPlaylist(channelId, { title: 'Bread' });
  await button('Add to playlist…').click();
  await page.getByLabel('Playlist', { exact: true }).selectOption({ label: 'Bread' });
  await expectAccessible(page);
  await button('Preview').click();
  await button('Change 2 videos').click();
  await expect.poll(() => google.playlists(channelId)[0].videoIds).toHaveLength(2);
});

test('an unlisted video joins a public playlist only after a warning, alone or in bulk', async ({
  google,
  launch,
}) => {
  const videos = [{ title: 'Rye', privacyStatus: 'unlisted' }, { title: 'Oat' }];
  const { page, titles, button, channelId } = await openLibrary({ google, launch }, videos);
  google.addPlaylist(channelId, { title: 'Bread' });
  await titles.first().dblclick();
  await page.getByRole('dialog').getByRole('button', { name: 'Playlists', exact: true }).click();
  const picker = page.getByRole('combobox', { name: 'Playlists' });
  await picker.selectOption({ label: 'Bread' });
  await expect(page.getByText('Whoever sees the playlist can then watch the video.')).toBeVisible();
  await button('Cancel').click();
  google.addPlaylist(channelId, { title: 'Made in Studio', privacyStatus: 'private' });
  await picker.selectOption({ label: 'Refresh this list' });
  await picker.selectOption({ label: 'Made in Studio' });
  await expect(button('Remove Made in Studio')).toBeVisible();
  expect(google.playlists(channelId).map(({ videoIds }) => videoIds.length)).toEqual([0, 1]);
  await page.keyboard.press('Escape');

  await google.goOffline();
  await page.getByRole('listbox').press('ControlOrMeta+a');
  await button('Add to playlist…').click();
  await page.getByLabel('Playlist', { exact: true }).selectOption({ label: 'Bread' });
  await google.goOnline();
  await button('Preview').click();
  await expect(page.getByText('Whoever sees this playlist can then watch 1 unlisted video.')).toBeVisible();
  await expectAccessible(page);
});

test('the editor tells of captions that viewers do not see, and of a thumbnail that waits', async ({
  google,
  launch,
  files,
}) => {
  const draft = { id: 'draft', language: 'fr', name: '', isDraft: true, text: SRT, updatedAt: 0 };
  const short = { title: 'Rye', isShort: true, processedAt: Number.MAX_SAFE_INTEGER, captions: [draft] };
  const { app, page, titles, button, onYouTube } = await openLibrary({ google, launch }, [short]);
  await titles.dblclick();
  await app.answerDialogs(files.write('cover.png', PNG));
  await button('Change thumbnail…').click();
  await expect(page.getByText('when YouTube has processed the video')).toBeVisible();
  google.editVideo(onYouTube()[0].id, { processedAt: 0 });

  await button('Captions').click();
  await expect(page.getByText('This is a draft')).toBeVisible();
  google.policy.captionSyncMs = Infinity;
  google.failNextCaptions('unknownFormat');
  await app.answerDialogs(files.write('en.srt', SRT));
  await button('Add a caption file…').click();
  await expect(page.getByText('YouTube is still processing it.')).toBeVisible();
  google.policy.captionSyncMs = 0;
  await button('Check again').click();
  await expect(page.getByText('did not recognise the format')).toBeVisible();
  await expectAccessible(page);
  await expect.poll(() => onYouTube()[0].thumbnail).toBeDefined();
});
