import { NAMINGS, rowsOf, type Settable } from '../../common/field-table';

export interface FieldFlag {
  field: Settable;
  /** With no value, it is a switch, and has a --no- twin. */
  flag: string;
  help: string;
  repeats?: boolean;
}

/** A flag as it was given. Its value is read as a sheet's cell would be. */
export interface GivenField {
  field: Settable;
  name: string;
  value: string;
}

export const FIELD_FLAGS: FieldFlag[] = rowsOf(NAMINGS).flatMap(([field, { flag }]) =>
  flag ? [{ field, flag: flag.usage, help: flag.help, repeats: flag.repeats }] : [],
);
