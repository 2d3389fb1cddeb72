import { basename } from 'node:path';
import { isActive, isIn, type Job } from '../../uploads/job';
import type { ExitStatus } from '../exit-status';
import type { Invocation } from '../invocation';
import type { SendOptions } from '../options';
import { notSignedIn, onChannel } from '../session/choose-channel';
import { Sessions } from '../session/session';
import { follow } from '../upload/follow';
import { goOn, hasOtherFile, holdOthers, isUncertain, setPace } from '../upload/own-jobs';
import { catchUpOnProcessing } from '../upload/processing';
import { describeVisibility, reportOn } from '../upload/report';

export function resume(invocation: Invocation, options: SendOptions): Promise<ExitStatus> {
  const { output } = invocation;
  const whenInUse = options.wait ? 'wait' : 'give-up';
  return new Sessions(invocation).use({ whenInUse, signIns: 'needed' }, async (services) => {
    const { uploads, settings, accounts, vault } = services;
    if (accounts.list().length === 0) throw notSignedIn(vault);
    const isOurs = onChannel(services, options.channel);
    const isLeft = (job: Job) => isActive(job) || isIn(job, 'paused', 'failed', 'held');
    const before = uploads.jobs.unfinished().filter(isOurs);
    await catchUpOnProcessing(invocation, services, before);
    // One that YouTube has turned down since the last command is told of, once.
    const jobs = uploads.jobs
      .some(before.map(({ id }) => id))
      .filter((job) => isLeft(job) || isIn(job, 'rejected'));
    if (jobs.length === 0) output.note('No upload is unfinished.');

    holdOthers(uploads, isOurs, output);
    const resumable = jobs.filter((job) => !isUncertain(job) && !hasOtherFile(job) && !isIn(job, 'rejected'));
    await goOn(uploads, resumable);
    for (const { file, metadata } of resumable)
      output.note(
        `${basename(file.path)}: going on with "${metadata.title}", ${describeVisibility(metadata)}.`,
      );
    setPace(settings, options.limit);
    const followed = jobs.map((job) => ({ id: job.id, report: () => reportOn(uploads, job) }));
    return follow(invocation, uploads, followed, options);
  });
}
