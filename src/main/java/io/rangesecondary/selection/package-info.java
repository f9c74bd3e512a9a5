/** What a query asks of a field. It uses {@code column} and what lies below. */
@NullMarked
package io.rangesecondary.selection;

import org.jspecify.annotations.NullMarked;
