import { InvalidArgumentError } from 'commander';

const SPEED = /^(\d+(?:[.,]\d+)?)\s*([kmg]?)(i?)(bit|bps|b|)(?:\/s)?$/i;
const SLOWEST = 10_000;

/** In bytes a second: 500k, 2MB/s, 1.5MiB, 20Mbit. */
export function parseSpeed(text: string): number {
  const [, amount, prefix = '', binary, unit = ''] = SPEED.exec(text.trim()) ?? [];
  if (amount === undefined) throw new InvalidArgumentError('Write a speed such as 500k, 2MB or 20Mbit.');
  const power = prefix === '' ? 0 : 'kmg'.indexOf(prefix.toLowerCase()) + 1;
  const inBits = /^bit|^bps/i.test(unit) && unit !== 'Bps';
  const speed = (Number(amount.replace(',', '.')) * (binary ? 1024 : 1000) ** power) / (inBits ? 8 : 1);
  if (speed < SLOWEST) throw new InvalidArgumentError('The slowest is 10k, in bytes a second. Add a unit.');
  return Math.round(speed);
}

export function parsePort(text: string): number {
  const port = Number(text);
  if (/^\d+$/.test(text) && port >= 1 && port <= 65_535) return port;
  throw new InvalidArgumentError('Write a number from 1 to 65535.');
}

/** An empty value is most often a script's variable that was never set. */
export function notEmpty(text: string): string {
  if (text.trim() === '') throw new InvalidArgumentError('It is empty.');
  return text;
}

export const collect = (text: string, earlier: string[] = []): string[] => [...earlier, notEmpty(text)];

export type Pair = [name: string, value: string];

/** No field has an equals sign, so one more is part of the column's name. */
export const collectColumn = (text: string, earlier: Pair[] = []): Pair[] => [
  ...earlier,
  split(text, text.lastIndexOf('='), 'Write NAME=FIELD, as in --column="Go live=publishAt".'),
];

export const collectOnly = (text: string, earlier: Pair[] = []): Pair[] => [
  ...earlier,
  split(text, text.indexOf('='), 'Write NAME=VALUE, as in --only=Status=Done.'),
];

function split(text: string, at: number, advice: string): Pair {
  const name = text.slice(0, Math.max(at, 0)).trim();
  if (name === '') throw new InvalidArgumentError(advice);
  return [name, text.slice(at + 1).trim()];
}
