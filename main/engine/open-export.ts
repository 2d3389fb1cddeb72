import type { Library } from '../library/library';
import type { Edits } from '../library/sheet-edits/edits';
import type { Table } from '../sheets/table';
import { AppError } from '../support/errors';

/** With a table if it is a sheet, and with none if it is JSON. */
export interface ExportedFile {
  path: string;
  table?: Table;
}

async function readEdits({ path, table }: ExportedFile): Promise<Edits> {
  if (table) return (await import('../library/sheet-edits/from-table')).editsFromTable(table);
  return (await import('../library/sheet-edits/from-json')).editsFromJson(path);
}

/** Makes a preview of a bulk edit, which changes nothing yet, on the channel that has the file's videos. */
export async function openExport(
  file: ExportedFile,
  library: Pick<Library, 'channel' | 'channelHolding'>,
  activeChannelId: string | undefined,
): Promise<{ channelId: string; notes: string[] }> {
  const edits = await readEdits(file);
  const { fileName, videoIds } = edits;
  let channelId = await library.channelHolding(videoIds);
  if (channelId === undefined && activeChannelId !== undefined) {
    // On a new computer, a backup can be opened before the library has been read.
    await library.channel(activeChannelId).sync.ready();
    channelId = await library.channelHolding(videoIds);
  }
  if (channelId === undefined) {
    throw new AppError(
      'invalid_file',
      `None of the ids in ${fileName} is a video in the Library. Sign in to the channel that it was exported from.`,
    );
  }
  const channel = library.channel(channelId);
  const wishFor = edits.wishes(await channel.videos(videoIds));
  await channel.bulk.previewChanges({ label: `Edits from ${fileName}`, videoIds, wishFor });
  return { channelId, notes: edits.notes.map((note) => `${fileName}: ${note}`) };
}
