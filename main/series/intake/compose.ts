// Works out the details of one draft. From weakest to strongest: the template, the files beside the
// video, a sheet's row, the command line.
import { basename, parse } from 'node:path';
import type { Origin } from '../../../common/contract/drafts';
import type { Metadata } from '../../../common/contract/metadata';
import {
  speaksOfPublishing,
  withRow,
  withTemplate,
  type Inputs,
  type Statement,
} from '../../../common/publishing';
import { DEFAULT_METADATA } from '../../../common/rules';
import { defined } from '../../support/defined';
import type { Draft } from '../../uploads/draft';
import type { NewDraft } from '../../uploads/draft-changes';
import { fillFor, withoutBlanks } from '../templates/fill';
import { toInput, type Choice } from '../templates/matching';
import type { Arrival, Flags } from './arrival';
import { isSheetPath, type FileFinder } from './file-names';
import type { PlansBeside } from './plans-beside';
import { checkAttachments, findSidecars, readDetails, unreadFiles } from './sidecars';

export interface Composition {
  arrival: Arrival;
  /** The draft that the video already has. */
  known?: Draft;
  /** Set for a new draft, and for a known one whose row names another template. */
  choice?: Choice;
  episode?: number;
  /** The thumbnail that the known draft got from its template. */
  inheritedThumbnail?: string;
  channelId?: string;
  flags?: Flags;
  now: number;
  finder: FileFinder;
  plans: PlansBeside;
}

export interface Composed {
  draft: NewDraft & Required<Pick<NewDraft, 'inputs'>>;
  /** What the details file, the row and the flags say. */
  given: Partial<Metadata>;
  /** What was left out of the draft, and why. */
  warnings: string[];
  /** Those of the warnings that are only about a further file beside the video. */
  passedOver?: string[];
  /** What the user should know, though nothing is wrong. */
  notes?: string[];
  /** The plans that lie with the video, and were not read. */
  unreadPlans?: string[];
  /** For the command line: the files under the video's name that nothing was made of. */
  unread?: string[];
}

interface Layer {
  metadata?: Partial<Metadata>;
  doubts?: string[];
  onlyIfShown?: boolean;
}

const statementOf = (origin: Origin, { metadata = {}, doubts = [], onlyIfShown }: Layer): Statement => ({
  origin,
  privacyStatus: metadata.privacyStatus,
  publishAt: metadata.publishAt,
  doubts,
  ...(onlyIfShown && doubts.length > 0 && { onlyIfShown }),
});

const rowStatement = (row: Layer & { sheet: string }): Statement =>
  statementOf({ from: 'sheet', name: basename(row.sheet) }, row);

function channelOf({ arrival: { folder }, channelId, flags }: Composition): Inputs['channel'] {
  if (channelId === undefined) return undefined;
  if (folder) return { id: channelId, origin: { from: 'folder', name: folder.name } };
  return { id: channelId, origin: { from: flags ? 'flags' : 'switcher' } };
}

/** A row or a flag that gives the visibility or the time wins over any plan that lies with the video. */
async function findUnreadPlans(
  { arrival: { file, row }, known, flags, plans }: Composition,
  details: string[],
) {
  const earlier = flags ? undefined : known?.inputs?.row;
  if (speaksOfPublishing(row?.metadata) || speaksOfPublishing(earlier)) return [];
  const earlierSheet = earlier?.origin.from === 'sheet' && earlier.origin.name;
  return plans.of(
    file.path,
    (path) => details.includes(path) || path === row?.sheet || basename(path) === earlierSheet,
  );
}

const doubtOverPlan = (path: string) =>
  `${basename(path)} lies with this video and says who sees it or when, but was not read. ${isSheetPath(path) ? 'Open that sheet' : 'Move that file away'}, or choose the visibility yourself.`;

async function readBeside(composition: Composition) {
  const { arrival, flags, finder } = composition;
  const beside = await findSidecars(arrival.file.path, finder);
  const paths = flags?.details === undefined ? beside.details : [flags.details];
  const details = await readDetails({ details: paths });
  const unreadPlans = await findUnreadPlans(composition, [...beside.details, ...paths]);
  const doubted = speaksOfPublishing(flags?.metadata) ? [] : unreadPlans.slice(0, 3);
  const doubts = [...details.doubts, ...doubted.map(doubtOverPlan)];
  const path = paths[0] ?? doubted[0];
  const layer = { ...details, doubts, onlyIfShown: details.doubts.length === 0 };
  const statement = path ? statementOf({ from: 'details', name: basename(path) }, layer) : undefined;
  return { beside, details, statement, unreadPlans };
}

async function templateDetails({ arrival: { file }, known, choice, episode, now }: Composition) {
  const filled = choice && (await fillFor(choice.template, { file, markers: known?.markers }, now, episode));
  return { ...DEFAULT_METADATA, title: parse(file.path).name, ...filled };
}

async function composeNew(composition: Composition): Promise<Composed> {
  const { arrival, choice, flags } = composition;
  const { file, row, folder } = arrival;
  const { beside, details, statement, unreadPlans } = await readBeside(composition);
  const own = { ...row?.metadata, ...defined(flags?.metadata ?? {}) };
  const given = { ...details.metadata, ...own };
  const metadata = { ...(await templateDetails(composition)), ...given };
  const named = [flags?.captions, row?.captions].find((files) => files?.length);
  const attachments = await checkAttachments(
    {
      ...beside,
      thumbnail: flags?.thumbnail ?? row?.thumbnail ?? beside.thumbnail ?? choice?.template.thumbnailPath,
      captions: named ?? beside.captions,
    },
    metadata,
  );
  const warnings = [...details.warnings, ...attachments.warnings];
  const inputs = {
    channel: channelOf(composition),
    template: choice && toInput(choice),
    details: statement,
    row: row && rowStatement(row),
    flags: flags && statementOf({ from: 'flags' }, flags),
  };
  return {
    draft: {
      file,
      metadata,
      thumbnailPath: attachments.thumbnailPath ?? null,
      captions: attachments.captions,
      ownFields: Object.keys(own),
      folderId: folder?.id,
      inputs: (current) => ({
        ...inputs,
        slot: current.channel?.id === inputs.channel?.id ? current.slot : undefined,
      }),
    },
    given,
    warnings,
    passedOver: beside.passedOver,
    notes: named ? [] : beside.notes,
    unreadPlans,
    unread:
      flags &&
      (await unreadFiles(file.path, composition.finder)).filter(
        (path) => path !== row?.sheet && path !== flags.details,
      ),
  };
}

const wordOf = (statement?: Statement) =>
  JSON.stringify([
    statement?.privacyStatus,
    statement?.publishAt,
    statement?.answered ?? statement?.doubts ?? [],
  ]);

/** The user's edits stay, but for the fields that the row fills. */
async function composeKnown(composition: Composition, known: Draft): Promise<Composed> {
  const { arrival, choice, inheritedThumbnail } = composition;
  const { file, row } = arrival;
  const { beside, details, statement } = await readBeside(composition);
  // A details file that has gone takes nothing back. The doubt over a plan that was not read ends with its cause.
  const hasNewDetails =
    known.inputs !== undefined &&
    (statement !== undefined ||
      (known.inputs.details?.onlyIfShown === true && !speaksOfPublishing(known.inputs.details))) &&
    wordOf(statement) !== wordOf(known.inputs.details);

  const filled = choice && (await templateDetails(composition));
  // Without its inputs, nobody knows which of a draft's details its last template gave.
  const below = {
    ...(filled && (known.inputs ? filled : withoutBlanks(filled, choice.template))),
    ...((choice ?? hasNewDetails) && details.metadata),
  };
  const notOwn = Object.entries(below).filter(([field]) => !known.ownFields?.includes(field));
  const metadata: Partial<Metadata> = { ...Object.fromEntries(notOwn), ...row?.metadata };

  const swapsThumbnail = choice !== undefined && known.thumbnailPath === inheritedThumbnail;
  const ofTemplate = swapsThumbnail ? (beside.thumbnail ?? choice.template.thumbnailPath) : undefined;
  const { warnings, thumbnailPath, captions } = await checkAttachments(
    { thumbnail: row?.thumbnail ?? ofTemplate, captions: row?.captions ?? [] },
    { ...known.metadata, ...metadata },
  );
  const inputs = (current: Inputs) => {
    let next: Inputs = { ...current, channel: current.channel ?? channelOf(composition) };
    if (hasNewDetails) next = { ...next, details: statement };
    if (choice) next = withTemplate(next, toInput(choice));
    return row ? withRow(next, rowStatement(row)) : next;
  };
  return {
    draft: {
      file,
      metadata,
      thumbnailPath: thumbnailPath ?? (swapsThumbnail ? null : undefined),
      captions: captions.length > 0 ? captions : undefined,
      ownFields: Object.keys(row?.metadata ?? {}),
      folderId: arrival.folder?.id,
      inputs,
    },
    given: { ...details.metadata, ...row?.metadata },
    warnings: hasNewDetails ? [...details.warnings, ...warnings] : warnings,
  };
}

export const compose = (composition: Composition): Promise<Composed> =>
  composition.known && !composition.flags
    ? composeKnown(composition, composition.known)
    : composeNew(composition);
