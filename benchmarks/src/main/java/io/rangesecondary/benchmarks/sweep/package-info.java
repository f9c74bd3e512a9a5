/** Races rewritten queries against their stock originals. It uses only the library. */
@NullMarked
package io.rangesecondary.benchmarks.sweep;

import org.jspecify.annotations.NullMarked;
