import type { Handlers } from '../../../common/contract';
import type { HandlerContext } from './context';

export function importsHandlers({ services, dialogs }: HandlerContext): Handlers['imports'] {
  const { batches, answers } = services.series;
  return {
    reports: () => batches.reports(),
    answer: ({ id, dateOrder }) => batches.reload(id, dateOrder),
    preview: ({ id, choices }) => batches.preview(id, choices),
    match: ({ id, choices }) => batches.match(id, choices),
    reload: ({ id }) => batches.reload(id),
    dismiss: ({ id }) => batches.dismiss(id),
    cancel: ({ id }) => batches.cancel(id),
    remembered: ({ channelId }) => answers.get(channelId),
    remember: ({ channelId, ...given }) => answers.set(services.accounts.get(channelId).channelId, given),
    async saveBlank() {
      const kind = { name: 'Spreadsheets', extensions: ['xlsx', 'csv'] };
      const path = await dialogs.chooseSavePath('Save a blank batch sheet', 'Upreel batch.xlsx', kind);
      if (path !== undefined) await batches.saveBlank(path);
      return path !== undefined;
    },
  };
}
