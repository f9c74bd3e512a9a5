/** The buffer of doc-values updates. It uses {@code store} and what lies below. */
@NullMarked
package io.rangesecondary.change;

import org.jspecify.annotations.NullMarked;
