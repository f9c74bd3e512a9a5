package io.rangesecondary.nodes;

import io.rangesecondary.nodes.Corpus.Field;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.StringJoiner;
import java.util.stream.Stream;

/** Random searches of a {@link Corpus}. Boosts are exact in binary, so scores must be equal. */
final class RandomSearches {
  private final Corpus corpus;
  private final Random random;
  private int names;

  RandomSearches(Corpus corpus) {
    this.corpus = corpus;
    random = corpus.random;
  }

  /** Returns a body whose answer does not depend on the order of the documents in the index. */
  String next() {
    String shape =
        switch (random.nextInt(7)) {
          case 0 -> "'size':0";
          case 1 ->
              "'size':0,'aggs':{'checksum':{'sum':{'field':'weight'}},'tags':{'terms':{'field':'tag'}}}";
          case 2 ->
              "'size':0,'aggs':{'days':{'date_histogram':{'field':'f_date','calendar_interval':'day','min_doc_count':1}}}";
          case 3 -> "'sort':[{'f_date':'desc'},'id']";
          case 4 ->
              "'sort':['_score','id'],'aggs':{'checksum':{'sum':{'field':'weight'}}},'post_filter':"
                  + query(1);
          case 5 -> "'sort':['_score','id'],'min_score':1.5";
          default -> "'sort':['_score','id'],'size':30";
        };
    return "{'_source':false,'track_total_hits':true,%s,'query':%s}".formatted(shape, query(3));
  }

  String query(int depth) {
    return switch (depth == 0 ? random.nextInt(5) : random.nextInt(13)) {
      case 0, 1 -> range(field());
      case 2 -> random.nextBoolean() ? range(field()) : exact(field());
      case 3 -> "{'term':{'tag':'%s'}}".formatted(corpus.pick("rare", "tag0", "tag1"));
      case 4 ->
          "{'query_string':{'query':'f_byte:[%s TO *} %s f_short_many:<%s'}}"
              .formatted(random.nextInt(100), corpus.pick("AND", "OR"), random.nextInt(30_000));
      case 5 -> "{'constant_score':{'filter':%s%s}}".formatted(query(depth - 1), options());
      case 6 -> "{'dis_max':{'tie_breaker':0.5,'queries':%s}}".formatted(queries(2, depth));
      case 7 -> functionScore(depth);
      case 8 -> nested();
      default -> bool(depth);
    };
  }

  String range(Field field) {
    List<String> bounds = new ArrayList<>();
    int sides = random.nextInt(4);
    if (sides != 0) {
      bounds.add("'%s':%s".formatted(corpus.pick("gt", "gte"), corpus.value(field.type())));
    }
    if (sides != 1) {
      bounds.add("'%s':%s".formatted(corpus.pick("lt", "lte"), corpus.value(field.type())));
    }
    return "{'range':{'%s':{%s%s}}}".formatted(field.name(), String.join(",", bounds), options());
  }

  /** Returns a {@code term} or a {@code terms} query. */
  String exact(Field field) {
    return random.nextBoolean()
        ? "{'term':{'%s':%s}}".formatted(field.name(), corpus.value(field.type()))
        : "{'terms':{'%s':%s}}"
            .formatted(
                field.name(),
                Stream.generate(() -> corpus.value(field.type()))
                    .limit(random.nextInt(1, 20))
                    .toList());
  }

  private Field field() {
    List<Field> fields = random.nextInt(8) == 0 ? corpus.others : corpus.served;
    return fields.get(random.nextInt(fields.size()));
  }

  private String bool(int depth) {
    StringJoiner clauses = new StringJoiner(",", "{'bool':{", options() + "}}");
    int should = random.nextInt(2) * random.nextInt(4);
    clauses.add("'must':" + queries(random.nextInt(3), depth));
    clauses.add("'filter':" + queries(random.nextInt(2) * random.nextInt(3), depth));
    clauses.add("'must_not':" + queries(random.nextInt(4) / 3, depth));
    clauses.add("'should':" + queries(should, depth));
    if (should > 1 && random.nextBoolean()) {
      clauses.add("'minimum_should_match':" + random.nextInt(1, should));
    }
    return clauses.toString();
  }

  private String functionScore(int depth) {
    return """
        {'function_score':{'query':%s,'score_mode':'%s','boost_mode':'%s','max_boost':%s%s,
          'functions':[{'weight':2},{'filter':%s,'weight':4}]}}
        """
        .formatted(
            query(depth - 1),
            corpus.pick("sum", "multiply", "max", "first"),
            corpus.pick("sum", "multiply", "replace"),
            corpus.pick(3, 5, 100),
            corpus.pick("", ",'min_score':3"),
            range(field()));
  }

  private String nested() {
    String age = range(new Field("kids.age", "integer"));
    String inner =
        switch (random.nextInt(3)) {
          case 0 -> age;
          case 1 ->
              "{'bool':{'%s':[%s,%s]}}"
                  .formatted(
                      corpus.pick("must", "should"),
                      age,
                      range(new Field("kids.height", "double")));
          default ->
              "{'nested':{'path':'kids.toys','query':%s}}"
                  .formatted(range(new Field("kids.toys.price", "long")));
        };
    return "{'nested':{'path':'kids','score_mode':'%s','query':%s}}"
        .formatted(corpus.pick("none", "sum", "max"), inner);
  }

  private String queries(int count, int depth) {
    StringJoiner queries = new StringJoiner(",", "[", "]");
    for (int i = 0; i < count; i++) {
      queries.add(query(random.nextBoolean() ? 0 : depth - 1));
    }
    return queries.toString();
  }

  private String options() {
    return switch (random.nextInt(6)) {
      case 0 -> ",'boost':" + corpus.pick(0.5, 2, 3);
      case 1 -> ",'_name':'q" + names++ + "'";
      default -> "";
    };
  }
}
