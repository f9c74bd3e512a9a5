/** The Elasticsearch plugin. Its classes are public only where the engine must reach them. */
@NullMarked
package io.rangesecondary.elasticsearch;

import org.jspecify.annotations.NullMarked;
