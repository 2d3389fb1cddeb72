import {
  accessSync,
  constants,
  mkdirSync,
  mkdtempSync,
  readdirSync,
  readFileSync,
  statSync,
  writeFileSync,
} from 'node:fs';
import { homedir, tmpdir } from 'node:os';
import { join, resolve } from 'node:path';
import { dataDirOf } from '../../engine/engine';
import { refuseIfDesktopRuns, tryLock } from '../../engine/folder-lock';
import { removeSync } from '../../storage/atomic';
import { SECOND, systemClock } from '../../support/clock';
import { AppError, systemCode } from '../../support/errors';
import { writeFailure } from '../../support/files';

const LOOK_AGAIN = SECOND / 4;
/** A command that waits keeps touching this file, so that `watch` can step aside for it. */
const KNOCK_FILE = 'cli.waiting';

/** A folder that this process alone uses, until `leave`. */
export interface Turn {
  rootDir: string;
  leave: () => void;
}

/** A twin that is copied a moment after its store would look like damage. */
const NOT_COPIED = /\.backup\.|\.tmp|\.partial$|^thumbnails$|-images$/;

/** A container's user often has none. */
function home(): string {
  try {
    if (homedir() !== '') return homedir();
  } catch {
    // Said below.
  }
  throw new AppError(
    'invalid_input',
    'This user has no home folder for the data. Give --data-dir=DIR, or set HOME.',
  );
}

/** Beside the desktop app's folder, which is named Upreel. */
function defaultRoot(): string {
  const { APPDATA, XDG_CONFIG_HOME } = process.env;
  if (process.platform === 'darwin') return join(home(), 'Library', 'Application Support', 'upreel-cli');
  const parent = (process.platform === 'win32' && APPDATA) || XDG_CONFIG_HOME || join(home(), '.config');
  return join(parent, 'upreel-cli');
}

/** Not cpSync, which would keep a file read-only, and crashes some Nodes on Windows at a path that is not ASCII. */
function copyFolder(from: string, to: string): void {
  mkdirSync(to, { mode: 0o700 });
  for (const name of readdirSync(from).filter((each) => !NOT_COPIED.test(each))) {
    const [source, copy] = [join(from, name), join(to, name)];
    try {
      if (statSync(source).isDirectory()) copyFolder(source, copy);
      else writeFileSync(copy, readFileSync(source), { mode: 0o600 });
    } catch (error) {
      // The command that has the folder may have deleted it meanwhile.
      if (systemCode(error) !== 'ENOENT') throw error;
    }
  }
}

export class DataFolder {
  readonly path: string;

  constructor(given: string | undefined) {
    this.path = resolve(given ?? defaultRoot());
  }

  /** `undefined` while another command has the folder. Throws while the desktop app has it. */
  tryTurn(): Turn | undefined {
    try {
      mkdirSync(this.path, { recursive: true, mode: 0o700 });
    } catch (error) {
      throw writeFailure(`data in ${this.path}`, error);
    }
    const leave = tryLock(this.path);
    try {
      refuseIfDesktopRuns(this.path);
    } catch (error) {
      leave?.();
      throw error;
    }
    return leave && { rootDir: this.path, leave };
  }

  /** `undefined` once `patience`, in milliseconds, has run out. Whoever does not `knock` lets those who do go first. */
  async waitForTurn(
    signal: AbortSignal,
    { knock, patience }: { knock: boolean; patience: number },
  ): Promise<Turn | undefined> {
    for (let waited = 0; waited < patience; waited += LOOK_AGAIN) {
      if (knock) writeFileSync(join(this.path, KNOCK_FILE), '');
      await systemClock.sleep(LOOK_AGAIN, signal);
      signal.throwIfAborted();
      const turn = knock || !this.isWanted ? this.tryTurn() : undefined;
      if (turn) return turn;
    }
    return undefined;
  }

  hasData(demo: boolean): boolean {
    try {
      return readdirSync(dataDirOf(this.path, demo)).length > 0;
    } catch (error) {
      const code = systemCode(error) ?? 'unknown cause';
      if (code === 'ENOENT') return false;
      throw new AppError(
        'storage_failed',
        `Upreel cannot read ${this.path} (${code}). Check its permissions, or choose another folder with --data-dir.`,
      );
    }
  }

  describeEmpty(): string {
    return `${this.path} holds no sign-in. If its drive is not mounted yet, start again once it is. Otherwise run: upreel-cli login`;
  }

  isReadOnly(demo: boolean): boolean {
    try {
      for (const path of [this.path, dataDirOf(this.path, demo)]) accessSync(path, constants.W_OK);
      return false;
    } catch (error) {
      return systemCode(error) !== 'ENOENT';
    }
  }

  /** Resolves when another command waits for the folder, or `signal` aborts. */
  async untilWanted(signal: AbortSignal): Promise<void> {
    do await systemClock.sleep(LOOK_AGAIN, signal);
    while (!signal.aborted && !this.isWanted);
  }

  get isWanted(): boolean {
    const knockedAt = statSync(join(this.path, KNOCK_FILE), { throwIfNoEntry: false })?.mtimeMs ?? 0;
    return Math.abs(Date.now() - knockedAt) < 2 * SECOND;
  }

  /** For looking without taking the folder: a copy, which goes with `leave`. */
  copy(demo: boolean): Turn {
    const source = dataDirOf(this.path, demo);
    let leave: () => void = () => undefined;
    try {
      const rootDir = mkdtempSync(join(tmpdir(), 'upreel-cli-'));
      leave = () => removeSync(rootDir);
      if (this.hasData(demo)) copyFolder(source, dataDirOf(rootDir, demo));
      return { rootDir, leave };
    } catch (error) {
      leave();
      throw writeFailure(`a copy of ${source} in ${tmpdir()}`, error);
    }
  }
}
