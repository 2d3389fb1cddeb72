import { basename } from 'node:path';
import { SaxesParser } from 'saxes';
import { fromBufferPromise, type Entry, type ZipFile } from 'yauzl';
import { AppError } from '../support/errors';
import { pacer } from '../support/pacer';
import { SHEET_LIMITS, tooMuch } from './sheet';

const MAX_ENTRIES = 10_000;
const BYTES_AT_ONCE = 2 ** 14;

/** Names come without their namespace prefix, which differs from program to program. */
export interface XmlVisitor {
  open?(name: string, attributes: Record<string, string | undefined>): void;
  /** `text` is what an element with no children holds. */
  close?(name: string, text: string): void;
  /** Ends the reading early. */
  hasEnough?(): boolean;
}

const localName = (name: string) => name.slice(name.indexOf(':') + 1);

/** The zip archive of XML files that a workbook is. */
export class XlsxPackage {
  private unpackedBytes = 0;

  private constructor(
    private readonly path: string,
    private readonly zip: ZipFile,
    private readonly entries: Map<string, Entry>,
  ) {}

  static async open(path: string, bytes: Buffer): Promise<XlsxPackage> {
    // With this, yauzl stops at the first byte past an entry's declared size, so the sizes can be relied on.
    const zip = await fromBufferPromise(bytes, { validateEntrySizes: true });
    if (zip.entryCount > MAX_ENTRIES) throw tooMuch(path, '10,000 parts');
    const entries = new Map<string, Entry>();
    for await (const entry of zip.eachEntry()) entries.set(entry.fileName.toLowerCase(), entry);
    return new XlsxPackage(path, zip, entries);
  }

  /** Streams one file through the visitor. A file that is not there is read as empty. */
  async read(name: string, visitor: XmlVisitor): Promise<void> {
    const entry = this.entries.get(name.toLowerCase());
    if (!entry) return;
    this.unpackedBytes += entry.uncompressedSize;
    if (this.unpackedBytes > SHEET_LIMITS.unpackedBytes) {
      throw new AppError(
        'file_too_large',
        `${basename(this.path)} unpacks to more than 100 MB, which is the limit. Copy the list of videos into a new workbook.`,
      );
    }

    const parser = new SaxesParser({ position: false, xmlns: false });
    let text = '';
    parser.on('opentag', ({ name: tag, attributes }) => {
      text = '';
      visitor.open?.(localName(tag), attributes);
    });
    parser.on('text', (piece) => (text += piece));
    parser.on('cdata', (piece) => (text += piece));
    parser.on('closetag', ({ name: tag }) => visitor.close?.(localName(tag), text));
    const stream = await this.zip.openReadStreamPromise(entry);
    const decoder = new TextDecoder();
    const pause = pacer();
    for await (const chunk of stream as AsyncIterable<Buffer>) {
      for (let start = 0; start < chunk.length; start += BYTES_AT_ONCE) {
        parser.write(decoder.decode(chunk.subarray(start, start + BYTES_AT_ONCE), { stream: true }));
        if (visitor.hasEnough?.()) return;
        await pause();
      }
    }
    parser.close();
  }
}
