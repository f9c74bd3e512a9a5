/** Runs real OpenSearch and Elasticsearch nodes on loopback, to test and measure the plugins. */
@NullMarked
package io.rangesecondary.nodes;

import org.jspecify.annotations.NullMarked;
