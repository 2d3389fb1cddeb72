// Runs the real command line as a child process, against the emulator.
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { closeSync, openSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { setTimeout as delay } from 'node:timers/promises';

export const PASSPHRASE = 'correct horse battery';

/** Nothing of the developer's own may reach the child: no proxy, certificate, keyring or display. */
const NOT_INHERITED = /_proxy$|^(UPREEL_|NODE_EXTRA_CA_CERTS|DISPLAY|WAYLAND_DISPLAY|SSH_)/i;
const inherited = Object.fromEntries(
  Object.entries(process.env).filter(([name]) => !NOT_INHERITED.test(name)),
);

// A bundle in a scratch folder finds the keyring's library here. Only on Linux do tests have a keyring of their own.
if (process.platform === 'linux') inherited.NODE_PATH = join(import.meta.dirname, '../../node_modules');

/** The environment for a run with the keyring of scripts/with-desktop.js, and no passphrase. */
export const WITH_KEYRING = {
  DBUS_SESSION_BUS_ADDRESS: process.env.DBUS_SESSION_BUS_ADDRESS,
  UPREEL_PASSPHRASE: undefined,
};

/** Resolves to the first truthy answer. */
export async function until(ask, describe = () => String(ask), seconds = 60) {
  for (const end = Date.now() + seconds * 1000; Date.now() < end; await delay(25)) {
    const answer = await ask();
    if (answer) return answer;
  }
  throw new Error(`Waited in vain for ${describe()}`);
}

/**
 * `command` is the program with its first arguments, `files` a scratch folder, and `spell` writes a path
 * as the program's system would.
 */
export function cliDriver({
  command: [program, ...firstArgs],
  files,
  google,
  env = {},
  spell = (path) => path,
}) {
  const provider = google && files.write('provider.json', google.provider);
  const dataDir = files.path('data');
  const noBus = { DBUS_SESSION_BUS_ADDRESS: `unix:path=${files.path('no-bus')}` };
  const children = [];

  function start(args, options = {}) {
    const name = `run-${children.length}`;
    // Files and not pipes, which Node cannot write to under Wine.
    const logs = ['out', 'err'].map((stream) => files.write(`output/${name}.${stream}`, ''));
    const handles = logs.map((path) => openSync(path, 'a'));
    const folder = options.dataDir === null ? [] : [`--data-dir=${spell(options.dataDir ?? dataDir)}`];
    const place = [...folder, provider ? `--provider=${spell(provider)}` : '--demo'];
    const child = spawn(program, [...firstArgs, ...place, ...args], {
      cwd: files.root,
      env: { ...inherited, ...noBus, UPREEL_PASSPHRASE: provider && PASSPHRASE, ...env, ...options.env },
      stdio: ['ignore', options.stdout ?? handles[0], handles[1]],
      uid: options.uid,
      gid: options.uid,
    });
    for (const handle of handles) closeSync(handle);
    const [stdout, stderr] = logs.map((path) => () => readFileSync(path, 'utf8'));
    const ended = once(child, 'exit').then(([status]) => ({
      status,
      stdout: stdout(),
      stderr: stderr(),
      lines: stdout().split('\n').slice(0, -1),
    }));
    const running = {
      child,
      ended,
      stdout,
      stderr,
      says: (pattern) =>
        until(
          () => pattern.exec(stderr()),
          () => `${pattern} in:\n${stderr()}`,
        ),
      kill(signal) {
        child.kill(signal);
        return ended;
      },
    };
    children.push(running);
    return running;
  }

  return {
    dataDir,
    start,
    run: (args, options = {}) => start(args, options).ended,
    /** Signs in by browser, playing the user. */
    async login({ as = undefined, args = [], ...options } = {}) {
      const client = spell(files.write('client.json', google.clientFile('installed')));
      const login = start(['login', `--client=${client}`, '--accept-terms', ...args], options);
      const [address] = await login.says(/^http:\S+(?=\n)/m);
      await fetch((await google.authorize(address, { as })).redirect);
      const result = await login.ended;
      if (result.status !== 0) throw new Error(`Could not sign in:\n${result.stderr}`);
      return { ...result, address };
    },
    killAll: () => Promise.all(children.map((running) => running.kill('SIGKILL'))),
  };
}
