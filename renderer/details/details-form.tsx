import { Fragment, type ComponentChildren } from 'preact';
import type { Metadata, VideoDetails } from '../../common/contract/metadata';
import { rowsOf } from '../../common/field-table';
import { isField } from '../../common/fields';
import { DEFAULT_METADATA, findProblems, type FieldProblem } from '../../common/rules';
import { Disclosure } from '../ui/layout';
import { CONTROLS, type Form, type Place } from './controls';
import type { MixedFields } from './mixed';

export interface DetailsFormProps extends Omit<Form, 'value' | 'isMixed' | 'errorIn'> {
  value: VideoDetails & Partial<Metadata>;
  /** From `findMixed`, when several videos are edited together and `value` is what they have `inCommon`. */
  mixed?: MixedFields;
  /** By default, what YouTube would refuse in `value`. */
  problems?: readonly FieldProblem[];
  /** A field that is asked about elsewhere on the screen. */
  without?: keyof Metadata;
  /** Further fields, shown above "More options". */
  children?: ComponentChildren;
}

const IN_SIGHT: readonly Place[] = ['top', 'bottom'];

/** The one form for a video's details: in uploads, in the library and in templates. */
export function DetailsForm({ value, mixed, problems, without, children, ...rest }: DetailsFormProps) {
  const found = problems ?? findProblems(value, Date.now());
  const form: Form = {
    ...rest,
    value: { ...DEFAULT_METADATA, ...value },
    isMixed: (field) => mixed?.has(field) ?? false,
    errorIn: (field) => found.find((problem) => problem.field === field)?.message,
  };
  const controlsAt = (wanted: Place) =>
    rowsOf(CONTROLS)
      .filter(
        ([field, { place }]) => place === wanted && field !== without && (isField(field) || form.upload),
      )
      .map(([field, { show }]) => <Fragment key={field}>{show?.(form)}</Fragment>);
  const hasHiddenProblem = found.some(({ field }) => !IN_SIGHT.includes(CONTROLS[field].place));

  return (
    <div class="stack">
      {controlsAt('top')}
      {children}
      {controlsAt('bottom')}
      <Disclosure label="More options" forceOpen={hasHiddenProblem}>
        {controlsAt('switches')}
        <div class="columns">{controlsAt('columns')}</div>
        {controlsAt('translations')}
      </Disclosure>
    </div>
  );
}
