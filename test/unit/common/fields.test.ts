import { expect, test } from 'vitest';
import { NAMINGS, rowsOf } from '../../../common/field-table';
import { differences, isSameIn, VIDEO_FIELDS } from '../../../common/fields';
import { isMoreVisible } from '../../../common/publishing';
import { DEFAULT_METADATA } from '../../../common/rules';
import { checksumOf } from '../../../main/library/export-checksum';
import { EXPORT_COLUMNS } from '../../../main/library/export-columns';

test('the released columns of an export, and the fields of its checksum, keep their order', () => {
  expect(Object.keys(EXPORT_COLUMNS).slice(0, 24).join(' ')).toBe(
    'id url title description tags category visibility scheduled_utc published_utc processing duration_seconds views likes comments made_for_kids language license spoken_language recording_date paid_promotion altered_content allow_embedding show_statistics checksum',
  );
  expect(VIDEO_FIELDS.slice(0, 16).join(' ')).toBe(
    'title description tags categoryId privacyStatus publishAt madeForKids containsSyntheticMedia hasPaidProductPlacement defaultLanguage defaultAudioLanguage localizations recordingDate license embeddable publicStatsViewable',
  );
});

test('a checksum is the one that 1.1.0 wrote', () => {
  const video = {
    ...DEFAULT_METADATA,
    id: 'abc',
    title: ' Oak ',
    tags: ['b', 'a'],
    publishAt: '2027-03-05T17:00:00.5+01:00',
    localizations: { de: { title: 'Eiche', description: 'x\r\ny' } },
  };
  expect(checksumOf(video).slice(0, 83)).toBe(
    'v1.rBEIxc64nzJ9Vqzy90Fcv6zIelE3YI8U_Q18U_Q18U_Q1H_C2_H_C2_TQbPrH_C2__Lq0AKIJ1DKIJ1D',
  );
});

test('no two fields share a flag or a column', () => {
  const names = rowsOf(NAMINGS).flatMap(([, { flag, column }]) =>
    [flag?.usage.split(' ')[0], column?.heading].filter(Boolean),
  );
  expect(new Set(names).size).toBe(names.length);
});

test("YouTube's own tidying is no difference", () => {
  const given = {
    title: 'Oak ',
    tags: ['b', 'a'],
    publishAt: '2027-03-05T18:00:00+01:00',
    recordingDate: null,
  };
  const stored = { title: 'Oak', tags: ['a', 'b'], publishAt: '2027-03-05T17:00:00Z', recordingDate: null };
  expect(differences(given, stored)).toEqual([]);
  expect(differences(given, { ...stored, title: 'oak', publishAt: null })).toEqual(['title', 'publishAt']);
  expect(isSameIn('playlistIds', { playlistIds: ['a'] }, { playlistIds: [] })).toBe(false);
});

const CHOICES = {
  private: { privacyStatus: 'private', publishAt: null },
  unlisted: { privacyStatus: 'unlisted', publishAt: null },
  friday: { privacyStatus: 'private', publishAt: '2027-03-05T17:00:00Z' },
  monday: { privacyStatus: 'public', publishAt: '2027-03-01T17:00:00Z' },
  public: { privacyStatus: 'public', publishAt: null },
};

test.each([
  ['private', ['unlisted', 'friday', 'monday', 'public']],
  ['unlisted', ['friday', 'monday', 'public']],
  ['friday', ['unlisted', 'monday', 'public']],
  ['monday', ['unlisted', 'public']],
  ['public', []],
])('what is more visible than %s', (before, expected) => {
  expect(Object.keys(CHOICES).filter((after) => isMoreVisible(CHOICES[before], CHOICES[after]))).toEqual(
    expected,
  );
});
