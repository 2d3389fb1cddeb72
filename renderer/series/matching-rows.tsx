import type { RowPreview, SheetPreview } from '../../common/contract/imports';
import { formatDateTime, plural } from '../../common/format';
import { Badge, type Tone } from '../ui/feedback';
import { SheetTable } from './sheet-table';

const VISIBILITIES = {
  private: { label: 'Private', tone: 'neutral' },
  unlisted: { label: 'Unlisted', tone: 'info' },
  scheduled: { label: 'Scheduled', tone: 'success' },
  public: { label: 'Public', tone: 'warning' },
} satisfies Record<string, { label: string; tone: Tone }>;

function Becomes({ draft, isPassedOver, remark }: RowPreview) {
  if (!draft) {
    return (
      <td colSpan={3} class={isPassedOver ? 'muted' : 'error-text'}>
        {isPassedOver ? `Passed over: ${remark ?? ''}` : `Left out. ${remark ?? ''}`}
      </td>
    );
  }
  const { title, privacyStatus, publishAt } = draft;
  const { label, tone } = VISIBILITIES[publishAt ? 'scheduled' : privacyStatus];
  const atOnce = privacyStatus === 'public' ? 'As soon as it is uploaded' : '';
  return (
    <>
      <td>
        <bdi>{title}</bdi>
        {remark && <div class="muted small-text">{remark}</div>}
      </td>
      <td>
        <Badge tone={tone}>{label}</Badge>
      </td>
      <td>{publishAt ? formatDateTime(publishAt) : atOnce}</td>
    </>
  );
}

/** What each row will become. */
export function MatchingRows({ preview: { rows, unread } }: { preview: SheetPreview }) {
  return (
    <SheetTable
      label="What the rows become"
      class="matching-rows"
      headings={['Row', 'File', 'Title', 'Visibility', 'Goes public']}
    >
      {rows.map((row) => (
        <tr key={row.row}>
          <td>{row.row}</td>
          <td class={row.isPassedOver ? 'muted' : undefined}>
            <bdi>{row.file}</bdi>
          </td>
          <Becomes {...row} />
        </tr>
      ))}
      {unread > 0 && (
        <tr>
          <td colSpan={5} class="muted">
            {plural(unread, 'more row')} will be read in the same way.
          </td>
        </tr>
      )}
    </SheetTable>
  );
}
