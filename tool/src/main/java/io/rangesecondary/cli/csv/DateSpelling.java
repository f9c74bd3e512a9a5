package io.rangesecondary.cli.csv;

import java.time.DateTimeException;
import java.time.Instant;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.ZoneId;
import java.time.temporal.ChronoUnit;
import java.util.Locale;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * Dates, as a day, then perhaps a time, then perhaps a zone. Other layouts are first brought into
 * that one.
 */
record DateSpelling(DateOrder order, Zones zones) implements Spelling {
  /** The year of a date without one, as syslog writes it. It has a 29th of February. */
  static final int ASSUMED_YEAR = 2000;

  /** Beyond the longest names of a weekday, a month and a zone. It keeps the patterns quick. */
  private static final int MAX_LENGTH = 150;

  private static final String WEEKDAY = "(?:(?:mon|tue|wed|thu|fri|sat|sun)[a-z]*,? )?";
  private static final String NAME = "\\p{L}{3,10}";

  private static final String TIME =
      "(?<hour>\\d{1,2})"
          + "(?:(?<mark>[:.])(?<minute>\\d\\d)(?:\\k<mark>(?<second>\\d\\d)(?:[.,:](?<fraction>\\d{1,9}))?)?|(?= ?[ap]\\.?m))"
          + "(?: ?(?<half>[ap])\\.?m\\b\\.?)?";

  private static final Pattern DATE =
      Pattern.compile(
          "(?i)"
              + WEEKDAY
              + ("(?<a>\\d{1,4}|" + NAME + ")(?:st|nd|rd|th)?(?:[-/ \u5e74]|\\. ?)")
              + ("(?<b>\\d{1,2}|" + NAME + ")(?:st|nd|rd|th)?(?:[-/ \u6708]|[.,] ?)")
              + "(?<c>\\d{1,4})\u65e5?"
              + ("(?:(?:[T:]|,? (?:at |@ )?)" + TIME + " ?(?<zone>.*))?"));

  /** ISO 8601 without its separators. */
  private static final Pattern COMPACT =
      Pattern.compile("(\\d{4})(\\d\\d)(\\d\\d)(?:T(\\d\\d)(\\d\\d)(\\d\\d)(.*))?");

  /** C, Java and git put the year after the time, and syslog leaves it out. */
  private static final Pattern YEAR_LAST =
      Pattern.compile(
          "(?i)"
              + WEEKDAY
              + ("(?<day>" + NAME + " \\d\\d?|\\d\\d? " + NAME + "|\\d\\d[-/]\\d\\d)")
              + " (?<time>\\d\\d?:\\d\\d.*?)(?: (?<year>\\d{4})(?<rest> .*)?)?$");

  /** Looks like a date with a two-digit year, but a date would pad all three parts. */
  private static final Pattern VERSION =
      Pattern.compile("\\d\\.\\d\\d?\\.\\d\\d?|\\d\\d\\.\\d\\.\\d\\d?|\\d\\d\\.\\d\\d\\.\\d");

  private static final Pattern SPACES = Pattern.compile("\\h+");

  /**
   * What a cell says.
   *
   * @param zone all that follows the time
   * @param hasYear whether the year is the cell's own
   */
  record Parts(LocalDateTime local, String zone, boolean hasYear) {}

  @Override
  public @Nullable Instant read(String cell) {
    Parts parts = split(cell);
    ZoneId zone = parts == null ? null : zones.read(parts.zone);
    return parts == null || zone == null
        ? null
        : parts.local.atZone(zone).toInstant().truncatedTo(ChronoUnit.MILLIS);
  }

  /** Returns null if a cell does not begin with a date. */
  @Nullable Parts split(String cell) {
    if (cell.length() > MAX_LENGTH || VERSION.matcher(cell).matches()) {
      return null;
    }
    // Logs put their times in brackets, and pad a day with a space.
    boolean bracketed = cell.startsWith("[") && cell.endsWith("]");
    String text =
        SPACES.matcher(bracketed ? cell.substring(1, cell.length() - 1) : cell).replaceAll(" ");
    Matcher compact = COMPACT.matcher(text);
    if (compact.matches()) {
      return inOrder(
          compact.replaceFirst(compact.group(4) == null ? "$1-$2-$3" : "$1-$2-$3T$4:$5:$6$7"),
          true);
    }
    Matcher yearLast = YEAR_LAST.matcher(text);
    if (yearLast.matches()) {
      boolean hasYear = yearLast.group("year") != null;
      return inOrder(
          yearLast.replaceFirst(
              "${day} " + (hasYear ? "${year}" : ASSUMED_YEAR) + " ${time}${rest}"),
          hasYear);
    }
    return inOrder(text, true);
  }

  private @Nullable Parts inOrder(String text, boolean hasYear) {
    Matcher parts = DATE.matcher(text);
    if (!parts.matches()) {
      return null;
    }
    try {
      return new Parts(
          order.date(parts.group("a"), parts.group("b"), parts.group("c")).atTime(time(parts)),
          Objects.requireNonNullElse(parts.group("zone"), ""),
          hasYear);
    } catch (DateTimeException e) {
      return null;
    }
  }

  private static LocalTime time(Matcher parts) {
    if (".".equals(parts.group("mark")) && parts.group("second") == null) {
      throw new DateTimeException("as likely an amount as a time");
    }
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

  @Override
  public String flag() {
    return "--date-order " + order.name().toLowerCase(Locale.ROOT);
  }
}
