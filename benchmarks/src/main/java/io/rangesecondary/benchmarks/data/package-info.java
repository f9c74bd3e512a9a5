/** The columns that are measured, and the ranges that are asked of them. */
@NullMarked
package io.rangesecondary.benchmarks.data;

import org.jspecify.annotations.NullMarked;
