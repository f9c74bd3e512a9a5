package io.rangesecondary.cli.csv;

import java.time.DateTimeException;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalTime;
import java.time.Month;
import java.time.ZoneOffset;
import java.time.format.TextStyle;
import java.time.temporal.ChronoUnit;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * The orders in which dates are written. They differ only where a date does not show its own: all
 * three read 2024-01-31 and 31 Jan 2024. A time without an offset is taken as UTC.
 */
enum DateOrder implements Spelling {
  DMY,
  MDY,
  YMD;

  /** Two-digit years stand for 1969 to 2068, as in POSIX. */
  private static final int FIRST_SHORT_YEAR = 1969;

  private static final String TIME =
      "(?<hour>\\d{1,2})(?::(?<minute>\\d\\d)(?::(?<second>\\d\\d)(?:[.,](?<fraction>\\d{1,9}))?)?|(?=\\h?[ap]))"
          + "(?:\\h?(?<half>[ap])\\.?m\\.?)?"
          + "\\h?(?:Z|UTC|GMT)?(?<offset>[+-]\\d\\d(?::?\\d\\d)?)?(?: UTC|\\[[\\w/+-]+])?";

  private static final Pattern DATE =
      Pattern.compile(
          "(?i)(?:(?:mon|tue|wed|thu|fri|sat|sun)[a-z]*,? )?"
              + "(?<a>\\d{1,4}|\\p{L}{3,10})(?:st|nd|rd|th)?(?:[-/ \u5e74]|\\. ?)"
              + "(?<b>\\d{1,2}|\\p{L}{3,10})(?:st|nd|rd|th)?(?:[-/ \u6708]|[.,] ?)"
              + "(?<c>\\d{1,4})\u65e5?"
              + "(?:(?:[T:]|,?\\h+)"
              + TIME
              + ")?");

  /** ISO 8601 without its separators. */
  private static final Pattern COMPACT =
      Pattern.compile("(\\d{4})(\\d\\d)(\\d\\d)(?:T(\\d\\d)(\\d\\d)(\\d\\d)(.*))?");

  /** Looks like a date with a two-digit year, but a date would pad all three parts. */
  private static final Pattern VERSION =
      Pattern.compile("\\d\\.\\d\\d?\\.\\d\\d?|\\d\\d\\.\\d\\.\\d\\d?|\\d\\d\\.\\d\\d\\.\\d");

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

  @Override
  public @Nullable Instant read(String cell) {
    Matcher compact = COMPACT.matcher(cell);
    Matcher parts =
        DATE.matcher(
            compact.matches()
                ? compact.replaceFirst(
                    compact.group(4) == null ? "$1-$2-$3" : "$1-$2-$3T$4:$5:$6$7")
                : cell);
    if (!parts.matches() || VERSION.matcher(cell).matches()) {
      return null;
    }
    try {
      String offset = parts.group("offset");
      return date(parts.group("a"), parts.group("b"), parts.group("c"))
          .atTime(time(parts))
          .toInstant(offset == null ? ZoneOffset.UTC : ZoneOffset.of(offset))
          .truncatedTo(ChronoUnit.MILLIS);
    } catch (DateTimeException e) {
      return null;
    }
  }

  private LocalDate date(String a, String b, String c) {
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

  private static LocalTime time(Matcher parts) {
    int hour = number(parts.group("hour"));
    String half = parts.group("half");
    if (half != null) {
      if (hour > 12) {
        throw new DateTimeException("not an hour of a 12-hour clock");
      }
      hour = hour % 12 + (half.equalsIgnoreCase("p") ? 12 : 0);
    }
    String fraction = parts.group("fraction");
    int nanos = fraction == null ? 0 : number(fraction + "0".repeat(9 - fraction.length()));
    return LocalTime.of(hour, number(parts.group("minute")), number(parts.group("second")), nanos);
  }

  private static int number(@Nullable String digits) {
    return digits == null ? 0 : Integer.parseInt(digits);
  }

  @Override
  public String noun() {
    return "a date";
  }
}
