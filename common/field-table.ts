// Every field of an upload, declared once. Flags, sheets, exports, comparisons and API writes all go by this.
// The names are released, and an export's checksum follows the order: a new field goes last.
import type { Metadata, VideoDetails } from './contract/metadata';

/** What each kind of field holds. A kind decides how a value is read from text, written and compared. */
interface Kinds {
  line: string;
  text: string;
  tags: string[];
  category: string;
  visibility: Metadata['privacyStatus'];
  moment: string | null;
  day: string | null;
  switch: boolean;
  language: string | null;
  translations: Metadata['localizations'];
  licence: Metadata['license'];
  'playlist-ids': string[];
  'playlist-titles': string[];
}

export type Kind = keyof Kinds;

export type Part =
  'snippet' | 'status' | 'localizations' | 'recordingDetails' | 'paidProductPlacementDetails';

/** How a user gives a value. Each is also known by its key in the table. */
export interface Naming {
  /** A flag that takes no value is a switch, and has a --no- twin. */
  flag: { usage: string; help: string; repeats?: true } | null;
  /** In the blank sheet. A width is in characters. */
  column: { heading: string; width: number } | null;
  /** What else a column or a JSON key may be called, separated by commas. */
  otherNames: string;
}

type Declaration<Name extends keyof Metadata> = Naming & {
  /** As it stands in a sentence. */
  label: string;
  kind: { [Each in Kind]: Metadata[Name] extends Kinds[Each] ? Each : never }[Kind];
  default: Metadata[Name];
} & (Name extends keyof VideoDetails
    ? { part: Part; exported: { name: string; width: number } | null }
    : { part?: never });

export const FIELDS = {
  title: {
    label: 'title',
    kind: 'line',
    default: '',
    part: 'snippet',
    flag: { usage: '--title <text>', help: "the title (default: the file's name)" },
    column: { heading: 'Title', width: 40 },
    exported: { name: 'title', width: 50 },
    otherNames: 'video title',
  },
  description: {
    label: 'description',
    kind: 'text',
    default: '',
    part: 'snippet',
    flag: { usage: '--description <text>', help: 'the description' },
    column: { heading: 'Description', width: 50 },
    exported: { name: 'description', width: 50 },
    otherNames: 'video description',
  },
  tags: {
    label: 'tags',
    kind: 'tags',
    default: [],
    part: 'snippet',
    flag: { usage: '--tags <list>', help: 'tags, separated by commas' },
    column: { heading: 'Tags', width: 28 },
    exported: { name: 'tags', width: 30 },
    otherNames: 'tag, keywords',
  },
  categoryId: {
    label: 'category',
    kind: 'category',
    default: '22',
    part: 'snippet',
    flag: { usage: '--category <name>', help: 'a name such as Education, or its number' },
    column: { heading: 'Category', width: 18 },
    exported: { name: 'category', width: 20 },
    otherNames: 'category',
  },
  privacyStatus: {
    label: 'visibility',
    kind: 'visibility',
    default: 'private',
    part: 'status',
    flag: { usage: '--visibility <who>', help: 'private (the default), unlisted or public' },
    column: { heading: 'Visibility', width: 12 },
    exported: { name: 'visibility', width: 10 },
    otherNames: 'visibility, privacy, video visibility, privacy setting',
  },
  publishAt: {
    label: 'schedule',
    kind: 'moment',
    default: null,
    part: 'status',
    flag: { usage: '--publish-at <time>', help: 'private until then, as in "2027-03-05 17:00"' },
    column: { heading: 'Publish at', width: 20 },
    exported: { name: 'scheduled_utc', width: 20 },
    otherNames:
      'publish, publish date, publish on, publish date time, publishing date, schedule, scheduled, scheduled at, scheduled for, scheduled date, schedule date, release date',
  },
  madeForKids: {
    label: 'audience',
    kind: 'switch',
    default: false,
    part: 'status',
    flag: { usage: '--made-for-kids', help: 'it is made for kids' },
    column: { heading: 'Made for kids', width: 15 },
    exported: { name: 'made_for_kids', width: 15 },
    otherNames: 'self declared made for kids, for kids, kids',
  },
  containsSyntheticMedia: {
    label: 'altered content label',
    kind: 'switch',
    default: false,
    part: 'status',
    flag: { usage: '--altered-content', help: 'it has realistic altered content' },
    column: { heading: 'Altered content', width: 17 },
    exported: { name: 'altered_content', width: 16 },
    otherNames: 'synthetic media, synthetic content, altered content, altered or synthetic content',
  },
  hasPaidProductPlacement: {
    label: 'paid promotion label',
    kind: 'switch',
    default: false,
    part: 'paidProductPlacementDetails',
    flag: { usage: '--paid-promotion', help: 'it includes paid promotion' },
    column: { heading: 'Paid promotion', width: 16 },
    exported: { name: 'paid_promotion', width: 16 },
    otherNames:
      'paid promotion, includes paid promotion, paid product placement, product placement, sponsored',
  },
  defaultLanguage: {
    label: 'title language',
    kind: 'language',
    default: null,
    part: 'snippet',
    flag: { usage: '--title-language <code>', help: 'the language of the title alone' },
    column: null,
    exported: { name: 'language', width: 10 },
    otherNames: 'title language, text language, language of the title',
  },
  defaultAudioLanguage: {
    label: 'spoken language',
    kind: 'language',
    default: null,
    part: 'snippet',
    flag: { usage: '--audio-language <code>', help: 'the spoken language alone' },
    column: null,
    exported: { name: 'spoken_language', width: 17 },
    otherNames: 'audio language, spoken language, video language',
  },
  localizations: {
    label: 'translations',
    kind: 'translations',
    default: {},
    part: 'localizations',
    flag: { usage: '--translations <json>', help: '{"de": {"title": …, "description": …}}' },
    column: null,
    exported: null,
    otherNames: 'localisations, translations',
  },
  recordingDate: {
    label: 'recording date',
    kind: 'day',
    default: null,
    part: 'recordingDetails',
    flag: { usage: '--recording-date <date>', help: 'the day it was recorded' },
    column: { heading: 'Recording date', width: 17 },
    exported: { name: 'recording_date', width: 15 },
    otherNames: 'recorded, recorded on, date recorded',
  },
  license: {
    label: 'licence',
    kind: 'licence',
    default: 'youtube',
    part: 'status',
    flag: { usage: '--license <name>', help: 'youtube or creative-commons' },
    column: { heading: 'Licence', width: 18 },
    exported: { name: 'license', width: 16 },
    otherNames: 'licence',
  },
  embeddable: {
    label: 'embedding setting',
    kind: 'switch',
    default: true,
    part: 'status',
    flag: { usage: '--embeddable', help: 'other sites may embed it' },
    column: { heading: 'Allow embedding', width: 18 },
    exported: { name: 'allow_embedding', width: 17 },
    otherNames: 'allow embedding, embedding, embed',
  },
  publicStatsViewable: {
    label: 'statistics setting',
    kind: 'switch',
    default: true,
    part: 'status',
    flag: { usage: '--public-stats', help: 'viewers see its statistics' },
    column: { heading: 'Show statistics', width: 16 },
    exported: { name: 'show_statistics', width: 15 },
    otherNames: 'public stats, show statistics, show stats',
  },
  notifySubscribers: {
    label: 'notifying of subscribers',
    kind: 'switch',
    default: true,
    flag: { usage: '--notify-subscribers', help: 'subscribers are told' },
    column: { heading: 'Notify subscribers', width: 19 },
    otherNames: 'notify',
  },
  playlistIds: {
    label: 'playlists',
    kind: 'playlist-ids',
    default: [],
    flag: null,
    column: null,
    otherNames: 'playlist id',
  },
  playlistTitles: {
    label: 'playlists',
    kind: 'playlist-titles',
    default: [],
    flag: null,
    column: null,
    otherNames: 'playlist title, playlist name, playlist names',
  },
  waitUntilReady: {
    label: 'waiting until it is ready',
    kind: 'switch',
    default: false,
    flag: { usage: '--wait-until-ready', help: 'publish only once it is processed and every step worked' },
    column: { heading: 'Wait until ready', width: 17 },
    otherNames: 'publish when ready',
  },
} satisfies { [Name in keyof Metadata]: Declaration<Name> };

/** Each sets two fields at once. */
const SHORTHANDS = {
  language: {
    flag: { usage: '--language <code>', help: 'the language of both title and sound' },
    column: { heading: 'Language', width: 12 },
    otherNames: 'lang',
  },
  playlists: {
    flag: {
      usage: '--playlist <name>',
      help: 'a name or id; a new name is created (repeatable)',
      repeats: true,
    },
    column: { heading: 'Playlists', width: 22 },
    otherNames: 'playlist',
  },
} satisfies Record<string, Naming>;

/** What a flag, a column or a JSON key can set. */
export type Settable = keyof typeof FIELDS | keyof typeof SHORTHANDS;

export const NAMINGS: Record<Settable, Naming> = { ...FIELDS, ...SHORTHANDS };

/** `Object.entries` for a table whose keys are all known. */
export const rowsOf = <Name extends string, Row>(table: Record<Name, Row>) =>
  Object.entries(table) as [Name, Row][];
