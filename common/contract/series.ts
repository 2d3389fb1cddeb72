import * as z from 'zod';
import type { FieldProblem } from '../rules';
import { id, ids, takes } from './define';
import { importsCalls } from './imports';
import type { Problem } from './errors';
import { metadataSchema, type Metadata } from './metadata';

const channel = z.strictObject({ channelId: id });
const one = z.strictObject({ id });
const pattern = z.string().trim().max(500);
const episode = z.int().min(0).max(1_000_000);

/** What the user can set in a template. */
export const templateSettingsSchema = z.strictObject({
  name: z.string().trim().min(1, 'Give the template a name').max(100),
  metadata: metadataSchema.omit({ publishAt: true }),
  /** Drafts take the channel's next free publish slots. */
  useSlots: z.boolean(),
  isDefault: z.boolean(),
  filePattern: pattern,
  folderPattern: pattern,
  nextEpisode: episode,
});
export type TemplateSettings = z.infer<typeof templateSettingsSchema>;

export interface Template extends TemplateSettings {
  id: string;
  channelId: string;
  thumbnail?: { fileName: string };
}

export interface TemplatePreview {
  /** Of the draft that the preview is made from, or of an example. */
  fileName: string;
  metadata: Metadata;
  problems: FieldProblem[];
}

const templateChanges = templateSettingsSchema
  .extend({ metadata: templateSettingsSchema.shape.metadata.partial() })
  .partial();
export type TemplateChanges = z.infer<typeof templateChanges>;

export interface SeriesImport {
  /** The names of templates. */
  added: string[];
  replaced: string[];
  /** How many rules for slots the file had. With none, the channel keeps its own. */
  slots: number;
  /** How many answers about columns the file had. Each replaces the one of its name. */
  columns: number;
  notes: string[];
}

const templatesCalls = {
  list: takes(channel).returns<Template[]>(),
  /** Merges into the template with this `id`, or into a new one. */
  save: takes(channel.extend({ id: id.optional(), changes: templateChanges })).returns<Template>(),
  remove: takes(one).returns(),
  /** Stores nothing, and takes no episode number. */
  preview: takes(
    z.strictObject({ changes: templateChanges.omit({ name: true }) }),
  ).returns<TemplatePreview>(),
  /** To the drafts `ids`, in natural file order. */
  apply: takes(one.extend({ ids })).returns(),
  chooseThumbnail: takes(one).returns(),
  removeThumbnail: takes(one).returns(),
  /** Saves the channel's templates and slots through a file dialog, and resolves to whether it did. */
  export: takes(channel).returns<boolean>(),
  /** Opens a file dialog; `null` if it is dismissed. Templates of the same names are replaced. */
  import: takes(channel).returns<SeriesImport | null>(),
};

const time = z.iso.time({ precision: -1, error: 'Give each slot a time, as HH:MM' });

export const slotPlanSchema = z.strictObject({
  /** An IANA name, such as Europe/Berlin. */
  timeZone: z.string().max(100),
  rules: z
    .array(
      z.discriminatedUnion('repeat', [
        /** Monday is 1, and Sunday 7. */
        z.strictObject({
          repeat: z.literal('weekly'),
          weekdays: z.array(z.int().min(1).max(7)).min(1, 'Choose at least one day for each slot').max(7),
          time,
        }),
        /** A month that has no such day uses its last. */
        z.strictObject({ repeat: z.literal('monthly'), day: z.int().min(1).max(31), time }),
      ]),
    )
    .max(50),
});
export type SlotPlan = z.infer<typeof slotPlanSchema>;
export type SlotRule = SlotPlan['rules'][number];

export interface CalendarEntry {
  kind: 'free' | 'draft' | 'upload' | 'video';
  publishAt: string;
  /** Empty for a free slot. */
  title: string;
  /** The entry of `uploads.list()`, if there is one and this is its time. */
  uploadId?: string;
  videoId?: string;
}

export interface Calendar {
  timeZone: string;
  /** Each day of the month in `timeZone`, as YYYY-MM-DD. */
  days: { date: string; entries: CalendarEntry[] }[];
  /** Nothing can be moved to an earlier time than this. */
  earliest: string;
  /** Why the videos that are already on YouTube are missing. */
  problem?: Problem;
}

const moment = z.iso.datetime({ offset: true });

const slotsCalls = {
  get: takes(channel).returns<SlotPlan>(),
  set: takes(channel.extend(slotPlanSchema.shape)).returns(),
  /** Gives the drafts the next free slots, in natural file order, in place of any time they had. */
  assign: takes(channel.extend({ ids })).returns<{ id: string; publishAt: string }[]>(),
  calendar: takes(
    channel.extend({ year: z.int().min(2000).max(9999), month: z.int().min(1).max(12) }),
  ).returns<Calendar>(),
  /** Gives a draft or a video on YouTube another time, unless its time is no longer `from`. */
  move: takes(
    channel.extend({ uploadId: id.optional(), videoId: id.optional(), from: moment, to: moment }),
  ).returns(),
};

const folderSettingsSchema = z.strictObject({
  /** `null` goes by the templates' patterns and the default. */
  templateId: id.nullable(),
  autoUpload: z.boolean(),
});
export type FolderSettings = z.infer<typeof folderSettingsSchema>;

export interface WatchedFolder extends FolderSettings {
  id: string;
  channelId: string;
  path: string;
  /** The names of the videos that may still be being written. */
  arriving: string[];
  /** The videos that it did not take, or did not upload, and why. */
  held?: { name: string; reason: string }[];
  /** Where its videos go once YouTube has processed them. */
  moveTo?: string;
  problem?: Problem;
}

const foldersCalls = {
  list: takes(channel).returns<WatchedFolder[]>(),
  /** Opens a folder dialog; `null` if it is dismissed. The videos that are there already are left alone. */
  add: takes(channel).returns<{ id: string; existingVideos: number } | null>(),
  /** Makes drafts of the videos that `add` left alone. They are never uploaded without asking. */
  takeExisting: takes(one).returns(),
  update: takes(one.extend({ changes: folderSettingsSchema.partial() })).returns(),
  /** Opens a folder dialog for `moveTo`, and does nothing if it is dismissed. */
  chooseDestination: takes(one).returns(),
  removeDestination: takes(one).returns(),
  remove: takes(one).returns(),
};

export const seriesGroups = {
  templates: templatesCalls,
  slots: slotsCalls,
  folders: foldersCalls,
  imports: importsCalls,
};

export type SeriesTopic = keyof typeof seriesGroups;

export interface SeriesEvents {
  /** Something in that group changed; ask for it again. */
  series: { topic: SeriesTopic };
}
