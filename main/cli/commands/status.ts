import { heldVideos } from '../../series/folders/held';
import { EXIT, type ExitStatus } from '../exit-status';
import type { Invocation } from '../invocation';
import type { ChannelOptions } from '../options';
import { onChannel } from '../session/choose-channel';
import { Sessions } from '../session/session';
import { troubleWith } from '../upload/narrator';
import { catchUpOnProcessing } from '../upload/processing';
import { describeVisibility, toReport } from '../upload/report';

const NEVER_QUEUED =
  'It was never queued. "upreel-cli upload" sends it, and "cancel" takes it off this list.';

export function status(invocation: Invocation, { channel }: ChannelOptions): Promise<ExitStatus> {
  const { output } = invocation;
  const signIns = channel === undefined ? 'optional' : 'needed';
  return new Sessions(invocation).use({ whenInUse: 'look', signIns }, async (services) => {
    const { uploads, series } = services;
    const isOurs = onChannel(services, channel);
    await catchUpOnProcessing(invocation, services, uploads.jobs.unfinished().filter(isOurs));
    const held = heldVideos({ folders: series.folders, jobs: uploads.jobs }).filter(isOurs);
    const reasons = new Map(held.map(({ draftId, reason }) => [draftId, reason]));

    const listed = uploads.list(uploads.jobs.all().filter(isOurs)).map((upload) => {
      const reason = upload.state === 'draft' ? (reasons.get(upload.id) ?? NEVER_QUEUED) : undefined;
      const report = { ...toReport(upload), reason };
      const news = reason ?? troubleWith(report);
      output.row(
        upload.state,
        upload.videoId ?? '-',
        upload.path,
        news ?? describeVisibility(upload.metadata),
      );
      return report;
    });
    const passedOver = held
      .filter(({ draftId }) => draftId === undefined)
      .map(({ path: file, channelId, reason }) => ({ file, channelId, reason }));
    for (const { file, reason } of passedOver) output.row('passed-over', '-', file, reason);

    if (listed.length === 0) output.note('The queue is empty.');
    output.data({ uploads: listed, ...(passedOver.length > 0 && { passedOver }) });
    return EXIT.done;
  });
}
