/**
 * Lucene's doc-values consumer and producer. They use {@code change}, {@code column} and what lies
 * below.
 */
@NullMarked
package io.rangesecondary.codec;

import org.jspecify.annotations.NullMarked;
