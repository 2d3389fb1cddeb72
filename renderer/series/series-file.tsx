import { plural } from '../../common/format';
import { api, run } from '../data/bridge';
import { ask } from '../data/questions';
import { showToast } from '../data/toast-store';
import { confirm } from '../ui/confirm';
import { ShortList } from '../ui/short-list';

export async function exportSeries(channelId: string): Promise<void> {
  const saved = await run(api.templates.export({ channelId }));
  if (saved.ok && saved.value) showToast('Saved. Import it on another computer, or with upreel-cli.');
}

/** Asks only if the channel has something to lose. */
async function mayReplace(channelId: string): Promise<boolean> {
  const [templates, plan, answers] = await Promise.all([
    api.templates.list({ channelId }),
    api.slots.get({ channelId }),
    api.imports.remembered({ channelId }),
  ]);
  const lists = [
    templates.ok && templates.value,
    plan.ok && plan.value.rules,
    answers.ok && answers.value.columns,
  ];
  if (lists.every((list) => list && list.length === 0)) return true;
  return confirm({
    title: 'Import templates and slots?',
    body: 'The file replaces templates and sheet columns of the same names, and this channel’s slots if it has any of its own. Other templates stay.',
    confirmLabel: 'Choose the file…',
  });
}

export async function importSeries(channelId: string): Promise<void> {
  if (!(await mayReplace(channelId))) return;
  const imported = await run(api.templates.import({ channelId }));
  if (!imported.ok || !imported.value) return;
  const { added, replaced, slots, columns, notes } = imported.value;
  const summary = `Imported ${new Intl.ListFormat('en-GB').format([plural(added.length + replaced.length, 'template'), plural(slots, 'slot'), ...(columns > 0 ? [plural(columns, 'sheet column')] : [])])}`;
  if (notes.length === 0) showToast(`${summary}.`);
  else await ask({ title: summary, body: <ShortList items={notes} />, answers: [], cancelLabel: 'Close' });
}
