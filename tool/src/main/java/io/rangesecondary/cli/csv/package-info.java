/** Reads a CSV file as people save it, and infers the type of each column. */
@NullMarked
package io.rangesecondary.cli.csv;

import org.jspecify.annotations.NullMarked;
