import { readFileSync, statSync, writeFileSync } from 'node:fs';
import { startEmulator } from '../../emulator';
import { filesUnder, PNG, SRT } from '../support/files';
import { serve } from '../support/servers';
import { expect, test } from './support/fixtures';

test('the window is sandboxed and isolated, and cannot navigate, open windows or reach out', async ({
  launch,
}) => {
  const requests = [];
  const server = await serve((request, response) => response.end(String(requests.push(request.url))));
  const app = await launch();
  const { page } = app;
  const preferences = await app.electron.evaluate(({ BrowserWindow }) =>
    BrowserWindow.getAllWindows()[0].webContents.getLastWebPreferences(),
  );
  expect(preferences).toMatchObject({
    sandbox: true,
    contextIsolation: true,
    nodeIntegration: false,
    webviewTag: false,
    webSecurity: true,
  });

  const outcomes = await page.evaluate(async (url) => {
    const script = Object.assign(document.createElement('script'), { textContent: 'window.ran = true' });
    document.head.append(script);
    const image = Object.assign(new Image(), { src: url });
    return {
      node: typeof require + typeof process,
      inlineScript: window.ran === true,
      opened: window.open(url) !== null,
      fetched: await fetch(url).then(
        () => true,
        () => false,
      ),
      image: await image.decode().then(
        () => true,
        () => false,
      ),
      notifications: await Notification.requestPermission(),
      location: await new Promise((resolve) =>
        navigator.geolocation.getCurrentPosition(resolve, ({ code }) => resolve(code)),
      ),
    };
  }, server.url);
  expect(outcomes).toEqual({
    node: 'undefinedundefined',
    inlineScript: false,
    opened: false,
    fetched: false,
    image: false,
    notifications: 'denied',
    location: 1,
  });

  const prevented = await app.electron.evaluate(({ BrowserWindow }, url) => {
    const { webContents } = BrowserWindow.getAllWindows()[0];
    const navigation = new Promise((resolve) =>
      webContents.once('will-navigate', (event) => resolve(event.defaultPrevented)),
    );
    void webContents.executeJavaScript(`location.href = '${url}'`);
    return navigation;
  }, server.url);
  expect(prevented).toBe(true);
  expect(requests).toEqual([]);
  server.close();
});

test('the page can name no path, in a call, a drop or a URL', async ({ launch, files }) => {
  const { path } = files.video();
  const app = await launch({ args: [files.write('known.mp4', '....ftypisom')] });
  const [{ id }] = await app.call('uploads.list');
  for (const [name, input] of [
    ['uploads.update', { id, metadata: {}, path }],
    ['uploads.update', { id, metadata: { thumbnailPath: path } }],
    ['uploads.update', { id, metadata: { title: 5 } }],
    ['uploads.start', undefined],
    ['files.choose', { kind: 'videos', path }],
    ['settings.update', { concurrentUploads: 5 }],
  ]) {
    expect((await app.result(name, input)).error?.code, name).toBe('invalid_input');
  }

  await app.page.evaluate((forged) => {
    const dataTransfer = new DataTransfer();
    dataTransfer.items.add(Object.defineProperty(new File(['x'], forged), 'path', { value: forged }));
    document.body.dispatchEvent(new DragEvent('drop', { dataTransfer, bubbles: true }));
  }, path);
  const statuses = await app.electron.evaluate(
    ({ net }, urls) => Promise.all(urls.map(async (url) => (await net.fetch(`upreel://app/${url}`)).status)),
    [`draft-video/${id}`, `draft-video/${encodeURIComponent(path)}`, '..%2Fmain.cjs', 'constructor'],
  );
  expect(statuses).toEqual([206, 404, 404, 404]);
  expect(await app.call('uploads.list')).toHaveLength(1);
});

test('IPC from any other window is refused, even with the preload', async ({ launch, google }) => {
  const app = await launch();
  for (const url of [google.url, 'upreel://app/index.html']) {
    const result = await app.electron.evaluate(async (electron, address) => {
      const preload = `${electron.app.getAppPath()}/dist/preload.cjs`;
      const other = new electron.BrowserWindow({
        webPreferences: { preload },
      });
      await other.loadURL(address).catch(() => undefined);
      return other.webContents
        .executeJavaScript('window.upreel.accounts.list()')
        .finally(() => other.destroy());
    }, url);
    expect(result.error.code).toBe('forbidden_sender');
  }
  const channels = await app.electron.evaluate(({ ipcMain }) =>
    ipcMain.eventNames().filter((name) => name !== 'error'),
  );
  expect(channels).toEqual([]);
});

test('links open only if they are https or the provider’s', async ({ launch, google }) => {
  const app = await launch();
  const links = await app.catchLinks();
  const allowed = ['https://www.youtube.com/t/terms', `${google.url}/device`];
  const refused = [
    'file:///etc/passwd',
    'http://127.0.0.1:9/',
    'smb://host/share',
    'javascript:1',
    `blob:${google.url}/x`,
    '',
  ];
  for (const url of [...allowed, ...refused]) await app.result('app.openLink', { url });
  expect(await links()).toEqual(allowed);
});

test("a provider never gets another provider's secrets", async ({ launch }) => {
  const first = await launch();
  const channelId = await first.signIn();
  await first.quit();

  const other = await startEmulator();
  const second = await launch({ provider: other.provider, client: null });
  expect(await second.call('app.state')).toMatchObject({ accounts: [], clients: [] });
  expect((await second.result('library.refresh', { channelId })).ok).toBe(false);
  expect(other.requests()).toEqual([]);
  await other.close();
});

test('an oversized reply is refused', async ({ launch, google }) => {
  const app = await launch();
  const channelId = await app.signIn();
  google.faults.add('playlists.list', { type: 'oversized', bytes: 50_000_000 });
  expect((await app.result('playlists.refresh', { channelId, force: true })).error.code).toBe('bad_response');
});

test('after a full run with faults, no secret is in the data folder, the output or IPC', async ({
  launch,
  google,
  files,
}) => {
  files.write('clip.png', PNG);
  files.write('clip.en.srt', SRT);
  const app = await launch({
    provider: { tokenPlacement: 'query' },
    args: [files.video('clip.mp4', 2_000_000).path],
  });
  let output = '';
  for (const stream of app.electron.process().stdio.slice(1, 3))
    stream.on('data', (text) => (output += text));
  await app.electron.evaluate(({ ipcMain, BrowserWindow }) => {
    globalThis.traffic = [];
    const record = (value) => (globalThis.traffic.push(JSON.stringify(value)), value);
    const { webContents } = BrowserWindow.getAllWindows()[0];
    const send = webContents.send.bind(webContents);
    webContents.send = (...args) => send(...record(args));
    for (const [channel, handler] of ipcMain._invokeHandlers) {
      ipcMain._invokeHandlers.set(channel, async (event, ...args) =>
        record(await handler(event, ...record(args))),
      );
    }
  });

  const channelId = await app.signIn();
  await app.signIn('Second Takes', 'embedded-loopback');
  await app.call('library.refresh', { channelId });
  await app.call('accounts.checkSetup', { channelId });
  google.expireAccessTokens();
  google.faults.add('token', { type: 'reset' });
  google.faults.add('upload.put', { type: 'reset-after', bytes: 500_000 });
  google.faults.add('upload.put', { type: 'stall-after', bytes: 500_000 });
  await app.call('uploads.start', { ids: [(await app.call('uploads.list'))[0].id], channelId });
  await expect.poll(() => google.uploadSessions()).toMatchObject([{ stored: 1_000_000 }]);
  const onDisk = () =>
    filesUnder(app.dataDir).flatMap((path) => {
      try {
        return [readFileSync(path)];
      } catch (error) {
        // On Windows, Chromium keeps some of its files to itself while it runs. They are read after the quit.
        if (error.code === 'ENOENT' || error.code === 'EBUSY') return [];
        throw error;
      }
    });
  const inMidUpload = onDisk();
  await app.electron.evaluate(({ powerMonitor }) => powerMonitor.emit('resume'));
  await expect.poll(() => app.call('uploads.list')).toMatchObject([{ state: 'done', steps: [{}, {}] }]);
  const traffic = (await app.electron.evaluate(() => globalThis.traffic)).join('\n');
  await app.quit();

  expect(traffic).toContain('uploads.start');
  expect(traffic).toContain('"report":"Upreel');
  expect(readFileSync(`${app.dataDir}/logs/upreel.log`, 'utf8')).toContain('connection_lost');
  const everything = Buffer.concat([...inMidUpload, ...onDisk(), Buffer.from(traffic + output)]);
  const spellings = (secret) => [
    secret,
    encodeURIComponent(secret),
    Buffer.from(secret, 'utf16le'),
    btoa(secret).slice(0, -4),
  ];
  expect(google.issuedSecrets().length).toBeGreaterThan(10);
  expect(
    google.issuedSecrets().filter((secret) => spellings(secret).some((each) => everything.includes(each))),
  ).toEqual([]);
});

test('the log rotates', async ({ launch, files }) => {
  const log = files.write('user-data/logs/upreel.log', '');
  writeFileSync(log, Buffer.alloc(2 ** 20, 'x'));
  await launch();
  await expect(() => expect(readFileSync(log, 'utf8')).toMatch(/^\S+ info Started/)).toPass();
  expect(statSync(files.path('user-data/logs/upreel.old.log')).size).toBe(2 ** 20);
});
