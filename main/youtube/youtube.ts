import type { Accounts } from '../accounts/accounts';
import type { ChannelIdentity } from '../accounts/sign-in';
import type { TokenSource } from '../accounts/token-source';
import type { OpenJournal } from '../storage/store';
import { ChannelApi, type Connection, type Priority } from './api';
import { Catalogue } from './catalogue';
import { getChannel, type Channel } from './channel';
import { Memory } from './memory';

const MAX_AVATAR_BYTES = 100_000;

interface Needs extends Connection {
  accounts: Pick<Accounts, 'findRecord' | 'signedOut'>;
  tokens: Pick<TokenSource, 'accessToken' | 'replace'>;
  openJournal: OpenJournal;
}

/** The way in to the Data API. Work names its channel, so it can never reach another one. */
export class YouTube {
  private readonly catalogues = new Map<string, Catalogue>();
  private readonly memory: Memory;

  constructor(private readonly needs: Needs) {
    const { openJournal, clock, accounts } = needs;
    this.memory = new Memory(openJournal, clock, (channelId) => !accounts.findRecord(channelId));
    accounts.signedOut.on((channelId) => this.memory.forgetChannel(channelId));
  }

  playlistsOf(channelId: string): Catalogue {
    const playlists = this.catalogues.get(channelId) ?? new Catalogue();
    this.catalogues.set(channelId, playlists);
    return playlists;
  }

  channel(channelId: string, signal?: AbortSignal, priority?: Priority): ChannelApi {
    const { accounts, tokens } = this.needs;
    return new ChannelApi(
      this.needs,
      {
        findClientId: () => accounts.findRecord(channelId)?.clientId,
        accessToken: () => tokens.accessToken(channelId),
        replace: (refused) => tokens.replace(channelId, refused),
      },
      this.memory.of(channelId),
      signal,
      priority,
    );
  }

  /** Which channel a token reaches, before there is an account for it. */
  async identify(
    accessToken: string,
    clientId: string,
    signal: AbortSignal,
  ): Promise<ChannelIdentity & Pick<Channel, 'longUploadsStatus'>> {
    const token = () => Promise.resolve(accessToken);
    const api = new ChannelApi(
      this.needs,
      { findClientId: () => clientId, accessToken: token, replace: token },
      this.memory.of('unidentified'),
      signal,
    );
    const { channelId, title, avatarUrl, longUploadsStatus } = await getChannel(api);
    // A missing picture is no reason to fail a sign-in.
    const picture = await api.picture(avatarUrl ?? '', MAX_AVATAR_BYTES).catch(() => undefined);
    return {
      channelId,
      title,
      longUploadsStatus,
      avatar: picture && `data:${picture.type};base64,${picture.bytes.toString('base64')}`,
    };
  }
}
