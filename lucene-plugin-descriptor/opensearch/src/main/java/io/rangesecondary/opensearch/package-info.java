/** The OpenSearch plugin. Its classes are public only where the engine must reach them. */
@NullMarked
package io.rangesecondary.opensearch;

import org.jspecify.annotations.NullMarked;
