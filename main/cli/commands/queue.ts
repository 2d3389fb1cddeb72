import { basename } from 'node:path';
import type { Services } from '../../engine/services';
import { isActive, isIn, type Job } from '../../uploads/job';
import { EXIT, type ExitStatus } from '../exit-status';
import type { Invocation } from '../invocation';
import type { ChannelOptions, SendOptions } from '../options';
import { chooseChannel, notSignedIn } from '../session/choose-channel';
import { Sessions } from '../session/session';
import { follow } from '../upload/follow';
import { newsOf } from '../upload/narrator';
import { goOn, hasOtherFile, holdOthers, isUncertain, setPace } from '../upload/own-jobs';
import { describeVisibility, toReport } from '../upload/report';

/** With no --channel, every job is meant. */
function onChannel(services: Pick<Services, 'accounts' | 'vault'>, wanted: string | undefined) {
  const channelId = wanted && chooseChannel(services, wanted).channelId;
  return (job: Job) => channelId === undefined || job.channelId === channelId;
}

export function status(invocation: Invocation, { channel }: ChannelOptions): Promise<ExitStatus> {
  const { output } = invocation;
  const signIns = channel === undefined ? 'optional' : 'needed';
  return new Sessions(invocation).use({ whenInUse: 'look', signIns }, (services) => {
    const { uploads } = services;
    const listed = uploads.list(uploads.jobs.all().filter(onChannel(services, channel)));
    if (listed.length === 0) output.note('The queue is empty.');
    for (const upload of listed) {
      const { state, videoId = '-', path, metadata } = upload;
      const news = state === 'done' ? undefined : newsOf(toReport(upload));
      output.row(state, videoId, path, news?.message ?? describeVisibility(metadata));
    }
    output.data({ uploads: listed.map(toReport) });
    return EXIT.done;
  });
}

export function resume(invocation: Invocation, options: SendOptions): Promise<ExitStatus> {
  const { output } = invocation;
  const whenInUse = options.wait ? 'wait' : 'give-up';
  return new Sessions(invocation).use({ whenInUse, signIns: 'needed' }, async (services) => {
    const { uploads, settings, accounts, vault } = services;
    if (accounts.list().length === 0) throw notSignedIn(vault);
    const isOurs = onChannel(services, options.channel);
    const isLeft = (job: Job) => isActive(job) || isIn(job, 'paused', 'failed', 'held');
    const jobs = uploads.jobs.unfinished().filter((job) => isOurs(job) && isLeft(job));
    if (jobs.length === 0) output.note('No upload is unfinished.');

    holdOthers(uploads, isOurs, output);
    const resumable = jobs.filter((job) => !isUncertain(job) && !hasOtherFile(job));
    await goOn(uploads, resumable);
    for (const { file, metadata } of resumable)
      output.note(
        `${basename(file.path)}: going on with "${metadata.title}", ${describeVisibility(metadata)}.`,
      );
    setPace(settings, options.limit);
    const followed = jobs.map(({ id }) => ({ id, report: () => toReport(uploads.get(id)) }));
    return follow(invocation, uploads, followed, options);
  });
}
