// Gives the videos that arrive together their episode numbers, details and slots, in their order.
import type { SheetAnswers } from '../../../common/contract/imports';
import { intendedTime, wantsSlot } from '../../../common/publishing';
import { toProblem } from '../../support/errors';
import type { Draft } from '../../uploads/draft';
import { inputsOf } from '../../uploads/draft-changes';
import { pacer } from '../../support/pacer';
import type { Slots } from '../slots/slots';
import { countsEpisodes } from '../templates/fill';
import { episodeOf, type Templates } from '../templates/templates';
import { isArrival, type Entry, type Place } from './arrival';
import { compose, type Composed } from './compose';
import { enrol, type Enrolled, type Enrolment } from './enrol';
import { FileFinder } from './file-names';
import { PlansBeside } from './plans-beside';

export interface LineUp extends Enrolment {
  templates: Pick<Templates, 'of' | 'get' | 'numberEpisodes'>;
  slots: Pick<Slots, 'free' | 'earliest'>;
  answers: SheetAnswers;
  /** The uploads that may yet be planned afresh. */
  unfinished: Pick<Draft, 'file'>[];
  /** What an earlier reading of the sheet took, and is free again. These drafts are not among `drafts`. */
  givenBack: { drafts: Draft[]; places: Place[] };
  now: number;
  /** Takes no episode number for good. */
  isDryRun: boolean;
}

export interface Member extends Enrolled, Place {
  /** Not set if it gets no draft. */
  composed?: Composed;
}

function giveEpisodes(
  members: Member[],
  { templates, drafts, unfinished, givenBack, channelId, isDryRun }: LineUp,
): void {
  const inUse = [...drafts.values(), ...unfinished].map(({ file }) => file);
  for (const template of templates.of(channelId).filter(countsEpisodes)) {
    const own = members.filter(({ choice }) => choice?.template.id === template.id);
    const freed = [
      ...givenBack.drafts,
      ...givenBack.places.flatMap(({ templateId, episode }) =>
        templateId === template.id ? [{ kept: episode }] : [],
      ),
    ];
    if (own.length + freed.length === 0) continue;
    const claims = own.map(({ entry: { file, reserved, resumes } }) => ({
      file,
      kept:
        reserved?.templateId === template.id
          ? reserved.episode
          : resumes && episodeOf(template, resumes.file),
    }));
    const { numbers, save } = templates.numberEpisodes(template.id, claims, inUse, freed);
    if (!isDryRun) save();
    for (const [index, member] of own.entries()) {
      member.templateId = template.id;
      member.episode = numbers[index];
    }
  }
}

function composeMember(member: Member, lineUp: LineUp, finder: FileFinder, plans: PlansBeside) {
  const { entry, known } = member;
  const { templates, channelId, flags } = lineUp;
  const now = entry.resumes?.at ?? lineUp.now;
  if (!isArrival(entry)) return undefined;
  const last = templates.of(channelId).find(({ id }) => id === known?.inputs?.template?.id);
  const inheritedThumbnail = last?.thumbnailPath;
  return compose({ ...member, arrival: entry, inheritedThumbnail, channelId, flags, now, finder, plans });
}

/** Takes the slots of both, in order. */
function earliestOf(freed: string[], next: () => string): () => string {
  const left = freed.sort().reverse();
  let upcoming = next();
  return () => {
    const slot = (left.at(-1) ?? upcoming) < upcoming ? left.pop() : undefined;
    const taken = slot ?? upcoming;
    if (slot === undefined) upcoming = next();
    return taken;
  };
}

/** A slot that cannot be had becomes a warning, and its draft stays private. */
async function giveSlots(
  members: Member[],
  { slots, givenBack, channelId, isDryRun }: LineUp,
): Promise<void> {
  if (channelId === undefined) return;
  const isAhead = (slot: string | undefined) => slot !== undefined && Date.parse(slot) > slots.earliest();
  const ownTimes = new Set<string | null>();
  const waiting = members.filter(({ entry, known, choice, composed }) => {
    const takesNoSlot = entry.reserved?.takesNoSlot;
    if (!composed) return !takesNoSlot && choice?.template.useSlots;
    const inputs = composed.draft.inputs(known ? inputsOf(known) : {});
    ownTimes.add(intendedTime(inputs));
    const isUnchanged = known && !choice && !entry.row && inputs.slot !== undefined;
    if (inputs.channel?.id !== channelId || takesNoSlot || isUnchanged) return false;
    return wantsSlot(inputs) && !isAhead(inputs.slot);
  });

  const pause = pacer();
  let takeSlot: (() => string) | undefined;
  const moving = givenBack.drafts.map(({ id }) => id);
  const freed = givenBack.places.flatMap(({ slot }) => (slot && isAhead(slot) ? [slot] : []));
  try {
    for (const member of waiting) {
      const { reserved, resumes } = member.entry;
      let slot = isAhead(reserved?.slot) ? reserved?.slot : resumes?.slot;
      while (slot === undefined || ownTimes.has(slot)) {
        takeSlot ??= earliestOf(freed, await slots.free(channelId, { moving, isDryRun }));
        slot = takeSlot();
      }
      await pause();
      member.slot = slot;
      ownTimes.add(slot);
      const { draft } = member.composed ?? {};
      const inputs = draft?.inputs;
      if (draft && inputs) draft.inputs = (current) => ({ ...inputs(current), slot });
    }
  } catch (error) {
    const warning = `No publish slot was taken, so the video stays private. ${toProblem(error).message}`;
    for (const { slot, composed } of waiting) if (!slot) composed?.warnings.push(warning);
  }
}

export async function lineUp(entries: Entry[], context: LineUp): Promise<Member[]> {
  const pause = pacer();
  const members: Member[] = [];
  for (const entry of entries) {
    members.push(enrol(entry, context));
    await pause();
  }
  giveEpisodes(members, context);
  const finder = new FileFinder();
  const plans = new PlansBeside(finder, context.answers, context.now);
  for (const member of members) {
    member.composed = await composeMember(member, context, finder, plans);
    await pause();
  }
  await giveSlots(members, context);
  return members;
}
