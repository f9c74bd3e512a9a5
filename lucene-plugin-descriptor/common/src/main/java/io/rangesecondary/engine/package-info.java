/** What the two engine plugins share. It knows Lucene and neither engine, and is not an API. */
@NullMarked
package io.rangesecondary.engine;

import org.jspecify.annotations.NullMarked;
