package io.rangesecondary.cli.csv;

import io.rangesecondary.cli.console.Progress;
import io.rangesecondary.cli.console.Text;
import io.rangesecondary.cli.console.UserError;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Gives each column a type, from all of its cells. Where two readings fit, it asks. */
final class TypeInference {
  /** Below this share of odd cells a column is taken to have mistakes, above it to be text. */
  private static final double MISTAKE_SHARE = 0.1;

  /** How exports and spreadsheets write "no value". In a keyword column NA may be Namibia. */
  private static final Pattern NO_VALUE =
      Pattern.compile(
          "(?i)n/?a|<na>|-?nan|nat|null|none|\\\\N|\\?|[-\u2013\u2014]+|#(n/a|div/0!|value!|ref!|name\\?|num!|null!)");

  /** Digits that a number would lose: leading zeros, or more than a long holds. */
  private static final Pattern IDENTIFIER = Pattern.compile("0[0-9]+|[0-9]{19,}");

  /**
   * How well a spelling reads a column.
   *
   * @param misfits the number of rows that it cannot read
   * @param firstMisfit the first text that it cannot read
   */
  private record Fit(Spelling spelling, int misfits, int firstMisfit) {}

  /**
   * What is known of a column before the others are considered.
   *
   * @param cells the texts that stand for a value, as opposed to "n/a"
   * @param spellings those that read every cell, or none for a keyword column
   */
  private record Reading(TextColumn text, BitSet cells, List<Spelling> spellings) {}

  private final CsvOptions options;
  private final Dialect dialect;
  private final Consumer<String> notes;

  TypeInference(CsvOptions options, Dialect dialect, Consumer<String> notes) {
    this.options = options;
    this.dialect = dialect;
    this.notes = notes;
  }

  /** Returns whether a cell is a number, a date or an address in any spelling. */
  static boolean isValue(String cell) {
    return spellings(null, new CsvOptions()).stream()
        .anyMatch(spelling -> spelling.read(cell) != null);
  }

  List<Column> infer(List<TextColumn> texts) {
    try (Progress progress = new Progress("Inferring", 2L * texts.size())) {
      List<Reading> readings = new ArrayList<>();
      // A column that only one spelling reads tells how the file was written.
      Set<Spelling> proven = new HashSet<>();
      for (TextColumn text : texts) {
        Reading reading = read(text);
        readings.add(reading);
        if (reading.spellings.size() == 1) {
          proven.add(reading.spellings.getFirst());
        }
        progress.step(1);
      }
      List<Column> columns = new ArrayList<>();
      for (Reading reading : readings) {
        columns.add(column(reading, proven));
        progress.step(1);
      }
      return columns;
    }
  }

  /** Returns the spellings that the flags allow for a type, or for any type. */
  private static List<Spelling> spellings(@Nullable ColumnType type, CsvOptions options) {
    List<Spelling> numbers =
        options.decimal == null ? List.of(DecimalMark.values()) : List.of(options.decimal);
    List<Spelling> dates =
        options.dateOrder == null ? List.of(DateOrder.values()) : List.of(options.dateOrder);
    List<Spelling> addresses = List.of(IpLiteral.INSTANCE);
    if (type == null) {
      return List.of(numbers, dates, addresses).stream().flatMap(List::stream).toList();
    }
    return switch (type) {
      case LONG, DOUBLE -> numbers;
      case DATE -> dates;
      case IP -> addresses;
      case KEYWORD -> List.of();
    };
  }

  private Reading read(TextColumn text) {
    ColumnType forced = options.types.get(text.name());
    BitSet cells = new BitSet();
    IntStream.range(0, text.distinct())
        .filter(id -> !NO_VALUE.matcher(text.text(id)).matches())
        .forEach(cells::set);
    int filled = cells.stream().map(text::count).sum();
    if (filled == 0) {
      return new Reading(text, cells, List.of());
    }

    List<Fit> best = new ArrayList<>();
    int allowed = forced == null ? (filled - 1) / 2 : filled;
    // With the likely spellings first, the others are given up at their first misfit.
    String first = text.text(cells.nextSetBit(0));
    List<Spelling> candidates = new ArrayList<>(spellings(forced, options));
    candidates.sort(Comparator.comparing(spelling -> spelling.read(first) == null));
    for (Spelling spelling : candidates) {
      Fit fit = fit(text, cells, spelling, allowed);
      if (fit != null && !best.isEmpty() && fit.misfits < allowed) {
        best.clear();
      }
      // 20240131 is also a date, but a tie between types goes to the first.
      if (fit != null
          && (best.isEmpty() || best.getFirst().spelling.noun().equals(spelling.noun()))) {
        best.add(fit);
        allowed = fit.misfits;
      }
    }
    if (best.isEmpty() || (forced == null && isKeyword(text, cells, best.getFirst(), filled))) {
      return new Reading(text, cells, List.of());
    }
    Fit fit = best.getFirst();
    if (fit.misfits > 0) {
      throw new UserError(
          text.cite(fit.firstMisfit)
              + " is not "
              + fit.spelling.noun()
              + " ("
              + Text.number(filled - fit.misfits)
              + " of the column's "
              + Text.count(filled, "cell")
              + " are). Correct it, read it as empty with --missing TEXT, or read the column as text with --type NAME=keyword.");
    }
    return new Reading(text, cells, best.stream().map(Fit::spelling).toList());
  }

  /** Returns null as soon as more than {@code allowed} rows do not fit. */
  private static @Nullable Fit fit(TextColumn text, BitSet cells, Spelling spelling, int allowed) {
    int misfits = 0;
    int first = -1;
    for (int id = cells.nextSetBit(0);
        id >= 0 && misfits <= allowed;
        id = cells.nextSetBit(id + 1)) {
      if (spelling.read(text.text(id)) == null) {
        first = misfits == 0 ? id : first;
        misfits += text.count(id);
      }
    }
    return misfits <= allowed ? new Fit(spelling, misfits, first) : null;
  }

  /** Returns whether a column is text although most of it fits a spelling, and notes why. */
  private boolean isKeyword(TextColumn text, BitSet cells, Fit fit, int filled) {
    if (fit.misfits > Math.max(1, filled * MISTAKE_SHARE)) {
      notes.accept(
          "Read as keyword, since "
              + text.cite(fit.firstMisfit)
              + " is not "
              + fit.spelling.noun()
              + ".");
      return true;
    }
    for (int id = cells.nextSetBit(0);
        id >= 0 && fit.spelling instanceof DecimalMark;
        id = cells.nextSetBit(id + 1)) {
      String cell = text.text(id);
      if (IDENTIFIER.matcher(cell).matches()
          && !cell.equals(String.valueOf(fit.spelling.read(cell)))) {
        notes.accept("Read as keyword, since " + text.cite(id) + " would lose digits as a number.");
        return true;
      }
    }
    return false;
  }

  private Column column(Reading reading, Set<Spelling> proven) {
    TextColumn text = reading.text;
    ColumnType forced = options.types.get(text.name());
    if (reading.spellings.isEmpty()) {
      boolean empty = reading.cells.isEmpty() && forced != ColumnType.KEYWORD;
      return new Column(text, ColumnType.KEYWORD, id -> empty ? null : text.text(id));
    }
    Spelling spelling = choose(reading, proven);
    @Nullable Object[] values = new Object[text.distinct()];
    reading.cells.stream().forEach(id -> values[id] = spelling.read(text.text(id)));
    int fraction =
        reading.cells.stream().filter(id -> values[id] instanceof Double).findFirst().orElse(-1);
    if (forced == ColumnType.LONG && fraction >= 0) {
      throw new UserError(
          text.cite(fraction)
              + " is not a whole number of 64 bits. Read the column as double or keyword.");
    }
    ColumnType type;
    if (spelling instanceof DecimalMark) {
      type = fraction >= 0 || forced == ColumnType.DOUBLE ? ColumnType.DOUBLE : ColumnType.LONG;
    } else {
      type = spelling instanceof DateOrder ? ColumnType.DATE : ColumnType.IP;
    }
    return new Column(text, type, id -> values[id]);
  }

  /** Picks one of the spellings that read every cell, unless that would be a guess. */
  private Spelling choose(Reading reading, Set<Spelling> proven) {
    TextColumn text = reading.text;
    List<Spelling> spellings = reading.spellings;
    if (spellings.size() == 1) {
      return spellings.getFirst();
    }
    int disputed =
        reading.cells.stream()
            .filter(
                id ->
                    spellings.stream()
                            .map(spelling -> spelling.read(text.text(id)))
                            .distinct()
                            .count()
                        > 1)
            .findFirst()
            .orElse(-1);
    if (disputed < 0) {
      return spellings.getFirst();
    }
    List<Spelling> supported = spellings.stream().filter(proven::contains).toList();
    if (supported.size() == 1) {
      return supported.getFirst();
    }
    boolean numbers = spellings.getFirst() instanceof DecimalMark;
    // Whoever writes 1.234 for a thousand does not put commas between cells.
    if (numbers
        && supported.isEmpty()
        && dialect.delimiter() == ','
        && text.text(disputed).contains(".")) {
      return DecimalMark.POINT;
    }
    throw new UserError(
        text.cite(disputed)
            + " is ambiguous. Pass "
            + spellings.stream()
                .map(
                    spelling ->
                        (numbers ? "--decimal " : "--date-order ")
                            + spelling.toString().toLowerCase(Locale.ROOT)
                            + " for "
                            + spelling.read(text.text(disputed)))
                .collect(Collectors.joining(", or "))
            + ".");
  }
}
