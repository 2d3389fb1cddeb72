import { realpath } from 'node:fs/promises';
import { dirname } from 'node:path';
import { plural } from '../../../common/format';
import type { Services } from '../../engine/services';
import { lacksAFile } from '../../series/folders/stranded';
import { SECOND, systemClock } from '../../support/clock';
import { isIn, type Job } from '../../uploads/job';
import { EXIT, type ExitStatus } from '../exit-status';
import type { Invocation } from '../invocation';
import { localPath } from '../local-path';
import type { WatchOptions } from '../options';
import type { Output } from '../output/output';
import { chooseChannel } from '../session/choose-channel';
import { chooseTemplate } from '../session/choose-template';
import { Sessions } from '../session/session';
import { changeTemplate } from '../upload/change-template';
import { Narrator } from '../upload/narrator';
import { goOn, holdOthers, setPace } from '../upload/own-jobs';
import { describeVisibility, hasEnded, toReport, type Report } from '../upload/report';

interface Folder {
  id: string;
  path: string;
}

/**
 * Runs until it is stopped. It steps aside at once for any command that waits for the data folder, which may
 * be a `cancel`, and its uploads then go on from where they were.
 */
export async function watch(
  invocation: Invocation,
  name: string,
  options: WatchOptions,
): Promise<ExitStatus> {
  const { output, stopping } = invocation;
  const path = localPath(name);
  const sessions = new Sessions(invocation);
  let { channel } = options;
  let folder: Folder | undefined;

  async function serve(services: Services): Promise<void> {
    const { uploads, settings, series } = services;
    const { channelId, title } = chooseChannel(services, channel);
    // Signing in to a second channel meanwhile must not end the service.
    channel = channelId;
    // Only once, so that it stays off if an import has made a template more public meanwhile.
    const { id, path: watched } = (folder ??= await takeFolder(services, channelId, path, options, output));
    series.folders.only(id);
    if (!series.folders.list(channelId).some((each) => each.id === id && each.autoUpload))
      output.note('Videos are now held, and not uploaded. Check the templates, then start watch again.');
    const isOurs = (job: Job) => job.channelId === channelId && dirname(job.file.path) === watched;
    holdOthers(uploads, isOurs, output);
    await goOn(
      uploads,
      uploads.jobs.unfinished().filter((job) => isOurs(job) && !isIn(job, 'failed', 'cancelled')),
    );
    setPace(settings, options.limit);
    narrateUploads(uploads, output);
    narrateFolder(series.folders, channelId, id, output);
    services.start();
    output.note(`Watching ${watched} for ${title}.`);
    await sessions.folder.untilWanted(stopping);
    // The hash of a file that has just been sent is worth a moment, in which nothing else moves.
    await Promise.race([
      uploads.scheduler.stop().then(() => uploads.contents.settled()),
      systemClock.sleep(SECOND, stopping),
    ]);
  }

  try {
    for (;;) {
      await sessions.use({ whenInUse: 'stand-by', signIns: 'needed' }, serve);
      stopping.throwIfAborted();
    }
  } catch (error) {
    if (!stopping.aborted) throw error;
    output.showStatus('');
    output.note(
      'Stopped. Run the same command again to go on; videos that arrive meanwhile are uploaded then.',
    );
    return EXIT.done;
  }
}

/** A folder that was watched before is taken up where it was left. */
async function takeFolder(
  services: Services,
  channelId: string,
  path: string,
  { template }: WatchOptions,
  output: Output,
): Promise<Folder> {
  const { folders, templates } = services.series;
  const templateId = chooseTemplate(templates, channelId, template) ?? null;
  const real = (each: string) => realpath(each).catch(() => each);
  let folder: Folder | undefined;
  for (const known of folders.list(channelId))
    if ((await real(known.path)) === (await real(path))) folder = known;
  if (!folder) {
    const { id, existingVideos } = await folders.add(channelId, path);
    folder = { id, path };
    if (existingVideos > 0) {
      const count = plural(existingVideos, 'video');
      output.note(`Left alone, as already there: ${count}. "upreel-cli upload" takes a folder too.`);
    }
  }
  // First, so that after a crash in between it is simply done again.
  if (folders.get(folder.id).templateId !== templateId)
    await changeTemplate(
      services,
      { channelId, path: folder.path, templateId: templateId ?? undefined },
      output,
    );
  folders.update(folder.id, { templateId, autoUpload: true });
  return folder;
}

/** The folder takes such an upload up again by itself, so the remedy that its error names is not needed. */
const awaitingItsFile = (report: Report): Report => ({
  ...report,
  error: report.error && {
    code: report.error.code,
    message:
      'The video, or a file that goes with it, cannot be read. The upload goes on when the file is back.',
  },
});

/** Remembers only the uploads that are under way, since it may run for weeks. */
function narrateUploads(uploads: Services['uploads'], output: Output): void {
  const narrator = new Narrator(output);
  const underWay = new Set<string>();
  const isStranded = (id: string) => lacksAFile(uploads.jobs.get(id));
  uploads.changed.on((ids) => {
    for (const { id, file, metadata, status } of uploads.jobs.some(ids)) {
      if (underWay.has(id) || !['queued', 'waiting'].includes(status.state)) continue;
      underWay.add(id);
      output.note(`${file.path}: uploading "${metadata.title}", ${describeVisibility(metadata)}.`);
    }
    const listed = uploads.list(uploads.jobs.some(ids.filter((id) => underWay.has(id))));
    narrator.tell(
      listed.map((upload) => (isStranded(upload.id) ? awaitingItsFile(toReport(upload)) : toReport(upload))),
    );
    for (const upload of listed) {
      const report = toReport(upload);
      if (!hasEnded(report) || upload.waiting || isStranded(upload.id)) continue;
      underWay.delete(upload.id);
      narrator.forget(report.file);
      if (report.videoId !== undefined) output.row(report.videoId);
      output.data(report);
    }
  });
  // YouTube may turn a video down long after it has arrived.
  uploads.jobs.replaced.on((job, before) => {
    if (job.status.state !== 'rejected' || !isIn(before, 'done')) return;
    output.problem(job.status.error, job.file.path);
    output.data(toReport(uploads.get(job.id)));
  });
}

function narrateFolder(
  folders: Services['series']['folders'],
  channelId: string,
  id: string,
  output: Output,
) {
  let told: string | undefined;
  folders.changed.on(() => {
    const { problem } = folders.list(channelId).find((folder) => folder.id === id) ?? {};
    if (problem && problem.message !== told) output.problem(problem);
    told = problem?.message;
  });
}
