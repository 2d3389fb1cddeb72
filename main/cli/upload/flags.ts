import type { Metadata } from '../../../common/contract/metadata';
import type { Flags } from '../../series/intake/arrival';
import { captionFile } from '../../series/sheets/caption-names';
import { addField } from '../../series/sheets/fields';
import { isScheduled } from '../../series/sheets/values';
import { localTimeZone } from '../../series/slots/local-zone';
import { AppError, toProblem } from '../../support/errors';
import { statFile } from '../../support/files';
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
      metadata = addField(metadata, field, value, dates);
    } catch (error) {
      throw new AppError('invalid_input', `${name}: ${toProblem(error).message}`);
    }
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

async function readDescription({ descriptionFile }: UploadOptions, output: Output): Promise<GivenField[]> {
  if (descriptionFile === undefined) return [];
  const read = await readTextFile(localPath(descriptionFile), MAX_DESCRIPTION_FILE_BYTES);
  if (read.guessedEncoding !== undefined) output.note(describeGuess(descriptionFile, read));
  return [{ field: 'description', name: '--description-file', value: read.text }];
}
