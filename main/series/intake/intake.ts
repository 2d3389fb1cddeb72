import { basename } from 'node:path';
import type { Origins } from '../../../common/contract/drafts';
import type { Metadata } from '../../../common/contract/metadata';
import { formatDateTime } from '../../../common/format';
import {
  decide,
  describeOrigin,
  speaksOfPublishing,
  withEdit,
  type Inputs,
} from '../../../common/publishing';
import type { Clock } from '../../support/clock';
import { OneAtATime } from '../../support/one-at-a-time';
import type { Draft } from '../../uploads/draft';
import { inputsOf, revised } from '../../uploads/draft-changes';
import type { Drafts } from '../../uploads/drafts';
import { pacer } from '../../support/pacer';
import type { JobList } from '../../uploads/job-list';
import type { Queue } from '../../uploads/queue';
import type { RememberedAnswers } from '../sheets/remembered';
import type { Slots } from '../slots/slots';
import type { Templates } from '../templates/templates';
import type { Entry, Flags } from './arrival';
import type { Composed } from './compose';
import { compareNaturally } from './file-names';
import type { LeftOutRows } from './left-out-rows';
import type { LineUp, Member } from './line-up';

interface Needs {
  drafts: Pick<Drafts, 'get' | 'add' | 'revise' | 'change' | 'byPath'>;
  jobs: Pick<JobList, 'unfinished'>;
  queue: Pick<Queue, 'remove'>;
  answers: Pick<RememberedAnswers, 'get'>;
  templates: Pick<Templates, 'of' | 'get' | 'numberEpisodes'>;
  slots: Pick<Slots, 'free' | 'earliest'>;
  leftOutRows: Pick<LeftOutRows, 'meet' | 'release'>;
  clock: Clock;
}

/** A draft as it would be made. */
export interface Planned extends Pick<
  Draft,
  'file' | 'metadata' | 'thumbnailPath' | 'captions' | 'channelId'
> {
  origins: Origins;
  /** What was not understood, and keeps it private. */
  doubts: string[];
  /** What was left out of it, and why. */
  warnings: string[];
  /** What the user should know, though nothing is wrong. */
  notes: string[];
  /** With flags only: the paths of the files under the video's name that nothing was made of. */
  unread: string[];
  /** What the details file, the row and the flags say, without the template. */
  given: Partial<Metadata>;
}

export type Added = Planned & { id: string };

/** Says that the entries are a sheet's, which was read anew. */
export interface SheetTurn {
  sheet: string;
  /** Set if it is read in another way: the drafts of the last reading that are to be as if they were never made. */
  takesBack?: (draft: Draft) => boolean;
}

/** More in one write would keep the window waiting. */
const DRAFTS_AT_ONCE = 100;

function toPlanned(draft: Draft, composed: Partial<Composed> = {}): Planned {
  const { warnings = [], given = {}, unreadPlans = [], unread = [] } = composed;
  const { file, metadata, thumbnailPath, captions, channelId } = draft;
  const inputs = inputsOf(draft);
  const { origins, doubts } = decide(inputs);
  const plans = doubts.length > 0 ? [] : unreadPlans;
  const notes = [
    ...(composed.notes ?? []),
    ...plans.map((path) => `${basename(path)} also says who sees the video or when, and was not read.`),
    ...(doubts.length > 0 ? [] : removedTime(inputs)),
  ];
  return {
    file,
    metadata,
    thumbnailPath,
    captions,
    channelId,
    origins,
    doubts,
    warnings,
    notes,
    unread,
    given,
  };
}

/** A visibility takes the place of a weaker input's time too, which few would expect. */
function removedTime({ details, row, flags, edit }: Inputs): string[] {
  const [winner, ...weaker] = [flags, row, details].filter((statement) => speaksOfPublishing(statement));
  const { publishAt, origin } = weaker.find((statement) => statement?.publishAt) ?? {};
  if (edit || !winner?.privacyStatus || winner.publishAt || !publishAt || !origin) return [];
  return [
    `The publish time ${formatDateTime(publishAt)}, ${describeOrigin(origin)}, is not used: the visibility ${winner.privacyStatus}, ${describeOrigin(winner.origin)}, takes its place.`,
  ];
}

function intentOf(entry: Entry, { warnings, passedOver = [] }: Composed): Draft['intent'] {
  if (!entry.folder?.autoUpload) return undefined;
  const incomplete = warnings.filter((warning) => !passedOver.includes(warning)).join(' ') || undefined;
  return { objection: entry.folder.objection ?? incomplete };
}

/** The one way from files to drafts. It does one thing at a time, so no slot is given twice. */
export class Intake {
  private readonly turns = new OneAtATime();

  constructor(private readonly needs: Needs) {}

  /** What `add` would make. It stores nothing, and takes no episode number or slot. */
  plan(entries: Entry[], channelId: string | undefined, flags?: Flags, turn?: SheetTurn): Promise<Planned[]> {
    return this.turns.run(async () => {
      const { members } = await this.lineUp(entries, { channelId, flags, isDryRun: true }, turn);
      return members.flatMap(({ known, composed }) =>
        composed ? [toPlanned(revised(known, composed.draft), composed)] : [],
      );
    });
  }

  /** Resolves to the drafts that were made or changed, in order. */
  add(entries: Entry[], channelId: string | undefined, flags?: Flags, turn?: SheetTurn): Promise<Added[]> {
    return this.turns.run(async () => {
      const request = { channelId, flags, isDryRun: false };
      const { members, takenBack, keepRows } = await this.lineUp(entries, request, turn);
      this.clear(takenBack, members);
      const added = await this.store(members);
      keepRows(members, turn?.sheet);
      return added;
    });
  }

  /** Frees the episode numbers and slots that a sheet's rows keep. */
  release(sheet: string): void {
    this.needs.leftOutRows.release(sheet);
  }

  applyTemplate(templateId: string, ids: string[]): Promise<void> {
    return this.turns.run(async () => {
      const { applied } = await import('../templates/apply');
      this.needs.drafts.revise(await applied(this.needs, templateId, this.inFileOrder(ids)));
    });
  }

  assignSlots(channelId: string, ids: string[]): Promise<{ id: string; publishAt: string }[]> {
    return this.turns.run(async () => {
      const takeSlot = await this.needs.slots.free(channelId, { moving: ids });
      const assigned = this.inFileOrder(ids).map(({ id }) => ({ id, publishAt: takeSlot() }));
      const channel = { id: channelId, origin: { from: 'slot' } } as const;
      this.needs.drafts.revise(
        assigned.map(({ id, publishAt }) => ({
          id,
          inputs: (current) => ({
            ...withEdit(current, { privacyStatus: 'private', publishAt }, { from: 'slot' }),
            channel: current.channel?.id === channelId ? current.channel : channel,
          }),
        })),
      );
      return assigned;
    });
  }

  private async lineUp(
    entries: Entry[],
    request: Pick<LineUp, 'channelId' | 'flags' | 'isDryRun'>,
    turn?: SheetTurn,
  ) {
    const { lineUp } = await import('./line-up');
    const { templates, slots, leftOutRows, answers, clock } = this.needs;
    const drafts = this.needs.drafts.byPath();
    const redone = turn?.takesBack && turn.sheet;
    const takenBack = turn?.takesBack ? [...drafts.values()].filter(turn.takesBack) : [];
    for (const { file } of takenBack) drafts.delete(file.path);
    const met = leftOutRows.meet(entries, { ...request, templates, drafts }, redone);
    const members = await lineUp(met.entries, {
      ...request,
      templates,
      slots,
      drafts,
      unfinished: this.needs.jobs.unfinished(),
      givenBack: { drafts: takenBack, places: met.freed },
      answers: answers.get(request.channelId),
      now: clock.now(),
    });
    return { members, takenBack, keepRows: met.keepRows };
  }

  /** A draft that is made afresh keeps its id and its place in the list. The others go. */
  private clear(takenBack: Draft[], members: Member[]): void {
    const { drafts, queue } = this.needs;
    if (takenBack.length === 0) return;
    const remade = new Set(members.map(({ composed }) => composed?.draft.file.path));
    const current = drafts.byPath();
    const left = takenBack.filter(({ id, file }) => current.get(file.path)?.id === id);
    queue.remove(left.flatMap(({ id, file }) => (remade.has(file.path) ? [] : [id])));
    drafts.change(left.flatMap(({ id, file }) => (remade.has(file.path) ? [{ id, ownFields: [] }] : [])));
  }

  private async store(members: Member[]): Promise<Added[]> {
    const changes = members.flatMap(({ entry, composed }) =>
      composed ? [{ ...composed, draft: { ...composed.draft, intent: intentOf(entry, composed) } }] : [],
    );
    const pause = pacer();
    const added: Added[] = [];
    while (changes.length > 0) {
      const some = changes.splice(0, DRAFTS_AT_ONCE);
      const drafts = this.needs.drafts.add(some.map(({ draft }) => draft));
      added.push(...drafts.map((draft, index) => ({ ...toPlanned(draft, some[index]), id: draft.id })));
      await pause();
    }
    return added;
  }

  private inFileOrder(ids: string[]): Draft[] {
    const drafts = [...new Set(ids)].map((id) => this.needs.drafts.get(id));
    return drafts.sort((a, b) => compareNaturally(a.file.path, b.file.path));
  }
}
