import { plural } from '../../../common/format';
import type { Services } from '../../engine/services';
import { SECOND, systemClock } from '../../support/clock';
import { eitherSignal } from '../../support/signals';
import { isIn, isProcessing, type Job } from '../../uploads/job';
import type { Invocation } from '../invocation';

/** A command that only reports must not hang on a dead connection. */
const LONGEST_WAIT = 5 * SECOND;

/**
 * A command ends before YouTube has processed its videos, so a later one has to find out whether any of
 * these was turned down.
 */
export async function catchUpOnProcessing(
  { output, stopping }: Invocation,
  { uploads, accounts }: Pick<Services, 'uploads' | 'accounts'>,
  jobs: Job[],
): Promise<void> {
  const unknown = jobs.filter(isProcessing);
  if (unknown.length === 0) return;
  const asking = new AbortController();
  const signal = eitherSignal(stopping, asking.signal);
  // A race, since the renewal of a token heeds no signal.
  const hasAsked = await Promise.race([
    uploads.askAboutProcessing(signal).then(
      () => true,
      () => false,
    ),
    systemClock.sleep(LONGEST_WAIT, signal).then(() => false),
  ]);
  asking.abort();
  stopping.throwIfAborted();
  const unasked = unknown.filter(
    (job) => isIn(job, 'done') && !(hasAsked && accounts.isSignedIn(job.channelId ?? '')),
  );
  if (unasked.length === 0) return;
  const why = hasAsked ? 'without the sign-in or its passphrase' : 'just now';
  output.note(
    `YouTube could not be asked ${why} whether it has processed ${plural(unasked.length, 'uploaded video')}. It may still turn a video down.`,
  );
}
