// Finds what is known of a video that arrives, and the template that it takes.
import { exposureOfTemplate, goesByTemplate, speaksOfPublishing } from '../../../common/publishing';
import type { Draft } from '../../uploads/draft';
import { chooseTemplate, type Choice } from '../templates/matching';
import type { Templates } from '../templates/templates';
import { pathOf, withDoubts, type Entry, type Flags, type SheetRow } from './arrival';

export interface Enrolment {
  templates: Pick<Templates, 'of' | 'get'>;
  /** By path. */
  drafts: Map<string, Draft>;
  channelId: string | undefined;
  flags?: Flags;
}

export interface Enrolled {
  entry: Entry;
  known?: Draft;
  choice?: Choice;
}

const OTHER_CHANNEL =
  "The row names a template of another channel than this draft's. Remove the draft and read the sheet again, or switch to its channel first.";

function namedTemplate(
  { template, row, folder }: Entry,
  { templates, flags }: Enrolment,
): Choice | undefined {
  if (flags?.templateId) return { template: templates.get(flags.templateId), chosenBy: 'flags' };
  if (!template) return undefined;
  return folder ? { template, chosenBy: 'folder' } : { template, chosenBy: 'sheet', sheet: row?.sheet };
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
  const { templates, drafts, channelId, flags } = enrolment;
  const known = entry.file && drafts.get(entry.file.path);
  const named = namedTemplate(entry, enrolment);
  if (!known || flags) {
    const choice =
      named ?? entry.reserved?.choice ?? chooseTemplate(templates.of(channelId), pathOf(entry) ?? '');
    return { entry, known, choice };
  }

  const unchanged = { entry, known };
  if (!entry.row) return unchanged;
  if (named && named.template.id === known.inputs?.template?.id) return unchanged;
  if (named && (known.channelId ?? channelId) === channelId) return { ...unchanged, choice: named };
  const doubt = named ? OTHER_CHANNEL : doubtOverEmptiedCell(known, entry.row);
  if (doubt === undefined) return unchanged;
  return { entry: { ...entry, row: withDoubts(entry.row, [doubt]), reserved: undefined }, known };
}
