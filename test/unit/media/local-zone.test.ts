import { execFileSync } from 'node:child_process';
import { symlinkSync } from 'node:fs';
import { afterAll, afterEach, describe, expect, test, vi } from 'vitest';
import { describeTimeZone, toLocalInput } from '../../../common/format';
import { adoptLocalZone, localTimeZone, zoneOf } from '../../../main/support/local-zone';
import { scratchFolder } from '../../support/files';

const files = scratchFolder();
afterAll(files.remove);
afterEach(() => vi.unstubAllEnvs());

const YEAR = new Date().getFullYear() + 1;
const MOMENTS = [1, 3, 7, 10].map((month) => Date.UTC(YEAR, month - 1, 29, 12));

/** A zone file with an empty table, or one change at `lastChange`, and then this rule. */
function zoneFile(name, rule, lastChange) {
  const header = () => Buffer.concat([Buffer.from('TZif2')], 44);
  const [second, table] = [header(), Buffer.alloc(8)];
  second.writeUInt32BE(lastChange ? 1 : 0, 32);
  table.writeBigInt64BE(BigInt((lastChange ?? 0) / 1000));
  return files.write(name, Buffer.concat([header(), second, table, Buffer.from(`\n${rule}\n`)]));
}

describe.runIf(process.platform === 'linux')("this computer's time zone", () => {
  test.each([
    'UTC0',
    'CST-8',
    'IST-5:30',
    'UTC+3',
    '<+0545>-5:45',
    'CET-1CEST,M3.5.0,M10.5.0/3',
    'MST7MDT,M3.2.0/2:00:00,M11.1.0/2:00:00',
    'NZST-12NZDT,M9.5.0,M4.1.0/3',
    'IST-1GMT0,M10.5.0,M3.5.0/1',
    ':/etc/localtime',
  ])('under TZ=%s gives the times that `date` does', (rule) => {
    vi.stubEnv('TZ', rule);
    const expected = MOMENTS.map((at) =>
      String(execFileSync('date', ['-d', `@${at / 1000}`, '+%FT%R'])).trim(),
    );
    expect(describeTimeZone(MOMENTS[0])).toContain('GMT');
    const clock = new Intl.DateTimeFormat('sv', {
      timeZone: localTimeZone(),
      dateStyle: 'short',
      timeStyle: 'short',
    });
    expect(MOMENTS.map((at) => clock.format(at).replace(' ', 'T'))).toEqual(expected);
    adoptLocalZone();
    expect(MOMENTS.map(toLocalInput)).toEqual(expected);
  });

  test('is read from a copied zone file, even under a link that calls it UTC', () => {
    const copy = zoneFile('zoneinfo/Etc/UTC', 'MST7MDT,M3.2.0,M11.1.0');
    symlinkSync(copy, files.path('localtime'));
    expect([zoneOf(`:${copy}`), zoneOf(undefined, files.path('localtime'))]).toEqual(
      Array(2).fill('America/Denver'),
    );
  });

  test('keeps its own name where others share its rule', () => {
    symlinkSync(zoneFile('zoneinfo/Europe/Oslo', 'CET-1CEST,M3.5.0,M10.5.0/3'), files.path('oslo'));
    for (const setting of [undefined, ':Europe/Oslo', 'posix/Europe/Oslo', files.path('oslo')])
      expect(zoneOf(setting, files.path('oslo'))).toBe('Europe/Oslo');
  });

  test.each([
    ['a misspelt name', () => 'Europe/Berln'],
    ['an abbreviation', () => 'IST'],
    ['summer time with no dates', () => 'CET-1CEST'],
    ['a rule that no place has', () => 'XST-1XDT,J10,J20'],
    ['a file that is missing', () => files.path('nowhere')],
    ['a copied file whose changes follow no rule', () => zoneFile('irregular', '<+01>-1', Date.UTC(2087, 0))],
  ])('is asked for, given %s', (_, setting) => {
    vi.stubEnv('TZ', setting());
    expect(localTimeZone).toThrow(/cannot tell this computer's time zone from TZ=.*Europe\/Berlin/);
    expect(describeTimeZone(MOMENTS[0])).toContain('GMT');
  });
});
