/** Weights, scorers and the choice of plan. */
@NullMarked
package io.rangesecondary.search;

import org.jspecify.annotations.NullMarked;
