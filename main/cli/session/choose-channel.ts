import type { Account } from '../../../common/contract/accounts';
import type { Accounts } from '../../accounts/accounts';
import type { Vault } from '../../accounts/vault';
import { AppError, SIGN_IN_AGAIN } from '../../support/errors';

interface Needs {
  accounts: Pick<Accounts, 'list'>;
  vault: Pick<Vault, 'state'>;
}

const fold = (name: string) => name.normalize('NFKC').trim().toLowerCase();

/** The channel that `wanted` names, or else the only one. It never guesses. */
export function chooseChannel({ accounts, vault }: Needs, wanted: string | undefined): Account {
  const all = accounts.list();
  if (all.length === 0) throw notSignedIn(vault);
  const matches =
    wanted === undefined
      ? all
      : all.filter(({ channelId, title }) => channelId === wanted || fold(title) === fold(wanted));
  const [only] = matches;
  if (only && matches.length === 1) return only;

  const choices = (only ? matches : all).map(({ title, channelId }) => `"${title}" (${channelId})`);
  const fault = only ? 'There are several channels.' : `No signed-in channel is named "${wanted ?? ''}".`;
  throw new AppError('invalid_input', `${fault} Choose one with --channel: ${choices.join(', ')}.`);
}

/** Tells what belongs to the channel that `wanted` names. With no name, everything does. */
export function onChannel(
  needs: Needs,
  wanted: string | undefined,
): (thing: { channelId?: string }) => boolean {
  const chosen = wanted && chooseChannel(needs, wanted).channelId;
  return ({ channelId }) => chosen === undefined || channelId === chosen;
}

export function notSignedIn(vault: Needs['vault']): AppError {
  const { protection, hasUnreadable } = vault.state();
  if (protection === 'locked') return new AppError('vault_locked', 'The passphrase was not given.');
  const message = hasUnreadable
    ? 'The sign-ins here were saved with a keyring that this command is not using. Run it in your desktop session with no passphrase set, or sign in again with a passphrase.'
    : 'No channel is signed in.';
  return new AppError('sign_in_required', message, { remedy: SIGN_IN_AGAIN });
}
