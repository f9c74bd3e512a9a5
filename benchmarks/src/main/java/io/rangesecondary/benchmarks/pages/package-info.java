/** What search pages and dashboards ask: sorts and counts, with the stock ways of answering. */
@NullMarked
package io.rangesecondary.benchmarks.pages;

import org.jspecify.annotations.NullMarked;
