// This computer's time zone, by its IANA name. Intl knows zones only by name, and takes a POSIX rule or a copied
// zone file, as containers have them, for UTC or for nothing.
import { readFileSync, readlinkSync, statSync } from 'node:fs';
import { resolve } from 'node:path';
import { HOUR, MINUTE } from './clock';
import { AppError } from './errors';
import { offsetsUnder, ruleInFile, type Reading } from './zone-rule';

const SYSTEM_ZONE_FILE = '/etc/localtime';
const LARGEST_ZONE_FILE = 2 ** 16;
/** Tables are written out up to here even where a rule would do. One that goes further follows no rule. */
const END_OF_REGULAR_TABLES = Date.UTC(2038, 1);
/** Many zones share a rule. These are the names that people know it by. */
const BEST_KNOWN = [
  'UTC Europe/Berlin Europe/London Europe/Athens Europe/Moscow Asia/Shanghai Asia/Tokyo Asia/Bangkok',
  'America/New_York America/Chicago America/Denver America/Los_Angeles America/Sao_Paulo Australia/Sydney',
  'Pacific/Auckland',
].flatMap((line) => line.split(' '));

/** Intl takes IST for India, though Ireland and Israel use it too. The exceptions are zones' real names. */
const ABBREVIATION = /^(?!UTC|UCT|GMT|[CEMW]ET|[EHM]ST|PRC|RO[CK])[A-Z]{3}$/i;

/** What `read` gives, or nothing if it throws. */
function attempt<Value>(read: () => Value): Value | undefined {
  try {
    return read();
  } catch {
    return undefined;
  }
}

const clockIn = (timeZone: string) =>
  attempt(() => new Intl.DateTimeFormat('en', { timeZone, timeZoneName: 'longOffset' }));

/** Intl's own spelling, if it knows the zone. */
const knownName = (name: string | undefined) =>
  name === undefined || /^[+-]/.test(name) ? undefined : clockIn(name)?.resolvedOptions().timeZone;

const nameInPath = (path: string) => path.replace(/^(.*\/zoneinfo[^/]*\/)?(posix\/|right\/)?/, '');

function agrees(zone: string, readings: Reading[]): boolean {
  const clock = clockIn(zone);
  return readings.every(({ at, offset }) => {
    const [, sign, hours = 0, minutes = 0] = /([+-])(\d\d):(\d\d)/.exec(clock?.format(at) ?? '') ?? [];
    return clock && (sign === '-' ? -1 : 1) * (Number(hours) * HOUR + Number(minutes) * MINUTE) === offset;
  });
}

/** A zone whose clocks follow the rule this year and the next two. */
function zoneWithRule(rule: string, likeliest?: string): string | undefined {
  const year = new Date().getUTCFullYear();
  const readings = offsetsUnder(rule, [year, year + 1, year + 2]);
  const zones = [likeliest ?? [], BEST_KNOWN, Intl.supportedValuesOf('timeZone')].flat();
  return readings && zones.find((zone) => agrees(zone, readings));
}

const readZoneFile = (path: string) =>
  attempt(() => {
    const stats = statSync(path);
    return stats.isFile() && stats.size <= LARGEST_ZONE_FILE ? ruleInFile(readFileSync(path)) : undefined;
  });

const linkedName = (path: string) => attempt(() => nameInPath(readlinkSync(path)));

/** Its contents come before its name: Docker mounts the host's file over the one that the link calls UTC. */
function zoneOfFile(path: string, otherName?: string): string | undefined {
  const named = knownName(linkedName(path) ?? nameInPath(path)) ?? otherName;
  const found = readZoneFile(path);
  if (!found) return named;
  const isNamedWell = named !== undefined && named !== 'UTC';
  if (found.from > END_OF_REGULAR_TABLES) return isNamedWell ? named : undefined;
  return zoneWithRule(found.rule, named) ?? (isNamedWell ? named : undefined);
}

/** Nothing if it cannot be told. `setting` is the variable TZ, and `systemFile` what counts without that. */
export function zoneOf(setting: string | undefined, systemFile = SYSTEM_ZONE_FILE): string | undefined {
  if (setting === undefined) {
    const detected = knownName(new Intl.DateTimeFormat().resolvedOptions().timeZone);
    return process.platform === 'win32' ? detected : zoneOfFile(systemFile, detected);
  }
  const name = setting.replace(/^:/, '');
  if (name === '') return 'UTC';
  if (name.startsWith('/'))
    return zoneOfFile(name, name === systemFile ? zoneOf(undefined, name) : undefined);
  if (ABBREVIATION.test(name)) return undefined;
  // GMT+0 and EST5EDT are both names and rules, and mean the same either way.
  return (
    knownName(nameInPath(name)) ??
    zoneWithRule(name) ??
    zoneOfFile(resolve(process.env.TZDIR ?? '/usr/share/zoneinfo', name))
  );
}

let last: { key: string; zone: string | undefined } | undefined;

/** Nothing if it cannot be told. A laptop may travel, so an answer lasts only while Intl's own does. */
export function findLocalZone(): string | undefined {
  const key = `${process.env.TZ} ${new Intl.DateTimeFormat().resolvedOptions().timeZone}`;
  if (last?.key !== key) last = { key, zone: zoneOf(process.env.TZ) };
  return last.zone;
}

/** For a time that was written with no zone. It asks rather than guesses, as a guess could publish hours early. */
export function localTimeZone(): string {
  const zone = findLocalZone();
  if (zone !== undefined) return zone;
  const source = process.env.TZ === undefined ? SYSTEM_ZONE_FILE : `TZ=${process.env.TZ}`;
  throw new AppError(
    'invalid_input',
    `Upreel cannot tell this computer's time zone from ${source}. Write the zone after the time, as in 17:00 +02:00, or set TZ to a name such as Europe/Berlin.`,
  );
}

/** Makes `Date` and Intl go by the true zone. It leaves Intl, which is slow to start, alone on an ordinary system. */
export function adoptLocalZone(): void {
  const { TZ } = process.env;
  if (process.platform === 'win32' || /^[A-Z]\w+\/[A-Z]|^UTC$/.test(TZ ?? '')) return;
  if (TZ === undefined) {
    const isCalledUtc = /^(Etc\/)?UTC$/.test(linkedName(SYSTEM_ZONE_FILE) ?? 'UTC');
    if (!isCalledUtc || (readZoneFile(SYSTEM_ZONE_FILE)?.rule ?? 'UTC0') === 'UTC0') return;
  }
  const zone = findLocalZone();
  if (zone !== undefined) process.env.TZ = zone;
}
