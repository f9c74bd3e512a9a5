/**
 * Fast range filters. Index through {@link io.rangesecondary.RangeSecondaryCodec}, and search with
 * {@link io.rangesecondary.RangeSecondaryQuery}.
 */
@NullMarked
package io.rangesecondary;

import org.jspecify.annotations.NullMarked;
