/**
 * Shows an engine's own aggregator a few made-up documents, each of which stands for many. So the
 * order, bounds, formats and limits of a result stay the engine's. It may use Lucene only.
 */
@NullMarked
package io.rangesecondary.engine.feed;

import org.jspecify.annotations.NullMarked;
