import { setTimeout as delay } from 'node:timers/promises';

export const SECOND = 1000;
export const MINUTE = 60 * SECOND;
export const HOUR = 60 * MINUTE;
export const DAY = 24 * HOUR;

export interface Clock {
  now(): number;
  /** Resolves when the time has passed, or early when `signal` aborts. It never rejects. */
  sleep(milliseconds: number, signal?: AbortSignal): Promise<void>;
}

export const systemClock: Clock = {
  now: () => Date.now(),
  async sleep(milliseconds, signal) {
    // Timers stand still while the computer sleeps, and the wall clock can be set back, so either ends the wait.
    const [wallEnd, steadyEnd] = [Date.now() + milliseconds, performance.now() + milliseconds];
    const left = () => Math.min(wallEnd - Date.now(), steadyEnd - performance.now());
    while (left() > 0 && !signal?.aborted) {
      await delay(Math.min(left(), 15 * SECOND), undefined, { signal }).catch(() => undefined);
    }
  },
};
