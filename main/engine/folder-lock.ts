// Keeps a folder of data to one process. The desktop app holds Chromium's lock on it and the command line
// holds cli.lock; each takes its own and then looks at the other's, so they never both go on.
import { spawnSync } from 'node:child_process';
import { closeSync, constants, existsSync, openSync, readlinkSync } from 'node:fs';
import { hostname } from 'node:os';
import { join } from 'node:path';
import { AppError, systemCode } from '../support/errors';
import { writeFailure } from '../support/files';

const LOCK_FILE = 'cli.lock';

/** The flags with which `open` itself locks: libuv's UV_FS_O_EXLOCK, and BSD's O_EXLOCK. */
const EXCLUSIVE: Partial<Record<NodeJS.Platform, number>> = {
  win32: 0x10000000,
  darwin: 0x20 | constants.O_NONBLOCK,
};

/**
 * Returns a function that lets go, or `undefined` if another process has the lock. The kernel holds it,
 * so it ends with a process that is killed, and stays with one that is only suspended.
 */
export function tryLock(rootDir: string): (() => void) | undefined {
  const path = join(rootDir, LOCK_FILE);
  const exclusive = EXCLUSIVE[process.platform];
  let file: number;
  try {
    file = openSync(path, constants.O_RDWR | constants.O_CREAT | (exclusive ?? 0), 0o600);
  } catch (error) {
    if (['EBUSY', 'EAGAIN'].includes(systemCode(error) ?? '')) return undefined;
    throw writeFailure(path, error);
  }
  let isOurs = false;
  try {
    isOurs = exclusive !== undefined || flock(file, rootDir);
  } finally {
    if (!isOurs) closeSync(file);
  }
  return isOurs ? () => closeSync(file) : undefined;
}

/** Node has no flock(2). The lock belongs to the open file, so it outlasts the command that sets it. */
function flock(file: number, rootDir: string): boolean {
  const { status, stderr, error } = spawnSync('flock', ['-n', '3'], {
    stdio: ['ignore', 'ignore', 'pipe', file],
    env: { PATH: `/usr/bin:/bin:${process.env.PATH ?? ''}` },
    encoding: 'utf8',
  });
  if (status === 0) return true;
  if (status === 1 && stderr === '') return false;
  throw new AppError(
    'storage_failed',
    error
      ? `Upreel needs the flock command to lock ${rootDir}. Install util-linux.`
      : `${rootDir} cannot be locked (${stderr.trim()}). Choose a folder on a local disk with --data-dir.`,
  );
}

/** For the desktop app, once it holds Chromium's lock. */
export function refuseIfCommandLineRuns(rootDir: string): void {
  if (!existsSync(join(rootDir, LOCK_FILE))) return;
  const unlock = tryLock(rootDir);
  unlock?.();
  if (unlock) return;
  throw new AppError(
    'busy',
    `upreel-cli is using ${rootDir}. Stop it or let it finish, then start Upreel again.`,
  );
}

export function refuseIfDesktopRuns(rootDir: string): void {
  const lock = findDesktopLock(rootDir);
  if (!lock) return;
  const where = lock.otherHost === undefined ? '' : ` on ${lock.otherHost}`;
  throw new AppError(
    'busy',
    `The Upreel desktop app is using ${rootDir}${where}. Quit it, or choose another folder with --data-dir. If the app is not running${where}, it has left its lock behind: delete ${lock.path}`,
  );
}

/** Chromium's lock is a file that Windows deletes with its process, and elsewhere a link to HOST-PID. */
function findDesktopLock(rootDir: string): { path: string; otherHost?: string } | undefined {
  const path = join(rootDir, process.platform === 'win32' ? 'lockfile' : 'SingletonLock');
  if (process.platform === 'win32') return existsSync(path) ? { path } : undefined;
  try {
    const [, host, pid] = /^(.*)-(\d+)$/.exec(readlinkSync(path)) ?? [];
    if (host !== hostname()) return { path, otherHost: host };
    process.kill(Number(pid), 0);
    return { path };
  } catch (error) {
    return systemCode(error) === 'EPERM' ? { path } : undefined;
  }
}
