import { basename } from 'node:path';
import type { Output } from '../output/output';

export interface Finding {
  /** A `doubt` stops the command unless --force is given; a `fault` stops it always. `advice` says how to settle either. */
  weight: 'fault' | 'doubt' | 'note' | 'advice';
  message: string;
}

const MOST_NAMED_OF_ALL = 5;

export const weighed = (weight: Finding['weight'], messages: string[]): Finding[] =>
  messages.map((message) => ({ weight, message }));

/** Each finding once, with the videos that it holds for. */
export function byVideo(videos: { path: string; findings: Finding[] }[]): Finding[] {
  const groups = new Map<string, Finding & { names: string[] }>();
  for (const { path, findings } of videos) {
    for (const finding of findings) {
      const key = `${finding.weight} ${finding.message}`;
      const group = groups.get(key) ?? { ...finding, names: [] };
      group.names.push(basename(path));
      groups.set(key, group);
    }
  }
  return Array.from(groups.values(), ({ weight, message, names }) => {
    const isOfAll = names.length === videos.length && names.length > MOST_NAMED_OF_ALL;
    const subject = isOfAll ? `All ${names.length} videos` : names.join(', ');
    return { weight, message: message.startsWith(`${subject}:`) ? message : `${subject}: ${message}` };
  });
}

/** Prints them all, those that stop the command and the advice last. If any does, returns the error for the JSON. */
export function tellFindings(output: Output, findings: Finding[], force: boolean) {
  const stops = ({ weight }: Finding) => weight === 'fault' || (weight === 'doubt' && !force);
  const stopping = findings.filter(stops);
  const advice = findings.filter(({ weight }) => weight === 'advice');
  const rest = findings.filter((finding) => !stops(finding) && finding.weight !== 'advice');
  for (const { message } of [...rest, ...stopping, ...advice]) output.note(message);
  if (stopping.length === 0) return undefined;

  const remedy = stopping.every(({ weight }) => weight === 'doubt')
    ? ' To upload all the same, add --force; a video in doubt then stays private.'
    : '';
  const message = `Nothing was sent.${remedy}`;
  output.note(message);
  return { code: 'invalid_input', message, problems: [...stopping, ...advice].map((each) => each.message) };
}
