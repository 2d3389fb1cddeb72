// What intake is handed.
import type { VideoFile } from '../../media/video-file';
import type { Given } from '../../sheets/given';
import type { TemplateRecord } from '../templates/record';

export interface SheetRow extends Given {
  /** The sheet's path. */
  sheet: string;
  /** Not set for a video that came with the sheet, and is in no row that could be read. */
  number?: number;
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
  leftOut?: undefined;
}

/** Gets no draft yet, but keeps its episode number and its slot. Its `row` holds nothing but doubts. */
export interface LeftOutRow extends Partial<Pick<Arrival, 'file' | 'template' | 'resumes'>> {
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
