// What a sheet's column can be. Free of zod, for the window's sake.
import { NAMINGS, rowsOf, type Settable } from './field-table';

/** What only a sheet can give. */
const SHEET_FIELDS = {
  file: 'File',
  publishTime: 'Publish time of day',
  dayHalf: 'AM or PM',
  timeZone: 'Time zone',
  thumbnail: 'Thumbnail',
  captions: 'Captions',
  template: 'Template',
};

export type SheetField = keyof typeof SHEET_FIELDS;
export type ColumnField = Settable | SheetField;

/** The fields that the blank sheet has no column for. */
const OTHER_HEADINGS: Partial<Record<Settable, string>> = {
  defaultLanguage: 'Title language',
  defaultAudioLanguage: 'Spoken language',
  localizations: 'Translations',
  playlistIds: 'Playlist ids',
  playlistTitles: 'Playlist names',
};

export const COLUMN_HEADINGS = {
  ...Object.fromEntries(
    rowsOf(NAMINGS).map(([field, { column }]) => [field, column?.heading ?? OTHER_HEADINGS[field] ?? field]),
  ),
  ...SHEET_FIELDS,
} as Record<ColumnField, string>;

export const COLUMN_FIELDS = Object.keys(COLUMN_HEADINGS) as ColumnField[];

export const isSheetField = (field: ColumnField): field is SheetField => field in SHEET_FIELDS;

export const isTimeField = (field: string | undefined): boolean =>
  field === 'publishAt' || field === 'publishTime';

/** Whether the field bears on who sees a video, or when. */
export const decidesPublishing = (field: string | undefined): boolean =>
  isTimeField(field) || ['privacyStatus', 'dayHalf', 'timeZone', 'template'].includes(field ?? '');
