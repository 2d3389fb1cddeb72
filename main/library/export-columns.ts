// The columns of an exported sheet. Writing an export and reading one again both go by this.
import { FIELDS } from '../../common/field-table';
import { VIDEO_FIELDS, type Field } from '../../common/fields';
import { CATEGORIES } from '../../common/rules';
import { watchUrl } from '../../common/urls';
import type { CellValue } from '../support/workbook';
import type { CachedVideo } from './cache/cached-video';
import { checksumOf } from './export-checksum';

interface ExportColumn {
  /** What an edit of the cell changes. The others only inform. */
  field?: Field;
  /** In characters. */
  width: number;
  value: (video: CachedVideo) => CellValue;
}

const moment = (text: string | null) => (text === null ? null : new Date(text));
/** Without the marks, such a tag would be read back as several, or as a hashtag. */
const quoteTag = (tag: string) =>
  /^[#["'“„«‘]|[,;，、،]/.test(tag) ? `"${tag.replaceAll('"', '""')}"` : tag;

function cellOf(video: CachedVideo, field: Field): CellValue {
  const value = video[field];
  if (Array.isArray(value)) return value.map(quoteTag).join(', ');
  if (typeof value !== 'string') return typeof value === 'boolean' ? value : null;
  const { kind } = FIELDS[field];
  if (kind === 'category') return CATEGORIES[value] ?? value;
  if (kind === 'moment') return moment(value);
  return kind === 'day' ? value.slice(0, 10) : value;
}

const COLUMNS: Record<string, ExportColumn> = {
  id: { width: 14, value: ({ id }) => id },
  url: { width: 14, value: ({ id }) => watchUrl(id) },
  published_utc: { width: 20, value: ({ publishedAt }) => moment(publishedAt) },
  processing: { width: 12, value: ({ processing }) => processing },
  duration_seconds: {
    width: 17,
    value: ({ durationSeconds }) => durationSeconds && Math.round(durationSeconds),
  },
  views: { width: 10, value: ({ views }) => views },
  likes: { width: 10, value: ({ likes }) => likes },
  comments: { width: 11, value: ({ comments }) => comments },
  checksum: { width: 12, value: checksumOf },
};
for (const field of VIDEO_FIELDS) {
  const { exported } = FIELDS[field];
  if (exported)
    COLUMNS[exported.name] = { field, width: exported.width, value: (video) => cellOf(video, field) };
}

/** Scripts may count on this order. The column of a new field follows by itself. */
const RELEASED_ORDER = [
  'id url title description tags category visibility scheduled_utc published_utc processing duration_seconds',
  'views likes comments made_for_kids language license spoken_language recording_date paid_promotion',
  'altered_content allow_embedding show_statistics checksum',
].flatMap((line) => line.split(' '));

const placeOf = (name: string) =>
  RELEASED_ORDER.includes(name) ? RELEASED_ORDER.indexOf(name) : RELEASED_ORDER.length;

export const EXPORT_COLUMNS: Record<string, ExportColumn> = Object.fromEntries(
  Object.entries(COLUMNS).sort(([a], [b]) => placeOf(a) - placeOf(b)),
);

/** A moment gets the one spelling that spreadsheets in every language read as a date and time. */
export const cellText = (value: CellValue): string =>
  value instanceof Date ? value.toISOString().slice(0, 19).replace('T', ' ') : String(value ?? '');
