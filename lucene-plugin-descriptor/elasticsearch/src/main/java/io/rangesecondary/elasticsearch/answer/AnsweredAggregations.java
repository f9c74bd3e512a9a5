package io.rangesecondary.elasticsearch.answer;

import io.rangesecondary.engine.answer.Answer;
import io.rangesecondary.engine.answer.Answers;
import java.io.IOException;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.apache.lucene.search.CollectorManager;
import org.elasticsearch.search.aggregations.AbstractAggregationBuilder;
import org.elasticsearch.search.aggregations.AggregationBuilder;
import org.elasticsearch.search.aggregations.AggregationExecutionContext;
import org.elasticsearch.search.aggregations.AggregationInitializationException;
import org.elasticsearch.search.aggregations.Aggregator;
import org.elasticsearch.search.aggregations.AggregatorCollector;
import org.elasticsearch.search.aggregations.AggregatorFactory;
import org.elasticsearch.search.aggregations.BucketCollector;
import org.elasticsearch.search.aggregations.CardinalityUpperBound;
import org.elasticsearch.search.aggregations.MultiBucketCollector;
import org.elasticsearch.search.aggregations.SearchContextAggregations;
import org.elasticsearch.search.aggregations.support.AggregationContext;

/** A search's aggregations, some of whose aggregators are wrapped as they are created. */
final class AnsweredAggregations extends SearchContextAggregations {
  private final List<AggregationBuilder> builders;
  private final Translator translator;
  private final Answers answers;
  private final AggregationContext context;
  private final Map<String, AggregatorFactory> fed = new HashMap<>();

  AnsweredAggregations(
      SearchContextAggregations stock,
      List<AggregationBuilder> builders,
      Translator translator,
      Answers answers)
      throws IOException {
    super(stock.factories(), stock::getAggregationReduceContextBuilder);
    this.builders = builders;
    this.translator = translator;
    this.answers = answers;
    context = new FeedingContext(stock.factories().context());
    for (AggregationBuilder builder : builders) {
      if (answers.takes(builder.getName())) {
        fed.put(builder.getName(), ((AbstractAggregationBuilder<?>) builder).build(context, null));
      }
    }
  }

  @Override
  public void registerAggsCollectorManager(CollectorManager<AggregatorCollector, Void> stock) {
    super.registerAggsCollectorManager(
        new CollectorManager<>() {
          @Override
          public AggregatorCollector newCollector() {
            try {
              return collector();
            } catch (IOException e) {
              throw new AggregationInitializationException("Could not initialize aggregators", e);
            }
          }

          @Override
          public Void reduce(Collection<AggregatorCollector> collectors) throws IOException {
            return stock.reduce(collectors);
          }
        });
  }

  private AggregatorCollector collector() throws IOException {
    // The engine's factories create all aggregators or none.
    Aggregator[] aggregators =
        answers.leavesAggregations()
            ? factories().createTopLevelAggregators()
            : new Aggregator[builders.size()];
    for (int i = 0; i < aggregators.length; i++) {
      AggregatorFactory factory = fed.get(builders.get(i).getName());
      if (factory != null) {
        if (aggregators[i] != null) {
          aggregators[i].releaseAggregations();
        }
        aggregators[i] = context.profileIfEnabled(answered(builders.get(i), factory));
      }
    }
    BucketCollector all = MultiBucketCollector.wrap(true, List.of(aggregators));
    all.preCollection();
    return new AggregatorCollector(aggregators, all);
  }

  private Aggregator answered(AggregationBuilder builder, AggregatorFactory factory)
      throws IOException {
    String name = builder.getName();
    Aggregator stock = factory.create(null, CardinalityUpperBound.ONE);
    Answer answer =
        answers.answer(
            name,
            translator.bucketing(builder, answers.field(name), stock, context),
            rows ->
                stock.getLeafCollector(new AggregationExecutionContext(rows, null, null, null)));
    return new AnsweredAggregator(stock, answer);
  }
}
