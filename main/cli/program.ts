// The commands and their flags. Each command's code is loaded when it runs, so that help comes at once.
import { Option, type Command } from 'commander';
import type { ExitStatus } from './exit-status';
import { FIELD_FLAGS, type GivenField } from './field-flags';
import { collect, collectColumn, collectOnly, notEmpty, parsePort, parseSpeed } from './flag-values';
import { AFTER_HELP } from './help';
import type { Invocation } from './invocation';
import type {
  ChannelOptions,
  GlobalOptions,
  LoginOptions,
  SendOptions,
  UploadOptions,
  WatchOptions,
} from './options';
import { safeLine } from './output/safe-text';
import { Parser } from './parser';

declare const UPREEL_VERSION: string;

export type Run = (invocation: Invocation) => Promise<ExitStatus>;

const channelFlag = () =>
  new Option('--channel <name>', 'a name or id; needed with several channels').argParser(notEmpty);
const limitFlag = () =>
  new Option('--limit <speed>', 'a speed limit, such as 500k, 2MB or 20Mbit').argParser(parseSpeed);
const noWaitFlag = () => new Option('--no-wait', 'exit 5 instead of waiting for a connection or quota');
const templateFlag = () =>
  new Option('--template <name>', 'use this template, not the one that matches').argParser(notEmpty);

/** `perform` is handed the command that the arguments ask for. Throws a `CommanderError` at bad ones. */
export function createProgram(perform: (options: GlobalOptions, run: Run) => Promise<void>): Command {
  const program = new Parser('upreel-cli')
    .description('Uploads videos to YouTube exactly once, with no display.')
    .version(UPREEL_VERSION, '--version', 'show the version')
    .helpOption('-h, --help', 'show help')
    .helpCommand('help [command]', "show a command's flags and examples")
    .option('--json', 'print results as JSON')
    .addOption(new Option('--demo', 'use the built-in emulator, with no account').conflicts('provider'))
    .option('--provider <file>', 'use the OAuth and API addresses in this file', notEmpty)
    .option('--data-dir <dir>', 'keep sign-ins and the queue here', notEmpty)
    .option('--passphrase-file <file>', 'read the passphrase from this file', notEmpty)
    .configureHelp({ showGlobalOptions: true })
    .configureOutput({ outputError: (text, write) => write(text.split('\n').map(safeLine).join('\n')) })
    .addHelpText('after', AFTER_HELP.program)
    .exitOverride();
  const command = (name: string, description: string) => program.command(name).description(description);
  const start = (run: Run) => perform(program.opts(), run);

  command('login', 'sign in to a channel')
    .option('--client <file>', "your Google client's JSON; needed the first time", notEmpty)
    .addOption(new Option('--method <how>', 'in a browser, or with a phone').choices(['browser', 'device']))
    .option('--port <number>', 'where the browser returns, for an SSH tunnel', parsePort)
    .option('--accept-terms', "accept the privacy policy and YouTube's terms")
    .addHelpText('after', AFTER_HELP.login)
    .action((options: LoginOptions) =>
      start(async (it) => (await import('./commands/login')).login(it, options)),
    );
  command('logout', "withdraw a channel's sign-in and delete its data")
    .addOption(channelFlag())
    .option('--force', 'delete it even if Google cannot be told')
    .action((options: ChannelOptions & { force?: boolean }) =>
      start(async (it) => (await import('./commands/channels')).logout(it, options)),
    );
  command('channels', 'list the channels that are signed in').action(() =>
    start(async (it) => (await import('./commands/channels')).channels(it)),
  );

  const upload = command('upload', 'upload videos, folders or sheets, and print the ids').argument(
    '<file...>',
  );
  const fields = addUploadFlags(upload);
  upload.action((paths: string[], options: UploadOptions) =>
    start(async (it) => {
      await (await import('./upload/warm-up')).warmUp(paths);
      return (await import('./commands/upload')).upload(it, paths, fields, options);
    }),
  );
  command('watch', 'upload each video that arrives in a folder')
    .argument('<dir>')
    .addOption(channelFlag())
    .addOption(templateFlag())
    .addOption(limitFlag())
    .action((folder: string, options: WatchOptions) =>
      start(async (it) => (await import('./commands/watch')).watch(it, folder, options)),
    );

  command('status', 'list the queue')
    .addOption(channelFlag())
    .action((options: ChannelOptions) =>
      start(async (it) => (await import('./commands/status')).status(it, options)),
    );
  command('resume', 'go on with every unfinished upload')
    .addOption(channelFlag())
    .addOption(limitFlag())
    .addOption(noWaitFlag())
    .action((options: SendOptions) =>
      start(async (it) => (await import('./commands/resume')).resume(it, options)),
    );
  command('cancel', 'give up the unfinished uploads of these files or folders')
    .argument('<file...>')
    .action((paths: string[]) => start(async (it) => (await import('./commands/cancel')).cancel(it, paths)));

  command('videos', "list or search a channel's videos")
    .argument('[query...]')
    .addOption(channelFlag())
    .action((words: string[], options: ChannelOptions) =>
      start(async (it) => (await import('./commands/videos')).videos(it, words.join(' '), options)),
    );
  command('import', 'take templates and slots from the desktop app')
    .argument('<file>')
    .addOption(channelFlag())
    .action((path: string, options: ChannelOptions) =>
      start(async (it) => (await import('./commands/import')).importSeries(it, path, options)),
    );
  return program;
}

/** Returns a list that fills with the video's fields as they are parsed. */
function addUploadFlags(upload: Command): GivenField[] {
  const given: GivenField[] = [];
  upload.optionsGroup('Details (each switch has a --no- twin):');
  for (const { field, flag, help, repeats } of FIELD_FLAGS) {
    const option = new Option(flag, help);
    const name = `--${option.name()}`;
    const take = (value: string) => {
      const other = given.find((earlier) => earlier.field === field && earlier.value !== value);
      if (other && !repeats) upload.error(`error: ${name} is given twice, and differently. Give it once.`);
      if (repeats && value.trim() === '') upload.error(`error: ${name} is empty.`);
      given.push({ field, name, value });
    };
    upload.addOption(option).on(`option:${option.name()}`, (value?: string) => take(value ?? 'yes'));
    if (option.required) continue;
    upload
      .addOption(new Option(`--no-${option.name()}`).hideHelp())
      .on(`option:no-${option.name()}`, () => take('no'));
  }

  upload
    .optionsGroup('Files:')
    .addOption(
      new Option('--description-file <file>', 'read the description from a file')
        .argParser(notEmpty)
        .conflicts('description'),
    )
    .option('--thumbnail <file>', 'a picture', notEmpty)
    .option('--captions <file>', 'named like talk.en.srt, or en=FILE (repeatable)', collect)
    .option('--details <file>', "details as JSON, as in youtubeuploader's -metaJSON", notEmpty)
    .optionsGroup('Sheets:')
    .option('--column <name=field>', 'what a column is: an API name, or ignore (repeatable)', collectColumn)
    .option('--only <name=value>', 'take only the rows with this value (repeatable)', collectOnly)
    .option('--tab <name>', "the workbook's tab to read", notEmpty)
    .option('--encoding <name>', 'of a CSV file that is not in Unicode, such as windows-1251', notEmpty)
    .optionsGroup('Options:')
    .addOption(channelFlag())
    .addOption(templateFlag())
    .addOption(
      new Option('--date-order <order>', 'how to read 03/05/2027').choices(['day-first', 'month-first']),
    )
    .addOption(limitFlag())
    .option('--dry-run', 'show what would be published, and send nothing')
    .option('--strict', "stop at a column, or a file under a video's name, that is not explained")
    .option('--force', 'upload in spite of failed checks; in doubt, as private')
    .option('--allow-duplicates', 'upload a file that the channel already got')
    .addOption(noWaitFlag())
    .addHelpText('after', AFTER_HELP.upload);
  return given;
}
