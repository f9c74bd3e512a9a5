/**
 * Describes Elasticsearch's sorts and aggregations to {@code io.rangesecondary.engine.answer}, and
 * installs its answers. It may use {@code common} and the engine, and decides nothing that they
 * share.
 */
@NullMarked
package io.rangesecondary.elasticsearch.answer;

import org.jspecify.annotations.NullMarked;
