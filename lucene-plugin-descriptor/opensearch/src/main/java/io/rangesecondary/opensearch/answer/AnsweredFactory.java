package io.rangesecondary.opensearch.answer;

import io.rangesecondary.engine.answer.Answers;
import io.rangesecondary.engine.answer.Bucketing;
import java.io.IOException;
import java.util.Map;
import org.opensearch.search.aggregations.AggregationBuilder;
import org.opensearch.search.aggregations.Aggregator;
import org.opensearch.search.aggregations.AggregatorFactories;
import org.opensearch.search.aggregations.AggregatorFactory;
import org.opensearch.search.aggregations.CardinalityUpperBound;
import org.opensearch.search.internal.SearchContext;

/** Takes the place of a top-level aggregation's factory, and wraps what that one creates. */
final class AnsweredFactory extends AggregatorFactory {
  private final AggregatorFactory stock;
  private final AggregationBuilder builder;
  private final Translator translator;
  private final Answers answers;

  AnsweredFactory(
      SearchContext context,
      AggregatorFactory stock,
      AggregationBuilder builder,
      Translator translator,
      Answers answers)
      throws IOException {
    super(stock.name(), context.getQueryShardContext(), null, AggregatorFactories.builder(), null);
    this.stock = stock;
    this.builder = builder;
    this.translator = translator;
    this.answers = answers;
  }

  @Override
  protected Aggregator createInternal(
      SearchContext context,
      Aggregator parent,
      CardinalityUpperBound cardinality,
      Map<String, Object> metadata)
      throws IOException {
    Aggregator aggregator = stock.create(context, parent, cardinality);
    Bucketing bucketing = translator.bucketing(builder, answers.field(name), aggregator);
    return new AnsweredAggregator(
        aggregator, answers.answer(name, bucketing, aggregator::getLeafCollector));
  }

  @Override
  protected boolean supportsConcurrentSegmentSearch() {
    return true;
  }
}
