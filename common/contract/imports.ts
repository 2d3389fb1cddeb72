import * as z from 'zod';
import { COLUMN_FIELDS } from '../column-fields';
import { id, nothing, takes } from './define';
import type { ErrorCode } from './errors';
import type { Metadata } from './metadata';

const one = z.strictObject({ id });
const channel = z.strictObject({ channelId: id });

const dateOrderSchema = z.enum(['day-first', 'month-first']);
export type DateOrder = z.infer<typeof dateOrderSchema>;

/** What the user says that a column is. */
const columnAnswerSchema = z.strictObject({
  name: z.string().trim().min(1, 'Give the name of the column').max(150),
  /** Left out, the column is what its name says, or else is not read. */
  field: z.enum([...COLUMN_FIELDS, 'ignore']).optional(),
  /** Of a translated title or description, or of captions. */
  language: z.string().max(35).optional(),
  /** Of publish times that name none. */
  zone: z.string().max(100).optional(),
  /** Only the rows with one of these values in the column are taken. '' stands for an empty cell. */
  only: z.array(z.string().max(200)).min(1, 'Choose at least one value').max(200).optional(),
});
export type ColumnAnswer = z.infer<typeof columnAnswerSchema>;

/** What is remembered for a channel. */
export const sheetAnswersSchema = z.strictObject({
  columns: z.array(columnAnswerSchema).max(2000),
  /** Of the CSV files that are not in Unicode. */
  encoding: z.string().max(30).optional(),
});
export type SheetAnswers = z.infer<typeof sheetAnswersSchema>;

const sheetChoicesSchema = sheetAnswersSchema
  .extend({ tab: z.string().max(200), dateOrder: dateOrderSchema })
  .partial();
/** How to read one sheet. It lies over what is remembered. */
export type SheetChoices = z.infer<typeof sheetChoicesSchema>;

/** A column that holds something. */
export interface SheetColumn {
  /** Empty for what is no column in the file: a line above the header, cells' comments, struck-out rows. */
  letter: string;
  /** What an answer calls it. No two are the same. */
  name: string;
  /** The first few. */
  cells: string[];
  /** The first few dozen, each with the number of its rows. */
  values: { value: string; rows: number }[];
  /** A `misfit` has a name that Upreel knows, but cells that are something else, or a twin. */
  state: 'known' | 'answered' | 'unexplained' | 'misfit';
  /** How it is read. For one that is `unexplained` or a `misfit`, the best guess. */
  answer: ColumnAnswer;
  isIgnored: boolean;
  /** The doubt that it raised on a row. */
  doubt?: string;
}

export interface BatchProblem {
  /** As a spreadsheet counts: from 1, with the header and empty rows. */
  row: number;
  /** Left out when the row as a whole is at fault. */
  column?: { letter: string; name: string };
  message: string;
  /** Of the failure behind it, if there was one, such as `file_busy`. */
  code?: ErrorCode;
  /** `no-draft`: fix the sheet. `fix-draft`: the draft exists, and cannot be uploaded as it is. */
  outcome: 'no-draft' | 'fix-draft' | 'warning';
}

/** Rows that need no draft, and have no fault. */
export interface PassedOver {
  reason: 'uploaded' | 'filter' | 'no-file';
  rows: number[];
  message: string;
}

export interface BatchReport {
  id: string;
  fileName: string;
  /** How many rows became drafts, and how many have a fault that prevents it. */
  drafts: number;
  leftOut: number;
  /** One for each row. `groupProblems` puts those that are alike together. */
  problems: BatchProblem[];
  passedOver: PassedOver[];
  /** What was assumed or ignored. */
  notes: string[];
  /** Rows with a date that reads two ways. They have no drafts until `imports.answer`. */
  question?: { rows: number[]; example: string; readings: Record<DateOrder, string> };
  columns: SheetColumn[];
  /** Why no row can be read until the columns are matched. */
  fault?: string;
  /** For a workbook with several tabs that could be a list of videos. */
  tabs?: { names: string[]; read: string; suggested: string; doubt?: string };
  /** For a file that does not say how its letters are encoded. */
  encoding?: { read: string; options: { name: string; sample: string }[] };
  /** Whether there is a column, a tab or an encoding that nobody has explained. */
  needsMatching: boolean;
}

/** What a row would become. */
export interface RowPreview {
  row: number;
  /** The File cell. */
  file: string;
  draft?: Pick<Metadata, 'title' | 'privacyStatus' | 'publishAt'>;
  isPassedOver?: boolean;
  /** Why it gets no draft, or what is wrong with the draft. */
  remark?: string;
}

/** The report is of the rows that were read, and `unread` counts the others. */
export interface SheetPreview extends Omit<BatchReport, 'id'> {
  rows: RowPreview[];
  unread: number;
}

const withChoices = one.extend({ choices: sheetChoicesSchema });

export const importsCalls = {
  reports: takes(nothing).returns<BatchReport[]>(),
  answer: takes(one.extend({ dateOrder: dateOrderSchema })).returns(),
  /** What `match` would make. It changes nothing. */
  preview: takes(withChoices).returns<SheetPreview>(),
  /** Makes the sheet's drafts afresh, but for those that were edited, and remembers the columns and the encoding. */
  match: takes(withChoices).returns(),
  /** Reads the file again, and takes the rows that are new or changed. */
  reload: takes(one).returns(),
  dismiss: takes(one).returns(),
  /** Like `dismiss`, and removes the drafts that the sheet made, but for those that were edited. */
  cancel: takes(one).returns(),
  remembered: takes(channel).returns<SheetAnswers>(),
  /** In place of all that is remembered for the channel. */
  remember: takes(channel.extend(sheetAnswersSchema.shape)).returns(),
  /** Opens a save dialog, and resolves to whether a sheet was saved. */
  saveBlank: takes(nothing).returns<boolean>(),
};
