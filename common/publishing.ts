// The one place that decides who can see a draft's video, from when, and on which channel.
import type { Origin, Origins, TemplateChoice } from './contract/drafts';
import type { Metadata, PrivacyStatus } from './contract/metadata';

export type Publishing = Pick<Metadata, 'privacyStatus' | 'publishAt'>;

export const KEPT_PRIVATE = { privacyStatus: 'private', publishAt: null } as const;

/** What one input says of visibility and time, and what of it was not understood. */
export interface Statement extends Partial<Publishing> {
  origin: Origin;
  doubts: string[];
  /** Its doubts only count while the video would be shown to someone. */
  onlyIfShown?: boolean;
  /** Doubts that the user has since settled by choosing. */
  answered?: string[];
}

export interface TemplateInput {
  id: string;
  name: string;
  channelId: string;
  chosenBy: TemplateChoice;
  /** The path of the sheet whose row named it. */
  sheet?: string;
  privacyStatus: PrivacyStatus;
  useSlots: boolean;
}

/** From weakest to strongest. */
export interface Inputs {
  channel?: { id: string; origin: Origin };
  template?: TemplateInput;
  /** The slot that was taken for the template. A draft in doubt keeps it without using it. */
  slot?: string;
  details?: Statement;
  row?: Statement;
  flags?: Statement;
  edit?: Statement;
}

export interface Decision extends Publishing {
  templateId?: string;
  channelId?: string;
  origins: Origins;
  doubts: string[];
}

export const speaksOfPublishing = ({ privacyStatus, publishAt }: Partial<Publishing> = {}): boolean =>
  privacyStatus !== undefined || publishAt !== undefined;

const statementsOf = ({ details, row, flags, edit }: Inputs) =>
  [details, row, flags, edit].filter((statement) => statement !== undefined);

export const goesByTemplate = (inputs: Inputs): boolean => !statementsOf(inputs).some(speaksOfPublishing);

export const wantsSlot = (inputs: Inputs): boolean =>
  inputs.template?.useSlots === true && goesByTemplate(inputs);

type Outcome = Publishing & Pick<Origins, 'visibility' | 'time'>;

/** Visibility and time go together: "private" must not inherit a time at which it turns public. */
const outcome = (origin: Origin, { privacyStatus, publishAt }: Partial<Publishing> = {}): Outcome => ({
  privacyStatus: privacyStatus ?? 'private',
  publishAt: publishAt ?? null,
  visibility: origin,
  time: origin,
});

function strongest(inputs: Inputs): Outcome {
  const { template, slot } = inputs;
  const statement = statementsOf(inputs).filter(speaksOfPublishing).at(-1);
  if (statement) return outcome(statement.origin, statement);
  if (!template) return outcome({ from: 'default' });
  const origin: Origin = { from: 'template', name: template.name };
  if (!template.useSlots) return outcome(origin, template);
  // Private unless it has its slot, which can fail.
  return slot ? { ...outcome(origin, { publishAt: slot }), time: { from: 'slot' } } : outcome(origin);
}

export function decide(inputs: Inputs): Decision {
  const { template, channel } = inputs;
  const staysPrivate = !wantsSlot(inputs) && exposureOf(strongest(inputs)) === 0;
  const doubts = statementsOf(inputs).flatMap((each) =>
    each.onlyIfShown && staysPrivate ? [] : each.doubts,
  );
  const { visibility, time, ...publishing } =
    doubts.length > 0 ? outcome({ from: 'doubt' }) : strongest(inputs);
  return {
    ...publishing,
    templateId: template?.id,
    channelId: channel?.id,
    origins: {
      template: template && { name: template.name, chosenBy: template.chosenBy },
      visibility,
      time,
      channel: channel?.origin,
    },
    doubts,
  };
}

/** The time that a draft has, or will have once its doubts are cleared. */
export const intendedTime = (inputs: Inputs): string | null => strongest(inputs).publishAt;

/** Orders by who can see the video in the end, and how soon. */
const EXPOSURE = { private: 0, unlisted: 1, scheduled: 2, public: 3 };

export const exposureOf = ({ privacyStatus, publishAt }: Publishing): number =>
  EXPOSURE[publishAt === null ? privacyStatus : 'scheduled'];

export const exposureOfTemplate = (useSlots: boolean, privacyStatus: PrivacyStatus): number =>
  EXPOSURE[useSlots ? 'scheduled' : privacyStatus];

/** The moment from which a video has at least this visibility. */
function visibleFrom(publishing: Publishing, visibility: 'unlisted' | 'public'): number {
  if (publishing.publishAt !== null) return Date.parse(publishing.publishAt);
  return exposureOf(publishing) >= EXPOSURE[visibility] ? -Infinity : Infinity;
}

/** Whether there is a moment at which `after` shows the video to people from whom `before` hides it. */
export const isMoreVisible = (before: Publishing, after: Publishing): boolean =>
  (['unlisted', 'public'] as const).some(
    (visibility) => visibleFrom(after, visibility) < visibleFrom(before, visibility),
  );

/** Of two readings of what the user wants, the one that shows the video to fewer people; else the first. */
const safer = (first: Inputs, second: Inputs): Inputs =>
  exposureOf(strongest(second)) < exposureOf(strongest(first)) ? second : first;

/** The user's own choice, which also answers every doubt. */
export function withEdit(inputs: Inputs, { privacyStatus, publishAt }: Publishing, origin: Origin): Inputs {
  const answered = (statement?: Statement) =>
    statement?.doubts.length ? { ...statement, doubts: [], answered: statement.doubts } : statement;
  return {
    ...inputs,
    details: answered(inputs.details),
    row: answered(inputs.row),
    flags: answered(inputs.flags),
    edit: { origin, privacyStatus, publishAt, doubts: [] },
  };
}

/** A row that says something new takes the place of the user's edit. Otherwise it can only hide the video. */
export function withRow(inputs: Inputs, row: Statement): Inputs {
  const before = inputs.row;
  if (speaksOfPublishing(row)) {
    const replaced = { ...inputs, row, edit: undefined };
    const isRepeated = before?.privacyStatus === row.privacyStatus && before?.publishAt === row.publishAt;
    return isRepeated ? safer({ ...inputs, row }, replaced) : replaced;
  }
  if (!before || (!speaksOfPublishing(before) && before.doubts.length === 0)) return { ...inputs, row };

  // A sheet that is silent on publishing takes back neither the word nor the doubts of another.
  const isSameSheet = describeOrigin(before.origin) === describeOrigin(row.origin);
  const doubts = isSameSheet ? row.doubts : [...new Set([...before.doubts, ...row.doubts])];
  const onlyIfShown = row.onlyIfShown && (isSameSheet || before.doubts.length === 0 || before.onlyIfShown);
  const kept = { ...inputs, row: { ...before, doubts, onlyIfShown } };
  return isSameSheet && doubts.length === 0 ? safer(kept, { ...inputs, row }) : kept;
}

/** For a template that a row names. A schedule that the user set stays; their visibility stays if it is safer. */
export function withTemplate(inputs: Inputs, template: TemplateInput): Inputs {
  const { edit } = inputs;
  const kept = { ...inputs, template };
  const replaced = { ...kept, edit: undefined };
  if (edit?.origin.from === 'template') return replaced;
  return edit?.publishAt ? kept : safer(kept, replaced);
}

/** Follows a value, as in "Public, from the template Show". */
export function describeOrigin(origin: Origin): string {
  switch (origin.from) {
    case 'template':
      return `from the template ${origin.name}`;
    case 'details':
    case 'sheet':
      return `from ${origin.name}`;
    case 'folder':
      return `from the watched folder ${origin.name}`;
    case 'default':
      return 'as nothing says otherwise';
    case 'switcher':
      return 'the channel that was open when it was added';
    case 'slot':
      return 'from the publish slots';
    case 'flags':
      return 'from the command line';
    case 'user':
      return 'as you chose';
    case 'earlier':
      return 'as it was set earlier';
    case 'doubt':
      return 'as something was not understood';
  }
}
