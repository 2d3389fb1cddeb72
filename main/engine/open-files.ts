import { basename, dirname, parse } from 'node:path';
import type { Problem } from '../../common/contract/errors';
import type { Clients } from '../accounts/clients';
import type { Library } from '../library/library';
import { foldName } from '../series/intake/file-names';
import type { Series } from '../series/series';
import { AppError, toProblem } from '../support/errors';
import type { Draft } from '../uploads/draft';
import type { Inspections } from '../uploads/inspections';
import type { JobList } from '../uploads/job-list';
import type { Notices } from './notices';
import { openExport } from './open-export';
import {
  companionsOf,
  extensionOf,
  namedInSheets,
  nameSome,
  sortPaths,
  type Setting,
  type Sorted,
} from './open-sorting';

interface Needs {
  series: Pick<Series, 'open'>;
  uploads: {
    jobs: Pick<JobList, 'all'>;
    drafts: { all(): Draft[] };
    inspections: Pick<Inspections, 'setMarkerFile'>;
  };
  library: Pick<Library, 'channel' | 'channelHolding'>;
  clients: Pick<Clients, 'addFile'>;
  notices: Pick<Notices, 'report' | 'inform'>;
  activeChannelId: () => string | undefined;
}

/** Where the user finds what was opened. */
export type Destination = { view: 'uploads' } | { view: 'library'; channelId: string };

const invalid = (message: string): Problem => ({ code: 'invalid_file', message });

const cannotOpen = (paths: string[]) =>
  invalid(
    `Upreel cannot open ${nameSome(paths)}. It takes videos, batch files (CSV, TSV, xlsx), its own exports and a Google client's JSON; thumbnails and captions are added to a draft.`,
  );

/** Those that neither lie beside one of the videos nor are named in one of the sheets. */
function strays({ others, sheets }: Sorted, companions: Map<string, string>): string[] {
  if (others.length === 0) return [];
  const isNamed = namedInSheets(sheets);
  return others.filter((path) => !companions.has(path) && !isNamed(path));
}

/** For an upload from the command line: the videos and sheets. Whatever else would go unused is a problem. */
export async function sortFiles(
  paths: string[],
  setting?: Setting,
): Promise<Pick<Sorted, 'videos' | 'sheets' | 'problems' | 'remarks' | 'passedOver'>> {
  const sorted = await sortPaths(paths, setting);
  const { videos, sheets, others, markers, exports, problems, remarks } = sorted;
  const unused = [
    ...(others.length > 0 ? strays(sorted, await companionsOf(videos)) : []),
    ...markers.filter((marker) => !videos.some((video) => isNamedAfter(marker, video))),
  ];
  if (unused.length > 0)
    problems.push(
      invalid(`${nameSome(unused)}: not a video or a sheet, and not beside a video under its name.`),
    );
  for (const { path } of exports)
    problems.push(
      invalid(
        `${basename(path)} is an export of the Library, with no column named "file". Open it in Upreel's window to apply its edits.`,
      ),
    );
  return { videos, sheets, problems, remarks, passedOver: sorted.passedOver };
}

/** Opens what came from a drop, a dialog or the app's arguments. One bad file never holds up another. */
export async function openFiles(paths: string[], needs: Needs): Promise<Destination | undefined> {
  const { notices, series, uploads } = needs;
  const report = (error: unknown) => notices.report(toProblem(error));
  const sorted = await sortPaths(paths, {
    known: uploads.jobs.all(),
    inform: (message) => notices.inform(message),
  });
  const { videos, sheets, markers, others } = sorted;
  for (const problem of sorted.problems) notices.report(problem);
  for (const remark of sorted.remarks) notices.inform(remark);

  const earlier = new Set(uploads.drafts.all().map(({ file }) => file.path));
  const makesDrafts = videos.length + sheets.length > 0;
  if (makesDrafts) await series.open({ videos, sheets }, needs.activeChannelId()).catch(report);
  if (others.length > 0) await openOthers(sorted, earlier, needs);
  for (const path of markers) await attachMarkers(path, videos, uploads).catch(report);

  const channelId = await openExports(sorted.exports, needs).catch(report);
  if (channelId) return { view: 'library', channelId };
  return makesDrafts || markers.length > 0 ? { view: 'uploads' } : undefined;
}

async function openExports(
  [first, ...rest]: Sorted['exports'],
  { library, notices, activeChannelId }: Needs,
) {
  if (!first) return undefined;
  if (rest.length > 0) {
    const names = nameSome(rest.map(({ path }) => path));
    notices.report(invalid(`Upreel previews one export at a time. Open ${names} when this one is done.`));
  }
  const { channelId, notes } = await openExport(first, library, activeChannelId());
  if (notes.length > 0) notices.inform(notes.slice(0, 5).join(' '));
  return channelId;
}

/** `earlier` has the videos that had drafts before, whose thumbnails and captions the user may have chosen. */
async function openOthers(sorted: Sorted, earlier: Set<string>, { uploads, clients, notices }: Needs) {
  const drafts = uploads.drafts.all();
  const arrived = drafts.map(({ file }) => file.path).filter((path) => !earlier.has(path));
  const companions = await companionsOf([...new Set([...sorted.videos, ...arrived])]);
  const used = new Set(
    drafts.flatMap(({ thumbnailPath, captions }) => [thumbnailPath, ...captions.map(({ path }) => path)]),
  );
  const late = sorted.others.filter((path) => earlier.has(companions.get(path) ?? '') && !used.has(path));
  if (late.length > 0)
    notices.report(
      invalid(
        `Upreel did not add ${nameSome(late)}, since the video already has a draft. Change that draft, or remove it and drop the files again.`,
      ),
    );

  const isJson = (path: string) => extensionOf(path) === 'json';
  const loose = strays(sorted, companions);
  const unknown = loose.filter((path) => !isJson(path));
  if (unknown.length > 0) notices.report(cannotOpen(unknown));
  for (const path of loose.filter(isJson)) {
    await clients.addFile(path).catch((error: unknown) => {
      const problem = toProblem(error);
      const prefix = problem.message.startsWith(basename(path)) ? '' : `${basename(path)}: `;
      notices.report({ ...problem, message: prefix + problem.message });
    });
  }
}

function isNamedAfter(path: string, video: string): boolean {
  const [name, stem] = [foldName(basename(path)), foldName(parse(video).name)];
  return (
    name.startsWith(stem) && /^(\.\w+)?([ ._-](chapters|markers|labels))?\.\w+$/.test(name.slice(stem.length))
  );
}

/** Markers go to the draft that they are named after, or else to the one video that came with them. */
async function attachMarkers(path: string, videos: string[], { drafts, inspections }: Needs['uploads']) {
  const all = drafts.all();
  const named = all.filter(({ file }) => isNamedAfter(path, file.path));
  const isSoleVideo = ({ file }: Draft) => videos.length === 1 && file.path === videos[0];
  const draft =
    named.find(({ file }) => dirname(file.path) === dirname(path)) ??
    (named.length === 1 ? named[0] : all.find(isSoleVideo));
  if (draft) return inspections.setMarkerFile(draft.id, path);
  throw new AppError(
    'invalid_file',
    `${basename(path)} has markers, but is not named after one draft. Drop it on the draft's Chapters.`,
  );
}
