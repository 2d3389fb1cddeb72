// A channel's templates, slots and answers about sheets as one file, to take to another computer or to the command line.
import { basename, dirname, resolve } from 'node:path';
import * as z from 'zod';
import { sheetAnswersSchema } from '../../common/contract/imports';
import { slotPlanSchema, templateSettingsSchema, type SeriesImport } from '../../common/contract/series';
import { readThumbnail } from '../media/thumbnail';
import { replaceFile } from '../storage/atomic';
import type { Clock } from '../support/clock';
import { AppError } from '../support/errors';
import { writeFailure } from '../support/files';
import { describeGuess, readTextFile } from '../support/text';
import { foldName } from './intake/file-names';
import { checkChoices, type RememberedAnswers } from './sheets/remembered';
import { checkTimeZone } from './slots/occurrences';
import type { Slots } from './slots/slots';
import { findTemplateProblems } from './templates/fill';
import type { TemplateRecord } from './templates/record';
import { toRecord, withChanges, type Templates } from './templates/templates';

const FORMAT = 'upreel-series';
/** Version 2 added `sheets` and `waitUntilReady`. A file that needs neither is written as version 1, which older releases read. */
const VERSION = 2;
const MAX_BYTES = 5 * 2 ** 20;

const headSchema = z.object({ format: z.literal(FORMAT), version: z.int().min(1) });

/** Strict, since a misspelt "useSlots" would publish at once. */
const fileSchema = z.strictObject({
  ...headSchema.shape,
  channelId: z.string().optional(),
  templates: z
    .array(
      templateSettingsSchema
        .extend({
          metadata: templateSettingsSchema.shape.metadata.partial(),
          thumbnailPath: z.string().min(1),
        })
        .partial()
        .required({ name: true }),
    )
    .max(500),
  slots: slotPlanSchema.optional(),
  sheets: sheetAnswersSchema.optional(),
});
type SeriesFile = z.infer<typeof fileSchema>;

export interface SeriesFileNeeds {
  templates: Pick<Templates, 'of' | 'named' | 'put'>;
  slots: Pick<Slots, 'get' | 'set'>;
  answers: Pick<RememberedAnswers, 'get' | 'add'>;
  clock: Clock;
}

export async function exportSeries(
  { templates, slots, answers }: SeriesFileNeeds,
  channelId: string,
  path: string,
) {
  const sheets = answers.get(channelId);
  const hasAnswers = sheets.columns.length > 0 || sheets.encoding !== undefined;
  const own = templates.of(channelId);
  const file: SeriesFile = {
    format: FORMAT,
    version: hasAnswers || own.some(({ metadata }) => metadata.waitUntilReady) ? VERSION : 1,
    channelId,
    templates: own.map(({ id: _, channelId: __, episodes: ___, metadata, ...settings }) => ({
      ...settings,
      metadata: { ...metadata, waitUntilReady: metadata.waitUntilReady || undefined },
    })),
    slots: slots.get(channelId),
    sheets: hasAnswers ? sheets : undefined,
  };
  await replaceFile(path, [`${JSON.stringify(file, null, 2)}\n`], { durable: true }).catch(
    (error: unknown) => {
      throw writeFailure(basename(path), error);
    },
  );
}

const refuse = (path: string, complaint: string) =>
  new AppError('invalid_file', `${basename(path)} ${complaint} Nothing was imported.`);

function parseSeriesFile(path: string, text: string): SeriesFile {
  let data: unknown;
  try {
    data = JSON.parse(text);
  } catch {
    throw refuse(path, 'is not whole JSON. Export it again under Series.');
  }
  const head = headSchema.safeParse(data).data;
  if (!head)
    throw refuse(path, 'does not hold templates and slots. Choose a file that was exported under Series.');
  if (head.version > VERSION) throw refuse(path, 'comes from a newer Upreel. Install the latest version.');
  const parsed = fileSchema.safeParse(data);
  if (parsed.success) return parsed.data;
  const [issue] = parsed.error.issues;
  const place = issue?.path.join('.') ?? '';
  throw refuse(
    path,
    `has a fault${place && ` in ${place}`} (${issue?.message.slice(0, 200) ?? ''}). Fix it, or export it again.`,
  );
}

/** The thumbnails that can be read, by their paths as the file has them. */
async function findPictures({ templates }: SeriesFile, folder: string): Promise<Map<string, string>> {
  const pictures = new Map<string, string>();
  for (const written of templates.flatMap(({ thumbnailPath }) => thumbnailPath ?? [])) {
    const path = resolve(folder, written);
    await readThumbnail(path).then(
      () => pictures.set(written, path),
      () => undefined,
    );
  }
  return pictures;
}

/** Checks the whole file first. Templates of the same names are replaced, and others stay. */
export async function importSeries(
  needs: SeriesFileNeeds,
  channelId: string,
  path: string,
): Promise<SeriesImport> {
  const { templates, slots, answers, clock } = needs;
  const decoded = await readTextFile(path, MAX_BYTES);
  const file = parseSeriesFile(path, decoded.text);
  const result: SeriesImport = {
    added: [],
    replaced: [],
    slots: file.slots?.rules.length ?? 0,
    columns: file.sheets?.columns.length ?? 0,
    notes: [],
  };
  if (decoded.guessedEncoding) result.notes.push(describeGuess(basename(path), decoded));
  if (file.slots) checkTimeZone(file.slots.timeZone);
  await checkChoices(file.sheets ?? {});
  if (new Set(file.templates.map(({ name }) => foldName(name))).size < file.templates.length)
    throw refuse(path, 'has two templates of one name. Rename one.');
  if (file.templates.filter(({ isDefault }) => isDefault).length > 1)
    throw refuse(path, 'has more than one default template. Keep one.');

  const pictures = await findPictures(file, dirname(path));
  const records = file.templates.map(({ thumbnailPath, ...changes }): TemplateRecord => {
    const { name } = changes;
    const known = templates.named(channelId, name);
    const settings = withChanges(undefined, changes);
    const [problem] = findTemplateProblems(settings, clock.now());
    if (problem) throw refuse(path, `has a fault in the template ${name}: ${problem.message}`);
    if ((file.channelId ?? channelId) !== channelId && settings.metadata.playlistIds.length > 0) {
      settings.metadata.playlistIds = [];
      result.notes.push(`The playlists of ${name} belong to another channel, and were left out.`);
    }
    if (known && known.nextEpisode > settings.nextEpisode) {
      settings.nextEpisode = known.nextEpisode;
      result.notes.push(`${name} has counted further here, and goes on with episode ${known.nextEpisode}.`);
    }
    if (thumbnailPath && !pictures.has(thumbnailPath)) {
      result.notes.push(`The thumbnail of ${name} cannot be read at ${thumbnailPath}, and was left out.`);
    }
    result[known ? 'replaced' : 'added'].push(name);
    const picture = thumbnailPath && (pictures.get(thumbnailPath) ?? known?.thumbnailPath);
    return { ...toRecord(channelId, known, settings), thumbnailPath: picture };
  });

  templates.put(channelId, records);
  if (file.slots && result.slots > 0) await slots.set(channelId, file.slots);
  if (file.sheets) await answers.add(channelId, file.sheets);
  return result;
}
