import { CalendarClock, EyeOff, Globe, ListPlus, type LucideIcon } from 'lucide-preact';
import type { ComponentChildren } from 'preact';
import type { Account } from '../../../common/contract/accounts';
import type { Upload } from '../../../common/contract/uploads';
import { describeTimeZone, formatDateTime, plural } from '../../../common/format';
import { isMoreVisible } from '../../../common/publishing';
import { playlistKey } from '../../../common/rules';
import { listPlaylists } from '../../data/playlists';
import { ask } from '../../data/questions';
import { visibilityOf, type Visibility } from '../../details/visibility-field';
import { Avatar } from '../../ui/avatar';
import { ShortList } from '../../ui/short-list';

const UNLISTED = { privacyStatus: 'unlisted', publishAt: null } as const;

interface Group {
  icon: LucideIcon;
  heading: string;
  items: readonly string[];
  note?: string;
}

function Review({ account, groups }: { account: Account | undefined; groups: readonly Group[] }) {
  return (
    <>
      {account && (
        <p class="row">
          <Avatar account={account} />
          <span>
            To the channel{' '}
            <strong>
              <bdi>{account.title}</bdi>
            </strong>
          </span>
        </p>
      )}
      {groups.map(
        ({ icon: Icon, heading, items, note }) =>
          items.length > 0 && (
            <section key={heading} class="review-group" aria-label={heading}>
              <Icon />
              <h3>{heading}</h3>
              <ShortList items={items} />
              {note && <p class="muted small-text">{note}</p>}
            </section>
          ),
      )}
    </>
  );
}

async function newPlaylists(drafts: readonly Upload[], channelId: string): Promise<Group> {
  const titles = drafts.flatMap(({ metadata }) => metadata.playlistTitles);
  const named = new Map(titles.reverse().map((title) => [playlistKey(title), title]));
  const listed = named.size > 0 ? await listPlaylists(channelId) : undefined;
  for (const { title } of listed?.ok ? listed.value : []) named.delete(playlistKey(title));
  return {
    icon: ListPlus,
    heading: `${plural(named.size, 'playlist')} will be created`,
    items: [...named.values()].reverse(),
    note: listed?.ok
      ? undefined
      : 'Your playlists could not be loaded. One that the channel has is used instead.',
  };
}

/** `atOnce` says when a public video without a time is published. */
async function groupsOf(uploads: readonly Upload[], channelId: string, atOnce: string): Promise<Group[]> {
  const having = (visibility: Visibility) =>
    uploads.map(({ metadata }) => metadata).filter((metadata) => visibilityOf(metadata) === visibility);
  const titled = (icon: LucideIcon, visibility: Visibility, words: string): Group => {
    const items = having(visibility).map(({ title }) => title);
    return { icon, heading: `${plural(items.length, 'video')} ${words}`, items };
  };
  const later = having('scheduled')
    .map(({ title, publishAt }) => ({ title, at: Date.parse(publishAt ?? '') }))
    .sort((a, b) => a.at - b.at);
  return [
    titled(Globe, 'public', `public ${atOnce}`),
    {
      icon: CalendarClock,
      heading: `${plural(later.length, 'video')} public later`,
      items: later.map(({ title, at }) => `${formatDateTime(at)} · ${title}`),
      note: later[0] && `Time zone: ${describeTimeZone(later[0].at)}`,
    },
    await newPlaylists(uploads, channelId),
    titled(EyeOff, 'unlisted', 'unlisted'),
    titled(EyeOff, 'private', 'private'),
  ];
}

async function review(body: ComponentChildren, label: string): Promise<boolean> {
  const confirmed = await ask({
    title: 'Check what will be published',
    size: 'medium',
    body,
    // Not the default: an Enter that was meant for the question before must not publish.
    answers: [{ value: true, label, variant: 'primary' }],
    cancelLabel: 'Go back',
  });
  return confirmed ?? false;
}

/** For when the form has not shown at a glance what will be published. */
export async function confirmPublishing(drafts: readonly Upload[], account: Account): Promise<boolean> {
  if (!drafts.some(({ metadata }) => isMoreVisible(UNLISTED, metadata))) return true;
  const groups = await groupsOf(drafts, account.channelId, 'at once');
  return review(<Review account={account} groups={groups} />, `Upload ${plural(drafts.length, 'video')}`);
}

/** For an edit that shows uploads to more people. `edited` have the details that they are about to get. */
export async function confirmEdit(edited: readonly Upload[], accounts: readonly Account[]): Promise<boolean> {
  const reviews = [...new Set(edited.flatMap(({ channelId }) => channelId ?? []))].map(async (channelId) => {
    const own = edited.filter((upload) => upload.channelId === channelId);
    const account = accounts.find((each) => each.channelId === channelId);
    const isComplete = own.every(({ state, metadata }) => state === 'done' && !metadata.waitUntilReady);
    const groups = await groupsOf(own, channelId, isComplete ? 'at once' : 'once the upload is complete');
    return <Review key={channelId} account={account} groups={groups} />;
  });
  return review(await Promise.all(reviews), 'Save');
}
