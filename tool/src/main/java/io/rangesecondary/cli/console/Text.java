package io.rangesecondary.cli.console;

import java.util.Locale;

/** Formats text for a terminal, the same in every locale. */
public final class Text {
  private static final int MAX_QUOTED = 60;

  private Text() {}

  /** Spells out the characters that a terminal would obey, or hide, rather than show. */
  public static String printable(String text) {
    StringBuilder out = new StringBuilder();
    for (int c : text.codePoints().toArray()) {
      switch (Character.getType(c)) {
        case Character.CONTROL,
            Character.FORMAT,
            Character.LINE_SEPARATOR,
            Character.PARAGRAPH_SEPARATOR ->
            out.append(String.format("\\u%04x", c));
        default -> out.appendCodePoint(c);
      }
    }
    return out.toString();
  }

  /** Returns a name or a value in quotes, printable and cut short if it is long. */
  public static String quote(String text) {
    return '"' + printable(shorten(text, MAX_QUOTED)) + '"';
  }

  /** Cuts a text short after {@code length} characters. */
  public static String shorten(String text, int length) {
    boolean cut = text.codePointCount(0, text.length()) > length;
    return cut ? text.substring(0, text.offsetByCodePoints(0, length)) + "..." : text;
  }

  /** Returns a whole number with thousands separators. */
  public static String number(long value) {
    return String.format(Locale.ROOT, "%,d", value);
  }

  /** Returns a number with one decimal. */
  public static String decimal(double value) {
    return String.format(Locale.ROOT, "%,.1f", value);
  }

  /** Returns "1 row" or "2 rows". */
  public static String count(long count, String noun) {
    return number(count) + " " + noun + (count == 1 ? "" : "s");
  }
}
