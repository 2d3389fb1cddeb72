// YouTube's lists of playlists and of their entries come 50 at a time.
import * as z from 'zod';
import type { ChannelApi } from './api';
import { COSTS } from './quota';
import { withRetries } from './retry';

export const PAGE_SIZE = 50;

type Query = Record<string, string | undefined>;

export interface Page<Item> {
  items: Item[];
  nextPageToken?: string;
  total?: number;
}

export async function readPage<Item>(
  api: ChannelApi,
  path: string,
  query: Query,
  item: z.ZodType<Item>,
): Promise<Page<Item>> {
  const schema = z.object({
    items: z.array(item).default([]),
    nextPageToken: z.string().optional(),
    pageInfo: z.object({ totalResults: z.number().optional() }).optional(),
  });
  const url = api.url(path, { ...query, maxResults: String(PAGE_SIZE) });
  const { pageInfo, ...page } = await api.read({ url, cost: COSTS.list }, schema);
  return { ...page, total: pageInfo?.totalResults };
}

export interface Listing<Item> {
  items: Item[];
  /** False if YouTube counts more, as when the list changed between two pages. */
  isWhole: boolean;
}

/** A failure of the first page is the caller's to repeat. Later pages are tried again here, to keep what was read. */
export async function readPages<Item extends { id: string }>(
  api: ChannelApi,
  path: string,
  query: Query,
  item: z.ZodType<Item>,
): Promise<Listing<Item>> {
  // An item can come on two pages.
  const items = new Map<string, Item>();
  for (let page = await readPage(api, path, query, item); ;) {
    const { nextPageToken: pageToken, total = 0 } = page;
    for (const each of page.items) items.set(each.id, each);
    if (!pageToken) return { items: [...items.values()], isWhole: items.size >= total };
    const next = () => readPage(api, path, { ...query, pageToken }, item);
    page = await withRetries(api, next, { unattended: true });
  }
}
