import { basename } from 'node:path';
import { isDeepStrictEqual } from 'node:util';
import * as z from 'zod';
import type { OpenStore } from '../../storage/store';
import { ChannelRecords } from '../channel-records';
import type { TemplateRecord } from '../templates/record';
import { isArrival, rowInDoubt, type Entry, type Place, type Reserved } from './arrival';
import type { Enrolment } from './enrol';
import { foldName } from './file-names';

/** Two of the longest sheets. */
const MOST_KEPT = 20_000;

const keptRowSchema = z.object({
  channelId: z.string().optional(),
  sheet: z.string(),
  number: z.number().optional(),
  path: z.string().optional(),
  isMissing: z.boolean(),
  namedTemplateId: z.string().optional(),
  publishes: z.boolean(),
  doubts: z.array(z.string()),
  place: z.object({
    templateId: z.string().optional(),
    episode: z.number().optional(),
    slot: z.string().optional(),
  }),
});
type KeptRow = z.infer<typeof keptRowSchema>;

/** A left-out row whose video has a draft keeps nothing, since the draft has its place. Its doubts fall on that. */
const overDrafts = (entries: Entry[], { drafts }: Enrolment): Entry[] =>
  entries.flatMap((entry) => {
    if (!entry.leftOut || !entry.file || !drafts.has(entry.file.path)) return entry;
    const { file, row } = entry;
    return row.doubts.length > 0 ? { file, row: rowInDoubt({ sheet: row.sheet }, row.doubts) } : [];
  });

/** A row whose own template may be among what could not be read keeps a place in its neighbour's series. */
function likelyTemplates(entries: Entry[]): Map<Entry, TemplateRecord> {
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
function underDoubt(entry: Entry, earlier: KeptRow | undefined, { drafts, flags }: Enrolment): Entry {
  if (!earlier || !isArrival(entry) || entry.row?.number !== undefined) return entry;
  if (!flags && drafts.has(entry.file.path)) return entry;
  return {
    ...entry,
    row: rowInDoubt(earlier, [...new Set([...earlier.doubts, ...(entry.row?.doubts ?? [])])]),
  };
}

/** Finds by the video. A row whose video was missing is found by its number, as fixing may rename it. */
function finderIn(rows: KeptRow[]): (entry: Entry) => KeptRow | undefined {
  const numberOf = (row: { sheet: string; number?: number }) => `${row.number ?? ''} ${row.sheet}`;
  const byPath = new Map<string, KeptRow>();
  for (const row of rows) {
    const key = foldName(row.path ?? '');
    if (key && !byPath.get(key)?.doubts.length) byPath.set(key, row);
  }
  const byNumber = new Map(rows.filter(({ isMissing }) => isMissing).map((row) => [numberOf(row), row]));
  return ({ file, row }) => {
    // A row may name its video in another case, or without its ending.
    const path = foldName(file?.path ?? '');
    return byPath.get(path) ?? byPath.get(path.replace(/\.\w+$/, '')) ?? (row && byNumber.get(numberOf(row)));
  };
}

function toKeptRows(entry: Entry, place: Place, channelId: string | undefined): KeptRow[] {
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

  /**
   * Gives each entry what was kept for it. What the sheet that is `redone` had kept is `freed` instead. Once the
   * drafts are stored, `keepRows` forgets the rows that got one, and keeps the entries that did not.
   */
  meet(arriving: Entry[], enrolment: Enrolment, redone?: string) {
    const { channelId } = enrolment;
    const templates = enrolment.templates.of(channelId);
    const find = finderIn(this.records.filter(({ sheet }) => sheet !== redone));
    const likely = likelyTemplates(arriving);
    const sources = new Map<Reserved | undefined, KeptRow | undefined>();

    const entries = overDrafts(arriving, enrolment).map((bare): Entry => {
      const earlier = find(bare);
      if (!earlier && isArrival(bare)) return bare;
      const entry = underDoubt(bare, earlier, enrolment);
      const template = bare.row
        ? likely.get(bare)
        : templates.find(({ id }) => id === earlier?.namedTemplateId);
      const reserved: Reserved = {
        ...earlier?.place,
        slot: earlier?.channelId === channelId ? earlier?.place.slot : undefined,
        choice: template && { template, chosenBy: 'sheet', sheet: (bare.row ?? earlier)?.sheet },
        takesNoSlot: entry.leftOut?.publishes ?? Boolean(earlier?.publishes && entry.row?.doubts.length),
      };
      if (isArrival(entry)) sources.set(reserved, earlier);
      return { ...entry, reserved };
    });

    const keepRows = (placed: (Place & { entry: Entry })[], sheet: string | undefined) => {
      const handedOn = new Set(placed.map(({ entry }) => sources.get(entry.reserved)));
      this.keep([
        ...this.records.filter((row) => row.sheet !== sheet && !handedOn.has(row)),
        ...placed.flatMap(({ entry, templateId, episode, slot }) =>
          toKeptRows(entry, { templateId, episode, slot }, channelId),
        ),
      ]);
    };
    const freed = this.records.flatMap(({ sheet, place }) => (sheet === redone ? [place] : []));
    return { entries, freed, keepRows };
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
