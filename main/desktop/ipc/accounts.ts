import { app } from 'electron';
import type { Handlers } from '../../../common/contract';
import { checkSetup, formatReport } from '../../youtube/check-setup';
import { proxyFor } from '../system/system-proxy';
import type { HandlerContext } from './context';

export function accountsHandlers({
  services,
}: HandlerContext): Pick<Handlers, 'clients' | 'accounts' | 'vault'> {
  const { settings, clients, accounts, signIn, tokens, vault, library, provider } = services;
  return {
    clients: {
      list: () => clients.list(),
      add: ({ redirectUri, ...client }) =>
        clients.addDurably({
          ...client,
          redirectUris: redirectUri === undefined ? [] : [redirectUri.trim()],
        }),
      remove: ({ clientId }) => clients.remove(clientId),
    },
    accounts: {
      list: () => accounts.list(),
      async signIn({ method, clientId }) {
        settings.requireAcceptedTerms();
        const { channelId } = await signIn.start(
          method ?? settings.current.signInMethod ?? undefined,
          clientId,
        );
        settings.update({ activeChannelId: channelId });
        return { channelId };
      },
      cancelSignIn: () => signIn.cancel(),
      async signOut({ channelId, evenIfOffline }) {
        const outcome = await tokens.signOut(channelId, evenIfOffline);
        if (settings.current.activeChannelId === channelId) settings.update({ activeChannelId: null });
        return outcome;
      },
      playlists: async ({ channelId }) =>
        (await library.channel(channelId).playlists.catalogue.recent()).map(({ id, title }) => ({
          id,
          title,
        })),
      async checkSetup({ channelId = services.activeChannelId() }) {
        const checks = await checkSetup({ ...services, proxyFor }, channelId);
        const heading = `Upreel ${app.getVersion()}, Electron ${process.versions.electron}, ${process.platform} ${process.arch}, provider ${provider.kind}`;
        return { checks, report: formatReport(heading, checks) };
      },
    },
    vault: {
      setPassphrase: ({ passphrase }) => vault.setPassphrase(passphrase),
      unlock: ({ passphrase }) => vault.unlock(passphrase),
    },
  };
}
