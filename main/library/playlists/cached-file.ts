import { readFile } from 'node:fs/promises';
import type * as z from 'zod';
import { MINUTE, type Clock } from '../../support/clock';
import { writeFailure } from '../../support/files';
import type { ChannelFolder } from '../cache/folder';
import { MAX_AGE } from '../cache/retention';

/** Reading a full playlist takes 100 units, so it is not done at every look. */
export const FRESH_FOR = 10 * MINUTE;

export interface Shelf {
  folder: ChannelFolder;
  clock: Clock;
}

/** Something read from YouTube. A file that is missing, damaged or too old is the same as never having read it. */
export class CachedFile<Value extends { fetchedAt: number }> {
  private value?: Promise<Value | undefined>;
  private readonly path: string;

  constructor(
    private readonly shelf: Shelf,
    name: string,
    private readonly schema: z.ZodType<Value>,
  ) {
    this.path = shelf.folder.path(name);
  }

  async get(): Promise<Value | undefined> {
    this.value ??= this.shelf.folder
      .use(() => readFile(this.path, 'utf8'))
      .then((text) => this.schema.parse(JSON.parse(text)))
      .catch(() => undefined);
    const value = await this.value;
    return value && this.shelf.clock.now() < value.fetchedAt + MAX_AGE ? value : undefined;
  }

  /** Holds in memory even if saving fails. The file is dated by the read, which is what the sweep goes by. */
  async set(value: Value): Promise<Value> {
    this.value = Promise.resolve(value);
    try {
      await this.shelf.folder.write(this.path, [JSON.stringify(value)], {
        durable: true,
        modifiedAt: value.fetchedAt,
      });
    } catch (error) {
      throw writeFailure('the playlist', error);
    }
    return value;
  }

  async delete(): Promise<void> {
    this.value = Promise.resolve(undefined);
    await this.shelf.folder.remove(this.path);
  }
}
