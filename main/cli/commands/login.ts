import { spawn } from 'node:child_process';
import { LINKS } from '../../../common/urls';
import type { SignIn } from '../../accounts/sign-in';
import type { SettingsStore } from '../../engine/settings';
import { AppError } from '../../support/errors';
import { EXIT, type ExitStatus } from '../exit-status';
import type { Invocation } from '../invocation';
import { localPath } from '../local-path';
import type { LoginOptions } from '../options';
import type { Output } from '../output/output';
import { ask, canAsk } from '../output/prompt';
import { Sessions } from '../session/session';
import { describeChannel } from './channels';

const TERMS = [
  'Upreel uses YouTube API Services. By using it you agree to be bound by the YouTube Terms of Service,',
  `and certify that what you upload complies with them: ${LINKS.youtubeTerms}`,
  'Privacy: it keeps your sign-in (encrypted), your queue and a list of your videos on this computer,',
  `and sends data to Google alone: ${LINKS.googlePrivacy}`,
  `"upreel-cli logout" deletes them. You can also withdraw access at ${LINKS.googlePermissions}`,
];

export function login(invocation: Invocation, options: LoginOptions): Promise<ExitStatus> {
  const { output, stopping } = invocation;
  const showPage = (url: URL) => {
    showAddress(output, url);
    return Promise.resolve();
  };

  return new Sessions(invocation).use({ whenInUse: 'wait', signIns: 'new', showPage }, async (services) => {
    const { settings, clients, signIn, accounts, provider } = services;
    if (provider.kind !== 'demo') await acceptTerms(invocation, settings, options);
    const known = clients.list();
    const fitting = known.findLast(({ kind }) => (kind === 'device') === (options.method === 'device'));
    const { clientId, kind } =
      options.client === undefined
        ? (fitting ?? clients.get())
        : await clients.addFile(localPath(options.client));
    const method = options.method ?? (kind === 'device' ? 'device' : 'browser');
    if (options.port !== undefined && (method === 'device' || kind === 'web')) {
      const reason = kind === 'web' ? 'A web client returns to its registered port' : 'A phone needs no port';
      throw new AppError('invalid_input', `${reason}. Leave out --port.`);
    }

    signIn.changed.on(() => showDeviceCode(output, signIn));
    stopping.throwIfAborted();
    stopping.addEventListener('abort', () => signIn.cancel());
    const account = accounts.get((await signIn.start(method, clientId, { port: options.port })).channelId);
    output.note(`Signed in to ${account.title}.`);
    if (account.captionsUnavailable !== undefined) output.note(account.captionsUnavailable);
    output.row(account.channelId);
    output.data({ channel: describeChannel(account) });
    return EXIT.done;
  });
}

async function acceptTerms({ output, stopping }: Invocation, settings: SettingsStore, options: LoginOptions) {
  if (settings.current.acceptedTerms) return;
  output.note(...TERMS);
  const accepted =
    options.acceptTerms ?? (canAsk() && /^\s*y(es)?\s*$/i.test(await ask('Accept? [y/N] ', stopping)));
  if (!accepted)
    throw new AppError('terms_not_accepted', 'Signing in needs these terms. To accept, add --accept-terms.');
  settings.update({ acceptedTerms: true });
}

function showDeviceCode(output: Output, { state }: SignIn): void {
  if (state.step === 'device-code')
    output.note(`On your phone, open ${state.verificationUrl} and enter the code ${state.userCode}`);
}

function showAddress(output: Output, url: URL): void {
  output.note('To sign in, open this address in a browser:', url.href);
  const { DISPLAY, WAYLAND_DISPLAY, SSH_CONNECTION } = process.env;
  const hasScreen = process.platform !== 'linux' || Boolean(DISPLAY || WAYLAND_DISPLAY);
  if (SSH_CONNECTION || !hasScreen) {
    const { port } = new URL(url.searchParams.get('redirect_uri') ?? url);
    output.note(`A browser on another computer needs a tunnel first: ssh -L ${port}:127.0.0.1:${port} HOST`);
  } else if (canAsk()) openBrowser(url);
}

/** If this fails, the address is on the screen. */
function openBrowser({ href }: URL): void {
  const openers: Partial<Record<NodeJS.Platform, [string, ...string[]]>> = {
    win32: ['rundll32', 'url.dll,FileProtocolHandler'],
    darwin: ['open'],
  };
  const [command, ...args] = openers[process.platform] ?? ['xdg-open'];
  const env = { ...process.env, UPREEL_PASSPHRASE: undefined };
  spawn(command, [...args, href], { stdio: 'ignore', detached: true, env })
    .on('error', () => undefined)
    .unref();
}
