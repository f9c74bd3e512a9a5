package io.rangesecondary.nodes;

import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.IntPredicate;
import java.util.stream.Collectors;

/** A query on {@link Logs}, and the documents that it must match. */
record LogFilter(String json, IntPredicate matches) {
  static final LogFilter ALL = new LogFilter("{'match_all':{}}", doc -> true);

  static LogFilter range(LogColumn column, long low, long high) {
    return new LogFilter(
        "{'range':{'%s':{'gte':%s,'lte':%s%s}}}"
            .formatted(
                column.name,
                column.json(low),
                column.json(high),
                column.type.equals("date") ? ",'format':'epoch_millis'" : ""),
        doc -> column.anyMatch(doc, value -> low <= value && value <= high));
  }

  static LogFilter term(LogColumn column, long wanted) {
    return new LogFilter(
        "{'term':{'%s':%s}}".formatted(column.name, column.json(wanted)),
        doc -> column.anyMatch(doc, value -> value == wanted));
  }

  static LogFilter terms(LogColumn column, Set<Long> wanted) {
    return new LogFilter(
        "{'terms':{'%s':%s}}".formatted(column.name, wanted.stream().map(column::json).toList()),
        doc -> column.anyMatch(doc, wanted::contains));
  }

  static LogFilter exists(LogColumn column) {
    return new LogFilter(
        "{'exists':{'field':'%s'}}".formatted(column.name), doc -> column.count(doc) > 0);
  }

  LogFilter and(LogFilter other) {
    return bool("'filter':[%s,%s]", other, matches.and(other.matches));
  }

  LogFilter must(LogFilter other) {
    return bool("'must':[%s,%s]", other, matches.and(other.matches));
  }

  LogFilter or(LogFilter other) {
    return bool("'should':[%s,%s]", other, matches.or(other.matches));
  }

  LogFilter andNot(LogFilter other) {
    return bool("'filter':%s,'must_not':%s", other, matches.and(other.matches.negate()));
  }

  private LogFilter bool(String clauses, LogFilter other, IntPredicate both) {
    return new LogFilter("{'bool':{" + clauses.formatted(json, other.json) + "}}", both);
  }

  /** Returns a query of one of the shapes that search pages and dashboards send. */
  static LogFilter random(Logs logs, Random random) {
    LogFilter level = term(logs.level, random.nextInt(4));
    LogFilter time = range(logs.timestamp, random);
    LogFilter listed = onListedField(logs, random);
    return switch (random.nextInt(13)) {
      case 0 -> ALL;
      case 1 -> level;
      case 2 -> time;
      case 3 -> listed;
      case 4 -> level.and(time);
      case 5 -> level.and(listed);
      case 6 -> level.must(listed);
      case 7 -> time.and(listed);
      case 8 -> level.andNot(listed);
      case 9 -> ALL.andNot(listed);
      case 10 -> level.or(listed);
      case 11 -> time.and(listed.or(onListedField(logs, random)));
      default -> level.and(time).andNot(listed);
    };
  }

  static LogFilter onListedField(Logs logs, Random random) {
    LogColumn column = pick(logs.listed, random);
    return switch (random.nextInt(10)) {
      case 0 -> exists(column);
      case 1 -> term(column, column.valueAt(random.nextDouble()));
      case 2 ->
          terms(
              column,
              random
                  .doubles(random.nextInt(1, 30))
                  .mapToObj(column::valueAt)
                  .collect(Collectors.toCollection(TreeSet::new)));
      default -> range(column, random);
    };
  }

  /** Returns a range between two of the column's values, or at times a narrow one. */
  static LogFilter range(LogColumn column, Random random) {
    long one = column.valueAt(random.nextDouble());
    long other = column.valueAt(random.nextDouble());
    long low = Math.min(one, other);
    long width = Math.abs(one - other);
    return range(column, low, low + (random.nextInt(4) == 0 ? width / 500 : width));
  }

  static <T> T pick(List<T> choices, Random random) {
    return choices.get(random.nextInt(choices.size()));
  }
}
