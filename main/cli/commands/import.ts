import { plural } from '../../../common/format';
import { EXIT, type ExitStatus } from '../exit-status';
import type { Invocation } from '../invocation';
import { localPath } from '../local-path';
import type { ChannelOptions } from '../options';
import { chooseChannel } from '../session/choose-channel';
import { Sessions } from '../session/session';

export function importSeries(
  invocation: Invocation,
  path: string,
  options: ChannelOptions,
): Promise<ExitStatus> {
  const { output } = invocation;
  return new Sessions(invocation).use({ whenInUse: 'wait', signIns: 'needed' }, async (services) => {
    const { channelId, title } = chooseChannel(services, options.channel);
    const { added, replaced, slots, columns, notes } = await services.series.importFile(
      channelId,
      localPath(path),
    );
    output.note(
      `${title} got ${plural(added.length + replaced.length, 'template')} and ${plural(slots, 'publish slot')}.`,
      ...(columns > 0 ? [`Sheets are now read with the answers for ${plural(columns, 'column')}.`] : []),
      ...replaced.map((name) => `The template ${name} was replaced.`),
      ...notes,
    );
    output.data({ channelId, added, replaced, slots, columns, notes });
    return EXIT.done;
  });
}
