import type { Account } from '../../../common/contract/accounts';
import type { Upload } from '../../../common/contract/uploads';
import { plural } from '../../../common/format';
import { api, run } from '../../data/bridge';
import { takeSnapshot } from '../../data/queue';
import { grouped } from '../../data/queue-mirror';
import { showProblem } from '../../data/toast-store';
import { confirm } from '../../ui/confirm';
import { ShortList } from '../../ui/short-list';
import { warnUnconfirmed } from '../../details/unconfirmed';
import { confirmEdit } from '../start/review';
import { asEdited, needsReview, type Unsaved } from './unsaved';

async function confirmRestarts(uploads: readonly Upload[], unsaved: Unsaved): Promise<boolean> {
  const restarts: { fileName: string; reason: string }[] = [];
  for (const { id, fileName } of uploads) {
    const preview = await run(api.uploads.previewUpdate({ id, metadata: unsaved.get(id) ?? {} }));
    if (!preview.ok) return false;
    if (preview.value.restart !== undefined) restarts.push({ fileName, reason: preview.value.restart });
  }
  if (restarts.length === 0) return true;
  return confirm({
    title: `Send ${plural(restarts.length, 'file')} again from the start?`,
    body: (
      <>
        {[...new Set(restarts.map(({ reason }) => reason))].map((reason) => (
          <p key={reason}>{reason}</p>
        ))}
        <ShortList items={restarts.map(({ fileName }) => fileName)} />
      </>
    ),
    confirmLabel: 'Save and send again',
    cancelLabel: 'Keep editing',
  });
}

/** Asks whatever needs asking, and resolves to whether main has taken every change. */
export async function save(
  uploads: readonly Upload[],
  unsaved: Unsaved,
  accounts: readonly Account[],
): Promise<boolean> {
  const changed = uploads.filter(({ id }) => unsaved.has(id));
  const exposed = changed
    .filter((upload) => needsReview(upload, unsaved.get(upload.id)))
    .map((upload) => asEdited(upload, unsaved));
  if (!(await confirmRestarts(changed, unsaved))) return false;
  if (exposed.length > 0 && !(await confirmEdit(exposed, accounts))) return false;

  // All at once: a call may wait for YouTube, and must not keep another entry's edit from the disk.
  const results = await Promise.all(
    grouped(unsaved).map(({ ids, changes }) => api.uploads.updateMany({ ids, metadata: changes })),
  );
  // Main's next patch may be a moment away, and the form would show the old details until then.
  await takeSnapshot();
  const problems = results.flatMap((result) => (result.ok ? [] : [result.error]));
  const unconfirmed = problems.find(({ code }) => code === 'not_confirmed');
  const refusal = problems.find(({ code }) => code !== 'not_confirmed');
  if (unconfirmed) warnUnconfirmed(unconfirmed);
  if (refusal) showProblem(refusal);
  return !refusal;
}
