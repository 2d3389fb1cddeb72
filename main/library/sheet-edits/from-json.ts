import { basename } from 'node:path';
import * as z from 'zod';
import { videoDetailsSchema } from '../../../common/contract/metadata';
import { differences, fieldsOf, pick, type Changes } from '../../../common/fields';
import { isWritableLanguage } from '../../../common/rules';
import type { Wish } from '../bulk/plan-item';
import type { CachedVideo } from '../cache/cached-video';
import { AppError } from '../../support/errors';
import { readTextFile } from '../../support/text';
import { pacer } from '../../support/pacer';
import { SHEET_LIMITS, tooManyRows } from '../../sheets/sheet';
import { unpack } from '../../sheets/values';
import { groupById, soleWish, wishAfterExport, type Edits } from './edits';

const VERSION = 1;
const BROKEN =
  'is not a whole export. Check its braces, commas and quotation marks, and that each video has its "id".';
/** What an export says of a video, but nobody can set. */
const FACTS =
  'id url publishedAt durationSeconds views likes comments processing broadcast rejection fetchedAt checksum'.split(
    ' ',
  );

const entrySchema = z.looseObject({ id: z.string(), checksum: z.string().optional() });
const fileSchema = z.object({ version: z.number().default(VERSION), videos: z.array(z.unknown()) });
const changesSchema = videoDetailsSchema.partial();
type Entry = z.infer<typeof entrySchema>;

const unknownKeys = (entry: Entry) =>
  Object.keys(entry).filter((key) => !FACTS.includes(key) && !Object.hasOwn(changesSchema.shape, key));

/** Release 1.0.0 exported codes for no language, such as zxx, and the title's own copy among the translations. */
function withoutEchoes(entry: Entry): Entry {
  const tidy = { ...entry };
  for (const field of ['defaultLanguage', 'defaultAudioLanguage'])
    if (!isWritableLanguage(String(entry[field]))) tidy[field] = null;
  const translations = z.record(z.string(), z.unknown()).safeParse(entry.localizations).data;
  const isOwn = (code: string) => code === entry.defaultLanguage || !isWritableLanguage(code);
  if (translations)
    tidy.localizations = Object.fromEntries(Object.entries(translations).filter(([code]) => !isOwn(code)));
  return tidy;
}

/** JSON has exact values, so an empty one clears its field. Only a key that is missing leaves it alone. */
function wishOf(entry: Entry, video: CachedVideo): Wish {
  const written = (entry.checksum === undefined ? withoutEchoes(entry) : entry) as Changes;
  // YouTube can hold values that Upreel would not write, so those that stayed are not judged.
  const edited = fieldsOf(written).filter(
    (field) => JSON.stringify(written[field]) !== JSON.stringify(video[field]),
  );
  const { data, error } = changesSchema.safeParse(pick(written, edited));
  if (error) {
    const key = String(error.issues[0]?.path[0]);
    return {
      changes: {},
      problem: `Its "${key}" is not written as the export had it. Fix it, and open the file again.`,
    };
  }
  const changes = pick(data, differences(data, video));
  // Visibility and schedule are one choice.
  if ('privacyStatus' in changes) changes.publishAt ??= 'publishAt' in changes ? null : video.publishAt;
  const [unknown] = unknownKeys(entry);
  if (unknown !== undefined && ('privacyStatus' in changes || 'publishAt' in changes))
    return {
      changes: {},
      problem: `It changes who sees the video, and has the unknown key "${unknown.slice(0, 40)}". Remove that.`,
    };
  return wishAfterExport(changes, entry.checksum ?? '', video);
}

/** The entries are checked one by one, which lets other work in between. */
async function readEntries(path: string): Promise<{ entries: Entry[]; unknown: Set<string> }> {
  const refuse = (complaint: string) => new AppError('invalid_file', `${basename(path)} ${complaint}`);
  const { text } = await readTextFile(path, SHEET_LIMITS.export.megabytes * 2 ** 20);
  const pause = pacer();
  const file = fileSchema.safeParse(unpack(text.trimStart())).data;
  if (!file) throw refuse(BROKEN);
  if (file.version > VERSION) throw refuse('was exported by a newer Upreel. Update Upreel to open it.');
  if (file.videos.length > SHEET_LIMITS.export.rows) throw tooManyRows(path, 'export');

  const entries: Entry[] = [];
  const unknown = new Set<string>();
  for (const written of file.videos) {
    await pause();
    const entry = entrySchema.safeParse(written).data;
    if (!entry) throw refuse(BROKEN);
    entries.push(entry);
    for (const key of unknownKeys(entry)) unknown.add(key.slice(0, 40));
  }
  return { entries, unknown };
}

export async function editsFromJson(path: string): Promise<Edits> {
  const { entries, unknown } = await readEntries(path);
  const byId = groupById(entries, ({ id }) => id);
  const ignored = [...unknown].slice(0, 5);
  return {
    fileName: basename(path),
    videoIds: [...byId.keys()],
    notes:
      ignored.length > 0 ? [`These keys were ignored: ${ignored.join(', ')}. Check their spelling.`] : [],
    wishes: () => (video) =>
      soleWish(
        (byId.get(video.id) ?? []).map((entry) => wishOf(entry, video)),
        'Several entries',
      ),
  };
}
