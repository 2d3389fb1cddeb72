import type { SheetChoices } from '../../../common/contract/imports';
import type { Metadata } from '../../../common/contract/metadata';
import type { Flags } from '../../series/intake/arrival';
import { captionFile } from '../../series/sheets/caption-names';
import { answerFor } from '../../sheets/answers';
import { columnKey } from '../../sheets/columns';
import { addField } from '../../sheets/fields';
import { isScheduled } from '../../sheets/values';
import { defined } from '../../support/defined';
import { AppError, toProblem } from '../../support/errors';
import { statFile } from '../../support/files';
import { localTimeZone } from '../../support/local-zone';
import { describeGuess, readTextFile } from '../../support/text';
import type { GivenField } from '../field-flags';
import { localPath } from '../local-path';
import type { UploadOptions } from '../options';
import type { Output } from '../output/output';

const MAX_DESCRIPTION_FILE_BYTES = 2 ** 20;
const NAMED_LANGUAGE = /^([a-z]{2,3}(?:[-_][a-z\d]+)*)=(.+)$/is;

/** The flags as the strongest layer of every video's details. */
export async function readFlags(
  fields: GivenField[],
  options: UploadOptions,
  output: Output,
): Promise<Flags> {
  const dates = { order: options.dateOrder, assumeZone: localTimeZone };
  let metadata: Partial<Metadata> = {};
  for (const { field, name, value } of [...fields, ...(await readDescription(options, output))]) {
    try {
      // As a list, it is not split at a semicolon as a cell would be.
      metadata = addField(metadata, field, field === 'playlists' ? [value] : value, dates);
    } catch (error) {
      throw new AppError('invalid_input', `${name}: ${toProblem(error).message}`);
    }
  }

  if (fields.some(({ field, value }) => field === 'description' && value.includes(String.raw`\n`))) {
    output.note(
      String.raw`--description has \n in it, which stays a backslash and an n. For line breaks, give --description-file.`,
    );
  }
  if (
    !metadata.publishAt &&
    fields.some(({ field, value }) => field === 'privacyStatus' && isScheduled(value))
  )
    throw new AppError('invalid_input', 'A scheduled video needs a time. Add --publish-at.');

  const thumbnail = options.thumbnail && localPath(options.thumbnail);
  const details = options.details && localPath(options.details);
  const captions = options.captions?.map((text) => {
    const [, language, path = text] = NAMED_LANGUAGE.exec(text) ?? [];
    return captionFile(localPath(path), '', language);
  });
  // A mistyped path is no doubt that --force could settle.
  for (const path of [thumbnail, details, ...(captions ?? []).map((track) => track.path)])
    if (path !== undefined) await statFile(path, Infinity);
  return { metadata, thumbnail, details, captions };
}

/** How to read the sheets, over the answers that were imported. */
export function readChoices({
  column = [],
  only = [],
  tab,
  encoding,
  dateOrder,
}: UploadOptions): SheetChoices {
  const fields = new Map<string, string>();
  const matched = column.map(([name, field]) => {
    const other = fields.get(columnKey(name));
    fields.set(columnKey(name), field);
    if (other !== undefined && other !== field)
      throw new AppError(
        'invalid_input',
        `--column says that "${name}" is both ${other} and ${field}. Give one.`,
      );
    return answerFor(name, field);
  });
  const columns = [...matched, ...only.map(([name, value]) => ({ name, only: [value] }))];
  return defined({ columns: columns.length > 0 ? columns : undefined, tab, encoding, dateOrder });
}

async function readDescription({ descriptionFile }: UploadOptions, output: Output): Promise<GivenField[]> {
  if (descriptionFile === undefined) return [];
  const read = await readTextFile(localPath(descriptionFile), MAX_DESCRIPTION_FILE_BYTES);
  if (read.guessedEncoding !== undefined) output.note(describeGuess(descriptionFile, read));
  return [{ field: 'description', name: '--description-file', value: read.text }];
}
