import { basename } from 'node:path';
import type { Account } from '../../../common/contract/accounts';
import type { Services } from '../../engine/services';
import { EXIT, type ExitStatus } from '../exit-status';
import type { GivenField } from '../field-flags';
import type { Invocation } from '../invocation';
import { localPath } from '../local-path';
import type { UploadOptions } from '../options';
import type { Output } from '../output/output';
import { chooseChannel, notSignedIn } from '../session/choose-channel';
import { chooseTemplate } from '../session/choose-template';
import { Sessions, type Needs } from '../session/session';
import { enqueue } from '../upload/enqueue';
import { tellFindings, type Finding } from '../upload/findings';
import { readFlags } from '../upload/flags';
import { follow } from '../upload/follow';
import { readInputs, type Inputs } from '../upload/inputs';
import { holdOthers, setPace } from '../upload/own-jobs';
import { planUploads, videoIdOf, type Item } from '../upload/plan';
import { toReport, type Report } from '../upload/report';
import { announce, describeItem, showDryRun } from '../upload/show-plan';

export async function upload(
  invocation: Invocation,
  names: string[],
  fields: GivenField[],
  options: UploadOptions,
): Promise<ExitStatus> {
  const { output, stopping } = invocation;
  const { dryRun = false, force = false, allowDuplicates = false, dateOrder } = options;
  const paths = names.map(localPath);
  const given = await readFlags(fields, options, output);
  const needs: Needs = dryRun
    ? { whenInUse: 'look', signIns: 'optional' }
    : { whenInUse: options.wait ? 'wait' : 'give-up', signIns: 'needed' };

  return new Sessions(invocation).use(needs, async (services) => {
    const { series, uploads, settings } = services;
    const { intake, templates } = series;
    const account = findAccount(services, options, output);
    const channelId = account?.channelId;
    const flags = { ...given, templateId: chooseTemplate(templates, channelId, options.template) };
    const inputs = await readInputs(
      invocation,
      paths,
      (it) => series.gather(it, channelId, dateOrder),
      options,
    );
    const request = { channelId, flags, allowDuplicates };
    const items = await planUploads({ intake, uploads }, inputs.arrivals, request);
    stopping.throwIfAborted();

    if (dryRun) showDryRun(output, items, account);
    const error = tellFindings(output, allFindings(inputs, items), force);
    if (error || dryRun || channelId === undefined) {
      output.data({ ...(dryRun && { dryRun, uploads: items.map(describeItem) }), error });
      return error ? EXIT.badInput : EXIT.done;
    }

    const added = await enqueue({ intake, uploads }, items, { ...request, channelId });
    const idOf = ({ earlier, planned }: Item) => earlier?.job?.id ?? added.get(planned.file.path);
    const ours = new Set(items.map(idOf));
    holdOthers(uploads, ({ id }) => ours.has(id), output);
    for (const item of items) output.note(announce(item, account));
    setPace(settings, options.limit);
    const followed = items.map((item) => ({
      id: idOf(item),
      report: () => reportOf(uploads, item, idOf(item)),
    }));
    return follow(invocation, uploads, followed, options);
  });
}

/** Only a dry run goes on without one. */
function findAccount(
  services: Pick<Services, 'accounts' | 'vault'>,
  { channel, dryRun }: UploadOptions,
  output: Output,
): Account | undefined {
  if (!dryRun || services.accounts.list().length > 0) return chooseChannel(services, channel);
  output.note(`${notSignedIn(services.vault).message} This dry run goes without templates and slots.`);
  return undefined;
}

function allFindings({ findings }: Inputs, items: Item[]): Finding[] {
  if (items.length === 0 && !findings.some(({ weight }) => weight === 'fault'))
    return [...findings, { weight: 'fault', message: 'No video is listed there. Add a row for each.' }];
  const named = ({ planned, findings: own }: Item) =>
    own.map(({ weight, message }) => ({ weight, message: `${basename(planned.file.path)}: ${message}` }));
  return [...findings, ...items.flatMap(named)];
}

/** With no `id`, the video was uploaded by a job that has left the list. */
function reportOf(uploads: Pick<Services['uploads'], 'get'>, item: Item, id: string | undefined): Report {
  const { file, channelId } = item.planned;
  const videoId = videoIdOf(item);
  const upload =
    id === undefined ? ({ state: 'done', size: file.size, channelId, videoId } as const) : uploads.get(id);
  const report = toReport({ ...upload, path: file.path });
  return videoId === undefined ? report : { ...report, differences: item.differences };
}
