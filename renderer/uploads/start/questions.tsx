import type { Account } from '../../../common/contract/accounts';
import type { Upload } from '../../../common/contract/uploads';
import { formatCount, plural } from '../../../common/format';
import { ask } from '../../data/questions';
import { confirm } from '../../ui/confirm';
import { ShortList } from '../../ui/short-list';

export async function confirmChannel(
  drafts: readonly Upload[],
  { channelId, title }: Account,
): Promise<boolean> {
  const strays = drafts.filter((draft) => draft.channelId !== undefined && draft.channelId !== channelId);
  if (strays.length === 0) return true;
  const body = `${plural(strays.length, 'draft was', 'drafts were')} prepared for another channel.`;
  return confirm({ title: `Upload to ${title}?`, body, confirmLabel: 'Upload here' });
}

/** Whether the duplicates go up too, or `undefined` if nothing is to. */
export async function askAboutDuplicates(
  drafts: readonly Upload[],
  duplicates: readonly { id: string; title: string; deleted?: boolean }[],
): Promise<boolean | undefined> {
  if (duplicates.length === 0) return false;
  const fileNames = new Map(drafts.map(({ id, fileName }) => [id, fileName]));
  const others = drafts.length - duplicates.length;
  const anyway = { value: true, label: 'Upload anyway' };
  const skip = { value: false, label: 'Skip those', variant: 'primary', isDefault: true } as const;
  const which =
    others > 0
      ? `${formatCount(duplicates.length)} of these ${plural(drafts.length, 'file')}`
      : drafts.length === 1
        ? 'this file'
        : `all ${plural(drafts.length, 'file')}`;
  const anyDeleted = duplicates.some(({ deleted }) => deleted);
  const lines = duplicates.map(
    ({ id, title, deleted }) =>
      `${fileNames.get(id) ?? ''}, ${deleted ? 'whose video was deleted' : `as “${title}”`}`,
  );
  return ask({
    title:
      duplicates.length === 1
        ? anyDeleted
          ? 'Upload this file again?'
          : 'Upload a second copy?'
        : `Upload ${formatCount(duplicates.length)} videos again?`,
    body: (
      <>
        <p>
          {anyDeleted
            ? `You have uploaded ${which} to this channel before.`
            : `This channel already has ${which}, or is about to.`}
        </p>
        <ShortList items={lines} />
        {others > 0 && (
          <p class="muted">
            Skipped files stay here as drafts, and {plural(others, 'video goes', 'videos go')} up.
          </p>
        )}
      </>
    ),
    answers: drafts.length > 1 ? [anyway, skip] : [anyway],
  });
}

export async function confirmDoubts(drafts: readonly Upload[]): Promise<boolean> {
  const doubted = drafts.filter(({ doubts = [] }) => doubts.length > 0);
  if (doubted.length === 0) return true;
  return confirm({
    title: `Upload ${plural(doubted.length, 'video')} as private?`,
    body: (
      <>
        <p>Upreel did not understand all that it was given, and left out any visibility or schedule.</p>
        <ShortList items={[...new Set(doubted.flatMap(({ doubts = [] }) => doubts))]} />
      </>
    ),
    confirmLabel: 'Upload as private',
  });
}
