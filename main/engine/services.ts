// Every service, put together. The engine and the unit tests hand it the same things.
import { Accounts } from '../accounts/accounts';
import type { Cipher } from '../accounts/cipher';
import { Clients } from '../accounts/clients';
import { SignIn, type Surfaces } from '../accounts/sign-in';
import { TokenSource } from '../accounts/token-source';
import { Vault } from '../accounts/vault';
import { Library } from '../library/library';
import { projectOf } from '../oauth/client';
import type { Provider } from '../oauth/provider';
import { Series } from '../series/series';
import type { OpenJournal, OpenStore } from '../storage/store';
import type { Clock } from '../support/clock';
import type { Http } from '../support/http';
import type { Log } from '../support/log';
import { ServerTime } from '../support/server-time';
import { Uploads } from '../uploads/uploads';
import { Quota } from '../youtube/quota';
import { YouTube } from '../youtube/youtube';
import type { Notices } from './notices';
import { SettingsStore } from './settings';

export interface Environment {
  dataDir: string;
  provider: Provider;
  openStore: OpenStore;
  openJournal: OpenJournal;
  keyring: Cipher | undefined;
  http: Http;
  clock: Clock;
  log: Log;
  notices: Notices;
  surfaces: Surfaces;
}

export type Services = ReturnType<typeof createServices>;

export function createServices(environment: Environment) {
  const { dataDir, openStore, openJournal, provider, keyring, clock, log, notices, surfaces } = environment;
  const serverTime = new ServerTime(clock);
  const http = serverTime.learnFrom(environment.http, [
    provider.tokenUrl,
    provider.apiUrl,
    provider.uploadUrl,
  ]);
  const vault = new Vault(openStore, provider.id, keyring);
  const clients = new Clients(vault);
  const accounts = new Accounts(vault);
  const settings = new SettingsStore(openStore, accounts);
  const tokens = new TokenSource({ provider, http, clock, log, accounts, clients });
  const quota = new Quota(openStore, clock, (project, uploadsLeft): number => {
    const ofProject = accounts
      .list()
      .filter(({ channelId }) => projectOf(accounts.findRecord(channelId)?.clientId ?? '') === project);
    return uploads.unitsToPublish((id) => ofProject.some(({ channelId }) => channelId === id), uploadsLeft);
  });
  const youtube = new YouTube({ provider, http, clock, serverTime, openJournal, accounts, tokens, quota });

  const signIn = new SignIn({
    provider,
    http,
    clock,
    surfaces,
    accounts,
    clients,
    tokens,
    identify: (...args) => youtube.identify(...args),
  });
  /** The channel that the switcher shows. */
  const activeChannelId = () =>
    (accounts.find(settings.current.activeChannelId ?? '') ?? accounts.list()[0])?.channelId;
  const uploads = new Uploads({
    openJournal,
    accounts,
    vault,
    youtube,
    settings,
    activeChannelId,
    clock,
    serverTime,
    log,
  });
  const library = new Library({ dataDir, accounts, youtube, notices, clock, log });
  const series = new Series({
    openStore,
    clock,
    log,
    accounts,
    uploads,
    scheduledVideos: (channelId) => library.scheduledVideos(channelId),
    listsVideo: (channelId, videoId) => library.listsVideo(channelId, videoId),
    playlistTitles: (channelId) => library.playlistTitles(channelId),
    syncedAt: async (channelId) => (await library.channel(channelId).status()).syncedAt,
    isProcessed: async (channelId, videoId) =>
      (await library.channel(channelId).videos([videoId]))[0]?.processing === 'succeeded',
    updateVideo: (request) => library.channel(request.channelId).editor.update(request),
    report: (problem) => notices.report(problem),
  });

  uploads.videoChanged.on((channelId, videoId) => library.refreshVideo(channelId, videoId));
  library.videoDeleted.on((videoId) => uploads.videoDeleted(videoId));

  return {
    ...environment,
    settings,
    vault,
    clients,
    accounts,
    tokens,
    quota,
    youtube,
    signIn,
    uploads,
    library,
    series,
    activeChannelId,
    start(): void {
      for (const part of [tokens, uploads, library, series]) part.start();
    },
    /** After the computer slept, sockets are dead and timers are behind. */
    wake(): void {
      uploads.scheduler.interrupt();
      tokens.wake();
      library.wake();
    },
    async stop(): Promise<void> {
      signIn.cancel();
      await Promise.all([tokens, uploads, library, series].map((part) => part.stop()));
    },
  };
}
