// Finds what is known of a video that arrives, and the template that it takes.
import { exposureOfTemplate, goesByTemplate, speaksOfPublishing } from '../../../common/publishing';
import type { Draft } from '../../uploads/draft';
import { chooseTemplate, type Choice } from '../templates/matching';
import type { Templates } from '../templates/templates';
import { pathOf, withDoubts, type Entry, type Flags, type SheetRow } from './arrival';
import { underDoubt, type KeptRow } from './left-out-rows';

export interface Enrolment {
  templates: Pick<Templates, 'of' | 'get'>;
  /** By path. */
  drafts: Map<string, Draft>;
  findLeftOut: (entry: Entry) => KeptRow | undefined;
  channelId: string | undefined;
  flags?: Flags;
}

export interface Enrolled {
  entry: Entry;
  known?: Draft;
  /** The left-out row that this entry mends, repeats or is the video of. */
  earlier?: KeptRow;
  choice?: Choice;
}

const OTHER_CHANNEL =
  "The row names a template of another channel than this draft's. Remove the draft and read the sheet again, or switch to its channel first.";

function namedTemplate({ template, row }: Entry, { templates, flags }: Enrolment): Choice | undefined {
  if (flags?.templateId) return { template: templates.get(flags.templateId), chosenBy: 'flags' };
  return template && { template, chosenBy: row ? 'sheet' : 'folder', sheet: row?.sheet };
}

function fittingTemplate(
  entry: Entry,
  earlier: KeptRow | undefined,
  { templates, channelId }: Enrolment,
): Choice | undefined {
  const candidates = templates.of(channelId);
  const template = entry.row ? undefined : candidates.find(({ id }) => id === earlier?.namedTemplateId);
  return template
    ? { template, chosenBy: 'sheet', sheet: earlier?.sheet }
    : chooseTemplate(candidates, pathOf(entry) ?? '');
}

/** An emptied Template cell may mean "not this one", so the template no longer shows the video to anyone. */
function doubtOverEmptiedCell({ inputs = {} }: Draft, row: SheetRow): string | undefined {
  const { template } = inputs;
  if (template?.sheet !== row.sheet || row.number === undefined || speaksOfPublishing(row.metadata))
    return undefined;
  const isShownByIt =
    goesByTemplate({ ...inputs, row: undefined }) &&
    exposureOfTemplate(template.useSlots, template.privacyStatus) > 0;
  return isShownByIt ? `The row no longer names the template ${template.name}.` : undefined;
}

export function enrol(entry: Entry, enrolment: Enrolment): Enrolled {
  const { drafts, channelId, flags } = enrolment;
  const known = entry.file && drafts.get(entry.file.path);
  const earlier = enrolment.findLeftOut(entry);
  const named = namedTemplate(entry, enrolment);
  if (!known || flags) {
    const choice = named ?? fittingTemplate(entry, earlier, enrolment);
    return { entry: underDoubt(entry, earlier), known, earlier, choice };
  }

  const unchanged = { entry, known, earlier };
  if (!entry.row) return unchanged;
  if (named && named.template.id === known.inputs?.template?.id) return unchanged;
  if (named && (known.channelId ?? channelId) === channelId) return { ...unchanged, choice: named };
  const doubt = named ? OTHER_CHANNEL : doubtOverEmptiedCell(known, entry.row);
  if (doubt === undefined) return unchanged;
  return { entry: { ...entry, row: withDoubts(entry.row, [doubt]) }, known };
}
