import { expect, test } from 'vitest';
import { DEFAULT_METADATA } from '../../../common/rules';
import {
  asEdited,
  needsReview,
  NOTHING_UNSAVED,
  problemsIn,
  withEdit,
} from '../../../renderer/uploads/edit/unsaved';

const entry = (metadata = {}, more = {}) => ({
  id: 'a',
  state: 'uploading',
  metadata: { ...DEFAULT_METADATA, title: 'Oak', ...metadata },
  ...more,
});
const typed = (upload, ...edits) =>
  edits.reduce((unsaved, changes) => withEdit(unsaved, [upload], () => changes), NOTHING_UNSAVED);
const inDays = (days) => new Date(Date.now() + days * 86_400_000).toISOString();
const PUBLIC = { privacyStatus: 'public', publishAt: null };

test('only what differs is kept for saving, down to a space at the end', () => {
  expect(typed(entry(), { title: 'Oak ' }, { tags: [] }).get('a')).toEqual({ title: 'Oak ' });
  expect(typed(entry(), { title: 'Oak ' }, { title: 'Oak' }).size).toBe(0);
});

test('an entry that is done stays in the edit when the typing passes through its saved text', () => {
  expect(typed(entry({}, { state: 'done' }), { title: 'Oaks' }, { title: 'Oak' }).has('a')).toBe(true);
});

test('visibility and time are saved together', () => {
  const scheduled = entry({ publishAt: inDays(3) });
  const hidden = { privacyStatus: 'private', publishAt: null };
  expect(typed(scheduled, hidden, { title: 'Ash' }).get('a')).toEqual({ ...hidden, title: 'Ash' });
});

test('what YouTube stored instead is shown, and can be asked for again', () => {
  const upload = entry(PUBLIC, { storedInstead: { details: { privacyStatus: 'private' } } });
  expect(asEdited(upload, NOTHING_UNSAVED).metadata.privacyStatus).toBe('private');
  expect(needsReview(upload, typed(upload, PUBLIC).get('a'))).toBe(true);
});

test.each([
  ['private to unlisted', {}, { privacyStatus: 'unlisted', publishAt: null }, true],
  ['public to private', PUBLIC, { privacyStatus: 'private', publishAt: null }, false],
  ['an earlier time', { publishAt: inDays(3) }, { privacyStatus: 'private', publishAt: inDays(2) }, true],
  ['a later time', { publishAt: inDays(3) }, { privacyStatus: 'private', publishAt: inDays(4) }, false],
  [
    'a time after one was missed',
    { publishAt: inDays(-1) },
    { privacyStatus: 'private', publishAt: inDays(4) },
    true,
  ],
  ['a title after a time was missed', { publishAt: inDays(-1) }, { title: 'Ash' }, false],
])('review of %s', (_name, saved, changes, expected) => {
  expect(needsReview(entry(saved), changes)).toBe(expected);
});

test('ending a wait that holds publishing back is reviewed', () => {
  const waiting = entry({ ...PUBLIC, waitUntilReady: true }, { publishingAwaits: 'It waits.' });
  expect(needsReview(waiting, { waitUntilReady: false })).toBe(true);
});

test('a change that YouTube no longer takes stops Save, and a missed time does not stop another', () => {
  const upload = entry({ publishAt: inDays(-1) }, { fixed: ['notifySubscribers', 'publishAt'] });
  const fields = (changes) => problemsIn(upload, changes).map(({ field }) => field);
  expect(fields({ notifySubscribers: false })).toEqual(['notifySubscribers']);
  expect(fields({ publishAt: inDays(1) })).toEqual(['publishAt']);
  expect(fields(PUBLIC)).toEqual([]);
  expect(fields({ title: 'Ash' })).toEqual([]);
});
