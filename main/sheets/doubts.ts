// Judges whether something that was not understood could say who sees a video, or when.
import { decidesPublishing } from '../../common/column-fields';
import { isDateLike, isFullDate, isZoneName } from './dates';
import { squash } from './field-names';
import type { Row } from './sheet';
import { findAnswer, findVisibility } from './values';

export const VISIBILITY = 'a visibility';
const TIME = 'a date or time';
const TICKS = 'a yes or no';
const PROGRESS = 'a status';
export type Subject = typeof VISIBILITY | typeof TIME | typeof TICKS | typeof PROGRESS;
type ValueJudge = (value: string) => Subject | undefined;
export type Judge = (value: string, row: Row) => Subject | undefined;

const any = (words: string) => words.replaceAll(' ', '|');

/** `parts` count anywhere in a name, `words` only on their own, and `spellings` also with a slip or two. */
const NAMES: { subject: Subject; parts: RegExp; words: RegExp; spellings: string[] }[] = [
  {
    subject: TIME,
    parts: RegExp(
      any(
        'publish schedul releas embargo premier golive timezone datum uhrzeit veroffentlichung geplant publication publicac pubblicaz agend',
      ),
    ),
    words: RegExp(
      `^(${any('dates? times? datetime timestamp when day hour live air airdate post due until start utc zeit termin wann jour heure quand fecha hora horario cuando data quando ora orario programad[oa] programmee?')})$`,
    ),
    spellings: ['publish', 'publishat', 'publishdate', 'publishtime', 'schedule', 'scheduled', 'release'],
  },
  {
    subject: VISIBILITY,
    parts: RegExp(
      any('visib priva prive publi pubbli unlist sichtbar offentlich confidentialit hidden template'),
    ),
    words: RegExp(`^(${any('access listed draft hide members')})$`),
    spellings: ['visibility', 'privacy', 'privacystatus', 'private', 'public', 'unlisted', 'template'],
  },
];

const STATUS = RegExp(`^(${any('status state statut estado stato')})$`);
const FINISHED = RegExp(
  `^(${any('done ready final finished completed? edited exported approved ok fertig erledigt terminee? prete? list[oa] hecho terminad[oa] pront[oa] concluido fatto finito')})$`,
);
const REMARKS = RegExp(
  `^(${any('notes? comments? remarks? notiz(en)? kommentare? (an|be)merkung(en)? commentaires? remarques? notas? comentarios? comment[oi]')})$`,
);

const OTHER_VISIBILITIES = RegExp(
  `^(keep|stay|make|not|donot|dont)?(${any('private public publish published draft hidden hold onhold embargo embargoed unpublished membersonly members onlyme')})(yet|fornow)?$`,
);
const CLOCK =
  /^(at )?\d{1,2}([:h]\d\d(:\d\d)?\s?([ap]\.? ?m\.?|uhr)?|([.:]\d\d)?\s?([ap]\.? ?m\.?|uhr))( [a-z]{1,4})?$/i;
const DAY_IN_WORDS =
  /^((next|this) )?(today|tonight|tomorrow|week|(mon|tues|wednes|thurs|fri|satur|sun)day)(,? (at )?\d.{0,12})?$/i;
const ZONE_LETTERS = /^([PMCE][SD]T|CES?T|BST|IST|JST|AE[SD]T)$/;
/** Seconds or milliseconds since 1970, in this century. */
const UNIX_TIME = /^[1-3]\d{9}(\d{3})?$/;

/** Whether adding, dropping, changing or swapping `slips` letters turns one into the other. */
function isNear(a: string, b: string, slips: number): boolean {
  if (a === b) return true;
  if (slips === 0 || Math.abs(a.length - b.length) > slips) return false;
  let same = 0;
  while (a[same] === b[same]) same++;
  const [x, y] = [a.slice(same), b.slice(same)];
  const skipping = (left: number, right: number) => isNear(x.slice(left), y.slice(right), slips - 1);
  return (
    skipping(1, 0) || skipping(0, 1) || skipping(1, 1) || (x[0] === y[1] && x[1] === y[0] && skipping(2, 2))
  );
}

const isMisspelt = (word: string, spellings: string[]) =>
  spellings.some((spelling) => isNear(word, spelling, spelling.length > 7 ? 2 : 1));

const wordsOf = (name: string) =>
  name
    .slice(0, 100)
    .split(/[^\p{L}\p{M}]+|(?<=\p{Ll})(?=\p{Lu})/u)
    .map(squash);

/** For the name of a column or a key. */
export function namedLike(name: string): Subject | undefined {
  const whole = squash(name.slice(0, 100));
  const words = [whole, ...wordsOf(name)];
  return NAMES.find(
    (kind) =>
      kind.parts.test(whole) ||
      words.some((word) => kind.words.test(word) || isMisspelt(word, kind.spellings)),
  )?.subject;
}

export const isClock = (value: string): boolean => CLOCK.test(value);
export const isDayHalf = (value: string): boolean => /^[ap]\.? ?m\.?$/i.test(value);
export const isStatusName = (name: string): boolean => wordsOf(name).some((word) => STATUS.test(word));

/** Whether a tick under this name holds its video back. */
export const meansHold = (name: string): boolean =>
  OTHER_VISIBILITIES.test(squash(name)) && !/^(make)?publi(c|sh|shed)$/.test(squash(name));

/** "Done", "Scheduled" or "Ready to publish", but not "Ready to edit". */
export function isFinished(value: string): boolean {
  const [first = '', ...others] = wordsOf(value).filter(Boolean);
  if (findVisibility(value) === 'scheduled') return true;
  return FINISHED.test(first) && (others.length === 0 || /publish|upload|post/.test(others.join()));
}

/** How surely a name stands for the publish time: 0 for some other time, and nothing if it is not a time's. */
export function timeNameRank(name: string): number | undefined {
  if (namedLike(name) !== TIME) return undefined;
  if (/publi|pubbli|schedul|releas|premier|live|^air|^post|veroffentl|geplant/.test(squash(name))) return 3;
  return wordsOf(name).filter(Boolean).length === 1 && !/due|until|start/i.test(name) ? 2 : 0;
}

export function subjectOfField(field: string | undefined): Subject | undefined {
  if (!decidesPublishing(field)) return undefined;
  return field === 'privacyStatus' || field === 'template' ? VISIBILITY : TIME;
}

/** For a comment, which is read by nobody else: a visibility anywhere in it counts. */
export const mentions = (text: string): Subject | undefined =>
  wordsOf(text).some((word) => findVisibility(word)) ? VISIBILITY : undefined;

/** A column of nothing but 1 counts something, unless it has gaps. */
export const isTicks = (sample: string[], hasGaps: boolean): boolean =>
  sample.length > 0 && sample.every(findAnswer) && (hasGaps || sample.some((cell) => cell !== '1'));

/** For a whole value. A sentence that mentions a date is a remark, and not a schedule. */
export function looksLike(value: string): Subject | undefined {
  if (isDayHalf(value)) return TIME;
  if (value.length < 3 || value.length > 60) return undefined;
  if (isZoneName(value) || ZONE_LETTERS.test(value)) return TIME;
  if (CLOCK.test(value) || DAY_IN_WORDS.test(value) || UNIX_TIME.test(value) || isDateLike(value))
    return TIME;
  const word = squash(value);
  const isVisibility =
    findVisibility(word) ??
    (OTHER_VISIBILITIES.test(word) || isMisspelt(word, ['private', 'public', 'unlisted']));
  return isVisibility ? VISIBILITY : undefined;
}

const isNamedLikeLength = (name: string) =>
  /^(video)?(duration|length|runtime|runningtime|watchtime|dauer|lange|duree|duracion|duracao|durata)/.test(
    squash(name),
  );

/** Remarks mention days and times in passing, so only a bare visibility or a full date counts there. */
function judgeRemark(value: string): Subject | undefined {
  if (!looksLike(value)) return undefined;
  return findVisibility(value) ? VISIBILITY : isFullDate(value) ? TIME : undefined;
}

/** Any status but "done" may mean that the video is not to be seen yet. */
const judgeStatus: ValueJudge = (value) =>
  value === '' || FINISHED.test(squash(value.slice(0, 60))) ? undefined : (looksLike(value) ?? PROGRESS);

export const harmless: ValueJudge = () => undefined;

/** How to judge the values in a column, or under a key, that Upreel does not know. */
export function judgeFor(name: string): ValueJudge {
  // A length is written like a time of day.
  if (isNamedLikeLength(name)) return harmless;
  const subject = namedLike(name);
  if (subject) return (value) => (value === '' ? undefined : subject);
  if (isStatusName(name)) return judgeStatus;
  return wordsOf(name).some((word) => REMARKS.test(word)) ? judgeRemark : looksLike;
}

/** Among ticks, an empty cell says something too. Any other column is doubtful as a whole if half of its cells are. */
export function judgeBySample(judge: Judge, sample: string[], hasGaps: boolean): Judge {
  if (judge !== harmless && isTicks(sample, hasGaps)) return () => TICKS;
  const alike = judge === looksLike ? sample.flatMap((cell) => looksLike(cell) ?? []) : [];
  if (alike.length < 2 || alike.length * 2 < sample.length) return judge;
  return (value) => (value === '' ? undefined : alike[0]);
}
