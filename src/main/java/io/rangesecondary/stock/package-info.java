/** Recognizes Lucene's own range queries. It uses only {@code selection}. */
@NullMarked
package io.rangesecondary.stock;

import org.jspecify.annotations.NullMarked;
