type Moment = string | number;

/** Intl formatters are slow to make, so none is made at start-up. */
function lazy<Value>(make: () => Value): () => Value {
  let value: Value | undefined;
  return () => (value ??= make());
}

const whole = lazy(() => new Intl.NumberFormat());
const compact = lazy(() => new Intl.NumberFormat(undefined, { notation: 'compact' }));
const threeDigits = lazy(() => new Intl.NumberFormat(undefined, { maximumSignificantDigits: 3 }));
const date = lazy(() => new Intl.DateTimeFormat(undefined, { dateStyle: 'medium' }));
const time = lazy(() => new Intl.DateTimeFormat(undefined, { timeStyle: 'short' }));
const dateTime = lazy(() => new Intl.DateTimeFormat(undefined, { dateStyle: 'medium', timeStyle: 'short' }));

const twoDigits = (value: number) => String(value).padStart(2, '0');

export const formatCount = (count: number): string => whole().format(count);
/** 12K, 3.4M. */
export const formatCompact = (count: number): string => compact().format(count);
export const plural = (count: number, one: string, many = `${one}s`): string =>
  `${formatCount(count)} ${count === 1 ? one : many}`;

export const formatDate = (moment: Moment): string => date().format(new Date(moment));
export const formatTime = (moment: Moment): string => time().format(new Date(moment));
export const formatDateTime = (moment: Moment): string => dateTime().format(new Date(moment));

/** "at 9:23 PM", or "tomorrow at 9:23 PM". */
export function formatWithinADay(moment: Moment): string {
  const isTomorrow = new Date(moment).getTime() >= new Date().setHours(24, 0, 0, 0);
  return `${isTomorrow ? 'tomorrow ' : ''}at ${formatTime(moment)}`;
}

/** `binary` counts in steps of 1024, as the limits on files do. */
export function formatBytes(bytes: number, { binary = false } = {}): string {
  const units = ['B', 'kB', 'MB', 'GB', 'TB'];
  let amount = bytes;
  while (amount >= 999.5 && units.length > 1) {
    amount /= binary ? 1024 : 1000;
    units.shift();
  }
  return `${threeDigits().format(amount)} ${units[0] ?? ''}`;
}

/** As a player shows it: 4:05, 1:02:03. */
export function formatDuration(seconds: number): string {
  const total = Math.max(0, Math.round(seconds));
  const [hours, minutes] = [Math.floor(total / 3600), Math.floor(total / 60) % 60];
  return `${hours > 0 ? `${hours}:${twoDigits(minutes)}` : minutes}:${twoDigits(total % 60)}`;
}

/** Roughly: 40 s, 12 min, 2 h 5 min, 3 days. */
export function formatSpan(seconds: number): string {
  if (seconds < 59.5) return `${Math.max(1, Math.round(seconds))} s`;
  const minutes = Math.round(seconds / 60);
  if (minutes < 60) return `${minutes} min`;
  if (minutes >= 48 * 60) return plural(Math.round(minutes / (24 * 60)), 'day');
  return `${Math.floor(minutes / 60)} h${minutes % 60 === 0 ? '' : ` ${minutes % 60} min`}`;
}

export function formatAgo(moment: Moment, now: number): string {
  const seconds = (now - new Date(moment).getTime()) / 1000;
  return seconds < 60 ? 'just now' : `${formatSpan(seconds)} ago`;
}

/** A moment in local time, as a `datetime-local` input wants it. */
export function toLocalInput(moment: Moment): string {
  const at = new Date(moment);
  const day = `${String(at.getFullYear()).padStart(4, '0')}-${twoDigits(at.getMonth() + 1)}-${twoDigits(at.getDate())}`;
  return `${day}T${twoDigits(at.getHours())}:${twoDigits(at.getMinutes())}`;
}

/** This computer's time zone, with the offset it has at that moment: "Europe/Berlin (GMT+2)". */
export function describeTimeZone(moment: Moment): string {
  // Intl has no name for a zone that is given as a rule, and may then disagree with `Date`, which reads the times.
  const { timeZone = 'Etc/Unknown' } = new Intl.DateTimeFormat().resolvedOptions() as { timeZone?: string };
  const minutes = -new Date(moment).getTimezoneOffset();
  const size = `${Math.floor(Math.abs(minutes) / 60)}:${twoDigits(Math.abs(minutes) % 60)}`.replace(
    ':00',
    '',
  );
  const offset = minutes === 0 ? 'GMT' : `GMT${minutes > 0 ? '+' : '-'}${size}`;
  return /^(Etc\/|GMT|[+-])/.test(timeZone) ? offset : `${timeZone.replaceAll('_', ' ')} (${offset})`;
}
