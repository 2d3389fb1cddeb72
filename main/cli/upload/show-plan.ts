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
import { videoIdOf, type Item } from './plan';
import { describeVisibility } from './report';

const MAX_SHOWN_CHARACTERS = 200;

/** One line on what is about to happen to a video. */
export function announce(item: Item, account: Account | undefined): string {
  const { planned, earlier, differences } = item;
  const name = basename(planned.file.path);
  const metadata = earlier?.job?.metadata ?? planned.metadata;
  const videoId = videoIdOf(item);
  const what = `"${metadata.title}" to ${account?.title ?? 'your channel'}, ${describeVisibility(metadata)}`;
  if (!earlier) return `${name}: uploading ${what}.`;
  const state =
    videoId === undefined ? `going on with ${what}.` : `already uploaded, at ${watchUrl(videoId)}`;
  if (differences.length === 0) return `${name}: ${state}`;
  return `${name}: ${state} (The details given now differ, and were not applied: ${differences.join(', ')}.)`;
}

export function showDryRun(output: Output, items: Item[], account: Account | undefined): void {
  for (const item of items) {
    if (item.earlier) output.row(announce(item, account));
    else {
      output.row(item.planned.file.path);
      for (const [label, value] of linesOf(item, account)) if (value) output.row(`  ${label}: ${value}`);
    }
  }
}

function linesOf({ planned, facts }: Item, account: Account | undefined): [string, string | undefined][] {
  const { file, metadata, origins, thumbnailPath, captions } = planned;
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
  const { planned, earlier, differences, facts } = item;
  const videoId = videoIdOf(item);
  const { metadata, thumbnailPath, captions } = earlier?.job ?? planned;
  return {
    file: planned.file.path,
    action: earlier ? (videoId === undefined ? 'resume' : 'none') : 'upload',
    videoId,
    channelId: planned.channelId,
    size: planned.file.size,
    metadata,
    thumbnail: thumbnailPath,
    captions,
    differences: earlier && differences,
    media: facts?.media,
    isShort: facts?.isShort,
    checks: facts?.checks,
    chapters: facts?.chapters,
    doubts: planned.doubts,
  };
}
