/** Measures the library beside stock Lucene, and writes the results to docs/performance.md. */
@NullMarked
package io.rangesecondary.benchmarks;

import org.jspecify.annotations.NullMarked;
