package io.rangesecondary.cli.csv;

import io.rangesecondary.cli.console.Progress;
import io.rangesecondary.cli.console.Text;
import io.rangesecondary.cli.console.UserError;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.PrimitiveIterator;
import java.util.Set;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Gives each column a type, from all of its cells. Where two readings fit, it asks. */
final class TypeInference {
  /** Below this share of odd cells a column is taken to have mistakes, above it to be text. */
  private static final double MISTAKE_SHARE = 0.1;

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
   * @param spellings those that read every cell, or none for a keyword column
   */
  private record Reading(Cells cells, List<Spelling> spellings) {}

  private final CsvOptions options;
  private final Spellings spellings;
  private final Dialect dialect;
  private final Consumer<String> notes;

  TypeInference(CsvOptions options, Dialect dialect, Consumer<String> notes) {
    this.options = options;
    this.dialect = dialect;
    this.notes = notes;
    spellings = new Spellings(options);
  }

  List<Column> infer(List<TextColumn> texts) {
    try (Progress progress = new Progress("Inferring", 2L * texts.size())) {
      List<Reading> readings = new ArrayList<>();
      Set<Spelling> proven = new HashSet<>();
      for (TextColumn text : texts) {
        Cells cells = new Cells(text);
        List<Spelling> fitting = read(cells);
        readings.add(new Reading(cells, fitting));
        if (fitting.size() == 1) {
          proven.add(fitting.getFirst());
        }
        progress.step(1);
      }
      Ambiguity ambiguity = new Ambiguity(proven, dialect, notes);
      List<Column> columns = new ArrayList<>();
      for (Reading reading : readings) {
        Column column = column(reading, ambiguity);
        Oddities.note(reading.cells, column, forced(reading.cells) != null, notes);
        columns.add(column);
        progress.step(1);
      }
      return columns;
    }
  }

  private @Nullable ColumnType forced(Cells cells) {
    return options.types.get(cells.text().name());
  }

  /** Returns the spellings that read every cell, or none for a keyword column. */
  private List<Spelling> read(Cells cells) {
    int filled = cells.filled();
    if (filled == 0) {
      return List.of();
    }
    ColumnType forced = forced(cells);
    List<Fit> best =
        forced != null
            ? bestFits(cells, spellings.of(forced), filled)
            : bestFits(
                cells,
                spellings.of(holdsAddresses(cells, filled) ? ColumnType.IP : null),
                (filled - 1) / 2);
    if (best.isEmpty()) {
      if (forced == null) {
        DateDoubts.noteUnknownZone(
            cells, (DateSpelling) spellings.of(ColumnType.DATE).getFirst(), notes);
      }
      return List.of();
    }
    Fit fit = best.getFirst();
    if (forced == null && isKeyword(cells, fit, filled)) {
      return List.of();
    }
    if (fit.misfits > 0) {
      throw strayCell(cells.text(), fit, filled);
    }
    return best.stream().map(Fit::spelling).toList();
  }

  /**
   * 192.168.100.101 is also a number with points between its thousands. But of such numbers, only
   * one in sixty is also an address.
   */
  private static boolean holdsAddresses(Cells cells, int filled) {
    TextColumn text = cells.text();
    return 2L * cells.ids().filter(id -> IpLiteral.isTypical(text.text(id))).map(text::count).sum()
        > filled;
  }

  /** Returns the spellings with the fewest misfits, if those are at most {@code allowed}. */
  private static List<Fit> bestFits(Cells cells, List<Spelling> spellings, int allowed) {
    List<Fit> best = new ArrayList<>();
    // With the likely spellings first, the others are given up at their first misfit.
    String first = cells.texts().findFirst().orElseThrow();
    List<Spelling> candidates = new ArrayList<>(spellings);
    candidates.sort(Comparator.comparing(spelling -> spelling.read(first) == null));
    for (Spelling spelling : candidates) {
      Fit fit = fit(cells, spelling, allowed);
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
    return best;
  }

  /** Returns null as soon as more than {@code allowed} rows do not fit. */
  private static @Nullable Fit fit(Cells cells, Spelling spelling, int allowed) {
    int misfits = 0;
    int first = -1;
    for (PrimitiveIterator.OfInt ids = cells.ids().iterator();
        ids.hasNext() && misfits <= allowed; ) {
      int id = ids.nextInt();
      if (spelling.read(cells.text().text(id)) == null) {
        first = misfits == 0 ? id : first;
        misfits += cells.text().count(id);
      }
    }
    return misfits <= allowed ? new Fit(spelling, misfits, first) : null;
  }

  /** Returns whether a column is text although most of it fits a spelling, and notes why. */
  private boolean isKeyword(Cells cells, Fit fit, int filled) {
    if (fit.misfits > Math.max(1, filled * MISTAKE_SHARE)) {
      notes.accept(
          "Read as keyword, since "
              + cells.text().cite(fit.firstMisfit)
              + " is not "
              + fit.spelling.noun()
              + ".");
      return true;
    }
    String reason = fit.spelling instanceof DecimalMark ? Codes.reason(cells, fit.spelling) : null;
    if (reason != null) {
      notes.accept("Read as keyword, since " + reason + ". Pass --type NAME=double for numbers.");
    }
    return reason != null;
  }

  private UserError strayCell(TextColumn text, Fit fit, int filled) {
    int id = fit.firstMisfit;
    boolean mayBeAName = options.headerLine == null && text.id(0) == id && text.count(id) == 1;
    return new UserError(
        text.cite(id)
            + " is not "
            + fit.spelling.noun()
            + " ("
            + Text.number(filled - fit.misfits)
            + " of the column's "
            + Text.count(filled, "cell")
            + " are). "
            + (mayBeAName
                ? "Pass --header-line "
                    + text.firstLine(id)
                    + " if that line is the header. If not, correct it"
                : "Correct it")
            + ", read it as empty with --missing TEXT, or read the column as text with --type NAME=keyword.");
  }

  private Column column(Reading reading, Ambiguity ambiguity) {
    Cells cells = reading.cells;
    TextColumn text = cells.text();
    ColumnType forced = forced(cells);
    if (reading.spellings.isEmpty()) {
      boolean empty = cells.filled() == 0 && forced != ColumnType.KEYWORD;
      return new Column(text, ColumnType.KEYWORD, id -> empty ? null : text.text(id));
    }
    Spelling spelling = ambiguity.settle(cells, reading.spellings);
    @Nullable Object[] values = new Object[text.distinct()];
    cells.ids().forEach(id -> values[id] = spelling.read(text.text(id)));
    int fraction = cells.ids().filter(id -> values[id] instanceof Double).findFirst().orElse(-1);
    if (forced == ColumnType.LONG && fraction >= 0) {
      throw new UserError(
          text.cite(fraction)
              + " is not a whole number of 64 bits. Read the column as double or keyword.");
    }
    ColumnType type = ColumnType.IP;
    if (spelling instanceof DecimalMark) {
      type = fraction >= 0 || forced == ColumnType.DOUBLE ? ColumnType.DOUBLE : ColumnType.LONG;
    } else if (spelling instanceof DateSpelling dates) {
      DateDoubts.check(cells, dates, notes);
      type = ColumnType.DATE;
    }
    return new Column(text, type, id -> values[id]);
  }
}
