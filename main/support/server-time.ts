import { SECOND, type Clock } from './clock';
import type { Http } from './http';

/** A Date header has whole seconds, and takes a moment to arrive. */
const PRECISION = 2 * SECOND;

/** The time at Google, which decides whether a schedule has passed. This computer's clock may be days off. */
export class ServerTime {
  private offset = 0;
  private lastSeen = { date: -Infinity, uptime: 0 };

  constructor(private readonly clock: Pick<Clock, 'now'>) {}

  now(): number {
    const { date, uptime } = this.lastSeen;
    // The second holds when the clock was set back after the last reply.
    return Math.max(this.clock.now() + this.offset, date + performance.now() - uptime - PRECISION);
  }

  /** The same HTTP, which also reads the Date of each reply from the hosts of these URLs. */
  learnFrom(http: Http, urls: string[]): Http {
    const origins = new Set(urls.map((url) => new URL(url).origin));
    return async (request) => {
      const sentAt = this.clock.now();
      const response = await http(request);
      const date = Date.parse(response.header('date') ?? '');
      if (Number.isNaN(date) || !origins.has(new URL(request.url).origin)) return response;
      const now = this.clock.now();
      this.offset = date > sentAt - PRECISION && date < now + PRECISION ? 0 : date + SECOND - now;
      this.lastSeen = { date, uptime: performance.now() };
      return response;
    };
  }
}
