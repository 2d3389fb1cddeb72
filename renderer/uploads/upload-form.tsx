import type { Account } from '../../common/contract/accounts';
import type { Metadata } from '../../common/contract/metadata';
import type { Upload } from '../../common/contract/uploads';
import { DetailsForm, type DetailsFormProps } from '../details/details-form';
import { changesFor, findMixed, inCommon } from '../details/mixed';
import { ChaptersField } from '../media/chapters-field';
import { Player } from '../media/player';
import { CaptionsField, ThumbnailField } from './attachments';

/** What one entry is to change, given the details that it has. */
export type Edit = (own: Metadata) => Partial<Metadata>;

interface UploadFormProps extends Pick<DetailsFormProps, 'problems' | 'origins' | 'fixed' | 'without'> {
  uploads: readonly Upload[];
  /** The channel that they go to, if it is the same for all. */
  account: Account | undefined;
  onEdit: (edit: Edit) => void;
}

/** The details and attachments of one entry or of several, whether drafts or under way. */
export function UploadForm({ uploads, account, onEdit, ...form }: UploadFormProps) {
  const [first] = uploads;
  if (!first) return null;
  const only = uploads.length === 1 ? first : undefined;
  const all = uploads.map(({ metadata }) => metadata);
  const shown = inCommon(first.metadata, all);
  const edit = (changes: Partial<Metadata>) =>
    onEdit((own) => (only ? changes : changesFor(own, shown, changes)));
  const describe = (description: string) => edit({ description });
  return (
    <DetailsForm
      {...form}
      value={shown}
      mixed={findMixed(first.metadata, all)}
      onChange={edit}
      upload={{ channelId: account?.channelId }}
      durationSeconds={only?.media?.durationSeconds}
    >
      {/* By the fields that it fills: at the top, it would push the visibility out of sight. */}
      {only && <Player draft={only} onDescription={describe} />}
      {only && <ChaptersField draft={only} onDescription={describe} />}
      <ThumbnailField uploads={uploads} />
      {only && <CaptionsField upload={only} account={account} />}
    </DetailsForm>
  );
}
