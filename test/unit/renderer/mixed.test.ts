import { expect, test } from 'vitest';
import { DEFAULT_METADATA } from '../../../common/rules';
import { changesFor, findMixed, inCommon } from '../../../renderer/details/mixed';

/** Changes the form that shows `drafts` together, once for each of `edits`. */
function editTogether(drafts, ...edits) {
  return edits.reduce(
    (all, edit) => {
      const shown = inCommon(all[0], all);
      return all.map((own) => ({ ...own, ...changesFor(own, shown, edit(shown)) }));
    },
    drafts.map((draft) => ({ ...DEFAULT_METADATA, ...draft })),
  );
}

const text = (title, description = '') => ({ title, description });

test.each(['tags', 'playlistIds', 'playlistTitles'])('a change to %s leaves each draft its own', (list) => {
  const drafts = [['oak', 'all'], ['all', 'new', 'ash'], ['all']].map((items) => ({ [list]: items }));
  const lists = (edit) => editTogether(drafts, edit).map((draft) => draft[list]);
  expect(lists((shown) => ({ [list]: [...shown[list], 'new'] }))).toEqual([
    ['oak', 'all', 'new'],
    ['all', 'new', 'ash'],
    ['all', 'new'],
  ]);
  expect(lists(() => ({ [list]: [] }))).toEqual([['oak'], ['new', 'ash'], []]);
});

test('adding a language keeps the translations that a draft has, in that language too', () => {
  const drafts = [{ localizations: { de: text('Eiche', 'Holz') } }, { localizations: { fr: text('Frêne') } }];
  const addGerman = ({ localizations }) => ({ localizations: { ...localizations, de: text('') } });
  expect(editTogether(drafts, addGerman)).toMatchObject([
    { localizations: { de: text('Eiche', 'Holz') } },
    { localizations: { de: text(''), fr: text('Frêne') } },
  ]);
});

test('typing into a shared translation changes that text alone, and removing it leaves the others', () => {
  const drafts = [
    { localizations: { de: text('Eiche') } },
    { localizations: { de: text('Esche'), fr: text('Frêne') } },
  ];
  const describe = ({ localizations: { de } }) => ({ localizations: { de: { ...de, description: 'Holz' } } });
  const translations = (edit) => editTogether(drafts, edit).map(({ localizations }) => localizations);
  expect(translations(describe)).toEqual([
    { de: text('Eiche', 'Holz') },
    { de: text('Esche', 'Holz'), fr: text('Frêne') },
  ]);
  expect(translations(() => ({ localizations: {} }))).toEqual([{}, { fr: text('Frêne') }]);
});

test('drafts differ where YouTube would tell them apart and nowhere else', () => {
  const first = { ...DEFAULT_METADATA, tags: ['oak', 'ash'], publishAt: '2099-01-01T12:00:00Z' };
  const other = { ...first, title: 'Other', tags: ['ash', 'oak'], publishAt: '2099-01-01T13:00:00+01:00' };
  expect([...findMixed(first, [first, other])]).toEqual(['title']);
  const changed = { ...first, tags: ['oak'] };
  expect([...findMixed(changed, [changed, other])]).toEqual(['title', 'tags']);
});
