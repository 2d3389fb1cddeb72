// What intake is handed.
import type { VideoFile } from '../../media/video-file';
import type { Given } from '../../sheets/given';
import type { Choice } from '../templates/matching';
import type { TemplateRecord } from '../templates/record';

export interface SheetRow extends Given {
  /** The sheet's path. */
  sheet: string;
  /** Not set for a video that came with the sheet, and is in no row that could be read. */
  number?: number;
}

/** A video's place in its series. */
export interface Place {
  templateId?: string;
  episode?: number;
  slot?: string;
}

/** What was set aside for a video before it could have a draft. */
export interface Reserved extends Place {
  /** In place of the template that the patterns would choose. */
  choice?: Choice;
  /** Its row has a visibility or a time of its own. */
  takesNoSlot: boolean;
}

export interface Arrival {
  file: VideoFile;
  /** The row's or the folder's, in place of the one that the patterns would choose. */
  template?: TemplateRecord;
  row?: SheetRow;
  folder?: {
    id: string;
    name: string;
    autoUpload: boolean;
    /** Why this video must not be uploaded without asking. */
    objection?: string;
  };
  /** The unfinished upload that it takes over, whose episode number, slot and day it keeps. */
  resumes?: { file: VideoFile; slot?: string; at?: number };
  reserved?: Reserved;
  leftOut?: undefined;
}

/** Gets no draft yet, but keeps its episode number and its slot. Its `row` holds nothing but doubts. */
interface LeftOutRow extends Partial<Omit<Arrival, 'leftOut'>> {
  row: SheetRow;
  leftOut: {
    /** Where its video is, or is expected. */
    path?: string;
    /** It has a visibility or a time of its own, and so needs no slot. */
    publishes: boolean;
  };
}

export type Entry = Arrival | LeftOutRow;

export const isArrival = (entry: Entry): entry is Arrival => !entry.leftOut;

export const pathOf = (entry: Entry): string | undefined => entry.file?.path ?? entry.leftOut?.path;

/** The command line's word on every video. A draft from an earlier run is made afresh. */
export interface Flags extends Partial<Omit<Given, 'doubts' | 'onlyIfShown'>> {
  /** In place of the details file beside the video. */
  details?: string;
  templateId?: string;
}

export const rowInDoubt = (
  { sheet, number }: Pick<SheetRow, 'sheet' | 'number'>,
  doubts: string[],
): SheetRow => ({
  sheet,
  number,
  metadata: {},
  captions: [],
  doubts,
});

/** These doubts hold even if the video ends up private. */
export const withDoubts = (row: SheetRow, more: string[]): SheetRow =>
  more.length === 0
    ? row
    : { ...row, doubts: [...new Set([...row.doubts, ...more])], onlyIfShown: undefined };
