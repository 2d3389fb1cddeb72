// What a job would do to one video. The job sends this result; it never works it out again.
import type { BulkChoices, BulkItem, BulkOperation } from '../../../common/contract/library';
import { differences, fieldsOf, pick, problemsWith, type Changes, type Field } from '../../../common/fields';
import { isMoreVisible } from '../../../common/publishing';
import { willSetEnglish } from '../../../common/rules';
import { defined } from '../../support/defined';
import { mergeDetails } from '../../youtube/videos';
import type { CachedVideo } from '../cache/cached-video';
import { resultOf } from './operations';

/** What is wanted of one video. */
export interface Wish {
  changes: Changes;
  /** Fields that changed on YouTube after `changes` were written down. */
  changedSince?: readonly Field[];
  /** Why the wish could not be understood. Nothing of it is sent. */
  problem?: string;
  note?: string;
}

/** These are one choice, so they are sent, held back and watched for later changes together. */
const PUBLISHING: readonly Field[] = ['privacyStatus', 'publishAt'];

const withWholePublishing = (fields: readonly Field[]): Field[] =>
  fields.some((field) => PUBLISHING.includes(field)) ? [...new Set([...fields, ...PUBLISHING])] : [...fields];

export const blankItem = (videoId: string, title: string): BulkItem => ({
  videoId,
  title,
  before: {},
  after: {},
  state: 'pending',
});

/** A schedule wins over the visibility that is asked for beside it, which must not happen in silence. */
function clashIn({ privacyStatus, publishAt }: Changes): Pick<Wish, 'problem' | 'note'> {
  if (!publishAt || privacyStatus === undefined || privacyStatus === 'private') return {};
  return privacyStatus === 'public'
    ? { note: 'It stays private until its scheduled time.' }
    : {
        problem:
          'A scheduled video becomes public, not unlisted. Remove the schedule, or change the visibility.',
      };
}

export function planWish(video: CachedVideo, wish: Wish, now: number, choices: BulkChoices = {}): BulkItem {
  const { changes, changedSince = [], problem, note } = { ...clashIn(wish.changes), ...defined(wish) };
  if (problem !== undefined) return { ...blankItem(video.id, video.title), state: 'invalid', note: problem };

  const wanted = mergeDetails(video, changes);
  const asked = pick(wanted, withWholePublishing(fieldsOf(changes)));
  const changed = withWholePublishing(differences(asked, video));
  const contested = withWholePublishing(changedSince).filter((field) => changed.includes(field));
  const item = {
    ...blankItem(video.id, video.title),
    ...(note !== undefined && { note }),
    ...(contested.length > 0 && {
      changedSince: { before: pick(video, contested), after: pick(wanted, contested) },
    }),
  };
  const fields = choices.includeChanged ? changed : changed.filter((field) => !contested.includes(field));
  if (fields.length === 0) return { ...item, state: changed.length > 0 ? 'skipped' : 'unchanged' };
  return { ...item, ...planEdit(video, pick(wanted, fields), now, choices.spokenLanguage) };
}

function planEdit(
  video: CachedVideo,
  changes: Changes,
  now: number,
  spokenLanguage?: string,
): Partial<BulkItem> {
  const needsLanguage = willSetEnglish(video, changes);
  const after =
    needsLanguage && spokenLanguage ? { ...changes, defaultAudioLanguage: spokenLanguage } : changes;
  const edit = { before: pick(video, fieldsOf(after)), after };
  const [problem] = problemsWith(video, after, now);
  if (problem) return { ...edit, state: 'invalid', note: problem.message };
  return {
    ...edit,
    ...(needsLanguage && { needsLanguage }),
    ...('containsSyntheticMedia' in after && video.labelKnown && { labelKnown: true }),
    ...(isMoreVisible(video, { ...video, ...after }) && { moreVisible: true }),
  };
}

/** `shownBy` is the visibility of a playlist that the video joins, if others can see that playlist. */
export function planMembership(video: CachedVideo, shownBy?: 'unlisted' | 'public'): BulkItem {
  const item = blankItem(video.id, video.title);
  if (!shownBy || video.privacyStatus !== 'unlisted') return item;
  return {
    ...item,
    moreVisible: true,
    note: `It is unlisted. Whoever sees this ${shownBy} playlist can then watch it.`,
  };
}

export function planItem(
  video: CachedVideo,
  operation: Exclude<BulkOperation, { kind: 'playlist' }>,
  now: number,
  choices?: BulkChoices,
): BulkItem {
  const changes = resultOf(video, operation);
  const item = planWish(video, { changes }, now, choices);
  // What is taken for lag could be someone publishing the video again, so it is hidden once more.
  const inDoubt =
    video.unconfirmed && operation.kind === 'visibility' && operation.privacyStatus !== 'public';
  if (item.state !== 'unchanged' || !inDoubt) return item;
  const note = 'YouTube does not show this yet, so it is sent again.';
  return { ...item, before: changes, after: changes, state: 'pending', note };
}
