package io.rangesecondary.cli.csv;

import io.rangesecondary.cli.console.Text;
import io.rangesecondary.cli.console.UserError;
import java.io.BufferedReader;
import java.io.IOException;
import java.util.List;
import java.util.Objects;
import java.util.function.Consumer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * How a file lays out its table, as judged from its first rows.
 *
 * @param delimiter what separates the cells
 * @param headerLine the line with the column names, or 0 if there is none
 */
record Dialect(char delimiter, Quotes quotes, long headerLine) {
  /** The earlier wins a tie, since commas also stand inside numbers and text. */
  private static final List<Character> DELIMITERS = List.of('\t', ';', '|', ',');

  /** A first line by which Excel is told the delimiter. */
  private static final Pattern DECLARATION = Pattern.compile("\"?sep=([^\"\r\n])\"?[\r\n]");

  /** Looks at the start of the text, without consuming it. */
  static Dialect detect(BufferedReader reader, CsvOptions options, Consumer<String> notes)
      throws IOException {
    String text = Sample.peek(reader);
    Matcher declaration = DECLARATION.matcher(text);
    boolean declared = declaration.lookingAt();
    if (declared) {
      text = " ".repeat(declaration.end() - 1) + text.substring(declaration.end() - 1);
    }
    Sample sample;
    if (options.delimiter != null) {
      sample = split(text, parseDelimiter(options.delimiter), options);
    } else {
      sample =
          declared
              ? split(text, declaration.group(1).charAt(0), options)
              : likeliestSplit(text, options);
    }
    if (options.headerLine != null && options.headerLine < 0) {
      throw new UserError("--header-line must be 0 or more, not " + options.headerLine);
    }
    return new Dialect(
        sample.delimiter(),
        sample.quotes(),
        options.headerLine != null ? options.headerLine : new Header(sample, options).find(notes));
  }

  private static char parseDelimiter(String flag) {
    if (flag.equalsIgnoreCase("tab") || flag.equals("\\t")) {
      return '\t';
    }
    if (flag.length() != 1 || "\"\r\n".contains(flag)) {
      throw new UserError(
          "--delimiter takes one character other than a quote, or 'tab', not " + Text.quote(flag));
    }
    return flag.charAt(0);
  }

  /** Returns whether many programs write this delimiter with no thought of quotes. */
  static boolean mayGoUnquoted(char delimiter) {
    return delimiter == '\t' || delimiter == '|';
  }

  /**
   * A program that quotes cells makes no broken quote, so one shows that quotes are text. It is
   * damage if the file has commas, or if it quotes its first row.
   */
  private static Sample split(String text, char delimiter, CsvOptions options) throws IOException {
    if (options.quotes != null || !mayGoUnquoted(delimiter) || text.indexOf('"') < 0) {
      return Sample.of(text, delimiter, Objects.requireNonNullElse(options.quotes, Quotes.CSV), 0);
    }
    Sample quoted = Sample.of(text, delimiter, Quotes.CSV, options.rows + 1L);
    if (!quoted.broken()) {
      return quoted;
    }
    Sample plain = Sample.of(text, delimiter, Quotes.TEXT, 0);
    boolean quotesFirstRow =
        plain.rows().getFirst().cells().stream()
            .anyMatch(cell -> cell.startsWith("\"") && cell.endsWith("\""));
    return quotesFirstRow ? quoted : plain;
  }

  /** Takes the delimiter that splits the most rows into the same number of cells. */
  private static Sample likeliestSplit(String text, CsvOptions options) throws IOException {
    Sample best = split(text, ',', options);
    long bestRows = 0;
    for (char delimiter : DELIMITERS) {
      Sample sample = split(text, delimiter, options);
      long rows = sample.agreeing();
      boolean keepsQuotes = sample.quotes() == Quotes.CSV && best.quotes() == Quotes.TEXT;
      if (rows > bestRows || (rows == bestRows && keepsQuotes)) {
        best = sample;
        bestRows = rows;
      }
    }
    Sample semicolons = split(text, ';', options);
    return best.delimiter() == ',' && isOneColumnOfDecimalCommas(semicolons) ? semicolons : best;
  }

  private static boolean isOneColumnOfDecimalCommas(Sample sample) {
    List<String> lines = sample.rows().stream().map(row -> String.join(";", row.cells())).toList();
    return lines.size() > 1
        && !lines.getFirst().contains(",")
        && lines.stream().anyMatch(line -> line.contains(","))
        && lines.stream()
            .skip(1)
            .allMatch(line -> DecimalMark.COMMA.read(line) != null || Spellings.isNoValue(line));
  }

  String describe() {
    return (delimiter == '\t' ? "tabs" : Text.quote(String.valueOf(delimiter)))
        + " between cells, "
        + (quotes == Quotes.TEXT ? "quotes as text, " : "")
        + (headerLine == 0 ? "no header" : "header on line " + headerLine);
  }
}
