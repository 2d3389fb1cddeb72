import type { Upload } from '../../common/contract/uploads';
import { plural } from '../../common/format';
import { speaksOfPublishing } from '../../common/publishing';
import { useAppState } from '../data/app-state';
import { Banner } from '../ui/feedback';
import { ShortList } from '../ui/short-list';
import { SaveBar } from './edit/save-bar';
import { asEdited, FIXED_REASONS, problemsIn } from './edit/unsaved';
import { useEditing } from './edit/use-editing';
import { ActionButtons, Facts, JobStatus, PublishingWait } from './job-pane';
import { UploadForm } from './upload-form';

function SeveralStatus({ uploads, editable }: { uploads: readonly Upload[]; editable: number }) {
  const cautions = uploads.flatMap(({ fileName, caution }) => (caution ? [`${fileName}: ${caution}`] : []));
  return (
    <>
      {cautions.length > 0 && (
        <Banner tone="warning">
          <ShortList items={cautions} />
        </Banner>
      )}
      <div class="row wrap">
        <ActionButtons uploads={uploads} />
      </div>
      {editable > 0 && (
        <p class="muted small-text">
          Changes apply to{' '}
          {editable === uploads.length ? 'all' : `the ${plural(editable, 'unfinished upload')}`}.
        </p>
      )}
    </>
  );
}

/** Entries that have been sent on their way: how they stand, and the form for those that are not done. */
export function StartedPane({ selected }: { selected: readonly Upload[] }) {
  const editing = useEditing(selected);
  const { uploads, unsaved, edit } = editing;
  const only = selected.length === 1 ? selected[0] : undefined;
  const account = useAppState().accounts.find(({ channelId }) =>
    uploads.every((upload) => upload.channelId === channelId),
  );
  const problems = uploads.flatMap((upload) => problemsIn(upload, unsaved.get(upload.id)));
  const fixed = Object.fromEntries(
    uploads.flatMap((upload) => upload.fixed ?? []).map((name) => [name, FIXED_REASONS[name]]),
  );
  // A visibility that was chosen in the form before the time passed stays there, to be saved.
  const asksAboutSchedule = only?.state === 'held' && !speaksOfPublishing(unsaved.get(only.id));
  // That question has a button of its own for its answer.
  const isDirty = asksAboutSchedule ? unsaved.size > 0 : editing.isDirty;
  return (
    <>
      {only ? (
        <JobStatus upload={only} asksAboutSchedule={asksAboutSchedule} hasEdits={isDirty} />
      ) : (
        <SeveralStatus uploads={selected} editable={uploads.length} />
      )}
      <PublishingWait uploads={selected} hasEdits={isDirty} />
      {only && <Facts upload={only} hasForm={uploads.length > 0} />}
      <UploadForm
        uploads={uploads.map((upload) => asEdited(upload, unsaved))}
        account={account}
        problems={problems}
        fixed={fixed}
        without={asksAboutSchedule ? 'privacyStatus' : undefined}
        onEdit={edit}
      />
      {uploads.length > 0 && <SaveBar editing={{ ...editing, isDirty }} problem={problems[0]} />}
    </>
  );
}
