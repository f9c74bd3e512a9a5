/** The ways to index and query a column, and their indexes. It uses {@code data}. */
@NullMarked
package io.rangesecondary.benchmarks.peers;

import org.jspecify.annotations.NullMarked;
