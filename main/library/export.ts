import { basename } from 'node:path';
import { stringify } from 'csv-stringify/sync';
import type { ExportRequest } from '../../common/contract/library';
import { watchUrl } from '../../common/urls';
import { replaceFile, type Contents } from '../storage/atomic';
import { writeFailure } from '../support/files';
import { withoutWorkings, type CachedVideo } from './cache/cached-video';
import { checksumOf } from './export-checksum';
import { cellText, EXPORT_COLUMNS } from './export-columns';

const ROWS_PER_WRITE = 200;

/** Where the comma is the decimal sign, Excel expects semicolons between cells. */
const localSeparator = () => ((1.5).toLocaleString().includes(',') ? ';' : ',');

const cellsOf = (video: CachedVideo) => Object.values(EXPORT_COLUMNS).map(({ value }) => value(video));

function* rowsOf(videos: readonly CachedVideo[]) {
  for (const video of videos) yield cellsOf(video);
}

function* csvText(videos: readonly CachedVideo[], delimiter: string): Generator<string> {
  const cast = { boolean: String };
  const options = { delimiter, record_delimiter: 'windows', cast } as const;
  // Without the byte-order mark, Excel reads the file in the computer's old code page.
  yield stringify([Object.keys(EXPORT_COLUMNS)], { ...options, bom: true });
  for (let start = 0; start < videos.length; start += ROWS_PER_WRITE) {
    const rows = videos
      .slice(start, start + ROWS_PER_WRITE)
      .map(cellsOf)
      .map((values) => values.map((value) => (value instanceof Date ? cellText(value) : value)));
    yield stringify(rows, { ...options, quoted_string: true, escape_formulas: true });
  }
}

function* jsonText(videos: readonly CachedVideo[], channelId: string): Generator<string> {
  yield `{"version":1,"channelId":${JSON.stringify(channelId)},"videos":[`;
  for (const [index, cached] of videos.entries()) {
    const { fetchedAt, ...video } = withoutWorkings(cached);
    const entry = {
      ...video,
      url: watchUrl(video.id),
      fetchedAt: new Date(fetchedAt).toISOString(),
      checksum: checksumOf(video),
    };
    yield `${index === 0 ? '' : ','}\n${JSON.stringify(entry)}`;
  }
  yield '\n]}\n';
}

async function contentsOf(
  videos: readonly CachedVideo[],
  { channelId, format, separator = localSeparator() }: ExportRequest,
): Promise<Contents> {
  if (format === 'csv') return csvText(videos, separator);
  if (format === 'json') return jsonText(videos, channelId);
  const { workbookBytes } = await import('../support/workbook');
  const columns = Object.entries(EXPORT_COLUMNS).map(([heading, { width }]) => ({ heading, width }));
  return workbookBytes(columns, rowsOf(videos));
}

export async function writeExport(
  path: string,
  videos: readonly CachedVideo[],
  request: ExportRequest,
): Promise<void> {
  await replaceFile(path, await contentsOf(videos, request)).catch((error: unknown) => {
    throw writeFailure(basename(path), error);
  });
}
