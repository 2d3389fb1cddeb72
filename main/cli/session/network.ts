import { getProxyForUrl } from 'proxy-from-env';
import { trustedCertificates } from '../../engine/certificates';
import type { Network } from '../../engine/network';
import { AppError } from '../../support/errors';

const SCHEMES = /^(https?|socks(4a?|5h?)?):$/;

/** By HTTPS_PROXY, HTTP_PROXY, ALL_PROXY and NO_PROXY, in either case. */
export function proxyFor(url: URL): URL | undefined {
  const named = getProxyForUrl(url.href);
  if (named === '') return undefined;
  // A bare HOST:PORT means an HTTP proxy to curl and git, where the library gives it the target's scheme.
  const isBare = Object.values(process.env).includes(named.slice(`${url.protocol}//`.length));
  try {
    const proxy = new URL(isBare ? named.replace(/^https:/, 'http:') : named);
    if (SCHEMES.test(proxy.protocol)) return proxy;
  } catch {
    // The variable may hold a password, so it is not quoted.
  }
  throw new AppError(
    'invalid_input',
    'HTTPS_PROXY, HTTP_PROXY or ALL_PROXY is not the address of a proxy. Write it like http://HOST:PORT.',
  );
}

const through = (route: (url: URL) => URL | undefined): Network => ({
  proxyFor: (url) => Promise.resolve(url).then(route),
  trustedCertificates,
});

export const ONLINE = through(proxyFor);

/** For the demo, whose server is in this process. */
export const DIRECT = through(() => undefined);

/** For a copy of the data: a token that was renewed there would be lost with it. */
export const OFFLINE = through(() => {
  throw new AppError('busy', 'YouTube was not asked, as the data folder is in use or cannot be written to.');
});
