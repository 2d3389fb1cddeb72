import { basename } from 'node:path';
import type { Account } from '../../../common/contract/accounts';
import type { Services } from '../../engine/services';
import type { Flags } from '../../series/intake/arrival';
import { EXIT, type ExitStatus } from '../exit-status';
import type { GivenField } from '../field-flags';
import type { Invocation } from '../invocation';
import { localPath } from '../local-path';
import type { UploadOptions } from '../options';
import type { Output } from '../output/output';
import { chooseChannel, notSignedIn } from '../session/choose-channel';
import { chooseTemplate } from '../session/choose-template';
import { Sessions, type Needs } from '../session/session';
import { awaiting } from '../upload/awaiting';
import { enqueue } from '../upload/enqueue';
import { byVideo, tellFindings, weighed, type Finding } from '../upload/findings';
import { readChoices, readFlags } from '../upload/flags';
import { follow, type Followed } from '../upload/follow';
import { readInputs, type Inputs } from '../upload/inputs';
import { holdOthers, setPace } from '../upload/own-jobs';
import { DELETED, jobOf, planUploads, videoIdOf, wasDeleted, type Item } from '../upload/plan';
import { catchUpOnProcessing } from '../upload/processing';
import { reportOn, toReport } from '../upload/report';
import { sheetFindings } from '../upload/sheet-findings';
import { announce, describeItem, showDryRun } from '../upload/show-plan';

export async function upload(
  invocation: Invocation,
  names: string[],
  fields: GivenField[],
  options: UploadOptions,
): Promise<ExitStatus> {
  const { output, stopping } = invocation;
  const { dryRun = false, force = false, allowDuplicates = false } = options;
  const paths = names.map(localPath);
  const given = await readFlags(fields, options, output);
  const choices = readChoices(options);
  const needs: Needs = dryRun
    ? { whenInUse: 'look', signIns: 'optional' }
    : { whenInUse: options.wait ? 'wait' : 'give-up', signIns: 'needed' };

  return new Sessions(invocation).use(needs, async (services) => {
    const { series, uploads, settings } = services;
    const { intake, templates, slots } = series;
    const account = findAccount(services, options, output);
    const channelId = account?.channelId;
    const flags = { ...given, templateId: chooseTemplate(templates, channelId, options.template) };
    const inputs = await readInputs(invocation, services, { paths, channelId, choices, wait: options.wait });
    const files = inputs.arrivals.map(({ file }) => file);
    await awaiting(invocation, uploads.contents.confirm(files), 'Comparing files that look alike in full.');
    stopping.throwIfAborted();
    await catchUpOnProcessing(
      invocation,
      services,
      files.flatMap((file) => uploads.contents.jobsWith(file)),
    );
    const request = { channelId, flags, allowDuplicates };
    const all = await planUploads({ intake, slots, uploads }, inputs.arrivals, request);
    stopping.throwIfAborted();
    const items = all.filter((item) => !wasDeleted(item));
    const deleted = all
      .filter(wasDeleted)
      .map(({ planned }) => ({ file: planned.file.path, reason: DELETED }));
    const left = [...inputs.passedOver, ...deleted];
    const passedOver = left.length > 0 ? left : undefined;

    if (dryRun) showDryRun(output, items, account);
    const error = tellFindings(output, allFindings(inputs, all, flags, options), force);
    if (error || dryRun || channelId === undefined) {
      output.data({ ...(dryRun && { dryRun, uploads: items.map(describeItem), passedOver }), error });
      return error ? EXIT.badInput : EXIT.done;
    }

    const added = await enqueue({ intake, uploads }, items, { ...request, channelId });
    const idOf = (item: Item) => jobOf(item)?.id ?? added.get(item.planned.file.path);
    const ours = new Set(items.map(idOf));
    holdOthers(uploads, ({ id }) => ours.has(id), output);
    for (const item of items) output.note(announce(item, account));
    setPace(settings, options.limit);
    const followed = items.map((item) => toFollowed(uploads, item, idOf(item)));
    return follow(invocation, uploads, followed, { wait: options.wait, alongside: { passedOver } });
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

function allFindings(inputs: Inputs, items: Item[], flags: Flags, options: UploadOptions): Finding[] {
  const { strict = false, descriptionFile } = options;
  const due = items.filter(({ finished }) => !finished);
  const doubts = new Set(due.flatMap(({ planned }) => planned.doubts));
  const namedByFlags = new Set([
    descriptionFile && localPath(descriptionFile),
    flags.thumbnail,
    ...(flags.captions ?? []).map(({ path }) => path),
  ]);
  const unread = strict
    ? due.flatMap(({ planned }) => planned.unread).filter((path) => !namedByFlags.has(path))
    : [];
  const findings = [
    ...inputs.findings,
    ...inputs.reports.flatMap((report) => sheetFindings(report, { doubts, strict })),
    ...byVideo(items.map(({ planned, findings: own }) => ({ path: planned.file.path, findings: own }))),
    ...weighed(
      'fault',
      unread.map(
        (path) =>
          `${basename(path)} has a video's name, and Upreel does not read it. Name it in a flag, move it away, or leave out --strict.`,
      ),
    ),
  ];
  if (items.length > 0 || findings.some(({ weight }) => weight === 'fault')) return findings;
  return inputs.passedOver.length > 0
    ? [...findings, { weight: 'note', message: 'Nothing is left to upload.' }]
    : [...findings, { weight: 'fault', message: 'No video is listed there. Add a row for each.' }];
}

/** With no `id`, the video was uploaded by a job that has left the list. */
function toFollowed(uploads: Services['uploads'], item: Item, id: string | undefined): Followed {
  const { file, channelId } = item.planned;
  const videoId = videoIdOf(item);
  const differences = videoId === undefined ? undefined : item.finished ? item.differences : [];
  const current = () =>
    id === undefined
      ? toReport({ state: 'done', path: file.path, size: file.size, channelId, videoId })
      : reportOn(uploads, { id, file, channelId });
  return { id, report: () => ({ ...current(), file: file.path, differences }) };
}
