// What a file's first bytes say that it is.
import { readPart } from './bytes';

export type Signature =
  /** `container` and `sound` are for the reader to judge; a container may hold sound alone. */
  | { kind: 'container' | 'sound' }
  /** `what` ends the sentence "This file is …". */
  | { kind: 'other'; what: string }
  | { kind: 'unknown' };

const HEAD_BYTES = 2048;

/** And QuickTime. */
const MP4 = /^.{4}(ftyp|styp|moov|moof|mdat|wide|free|skip|pnot)/s;

/** And WebM. */
const MATROSKA = '\x1aE\xdf\xa3';

// Each is long enough that no file matches by chance.
const CONTAINERS = [
  MP4.source,
  MATROSKA,
  'RIFF.{4}(AVI |CDXA)',
  '0&\\xb2u\\x8ef\\xcf\\x11', // Windows Media
  'FLV\\x01',
  'OggS',
  '\\.RMF',
  '\\x06\\x0e\\+4\\x02\\x05\\x01\\x01', // MXF
  '\\x1f\\x07\\0[\\x3f\\xbf]', // DV
  '\\0\\0\\x01[\\xba\\xb3]', // MPEG program and video streams
  '\\0{2,3}\\x01([\\x40\\x46]\\x01|[\\x09\\x27\\x67])', // bare HEVC and H.264
  '(.{4})?(G.{187}){5}|.{4}(G.{191}){5}', // MPEG transport streams
];
const CONTAINER = new RegExp(`^(${CONTAINERS.join('|')})`, 's');
const SOUND = /^(ID3[^ -~]\0|fLaC|(RIFF|RF64).{4}WAVE|FORM.{4}AIF)/s;

const OTHERS: [start: RegExp, what: string][] = [
  [/^(\xff\xd8\xff[\xc0-\xfe]|\x89PNG|GIF8[79]a|RIFF.{4}WEBP|BM.{4}\0{4}|II\*\0|MM\0\*|8BPS)/s, 'a picture'],
  [/^.{4}ftyp(hei[cx]|mif1|avif|crx )/s, 'a picture'],
  [/^(\xff\xfe|\xfe\xff\0)([\s!-~]\0){8}/, 'text'], // UTF-16
  [/^%PDF-/, 'a PDF document'],
  [/^(PK[^ -~]{2}[^ -~]\0|Rar!|7z\xbc\xaf)/, 'an archive'],
];

export const isMp4 = (head: Buffer): boolean => MP4.test(head.toString('latin1'));
export const isMatroska = (head: Buffer): boolean => head.toString('latin1').startsWith(MATROSKA);

function signatureOf(head: Buffer): Signature {
  const start = head.toString('latin1');
  // Before the containers, since words can spell their marks: "The free trial has ended".
  if (isText(head)) return { kind: 'other', what: /<(!doctype )?html/i.test(start) ? 'a web page' : 'text' };
  const what = OTHERS.find(([pattern]) => pattern.test(start))?.[1];
  if (what !== undefined) return { kind: 'other', what };
  if (CONTAINER.test(start)) return { kind: 'container' };
  return { kind: SOUND.test(start) ? 'sound' : 'unknown' };
}

/** No control characters, and words or marks to part them: a run of one filler byte is not text. */
const isText = (head: Buffer) =>
  head.every((byte) => byte >= 0x20 || (byte >= 0x09 && byte <= 0x0d)) &&
  /[\s<{]/.test(head.toString('latin1')) &&
  head.some((byte) => byte !== head[0]) &&
  !head.toString('latin1').startsWith('%PDF-');

export const readSignature = async (path: string): Promise<Signature> =>
  signatureOf(await readPart(path, 0, HEAD_BYTES));
