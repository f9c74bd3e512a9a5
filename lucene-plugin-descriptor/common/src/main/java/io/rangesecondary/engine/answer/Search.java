package io.rangesecondary.engine.answer;

import org.apache.lucene.search.IndexSearcher;
import org.apache.lucene.search.Query;

/**
 * One search of one shard, in which the aggregations see exactly the query's matches.
 *
 * @param query the query as the engine built it
 * @param hits {@code from} plus {@code size}, or 0 if no hit is returned
 * @param totalUpTo how many hits to count exactly: negative for none, and {@link Integer#MAX_VALUE}
 *     for all
 * @param showsEarlyEnd whether the response tells if the counting of hits stopped at that limit
 */
public record Search(
    IndexSearcher searcher,
    Query query,
    int hits,
    int totalUpTo,
    boolean showsEarlyEnd,
    Limits limits) {}
