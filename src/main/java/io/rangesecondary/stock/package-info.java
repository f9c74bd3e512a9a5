/** Recognizes Lucene's own ranges and sets. It uses only {@code selection}. */
@NullMarked
package io.rangesecondary.stock;

import org.jspecify.annotations.NullMarked;
