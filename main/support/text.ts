import { isUtf8 } from 'node:buffer';
import { open } from 'node:fs/promises';
import { StringDecoder } from 'node:string_decoder';
import { setImmediate } from 'node:timers/promises';
import type { Decoder } from './code-pages';
import { readSmallFile, statFile } from './files';

export interface DecodedText {
  /** With no byte-order mark, and `\n` at each line's end. */
  text: string;
  /** Set when the file does not say how it is encoded, and this is our best guess. */
  guessedEncoding?: string;
}

/** Small enough that no file, however large, holds up other work. */
const BYTES_AT_ONCE = 256 * 1024;

/** The one place where users' files become text. Its code page is the `chosen` one, or goes by its `language`. */
export async function decodeText(bytes: Buffer, language?: string, chosen?: string): Promise<DecodedText> {
  const unicode = detectUnicode(bytes);
  if (unicode === 'utf-8') return { text: await decodeWith(new StringDecoder(), bytes) };
  const { decoderFor, guessEncoding } = await import('./code-pages');
  if (unicode) return { text: await decodeWith(decoderFor(unicode), bytes) };
  const guessedEncoding = chosen ?? guessEncoding(bytes, language);
  return { text: await decodeWith(decoderFor(guessedEncoding), bytes), guessedEncoding };
}

export async function readTextFile(path: string, maxBytes: number, language?: string): Promise<DecodedText> {
  return decodeText(await readSmallFile(path, maxBytes), language);
}

/** Enough to tell what a file is, however large. Empty if it cannot be read. */
export async function readTextStart(path: string): Promise<string> {
  try {
    await statFile(path, Infinity);
    const file = await open(path);
    const { buffer, bytesRead } = await file.read(Buffer.alloc(4096)).finally(() => file.close());
    return (await decodeText(buffer.subarray(0, bytesRead))).text;
  } catch {
    return '';
  }
}

/** Shows some of the letters that depend on the guess, so that the user can see whether it was right. */
export function describeGuess(
  name: string,
  { text, guessedEncoding }: DecodedText,
  saveAs = 'UTF-8',
): string {
  const first = text.search(/[^\0-\x7f]/);
  const before = /[^\n",;\t]*$/.exec(text.slice(Math.max(0, first - 20), first))?.[0] ?? '';
  const sample = before + (/^[^\n",;\t]*/.exec(text.slice(first, first + 30))?.[0] ?? '');
  return `${name} is not clean UTF-8, and was read as ${guessedEncoding ?? ''}: "${sample.replace(/\p{Cc}/gu, '\ufffd').trim()}". If that looks wrong, save it as ${saveAs}.`;
}

async function decodeWith(decoder: Decoder, bytes: Buffer): Promise<string> {
  const pieces: string[] = [];
  let returns = '';
  for (let start = 0; start < bytes.length; start += BYTES_AT_ONCE) {
    if (start > 0) await setImmediate();
    const isLast = start + BYTES_AT_ONCE >= bytes.length;
    const piece =
      returns +
      decoder.write(bytes.subarray(start, start + BYTES_AT_ONCE)) +
      (isLast ? (decoder.end() ?? '') : '');
    // The line feed that goes with these may be in the next piece.
    returns = isLast ? '' : (/\r{1,3}$/.exec(piece.slice(-3))?.[0] ?? '');
    pieces.push(piece.slice(0, piece.length - returns.length).replace(/\r{1,3}\n|\r/g, '\n'));
  }
  const [first = '', ...others] = pieces;
  const text = [first.replace(/^\uFEFF+/, ''), ...others].join('');
  if (others.length > 0) await setImmediate();
  return text;
}

function detectUnicode(bytes: Buffer) {
  const start = bytes.subarray(0, 4).toString('hex');
  if (start === 'fffe0000') return 'utf-32le';
  if (start === '0000feff') return 'utf-32be';
  if (start.startsWith('fffe')) return 'utf-16le';
  if (start.startsWith('feff')) return 'utf-16be';

  // Unmarked UTF-16 gives itself away by the zero byte beside each ASCII character.
  const sample = bytes.subarray(0, 4096);
  const zerosAt = (parity: number) =>
    sample.filter((byte, index) => byte === 0 && index % 2 === parity).length;
  const [even, odd] = [zerosAt(0), zerosAt(1)];
  if (Math.max(even, odd) > sample.length / 16) return odd > even ? 'utf-16le' : 'utf-16be';
  return isUtf8(bytes) ? 'utf-8' : undefined;
}
