import { readTextStart } from '../support/text';

/** What drones and action cameras write, in their several styles. Speech has none of these. */
const READINGS = [
  /\b(lat(itude)?|long?(t?itude)?) ?[:=] ?-?\d{1,3}\.\d{3}/i,
  /\b(GPS|HOME|RTK) ?:? ?\( ?[NSEW]?:? ?-?\d{1,3}\.\d{3}/,
  /\b[NS]:? ?\d{1,2}\.\d{4,},? +[EW]:? ?\d{1,3}\.\d{4}/,
  /\b(FrameCnt|SrtCnt) ?: ?\d/,
  /\bISO ?:? ?\d+\W.{0,40}\b(shutter|SS) ?:? ?\d|\b(shutter|SS) ?:? ?\d.{0,40}\bISO ?:? ?\d/i,
  /\bsignal: ?\d+ .{0,80}\bbitrate: ?\d/i,
];

/** Whether the file is a drone's log of positions and camera settings, saved as captions. Never fails. */
export async function isFlightLog(path: string): Promise<boolean> {
  const start = await readTextStart(path);
  // The last one may have been cut off.
  const all = start.split('-->').slice(1);
  const cues = all.length > 1 ? all.slice(0, -1) : all;
  const logged = cues.filter((cue) => READINGS.some((reading) => reading.test(cue)));
  return logged.length > cues.length / 2;
}
