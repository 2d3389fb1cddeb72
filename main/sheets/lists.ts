// Reads the cells that hold several things: tags and playlists.
import type { Metadata } from '../../common/contract/metadata';
import { playlistKey } from '../../common/rules';
import { meansNothing, refuse, text, unpack } from './values';

/** Commas are common in the names of playlists and files. */
export const NAME_SEPARATOR = /[;\n]/;

const SEPARATORS = String.raw`,;，、،\n`;
/** Quotation marks count only around a whole tag, so that the apostrophes of "'90s" and "rock 'n' roll" stay. */
const QUOTED = String.raw`"(?<double>(?:[^"]|""){0,500})"|'(?<single>[^']{0,500})'|[“„«‘](?<curly>[^“”»’]{0,500})[“”»’]`;
const TAG = RegExp(
  String.raw`(?:${QUOTED})(?= *(?:[${SEPARATORS}]|$)| +["'“„«‘])|[^\s${SEPARATORS}][^${SEPARATORS}]*`,
  'g',
);

const PLAYLIST_ID = /^PL([\w-]{11}|[\dA-Fa-f]{16}|[\w-]{32})$/;
/** PLAYTHROUGH_2 has the length of an id. */
const SHOUTED_NAME = /^[A-Z_-]+\d{0,2}$/;
const LINK = /^(https?:\/\/|((www|m|music|studio)\.)?youtu(be\.com|\.be)\/)/i;

const distinct = (items: string[]) => [...new Set(items)].filter(Boolean);

function list(value: unknown, split: (cell: string) => string[]): string[] {
  const unpacked = unpack(value);
  const items: unknown[] = Array.isArray(unpacked) ? unpacked : split(text(value));
  return distinct(items.map(text));
}

/** "#oak #ash" is two tags. "#1 fan" and "C#" stay as they are. */
const splitHashtags = (tag: string) => (/^#\p{L}\S*$|^#.*\s#/u.test(tag) ? tag.slice(1).split(/\s#/) : [tag]);

function splitTags(cell: string): string[] {
  const inside = /^\[([^[\]]*)\]$/.exec(cell)?.[1] ?? cell;
  return Array.from(inside.matchAll(TAG)).flatMap(({ 0: bare, groups = {} }) => {
    const quoted = groups.double?.replaceAll('""', '"') ?? groups.single ?? groups.curly;
    return quoted ?? splitHashtags(bare.trim());
  });
}

export const tags = (value: unknown): string[] => list(value, splitTags);

function idInLink(link: string): string {
  const id = /(?:[?&]list=|\/playlist\/)([\w-]+)/.exec(link)?.[1];
  return id ?? refuse(link, 'is not the link of a playlist. Use one that has "list=" in it, or the name.');
}

export const playlistIds = (value: unknown): string[] =>
  list(value, (cell) => cell.split(/[,;\s]/))
    .filter((id) => !meansNothing(id))
    .map((id) => (LINK.test(id) ? idInLink(id) : id));

const isReference = (word: string) => LINK.test(word) || (PLAYLIST_ID.test(word) && !SHOUTED_NAME.test(word));

/** The names in a cell. The whole name of a playlist that exists is one, whatever semicolons it has. */
export function playlistsInCell(cell: string, existing: string[]): string[] {
  const unpacked = unpack(cell);
  if (Array.isArray(unpacked)) return unpacked.map(text);
  const titles = new Set(existing.map(playlistKey));
  const longest = existing.reduce((most, title) => Math.max(most, title.split(';').length), 1);
  const names: string[] = [];
  for (const line of text(cell).split('\n')) {
    const pieces = line.split(';');
    for (let start = 0, count; start < pieces.length; start += count) {
      count = Math.min(longest, pieces.length - start);
      const joined = (length: number) => pieces.slice(start, start + length).join(';');
      while (count > 1 && !titles.has(playlistKey(joined(count)))) count--;
      names.push(joined(count));
    }
  }
  return names;
}

/** An id or a link never becomes the name of a new playlist. */
export function playlists(value: unknown, setsIds: boolean): Partial<Metadata> {
  const references: string[] = [];
  const names = list(value, (cell) => cell.split(NAME_SEPARATOR)).map((entry) => {
    const words = entry.split(/(?<=[,\s])/);
    const bare = (word: string) => word.replace(/[,\s]$/, '');
    references.push(...words.map(bare).filter(isReference));
    const name = words.filter((word) => !isReference(bare(word))).join('');
    return name === entry ? entry : name.replace(/^[,\s]+|[,\s]{1,9}$/g, '');
  });
  return {
    ...((setsIds || references.length > 0) && { playlistIds: playlistIds(references) }),
    playlistTitles: distinct(names).filter((name) => !meansNothing(name)),
  };
}
