import { app, Menu } from 'electron';
import { parseArguments, USAGE } from './desktop/arguments';
import { launch } from './desktop/launch';
import { registerScheme } from './desktop/windows/protocol';
import { denyByDefault } from './desktop/windows/security';
import { toProblem } from './support/errors';
import { adoptLocalZone } from './support/local-zone';

/** The arguments after the program, and after the app's folder when Electron is started on one. */
function ownArguments(): string[] {
  const argv = process.argv.slice(1);
  const appFolder = app.isPackaged ? -1 : argv.findIndex((argument) => !argument.startsWith('-'));
  return argv.filter((_, index) => index !== appFolder);
}

async function main(): Promise<void> {
  const args = parseArguments(ownArguments(), process.cwd());
  if (args.help || args.version) {
    console.log(args.help ? USAGE.trimEnd() : app.getVersion());
    app.exit();
    return;
  }
  adoptLocalZone();
  if (args.userDataDir !== undefined) app.setPath('userData', args.userDataDir);
  if (!app.requestSingleInstanceLock(args)) {
    app.exit();
    return;
  }
  registerScheme();
  denyByDefault();
  // Electron would build a default menu first.
  Menu.setApplicationMenu(null);
  if (args.provider === undefined) return launch(args);
  const { readProviderFile } = await import('./oauth/provider');
  return launch(args, await readProviderFile(args.provider));
}

main().catch((error: unknown) => {
  console.error(`upreel: ${toProblem(error).message}`);
  app.exit(2);
});
