/** Files, headers, versions, merging and doc-values updates. */
@NullMarked
package io.rangesecondary.codec;

import org.jspecify.annotations.NullMarked;
