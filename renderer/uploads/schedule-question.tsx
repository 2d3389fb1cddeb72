import { useState } from 'preact/hooks';
import type { Upload } from '../../common/contract/uploads';
import { KEPT_PRIVATE, type Publishing } from '../../common/publishing';
import { findProblems } from '../../common/rules';
import { api, run } from '../data/bridge';
import { useUnsavedEdits } from '../data/unsaved-edits';
import { visibilityOf, VisibilityField, type Visibility } from '../details/visibility-field';
import { Button } from '../ui/button';

const ANSWERS: Record<Visibility, string> = {
  private: 'Keep it private',
  unlisted: 'Make it unlisted',
  public: 'Publish it now',
  scheduled: 'Schedule it',
};

export function ScheduleQuestion({
  upload: { id, metadata },
  hasEdits,
}: {
  upload: Upload;
  hasEdits: boolean;
}) {
  const [answer, setAnswer] = useState<Publishing>(KEPT_PRIVATE);
  useUnsavedEdits(answer.publishAt !== null);
  const error = findProblems({ ...metadata, ...answer }, Date.now()).find(
    ({ field }) => field === 'publishAt',
  )?.message;
  return (
    <div class="card stack">
      <h3>What should happen to it now?</h3>
      <VisibilityField value={answer} onChange={setAnswer} error={error} />
      <Button
        variant="primary"
        disabled={error !== undefined || hasEdits}
        onClick={() => void run(api.uploads.decideSchedule({ id, ...answer }))}
      >
        {ANSWERS[visibilityOf(answer)]}
      </Button>
      {hasEdits && <p class="muted small-text">First save or discard your changes below.</p>}
    </div>
  );
}
