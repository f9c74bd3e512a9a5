/** Holds a structure against its doc values. It uses {@code column} and what lies below. */
@NullMarked
package io.rangesecondary.verify;

import org.jspecify.annotations.NullMarked;
