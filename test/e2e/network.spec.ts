import { execFileSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { createServer as createHttpServer, request as forward } from 'node:http';
import { connect, createServer as createTcpServer } from 'node:net';
import { createServer as createTlsServer } from 'node:tls';
import { freePort, listen, serve } from '../support/servers';
import { expect, test } from './support/fixtures';

/** Joins a client to a port on this computer, and notes the connection. */
function tunnel(client, port, seen) {
  seen.push(Number(port));
  const server = connect(port, '127.0.0.1').on('error', () => client.destroy());
  client
    .on('close', () => server.destroy())
    .pipe(server)
    .pipe(client);
}

const PROXIES = {
  http: (seen) =>
    createHttpServer((request, response) => {
      const { port, pathname, search } = new URL(request.url);
      seen.push(Number(port), pathname);
      const options = {
        host: '127.0.0.1',
        port,
        path: pathname + search,
        method: request.method,
        headers: request.headers,
      };
      const onward = forward(options, (reply) =>
        reply.pipe(response.writeHead(reply.statusCode, reply.headers)),
      );
      request.pipe(onward.on('error', () => response.destroy()));
    }).on('connect', (request, client) => {
      client.write('HTTP/1.1 200 OK\r\n\r\n');
      tunnel(client, request.url.split(':')[1], seen);
    }),
  socks5: (seen) =>
    createTcpServer((client) =>
      client.once('data', () => {
        client.write(Buffer.from([5, 0]));
        client.once('data', (request) => {
          client.write(Buffer.from([5, 0, 0, 1, 0, 0, 0, 0, 0, 0]));
          tunnel(client, request.readUInt16BE(request.length - 2), seen);
        });
      }),
    ),
};

/** The emulator behind TLS, with a certificate that nobody trusts yet. */
async function secureFront(google, files) {
  const [key, cert] = [files.path('key.pem'), files.path('cert.pem')];
  const subject = ['-subj', '/CN=127.0.0.1', '-addext', 'subjectAltName=IP:127.0.0.1'];
  execFileSync(
    'openssl',
    ['req', '-x509', '-newkey', 'rsa:2048', '-nodes', '-keyout', key, '-out', cert, ...subject],
    { stdio: 'ignore' },
  );
  const server = createTlsServer({ key: readFileSync(key), cert: readFileSync(cert) }, (client) =>
    tunnel(
      client.on('error', () => undefined),
      new URL(google.url).port,
      [],
    ),
  );
  const front = await listen(server, 'https');
  return { ...front, cert, provider: { tokenUrl: google.provider.tokenUrl.replace(google.url, front.url) } };
}

for (const [scheme, createProxy] of Object.entries(PROXIES)) {
  test(`a ${scheme} proxy and the system's certificates carry sign-in and upload`, async ({
    launch,
    google,
    files,
  }) => {
    const seen = [];
    const proxy = await listen(createProxy(seen), scheme);
    const front = await secureFront(google, files);
    const video = files.video('clip.mp4', 15_000_000);
    const app = await launch({
      provider: front.provider,
      env: { SSL_CERT_FILE: front.cert },
      args: [`--proxy-server=${proxy.url}`, '--proxy-bypass-list=<-loopback>', video.path],
    });
    const channelId = await app.signIn();
    expect(seen).toContain(front.port);
    await app.call('library.refresh', { channelId });

    seen.length = 0;
    await app.call('uploads.start', { ids: [(await app.call('uploads.list'))[0].id], channelId });
    await expect.poll(() => google.videos(channelId)[0].sha256).toBe(video.sha256);
    expect(seen.filter((each) => typeof each === 'number').length).toBeGreaterThanOrEqual(2);
    expect((await app.call('accounts.checkSetup')).report).toContain(
      `through the proxy 127.0.0.1:${proxy.port}`,
    );

    // With the proxy gone, nothing finds a way around it.
    proxy.close();
    expect((await app.result('playlists.refresh', { channelId, force: true })).error.code).toBe('offline');
    front.close();
  });
}

test('an untrusted certificate gets no secret', async ({ launch, google, files }) => {
  const front = await secureFront(google, files);
  const app = await launch({ provider: front.provider });
  await expect(app.signIn()).rejects.toThrow('untrusted_certificate');
  expect(google.requests('token')).toEqual([]);
  front.close();
});

test('a proxy that cannot be reached gives way to the next rule', async ({ launch }) => {
  const app = await launch({
    args: [`--proxy-server=127.0.0.1:${await freePort()},direct://`, '--proxy-bypass-list=<-loopback>'],
  });
  await app.signIn();
  expect((await app.call('accounts.checkSetup')).report).toContain('directly');
});

for (const status of [401, 503]) {
  test(`after a ${status} that comes before the body is read, that connection is dropped`, async ({
    launch,
    files,
  }) => {
    const requests = [];
    let dropped = false;
    const server = await serve((request, response) => {
      const range = request.headers['content-range'];
      requests.push(range?.slice(0, 7) ?? 'open');
      if (!range) response.writeHead(200, { location: '/session' }).end();
      else if (range.includes('*')) response.writeHead(201).end('{"id": "arrived"}');
      else response.writeHead(status).end(() => request.socket.on('close', () => (dropped = true)));
    });
    const app = await launch({
      provider: { uploadUrl: `${server.url}/upload/youtube/v3` },
      args: [files.video('clip.mp4', 30_000_000).path],
    });
    await app.call('settings.update', { speedLimit: { bytesPerSecond: 100_000 } });
    await app.call('uploads.start', {
      channelId: await app.signIn(),
      ids: [(await app.call('uploads.list'))[0].id],
    });
    await expect.poll(() => requests).toEqual(['open', 'bytes 0', 'bytes *']);
    await expect.poll(() => dropped).toBe(true);
    server.close();
  });
}
