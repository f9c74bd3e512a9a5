/** Chooses between the levels and the doc values. It uses {@code selection} and {@code source}. */
@NullMarked
package io.rangesecondary.plan;

import org.jspecify.annotations.NullMarked;
