/** Checks that peers agree, and times them. It uses {@code data} and {@code peers}. */
@NullMarked
package io.rangesecondary.benchmarks.timing;

import org.jspecify.annotations.NullMarked;
