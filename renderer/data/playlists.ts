import type { Playlist } from '../../common/contract/accounts';
import type { Problem, Result } from '../../common/contract/errors';
import type { ChannelPlaylist } from '../../common/contract/playlists';
import { api } from './bridge';
import { useEvent } from './events';
import { useAnswer } from './use-answer';

const NONE = { ok: true, value: null } as const;

/** From main's copy, which it reads again when it is old. */
export const listPlaylists = (channelId: string): Promise<Result<Playlist[]>> =>
  api.accounts.playlists({ channelId });

/** Shows main's copy at once, and follows it. There is a `problem` only if there is no copy to show. */
export function usePlaylists(channelId: string | undefined): {
  playlists?: ChannelPlaylist[];
  problem?: Problem;
} {
  const copy = useAnswer(
    async () => (channelId === undefined ? NONE : api.playlists.list({ channelId })),
    [channelId],
  );
  const { problem } = useAnswer<unknown>(
    async () => (channelId === undefined ? NONE : listPlaylists(channelId)),
    [channelId],
  );
  useEvent('playlists', (event) => event.channelId === channelId && copy.askAgain());
  return copy.value ? { playlists: copy.value } : { problem };
}
