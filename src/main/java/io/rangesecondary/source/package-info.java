/** Produces a segment's matches, a block at a time. It uses {@code column} and what lies below. */
@NullMarked
package io.rangesecondary.source;

import org.jspecify.annotations.NullMarked;
