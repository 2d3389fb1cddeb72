import * as z from 'zod';
import type { Calendar, CalendarEntry, SlotPlan } from '../../../common/contract/series';
import type { Accounts } from '../../accounts/accounts';
import type { OpenStore } from '../../storage/store';
import { MINUTE, type Clock } from '../../support/clock';
import { AppError, toProblem } from '../../support/errors';
import { findLocalZone } from '../../support/local-zone';
import type { ServerTime } from '../../support/server-time';
import { deliveryOf } from '../../uploads/deliveries';
import type { JobList } from '../../uploads/job-list';
import { ChannelRecords } from '../channel-records';
import { bookings, type Listing, type ScheduledVideo } from './bookings';
import type { Month } from './occurrences';

/** A slot nearer than this would pass before the video is up. */
export const LEAD_TIME = 15 * MINUTE;

const NO_LISTING: Listing = { scheduled: [], listed: new Set(), syncedAt: 0 };

const ruleSchema = z.discriminatedUnion('repeat', [
  z.object({
    repeat: z.literal('weekly'),
    weekdays: z.array(z.int().min(1).max(7)).min(1),
    time: z.iso.time(),
  }),
  z.object({ repeat: z.literal('monthly'), day: z.int().min(1), time: z.iso.time() }),
]);
const recordSchema = z.object({
  channelId: z.string(),
  plan: z.object({ timeZone: z.string(), rules: z.array(ruleSchema) }),
});

export interface LibraryListing {
  scheduledVideos: (channelId: string) => Promise<ScheduledVideo[]>;
  listsVideo: (channelId: string, videoId: string) => Promise<boolean>;
  syncedAt: (channelId: string) => Promise<number | null>;
}

interface Needs extends LibraryListing {
  openStore: OpenStore;
  accounts: Pick<Accounts, 'get'>;
  jobs: Pick<JobList, 'all' | 'history'>;
  /** The slots that are kept for videos that have no draft yet. */
  keptSlots: (channelId: string) => Pick<CalendarEntry, 'title' | 'publishAt'>[];
  clock: Clock;
  serverTime: Pick<ServerTime, 'now'>;
}

export class Slots extends ChannelRecords<z.infer<typeof recordSchema>> {
  constructor(private readonly needs: Needs) {
    super(needs.openStore, 'slots', recordSchema);
  }

  get(channelId: string): SlotPlan {
    return this.of(channelId)[0]?.plan ?? { timeZone: findLocalZone() ?? 'UTC', rules: [] };
  }

  async set(channelId: string, plan: SlotPlan): Promise<void> {
    const { checkTimeZone } = await import('./occurrences');
    this.needs.accounts.get(channelId);
    checkTimeZone(plan.timeZone);
    this.write([...this.records.filter((record) => record.channelId !== channelId), { channelId, plan }]);
  }

  /**
   * Gives a function that takes the next free slot. The times of the drafts that are `moving` count as
   * free. A dry run does without the library if that cannot be had.
   */
  async free(channelId: string, { moving = [] as string[], isDryRun = false } = {}): Promise<() => string> {
    const plan = this.get(channelId);
    if (plan.rules.length === 0) {
      throw new AppError('wrong_state', 'This channel has no publish slots. Add them under Series.');
    }
    const { freeSlots } = await import('./occurrences');
    const listing = await this.listing(channelId).catch((error: unknown) => {
      if (isDryRun) return NO_LISTING;
      throw error;
    });
    const slots = freeSlots(plan, this.earliest(), this.booked(channelId, listing, new Set(moving)));
    return () => slots.next().value;
  }

  async calendar(channelId: string, month: Month): Promise<Calendar> {
    const { layOutMonth } = await import('./occurrences');
    const { listing, problem } = await this.listing(channelId).then(
      (found) => ({ listing: found, problem: undefined }),
      (error: unknown) => ({ listing: NO_LISTING, problem: toProblem(error) }),
    );
    return {
      ...layOutMonth(this.get(channelId), month, this.earliest(), this.booked(channelId, listing)),
      problem,
    };
  }

  earliest(): number {
    return this.needs.serverTime.now() + LEAD_TIME;
  }

  private async listing(channelId: string): Promise<Listing> {
    const { jobs, clock, listsVideo, scheduledVideos } = this.needs;
    const arrived = jobs.all().flatMap((job) => (job.stage === 'arrived' ? [deliveryOf(job)] : []));
    // In this order, a video that the library learns of in between counts as booked, not as gone.
    const syncedAt = (await this.needs.syncedAt(channelId)) ?? 0;
    const listed = new Set<string>();
    for (const { videoId, publishAt, ...delivery } of [...arrived, ...jobs.history()]) {
      const isAhead = delivery.channelId === channelId && Date.parse(publishAt ?? '') > clock.now();
      if (videoId && isAhead && (await listsVideo(channelId, videoId))) listed.add(videoId);
    }
    return { syncedAt, listed, scheduled: await scheduledVideos(channelId) };
  }

  private booked(channelId: string, listing: Listing, moving = new Set<string>()): CalendarEntry[] {
    const { jobs, keptSlots, clock } = this.needs;
    const own = jobs.all().filter((job) => (job.channelId ?? channelId) === channelId && !moving.has(job.id));
    const history = jobs.history().filter((delivery) => delivery.channelId === channelId);
    return [
      ...bookings(own, history, listing, clock.now()),
      ...keptSlots(channelId).map((kept) => ({ kind: 'draft' as const, ...kept })),
    ];
  }
}
