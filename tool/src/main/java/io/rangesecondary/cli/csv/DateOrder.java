package io.rangesecondary.cli.csv;

import java.time.DateTimeException;
import java.time.LocalDate;
import java.time.Month;
import java.time.format.TextStyle;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;

/**
 * The orders in which a day's three parts are written. They differ only where a date does not show
 * its own: all three read 2024-01-31 and 31 Jan 2024.
 */
enum DateOrder {
  DMY,
  MDY,
  YMD;

  /** Two-digit years stand for 1969 to 2068, as in POSIX. */
  private static final int FIRST_SHORT_YEAR = 1969;

  private static final Map<String, Integer> MONTHS = months();

  private static Map<String, Integer> months() {
    Map<String, Integer> months = new HashMap<>(Map.of("sept", 9, "mrz", 3, "m\u00e4r", 3));
    for (String language : List.of("en", "de", "es", "fr", "it", "nl", "pt")) {
      for (Month month : Month.values()) {
        for (TextStyle style : List.of(TextStyle.FULL, TextStyle.SHORT)) {
          String name = month.getDisplayName(style, Locale.of(language));
          months.putIfAbsent(name.toLowerCase(Locale.ROOT).replace(".", ""), month.getValue());
        }
      }
    }
    return Map.copyOf(months);
  }

  /** Throws a {@link DateTimeException} if the parts, in digits or names, make no day. */
  LocalDate date(String a, String b, String c) {
    DateOrder order = this;
    if (isName(a)) {
      order = MDY;
    } else if (a.length() == 4) {
      order = YMD;
    } else if (isName(b)) {
      order = DMY;
    }
    return switch (order) {
      case DMY -> LocalDate.of(year(c), month(b), day(a));
      case MDY -> LocalDate.of(year(c), month(a), day(b));
      case YMD -> LocalDate.of(year(a), month(b), day(c));
    };
  }

  private static boolean isName(String part) {
    return Character.isLetter(part.codePointAt(0));
  }

  private static int year(String part) {
    return switch (part.length()) {
      case 4 -> Integer.parseInt(part);
      case 2 -> FIRST_SHORT_YEAR + Math.floorMod(Integer.parseInt(part) - FIRST_SHORT_YEAR, 100);
      default -> throw new DateTimeException("not a year");
    };
  }

  private static int month(String part) {
    return isName(part) ? MONTHS.getOrDefault(part.toLowerCase(Locale.ROOT), 0) : day(part);
  }

  private static int day(String part) {
    return isName(part) || part.length() > 2 ? 0 : Integer.parseInt(part);
  }
}
