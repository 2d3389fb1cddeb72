import { basename } from 'node:path';
import { isDeepStrictEqual } from 'node:util';
import * as z from 'zod';
import type { OpenStore } from '../../storage/store';
import { ChannelRecords } from '../channel-records';
import type { Draft } from '../../uploads/draft';
import type { TemplateRecord } from '../templates/record';
import { rowInDoubt, type Entry } from './arrival';
import { foldName } from './file-names';

/** Two of the longest sheets. */
const MOST_KEPT = 20_000;

/** A video's place in its series. */
const placeSchema = z.object({
  templateId: z.string().optional(),
  episode: z.number().optional(),
  slot: z.string().optional(),
});
export type Place = z.infer<typeof placeSchema>;

const keptRowSchema = z.object({
  channelId: z.string().optional(),
  sheet: z.string(),
  number: z.number().optional(),
  path: z.string().optional(),
  isMissing: z.boolean(),
  namedTemplateId: z.string().optional(),
  publishes: z.boolean(),
  doubts: z.array(z.string()),
  place: placeSchema,
});
export type KeptRow = z.infer<typeof keptRowSchema>;

/** A left-out row whose video has a draft keeps nothing, since the draft has its place. Its doubts fall on that. */
export const overDrafts = (entries: Entry[], drafts: Map<string, Draft>): Entry[] =>
  entries.flatMap((entry) => {
    if (!entry.leftOut || !entry.file || !drafts.has(entry.file.path)) return entry;
    const { file, row } = entry;
    return row.doubts.length > 0 ? { file, row: rowInDoubt({ sheet: row.sheet }, row.doubts) } : [];
  });

/** A row whose own template may be among what could not be read keeps a place in its neighbour's series. */
export function likelyTemplates(entries: Entry[]): Map<Entry, TemplateRecord> {
  const likely = new Map<Entry, TemplateRecord>();
  let nearest = entries.find(({ template }) => template)?.template;
  for (const entry of entries) {
    if (entry.template) nearest = entry.template;
    else if (nearest && entry.leftOut && !entry.leftOut.publishes && entry.row.doubts.length > 0)
      likely.set(entry, nearest);
  }
  return likely;
}

/** A video whose row could not be read comes under that row's doubts, however it arrives. */
export function underDoubt(entry: Entry, earlier: KeptRow | undefined): Entry {
  if (!earlier || entry.row?.number !== undefined) return entry;
  return {
    ...entry,
    row: rowInDoubt(earlier, [...new Set([...earlier.doubts, ...(entry.row?.doubts ?? [])])]),
  };
}

export function toKeptRows(entry: Entry, place: Place, channelId: string | undefined): KeptRow[] {
  if (!entry.leftOut) return [];
  const {
    row: { sheet, number, doubts },
    file,
    template,
    leftOut,
  } = entry;
  return [
    { ...leftOut, channelId, sheet, number, doubts, isMissing: !file, namedTemplateId: template?.id, place },
  ];
}

/**
 * The rows that could not be read, each until its video has a draft or its sheet is read again. It keeps
 * the video's place, and its doubts fall on the video whenever that arrives.
 */
export class LeftOutRows extends ChannelRecords<KeptRow> {
  constructor(openStore: OpenStore) {
    super(openStore, 'left-out-rows', keptRowSchema);
  }

  /** Finds by the video. A row whose video was missing is found by its number, as fixing may rename it. `but` is a sheet to leave aside. */
  finder(but?: string): (entry: Entry) => KeptRow | undefined {
    const numberOf = (row: { sheet: string; number?: number }) => `${row.number ?? ''} ${row.sheet}`;
    const byPath = new Map<string, KeptRow>();
    const records = this.records.filter(({ sheet }) => sheet !== but);
    for (const row of records) {
      const key = foldName(row.path ?? '');
      if (key && !byPath.get(key)?.doubts.length) byPath.set(key, row);
    }
    const missing = records.filter(({ isMissing }) => isMissing);
    const byNumber = new Map(missing.map((row) => [numberOf(row), row]));
    return (entry) => {
      const { row } = entry;
      // A row may name its video in another case, or without its ending.
      const path = foldName(entry.file?.path ?? '');
      return (
        byPath.get(path) ?? byPath.get(path.replace(/\.\w+$/, '')) ?? (row && byNumber.get(numberOf(row)))
      );
    };
  }

  placesOf(sheet: string | undefined): Place[] {
    return this.records.flatMap((row) => (row.sheet === sheet ? [row.place] : []));
  }

  /** `rows` take the place of those that are `superseded`. */
  update(superseded: (row: KeptRow) => boolean, rows: KeptRow[]): void {
    this.keep([...this.records.filter((row) => !superseded(row)), ...rows]);
  }

  /** Frees a sheet's places. Its doubts stay. */
  release(sheet: string): void {
    this.keep(
      this.records
        .filter((row) => row.sheet !== sheet || row.doubts.length > 0)
        .map((row) => (row.sheet === sheet ? { ...row, place: {} } : row)),
    );
  }

  slotsOf(channelId: string): { title: string; publishAt: string }[] {
    return this.of(channelId).flatMap(({ number = '', sheet, place: { slot } }) =>
      slot ? [{ title: `Kept for row ${number} of ${basename(sheet)}`, publishAt: slot }] : [],
    );
  }

  private keep(rows: KeptRow[]): void {
    if (!isDeepStrictEqual(rows, this.records)) this.write(rows.slice(-MOST_KEPT));
  }
}
