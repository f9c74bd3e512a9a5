package io.rangesecondary.column;

/**
 * Doc values that carry their field's structure. This is the only way to reach it, so a reader that
 * hides or masks a field's doc values, as field-level security does, hides the structure too.
 */
interface Structured {
  FieldStructure structure();
}
