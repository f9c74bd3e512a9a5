/**
 * Counts the values of a query's matches: buckets, single values and quantiles. It uses {@code
 * matches} and the tree, and knows no file's layout.
 */
@NullMarked
package io.rangesecondary.count;

import org.jspecify.annotations.NullMarked;
