/** Turns measurements into the tables and charts of the performance page. */
@NullMarked
package io.rangesecondary.benchmarks.reports;

import org.jspecify.annotations.NullMarked;
