import { basename } from 'node:path';
import type { ErrorCode } from '../../../common/contract/errors';
import { formatBytes, formatSpan } from '../../../common/format';
import { MINUTE, SECOND } from '../../support/clock';
import { SIGN_IN_AGAIN } from '../../support/errors';
import { WAITING_FOR } from '../../uploads/summary';
import type { Output } from '../output/output';
import { localTime, type Report } from './report';

const BAR_WIDTH = 20;

const ADVICE: Partial<Record<ErrorCode, string>> = {
  upload_uncertain: 'To send it all the same, add --allow-duplicates.',
  file_changed: 'For that, name it in "upreel-cli upload".',
  video_rejected: 'The same file is sent again only with --allow-duplicates.',
};

/** What was last said about one file. */
interface Told {
  news?: string;
  /** Each is said once. */
  remarks: Set<string>;
  /** An earlier run had finished it. */
  wasDone: boolean;
  tenths?: number;
  at?: number;
}

/** Tells how uploads are going: with a bar on a terminal, and with plain lines anywhere else. */
export class Narrator {
  private readonly told = new Map<string, Told>();
  private readonly sending = new Map<string, Report>();

  constructor(private readonly output: Output) {}

  /** `reports` are those that have changed. */
  tell(reports: Report[]): void {
    for (const report of reports) {
      if (report.state === 'uploading') this.sending.set(report.file, report);
      else this.sending.delete(report.file);
    }
    const sending = [...this.sending.values()];
    if (this.output.isTerminal) this.output.showStatus(sending.length > 0 ? bar(sending) : '');
    for (const report of reports) {
      const told = this.told.get(report.file) ?? { remarks: new Set(), wasDone: report.state === 'done' };
      this.told.set(report.file, told);
      if (report.state === 'uploading' && !this.output.isTerminal) this.tellProgress(report, told);
      this.tellNews(report, told);
    }
  }

  forget(file: string): void {
    this.told.delete(file);
  }

  /** A line for each tenth, and at most one a second. */
  private tellProgress(report: Report, told: Told): void {
    if (!report.progress) return;
    const tenths = Math.floor((10 * report.progress.sentBytes) / report.size);
    if (tenths === told.tenths || Date.now() < (told.at ?? 0) + SECOND) return;
    Object.assign(told, { tenths, at: Date.now() });
    this.output.note(`${basename(report.file)}: ${figures([report])}`);
  }

  /** Each try of a job that waits would say the same again. */
  private tellNews(report: Report, told: Told): void {
    const { state, url = '', file, size, progress, storedInstead, caution } = report;
    const name = basename(file);
    const news = state === 'done' && !told.wasDone ? { message: `100% uploaded, at ${url}` } : newsOf(report);
    if (news && news.message !== told.news) this.output.problem(news, name);
    told.news = news?.message ?? told.news;

    // While the last steps run, both may hold for a moment only.
    const isSettling = ['queued', 'uploading', 'finishing'].includes(state) && progress?.sentBytes === size;
    for (const message of isSettling ? [] : [caution ?? [], storedInstead?.messages ?? []].flat()) {
      if (!told.remarks.has(message)) this.output.problem({ message }, name);
      told.remarks.add(message);
    }
  }
}

function newsOf(report: Report): Parameters<Output['problem']>[0] | undefined {
  const { state, waiting, error, publishingAwaits, url = '' } = report;
  const said = (...sentences: (string | undefined)[]) => sentences.filter(Boolean).join(' ');
  if (waiting?.reason === 'sign-in')
    return { message: 'The channel needs signing in again.', remedy: SIGN_IN_AGAIN };
  if (waiting) {
    const { reason, until = 0 } = waiting;
    const end = until > Date.now() + 2 * MINUTE ? `, until ${localTime(until)}` : '';
    return { message: said(`${WAITING_FOR[reason]}${end}.`, error?.message, publishingAwaits) };
  }
  if (state === 'held') {
    return {
      message: `The video is at ${url} but stays private, as its scheduled time has passed. Upload it again with a new --publish-at or a --visibility; it is not sent twice.`,
    };
  }
  if (!error) return undefined;
  const override =
    publishingAwaits && 'To publish it as it is, run the command again with --no-wait-until-ready.';
  return { ...error, message: said(error.message, ADVICE[error.code], publishingAwaits, override) };
}

/** In one line: what is wrong with an upload, or what it waits for. */
export function troubleWith(report: Report): string | undefined {
  const { caution, storedInstead, publishingAwaits } = report;
  const sentences = [
    newsOf(report)?.message ?? publishingAwaits,
    caution,
    ...(storedInstead?.messages ?? []),
  ];
  return sentences.filter(Boolean).join(' ') || undefined;
}

function totals(reports: Report[]) {
  const sum = (of: (report: Report) => number | undefined) =>
    reports.reduce((total, report) => total + (of(report) ?? 0), 0);
  const [size, sent] = [sum((report) => report.size), sum(({ progress }) => progress?.sentBytes)];
  return { size, sent, speed: sum(({ progress }) => progress?.bytesPerSecond) };
}

function figures(reports: Report[]): string {
  const { size, sent, speed } = totals(reports);
  const pace =
    speed > 0 && sent < size ? `, ${formatBytes(speed)}/s, ${formatSpan((size - sent) / speed)} left` : '';
  return `${Math.floor((100 * sent) / size)}% of ${formatBytes(size)}${pace}`;
}

function bar(reports: Report[]): string {
  const { size, sent } = totals(reports);
  const filled = '#'.repeat(Math.floor((BAR_WIDTH * sent) / size)).padEnd(BAR_WIDTH, '-');
  return `[${filled}] ${figures(reports)}  ${reports.map(({ file }) => basename(file)).join(', ')}`;
}
