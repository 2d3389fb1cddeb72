import { join } from 'node:path';
import type { Cipher } from '../../accounts/cipher';
import { openEngine, type Engine } from '../../engine/engine';
import { refuseIfDesktopRuns } from '../../engine/folder-lock';
import { openLog } from '../../engine/log-file';
import { Notices } from '../../engine/notices';
import type { Services } from '../../engine/services';
import type { ShowPage } from '../../oauth/flow';
import { GOOGLE, readProviderFile, type Provider } from '../../oauth/provider';
import { openPlainConf } from '../../storage/plain-conf';
import { SECOND } from '../../support/clock';
import { AppError, hasCode } from '../../support/errors';
import { WouldWait } from '../exit-status';
import type { Invocation } from '../invocation';
import { localPath } from '../local-path';
import { DataFolder, type Turn } from './data-folder';
import { demoCipher, openKeyring } from './keyring';
import { DIRECT, OFFLINE, ONLINE, proxyFor } from './network';
import { askNewPassphrase, askPassphrase, givenPassphrase } from './passphrase';

/** Long enough for `watch` to step aside. */
const BRIEF_WAIT = 3 * SECOND;

export interface Needs {
  /**
   * While another command has the data folder: `wait` for it; `stand-by`, which lets every other
   * command go first; `look` at a copy; or `give-up` after a moment, by throwing `WouldWait`.
   */
  whenInUse: 'wait' | 'stand-by' | 'look' | 'give-up';
  /** `optional` goes on without a passphrase that was not given; `new` also readies a place for secrets. */
  signIns: 'optional' | 'needed' | 'new';
  showPage?: ShowPage;
}

/** Opens the engine for a command: takes the data folder, and unlocks the sign-ins. */
export class Sessions {
  readonly folder: DataFolder;
  /** Kept, as `watch` opens the engine many times and must ask only once. */
  private passphrase?: string;

  constructor(private readonly invocation: Invocation) {
    this.folder = new DataFolder(invocation.options.dataDir);
  }

  async use<Value>(needs: Needs, work: (services: Services) => Value | Promise<Value>): Promise<Value> {
    const target = await this.readTarget();
    this.passphrase ??= await givenPassphrase(this.invocation.options.passphraseFile);
    const turn = await this.takeTurn(needs);
    let engine: Engine | undefined;
    try {
      engine = await this.open(turn, target, needs, await this.keyring(target, needs));
      if (target !== 'demo' && (await this.askIfNeeded(engine.services, needs))) {
        // The keyring would take over what the passphrase protects, and a service could no longer open it.
        await engine.close();
        engine = undefined;
        engine = await this.open(turn, target, needs, undefined);
      }
      await (engine.demo ? signInToDemo(engine.services, needs) : this.unlock(engine.services, needs));
      this.invocation.stopping.throwIfAborted();
      return await work(engine.services);
    } finally {
      await engine?.close();
      turn.leave();
    }
  }

  private async readTarget(): Promise<Provider | 'demo'> {
    const { demo, provider: path } = this.invocation.options;
    if (demo) return 'demo';
    const provider = path === undefined ? GOOGLE : await readProviderFile(localPath(path));
    // A bad proxy variable is bad input, and not a reason for an upload to fail.
    proxyFor(new URL(provider.uploadUrl));
    return provider;
  }

  private async takeTurn({ whenInUse, signIns }: Needs): Promise<Turn> {
    const { folder } = this;
    const { options, output, stopping } = this.invocation;
    const { demo = false } = options;
    // Signing in alone makes the folder, or a drive that is not mounted yet would get an empty one in its place.
    const isFirstRun = signIns === 'new' || (demo && !(whenInUse === 'look' && signIns === 'optional'));
    if (!isFirstRun && !folder.hasData(demo)) {
      // Not status 3, after which a service is never started again.
      if (whenInUse === 'stand-by') throw new AppError('storage_failed', folder.describeEmpty());
      return folder.copy(demo);
    }
    if (whenInUse === 'look' && folder.isReadOnly(demo)) {
      refuseIfDesktopRuns(folder.path);
      output.note(`${folder.path} cannot be written to. This is what was last saved there.`);
      return folder.copy(demo);
    }
    const turn = whenInUse === 'stand-by' && folder.isWanted ? undefined : folder.tryTurn();
    if (turn) return turn;
    const inUse = `Another upreel-cli is using ${folder.path}.`;
    if (whenInUse === 'look') {
      output.note(`${inUse} This is what it has saved so far.`);
      return folder.copy(demo);
    }
    if (whenInUse !== 'give-up') output.note(`${inUse} Waiting for it.`);
    const awaited = await folder.waitForTurn(stopping, {
      knock: whenInUse !== 'stand-by',
      patience: whenInUse === 'give-up' ? BRIEF_WAIT : Infinity,
    });
    if (!awaited) throw new WouldWait('busy', `${inUse} Nothing was sent; try again later.`);
    return awaited;
  }

  /** A passphrase that is given wins: whoever signs in at a desktop may upload from cron, with no keyring. */
  private async keyring(target: Provider | 'demo', { signIns }: Needs): Promise<Cipher | undefined> {
    if (target === 'demo') return demoCipher();
    return this.passphrase === undefined ? openKeyring({ create: signIns === 'new' }) : undefined;
  }

  private async open(turn: Turn, target: Provider | 'demo', needs: Needs, keyring: Cipher | undefined) {
    const notices = new Notices();
    notices.changed.on(() => {
      const [notice] = notices.list;
      if (!notice) return;
      this.invocation.output.problem(notice);
      notices.dismiss(notice.id);
    });
    const showPage: ShowPage = async (...args) => (needs.showPage ?? engine.demo?.consent)?.(...args);
    const wayOut = turn.rootDir === this.folder.path ? ONLINE : OFFLINE;
    const engine: Engine = await openEngine(turn.rootDir, target, {
      log: openLog(join(turn.rootDir, 'logs')),
      notices,
      openConf: openPlainConf,
      keyring,
      network: target === 'demo' ? DIRECT : wayOut,
      surfacesFor: () => ({ browser: showPage, window: showPage }),
    });
    return engine;
  }

  /** Resolves to whether it asked for a passphrase. */
  private async askIfNeeded({ vault, accounts }: Services, { signIns }: Needs): Promise<boolean> {
    if (this.passphrase !== undefined || signIns === 'optional' || accounts.list().length > 0) return false;
    const { stopping } = this.invocation;
    const { protection } = vault.state();
    if (protection === 'locked') this.passphrase = await askPassphrase(stopping);
    else if (protection === 'memory' && signIns === 'new') this.passphrase = await askNewPassphrase(stopping);
    return this.passphrase !== undefined;
  }

  private async unlock({ vault }: Services, { signIns }: Needs): Promise<void> {
    if (this.passphrase === undefined) return;
    if (vault.state().protection !== 'locked') {
      if (signIns === 'new') await vault.setPassphrase(this.passphrase);
      return;
    }
    await vault.unlock(this.passphrase).catch((error: unknown) => {
      if (!hasCode(error, 'wrong_passphrase')) throw error;
      const message = `That passphrase does not open the sign-ins in ${this.folder.path}. Check it, or sign in afresh with another --data-dir.`;
      throw error.with({ message });
    });
  }
}

async function signInToDemo({ accounts, signIn }: Services, { showPage }: Needs): Promise<void> {
  if (!showPage && accounts.list().every(({ needsSignIn }) => needsSignIn)) await signIn.start('browser');
}
