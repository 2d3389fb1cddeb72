import { expectAccessible } from './support/accessibility';
import { expect, test } from './support/fixtures';

/** Opens Playlists on a channel with the videos "Part 1" to "Part 12", and a playlist of `parts` if given. */
async function openPlaylists({ google, launch }, parts, fields) {
  const { id: channelId, title } = google.addChannel({ title: 'Bread Lab' });
  const videos = google.addVideos(channelId, 12, (index) => ({ title: `Part ${index + 1}` }));
  const idOf = (part) => videos.find((video) => video.title === `Part ${part}`).id;
  if (parts) google.addPlaylist(channelId, { title: 'Season', videoIds: parts.map(idOf), ...fields });
  const app = await launch();
  await app.signIn(title);
  await app.call('library.refresh', { channelId });
  const { page } = app;
  await expect(page.getByText('From YouTube, updated just now')).toBeVisible();
  await page.getByRole('navigation').getByRole('button', { name: 'Playlists' }).click();
  const onYouTube = () => google.playlists(channelId);

  return {
    page,
    idOf,
    onYouTube,
    button: (name) => page.getByRole('button', { name, exact: true }).last(),
    row: (part) => page.getByRole('row').filter({ has: page.getByText(`Part ${part}`, { exact: true }) }),
    async expectOrder(order) {
      await expect.poll(() => onYouTube()[0].videoIds).toEqual(order.map(idOf));
      await expect(page.locator('.playlist-entry .playlist-entry-title')).toHaveText(
        order.map((part) => `Part ${part}`),
      );
    },
  };
}

test('a playlist is made, filled from the Library, edited, thinned and deleted', async ({
  google,
  launch,
}) => {
  const { page, button, row, onYouTube, expectOrder } = await openPlaylists({ google, launch });
  const name = '<Bread>';
  await expect(page.getByRole('heading', { name: 'No playlists yet' })).toBeVisible();
  await button('New playlist…').click();
  await page.getByLabel('Name').fill(name);
  await page.keyboard.press('Enter');
  await expect(page.getByRole('alert')).toContainText('does not allow < or >');
  await expectAccessible(page);
  await page.getByLabel('Name').fill('Bread &amp; butter');
  await page.keyboard.press('Enter');
  await expect(page.getByRole('heading', { name: 'No videos in it yet' })).toBeVisible();

  await button('Add videos…').click();
  await page.getByLabel('Search the Library').fill('"Part 1"');
  for (const part of [11, 10, 12]) await page.getByRole('checkbox', { name: `Part ${part}` }).check();
  await expectAccessible(page);
  await button('Preview').click();
  await page.getByRole('button', { name: /3 videos$/ }).click();
  await expectOrder([11, 10, 12]);

  await button('Edit…').click();
  await page.getByLabel('Description').fill('All about bread');
  await page.getByRole('radio', { name: 'Unlisted' }).check();
  await button('Save').click();
  await expect(page.getByRole('option')).toHaveText('Bread &amp; butter3 videos · Unlisted');
  expect(onYouTube()).toMatchObject([{ description: 'All about bread', privacyStatus: 'unlisted' }]);

  await row(10).click();
  await page.keyboard.press('Delete');
  await expectAccessible(page);
  await button('Remove').click();
  await expectOrder([11, 12]);

  await button('More').click();
  await page.getByRole('menuitem', { name: 'Delete playlist…' }).click();
  await button('Delete playlist').click();
  await expect(page.getByRole('heading', { name: 'No playlists yet' })).toBeVisible();
  expect(onYouTube()).toEqual([]);
});

test('videos are moved by key and by dragging, sorted, and put back', async ({ google, launch }) => {
  const { page, button, row, expectOrder } = await openPlaylists({ google, launch }, [1, 10, 2, 3, 4]);
  await row(1).click();
  await expectAccessible(page);
  // Sent together, so that a busy machine leaves no pause between them.
  await page.keyboard.down('Alt');
  await Promise.all([1, 2, 3].map(() => page.keyboard.press('ArrowDown')));
  await page.keyboard.up('Alt');
  await expectOrder([10, 2, 3, 1, 4]);
  expect(google.requests('playlistItems.update')).toHaveLength(1);

  await row(4).dragTo(row(10), { targetPosition: { x: 100, y: 5 } });
  await expectOrder([4, 10, 2, 3, 1]);

  await button('Sort').click();
  await page.getByRole('menuitem', { name: 'By title, A to Z' }).click();
  await expect(page.getByRole('dialog')).toContainText('150 units');
  await expectAccessible(page);
  await button('Move 3 videos').click();
  await expectOrder([1, 2, 3, 4, 10]);
  await button('Undo…').click();
  await button('Undo').click();
  await expectOrder([4, 10, 2, 3, 1]);
});

test('a playlist that sorts itself takes the move back, and says why', async ({ google, launch }) => {
  const { page, row, expectOrder } = await openPlaylists({ google, launch }, [1, 2, 3], {
    sortsItself: true,
  });
  await row(1).click();
  await page.keyboard.press('Alt+Home');
  await expect(page.getByRole('button', { name: 'I have changed it' })).toBeVisible();
  await expectOrder([3, 2, 1]);
  await expect(row(1)).toHaveAttribute('draggable', 'false');
  await expectAccessible(page);
});

test('deleted videos show as such, stay put in a sort, and are removed together', async ({
  google,
  launch,
}) => {
  const { page, idOf, button, row, expectOrder } = await openPlaylists({ google, launch }, [3, 5, 2, 6, 1]);
  await expect(row(5)).toBeVisible();
  for (const part of [5, 6]) google.deleteVideo(idOf(part));
  await button('Sort').click();
  await page.getByRole('menuitem', { name: 'By title, A to Z' }).click();
  await button('Move 2 videos').click();
  await expect(page.getByText('Finished: 2 moved.')).toBeVisible();
  await expect(page.getByRole('row').filter({ hasText: 'no longer on YouTube' })).toHaveCount(2);
  await expectAccessible(page);
  await button('Remove deleted videos…').click();
  await button('Remove').click();
  await expectOrder([1, 2, 3]);
  await expect(button('Remove deleted videos…')).toBeHidden();
});

test('the limit on new playlists is explained, and costs one request', async ({ google, launch }) => {
  const { page, button } = await openPlaylists({ google, launch });
  google.policy.playlistsInWindow = 0;
  await button('New playlist…').click();
  await page.getByLabel('Name').fill('Rye');
  for (let tries = 0; tries < 2; tries++) {
    await button('Create').click();
    await expect(page.getByRole('alert')).toContainText('limit on new playlists');
  }
  expect(google.requests('playlists.insert')).toHaveLength(1);
});

test('a rename leaves a playlist private that was hidden in Studio while the dialog was open', async ({
  google,
  launch,
}) => {
  const { page, button, row, onYouTube } = await openPlaylists({ google, launch }, [1]);
  // The view's own refresh must be over, or the dialog would learn of the change.
  await expect(row(1)).toBeVisible();
  await button('Edit…').click();
  google.editPlaylist(onYouTube()[0].id, { privacyStatus: 'private' });
  for (const name of ['Unlisted', 'Public']) await page.getByRole('radio', { name }).check();
  await page.getByLabel('Name').fill('Season 1');
  await button('Save').click();
  await expect(page.getByRole('option')).toHaveText('Season 11 video · Private');
  expect(JSON.parse(google.requests('playlists.update')[0].body)).not.toHaveProperty('status');
});
