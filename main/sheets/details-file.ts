import { basename } from 'node:path';
import { isDeepStrictEqual } from 'node:util';
import * as z from 'zod';
import type { Metadata } from '../../common/contract/metadata';
import type { Settable } from '../../common/field-table';
import { AppError, toProblem } from '../support/errors';
import { readSmallFile } from '../support/files';
import { decodeText, describeGuess } from '../support/text';
import { localTimeZone } from '../support/local-zone';
import { judgeFor, namedLike, type Subject } from './doubts';
import { findField, isApiPart, squash } from './field-names';
import { addField, type DateRules } from './fields';
import type { Details } from './given';

const MAX_BYTES = 2 ** 20;
const MOST_NAMED = 5;
/** Keys that youtubeuploader once read, for a field that YouTube has dropped. */
const RETIRED_KEYS = ['location', 'locationdescription'];
/** youtubeuploader reads a date with no time as midnight UTC. */
const DATES: DateRules = { assumeZone: ({ time }) => (time ? localTimeZone() : 'utc') };

type Entry = [key: string, value: unknown];

const objectSchema = z.record(z.string(), z.unknown());
const isObject = (value: unknown): value is object => typeof value === 'object' && value !== null;
const isBlank = (value: unknown) => value === null || value === '';

/** The API's own shape keeps the fields in parts, such as `snippet` and `status`. */
const flatten = ([key, value]: Entry): Entry[] =>
  isApiPart(key) && isObject(value) && !Array.isArray(value)
    ? Object.entries(value).map(([inner, held]) => [`${key}.${inner}`, held])
    : [[key, value]];

/** What an unknown key, or anything inside it, looks like. */
function subjectOf([key, value]: Entry, depth = 0): Subject | undefined {
  const name = key.slice(key.lastIndexOf('.') + 1);
  if (isBlank(value)) return undefined;
  if (!isObject(value)) return judgeFor(name)(typeof value === 'string' ? value : JSON.stringify(value));
  const inside = depth < 4 ? Object.entries(value).slice(0, 100) : [];
  return namedLike(name) ?? inside.map((entry) => subjectOf(entry, depth + 1)).find(Boolean);
}

/** Of two keys that disagree on who sees the video or when, neither can be trusted. */
function addKey(known: Partial<Metadata>, field: Settable, value: unknown): Partial<Metadata> {
  const added = addField(known, field, value, DATES);
  const decides = field === 'privacyStatus' || field === 'publishAt';
  if (decides && field in known && !isDeepStrictEqual(known[field], added[field]))
    throw new AppError('invalid_input', 'Another key says otherwise. Remove one of the two.');
  return added;
}

/** JSON.parse keeps the last of two keys with one name, and says nothing. */
function repeatedKey(json: string): string | undefined {
  const objects: Set<string>[] = [];
  for (const [token, text, colon] of json.matchAll(/("[^"\\]*(?:\\.[^"\\]*)*")(\s*:)?|[{}]/g)) {
    if (token === '{') objects.push(new Set());
    else if (token === '}') objects.pop();
    else if (text && colon) {
      const key = String(JSON.parse(text));
      if (objects.at(-1)?.has(key) && (findField(key) ?? isApiPart(key))) return key;
      objects.at(-1)?.add(key);
    }
  }
  return undefined;
}

/** Reads the `-metaJSON` format of porjo/youtubeuploader, or a video as the API has it, keeping what makes sense. */
export async function readDetailsFile(path: string): Promise<Details> {
  const name = basename(path);
  const details: Details = { metadata: {}, warnings: [], doubts: [] };
  let entries: Entry[];
  try {
    const bytes = await readSmallFile(path, MAX_BYTES);
    // A few words are too little to tell a code page by, but the file may name its language.
    const language = /"(?:default\w*)?language"\s*:\s*"([\w-]+)"/i.exec(bytes.toString('latin1'))?.[1];
    const decoded = await decodeText(bytes, language);
    entries = Object.entries(objectSchema.parse(JSON.parse(decoded.text))).flatMap(flatten);
    const repeated = repeatedKey(decoded.text);
    if (repeated !== undefined)
      details.doubts.push(`${name} has "${repeated}" twice. Remove one of the two.`);
    if (decoded.guessedEncoding !== undefined) details.warnings.push(describeGuess(name, decoded));
  } catch (error) {
    const isMalformed = error instanceof SyntaxError || error instanceof z.ZodError;
    const malformed = `${name} is not a JSON object of details. Check its braces, commas and quotation marks.`;
    return { ...details, doubts: [isMalformed ? malformed : toProblem(error).message] };
  }

  const ignored: string[] = [];
  for (const [key, value] of entries) {
    if (isBlank(value) || RETIRED_KEYS.includes(squash(key.replace(/^recordingDetails\./, '')))) continue;
    const field = findField(key);
    const subject = field ? undefined : subjectOf([key, value]);
    const shown = key.slice(0, 40);
    try {
      if (field) details.metadata = addKey(details.metadata, field, value);
      else if (!subject) ignored.push(shown);
      else
        details.doubts.push(
          `In ${name}, "${shown}" looks like ${subject}, but Upreel does not know that key. Rename or remove it.`,
        );
    } catch (error) {
      // Even a title that cannot be read means that the file is not what its author thinks.
      details.doubts.push(`In ${name}, ${shown}: ${toProblem(error).message}`);
    }
    if (details.doubts.length >= MOST_NAMED) break;
  }

  const keys = ignored.slice(0, MOST_NAMED).join(', ');
  if (details.doubts.length === 0 && !entries.some(([key]) => findField(key)))
    details.doubts.push(
      `${name} has no key that Upreel knows${keys && `, only ${keys}`}. Check it, or move it away.`,
    );
  else if (keys) details.warnings.push(`${name} has keys that were ignored: ${keys}. Check their spelling.`);
  return details;
}
