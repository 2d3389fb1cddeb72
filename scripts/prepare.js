// npm runs this after `npm install`, before `npm pack`, and in its own clone when it installs from a git URL.
// In the last case, with -g, it hands -g on to the install that is meant to ready the clone, with two effects
// that are undone here.
import fs from 'node:fs';
import path from 'node:path';
import { manifest, root } from './lib/paths.js';
import { run, runScript } from './lib/process.js';

const npm = (...args) => run(process.execPath, [process.env.npm_execpath, ...args], { cwd: root });

/** The clone got none of the tools that build it. */
function installBuildTools() {
  if (fs.existsSync(path.join(root, 'node_modules/esbuild'))) return;
  npm('ci', '--global=false', '--location=project', '--include=dev', '--ignore-scripts', '--no-audit');
}

/** The folder that npm is about to unpack into became a link to the clone, which it then deletes. */
async function restoreDestination() {
  const destination = path.join(npm('root', '--global').trim(), manifest.name);
  if (!fs.existsSync(destination) || fs.realpathSync(destination) !== root) return;
  fs.unlinkSync(destination);
  fs.mkdirSync(destination);
  // The one library that is not bundled had been put in that folder, and went with it.
  const scope = 'node_modules/@napi-rs';
  if (!fs.existsSync(path.join(root, scope))) return;
  for (const name of fs.readdirSync(path.join(root, scope)).filter((each) => each.startsWith('keyring')))
    await fs.promises.cp(path.join(root, scope, name), path.join(destination, scope, name), {
      recursive: true,
    });
}

await runScript(async () => {
  if (path.basename(root).startsWith('git-clone')) {
    installBuildTools();
    await restoreDestination();
  }
  const { buildApp, buildCli } = await import('./lib/bundle.js');
  // Not rmSync, which in some Nodes aborts on Windows at a path that is not ASCII.
  await fs.promises.rm(path.join(root, 'dist'), { recursive: true, force: true });
  await Promise.all([buildApp(root), buildCli(path.join(root, 'dist/cli'))]);
});
