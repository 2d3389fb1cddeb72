import { basename } from 'node:path';
import type { Account } from '../../../common/contract/accounts';
import type { Metadata } from '../../../common/contract/metadata';
import { FIELDS } from '../../../common/field-table';
import { isSameIn } from '../../../common/fields';
import { formatBytes, formatDuration } from '../../../common/format';
import { describeOrigin } from '../../../common/publishing';
import { CATEGORIES, DEFAULT_METADATA } from '../../../common/rules';
import { watchUrl } from '../../../common/urls';
import type { Output } from '../output/output';
import type { Details } from './earlier';
import { videoIdOf, type Item } from './plan';
import { describeVisibility } from './report';
import { detailsFor } from './rerun';

const MAX_SHOWN_CHARACTERS = 200;

/** One line on what is about to happen to a video. */
export function announce(item: Item, account: Account | undefined): string {
  const { planned, finished, unfinished, differences } = item;
  const name = basename(planned.file.path);
  const names = differences.join(', ');
  if (finished) {
    const videoId = videoIdOf(item);
    const state = videoId === undefined ? 'sent before.' : `already uploaded, at ${watchUrl(videoId)}`;
    return `${name}: ${state}${names && ` (The details given now differ, and were not applied: ${names}.)`}`;
  }
  const { metadata } = planned;
  const what = `"${metadata.title}" to ${account?.title ?? 'your channel'}, ${describeVisibility(metadata)}`;
  if (!unfinished) return `${name}: uploading ${what}.`;
  return `${name}: going on with ${what}.${names && ` Changed since it began: ${names}.`}`;
}

export function showDryRun(output: Output, items: Item[], account: Account | undefined): void {
  for (const item of items) {
    output.row(item.finished || item.unfinished ? announce(item, account) : item.planned.file.path);
    if (item.finished) continue;
    for (const [label, value] of linesOf(item, account)) if (value) output.row(`  ${label}: ${value}`);
  }
}

function detailsOf({ planned, finished, unfinished }: Item): Details {
  return unfinished ? detailsFor(unfinished, planned) : (finished?.job ?? planned);
}

function linesOf(item: Item, account: Account | undefined): [string, string | undefined][] {
  const { planned, facts, restart } = item;
  const { file, origins } = planned;
  const { metadata, thumbnailPath, captions } = detailsOf(item);
  const { title, privacyStatus: _, publishAt, ...rest } = metadata;
  const { media, isShort } = facts ?? {};
  const shape = media && `${media.width}x${media.height}, ${formatDuration(media.durationSeconds)}`;
  const origin = describeOrigin(publishAt === null ? origins.visibility : origins.time);
  const unusual = (Object.keys(rest) as (keyof Metadata)[]).filter(
    (field) => !isSameIn(field, metadata, DEFAULT_METADATA),
  );
  return [
    ['title', title],
    ['channel', account?.title ?? 'none is signed in'],
    ['visibility', `${describeVisibility(metadata)}, ${origin}`],
    ['template', origins.template?.name],
    ['video', [formatBytes(file.size), shape, isShort && 'a Short'].filter(Boolean).join(', ')],
    ...unusual.map((field): [string, string] => [FIELDS[field].label, show(metadata, field)]),
    ['thumbnail', thumbnailPath],
    ['captions', captions.map(({ language, path }) => `${language} (${basename(path)})`).join(', ')],
    ['note', restart],
  ];
}

function show(metadata: Metadata, field: keyof Metadata): string {
  const value = metadata[field];
  if (field === 'categoryId') return CATEGORIES[metadata.categoryId] ?? metadata.categoryId;
  if (typeof value === 'boolean') return value ? 'yes' : 'no';
  if (typeof value !== 'string') return (Array.isArray(value) ? value : Object.keys(value ?? {})).join(', ');
  return value.length > MAX_SHOWN_CHARACTERS ? `${value.slice(0, MAX_SHOWN_CHARACTERS)}…` : value;
}

/** An item in the JSON of a dry run. */
export function describeItem(item: Item) {
  const { planned, finished, unfinished, differences, restart, facts } = item;
  const videoId = videoIdOf(item);
  const { metadata, thumbnailPath, captions } = detailsOf(item);
  return {
    file: planned.file.path,
    action: finished ? 'none' : unfinished ? 'resume' : 'upload',
    videoId,
    channelId: planned.channelId,
    size: planned.file.size,
    metadata,
    thumbnail: thumbnailPath,
    captions,
    differences: (finished ?? unfinished) && differences,
    caution: restart,
    media: facts?.media,
    isShort: facts?.isShort,
    checks: facts?.checks,
    chapters: facts?.chapters,
    doubts: planned.doubts,
  };
}
