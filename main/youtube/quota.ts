import { DateTime } from 'luxon';
import * as z from 'zod';
import type { QuotaUse } from '../../common/contract/app';
import { projectOf } from '../oauth/client';
import type { OpenStore, Store } from '../storage/store';
import type { Clock } from '../support/clock';
import { Emitter } from '../support/emitter';

/** Uploads have a bucket of their own; every other call draws on the units. */
export type Bucket = 'units' | 'uploads';

const DAILY_LIMITS: Record<Bucket, number> = { units: 10_000, uploads: 100 };
export const COSTS = {
  list: 1,
  write: 50,
  listCaptions: 50,
  insertCaptions: 400,
  updateCaptions: 450,
} as const;

/** How much of a day's bucket may go on calls that fail. From then on, a kind of call that fails is stopped. */
export const FAILURE_SHARE = 0.25;

const bucketSchema = z.object({ used: z.number(), spent: z.boolean(), failed: z.number().default(0) });
const daySchema = z.object({
  resetsAt: z.number(),
  units: bucketSchema,
  uploads: bucketSchema,
  stoppedCalls: z.array(z.string()).default([]),
});
type Day = z.infer<typeof daySchema>;

export const nextQuotaReset = (now: number): number =>
  DateTime.fromMillis(now, { zone: 'America/Los_Angeles' }).plus({ days: 1 }).startOf('day').toMillis();

/** Counts what Upreel has asked of each Google project today. Only YouTube's own word marks a bucket spent. */
export class Quota {
  readonly changed = new Emitter();
  private readonly store: Store<{ projects: Record<string, Day> }>;
  private readonly projects: Map<string, Day>;
  /** By project: the cost of the calls that have left and are not charged yet. */
  private readonly underWay = new Map<string, number>();

  constructor(
    openStore: OpenStore,
    private readonly clock: Clock,
    /** The units that publishing needs from a project. */
    private readonly reserveOf: (project: string, uploadsLeft: number) => number,
  ) {
    const schema = z.object({ projects: z.record(z.string(), daySchema) });
    this.store = openStore({ name: 'quota', version: 1, schema, initial: { projects: {} } });
    this.projects = new Map(Object.entries(this.store.read().projects));
  }

  use(clientId: string): QuotaUse {
    const { resetsAt, units, uploads } = this.today(clientId);
    return {
      resetsAt,
      units: { used: units.used, spent: units.spent, limit: DAILY_LIMITS.units },
      uploads: { used: uploads.used, spent: uploads.spent, limit: DAILY_LIMITS.uploads },
    };
  }

  /** Whether a call would take units that publishing needs. Past the usual limit, the project has a higher one. */
  takesReserve(clientId: string, cost: number): boolean {
    const { units, uploads } = this.today(clientId);
    if (units.spent || units.used > DAILY_LIMITS.units) return false;
    const project = projectOf(clientId);
    const reserve = this.reserveOf(project, Math.max(0, DAILY_LIMITS.uploads - uploads.used));
    return (
      reserve > 0 && units.used + (this.underWay.get(project) ?? 0) + cost + reserve > DAILY_LIMITS.units
    );
  }

  /** Counts a call's units against the reserve until it ends. */
  async whileUnderWay<Value>(clientId: string, cost: number, call: Promise<Value>): Promise<Value> {
    const project = projectOf(clientId);
    const add = (amount: number) => this.underWay.set(project, (this.underWay.get(project) ?? 0) + amount);
    add(cost);
    return call.finally(() => add(-cost));
  }

  /** Refused calls count too. */
  charge(clientId: string, bucket: Bucket, amount: number): void {
    this.today(clientId)[bucket].used += amount;
    this.save();
  }

  countFailure(clientId: string, bucket: Bucket, call: string, cost: number): void {
    const day = this.today(clientId);
    day[bucket].failed += cost;
    const oneMoreFits = day[bucket].failed + cost <= FAILURE_SHARE * DAILY_LIMITS[bucket];
    if (!oneMoreFits && !day.stoppedCalls.includes(call)) day.stoppedCalls.push(call);
    this.save();
  }

  isStopped(clientId: string, call: string): boolean {
    return this.today(clientId).stoppedCalls.includes(call);
  }

  allowStoppedCalls(clientId: string): void {
    if (this.today(clientId).stoppedCalls.splice(0).length > 0) this.save();
  }

  setSpent(clientId: string, bucket: Bucket, spent: boolean): void {
    const state = this.today(clientId)[bucket];
    if (state.spent === spent) return;
    state.spent = spent;
    this.save();
  }

  private today(clientId: string): Day {
    const now = this.clock.now();
    const known = this.projects.get(projectOf(clientId));
    if (known && now < known.resetsAt) return known;
    const day = {
      resetsAt: nextQuotaReset(now),
      units: { used: 0, spent: false, failed: 0 },
      uploads: { used: 0, spent: false, failed: 0 },
      stoppedCalls: [],
    };
    this.projects.set(projectOf(clientId), day);
    return day;
  }

  private save(): void {
    this.store.writeSoon(() => ({ projects: Object.fromEntries(this.projects) }));
    this.changed.emit();
  }
}
