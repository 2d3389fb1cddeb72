import { setImmediate } from 'node:timers/promises';

const STRETCH_MILLISECONDS = 15;

/** Await the result at each turn of a long loop. It lets other work in whenever the loop has run for a while. */
export function pacer(): () => Promise<void> {
  let since = performance.now();
  return async () => {
    if (performance.now() - since < STRETCH_MILLISECONDS) return;
    await setImmediate();
    since = performance.now();
  };
}
