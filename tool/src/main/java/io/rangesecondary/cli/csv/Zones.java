package io.rangesecondary.cli.csv;

import java.time.DateTimeException;
import java.time.LocalDate;
import java.time.Month;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.time.ZonedDateTime;
import java.time.format.DateTimeFormatter;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.SortedSet;
import java.util.TreeSet;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * Reads what follows a time: an offset, a region such as Europe/Paris, or a name such as CET.
 *
 * <p>A name stands for one offset. The JDK's parser takes it for a region instead, so that it reads
 * CET in July as summer time, and it silently picks one of the countries that share a name.
 *
 * @param given the names that the user has explained
 */
record Zones(Map<String, ZoneId> given) {
  private static final Set<String> UNIVERSAL = Set.of("", "Z", "UT", "UTC", "GMT");

  /** What the names that America shares with others mean in mail and HTTP, by RFC 5322. */
  private static final Map<String, ZoneOffset> CUSTOMARY =
      Map.of(
          "CST", ZoneOffset.ofHours(-6),
          "CDT", ZoneOffset.ofHours(-5),
          "PST", ZoneOffset.ofHours(-8));

  /** An offset settles the matter, whatever name Java, Go or JavaScript print after it. */
  private static final Pattern OFFSET =
      Pattern.compile(
          "(?:(?i:Z|UTC|GMT)|(?=.\\d\\d))(?<offset>[+-]\\d\\d?(?::?\\d\\d)?)"
              + "(?: ?\\[[\\w/+-]+]| \\([^()]+\\)| (?:[A-Z]{2,5}|[+-]\\d{2,4})(?: m=\\S+)?)?|(?i:Z|UTC|GMT)(?: UTC|\\[[\\w/+-]+])");

  /** No place lies beyond these, so "14:00-15:00" is a span of time. */
  private static final ZoneOffset WESTMOST = ZoneOffset.ofHours(-12);

  private static final ZoneOffset EASTMOST = ZoneOffset.ofHours(14);

  /**
   * Returns the zone, or null if the text is none. Of several it returns one: see {@link #doubt}.
   */
  @Nullable ZoneId read(String text) {
    String name = unbracketed(text);
    if (given.containsKey(name)) {
      return given.get(name);
    }
    if (UNIVERSAL.contains(name.toUpperCase(Locale.ROOT))) {
      return ZoneOffset.UTC;
    }
    Matcher offset = OFFSET.matcher(text);
    if (offset.matches()) {
      return offset.group("offset") == null ? ZoneOffset.UTC : offset(offset.group("offset"));
    }
    SortedSet<ZoneOffset> meanings = Known.NAMES.get(name);
    if (meanings != null) {
      return CUSTOMARY.getOrDefault(name, meanings.first());
    }
    return Known.REGIONS.contains(name) ? ZoneId.of(name) : null;
  }

  /**
   * A name with several meanings.
   *
   * @param customary the one that may be assumed, if any
   */
  record Doubt(String name, List<ZoneOffset> meanings, @Nullable ZoneOffset customary) {}

  /** Returns null if the text of a zone has only one meaning. */
  @Nullable Doubt doubt(String text) {
    String name = unbracketed(text);
    if (given.containsKey(name) || UNIVERSAL.contains(name) || OFFSET.matcher(text).matches()) {
      return null;
    }
    SortedSet<ZoneOffset> meanings = Known.NAMES.get(name);
    return meanings == null || meanings.size() == 1
        ? null
        : new Doubt(name, List.copyOf(meanings), CUSTOMARY.get(name));
  }

  private static String unbracketed(String text) {
    boolean bracketed =
        (text.startsWith("[") && text.endsWith("]"))
            || (text.startsWith("(") && text.endsWith(")"));
    return bracketed ? text.substring(1, text.length() - 1) : text;
  }

  private static @Nullable ZoneOffset offset(String text) {
    try {
      // GMT+5:30 lacks a zero that the JDK asks for.
      boolean padded = text.indexOf(':') != 2;
      ZoneOffset offset = ZoneOffset.of(padded ? text : text.charAt(0) + "0" + text.substring(1));
      int seconds = offset.getTotalSeconds();
      return seconds < WESTMOST.getTotalSeconds() || seconds > EASTMOST.getTotalSeconds()
          ? null
          : offset;
    } catch (DateTimeException e) {
      return null;
    }
  }

  /** The JDK's zones. Most files name none, so they are loaded on first use. */
  private static final class Known {
    /** Fixed, so that a file reads the same on any day. */
    private static final int YEAR = 2025;

    static final Set<String> REGIONS = ZoneId.getAvailableZoneIds();

    /** The short and long English names, each with the offsets that it stands for somewhere. */
    static final Map<String, SortedSet<ZoneOffset>> NAMES = names();

    private static Map<String, SortedSet<ZoneOffset>> names() {
      Map<String, SortedSet<ZoneOffset>> names = new HashMap<>();
      for (String pattern : List.of("z", "zzzz")) {
        DateTimeFormatter name = DateTimeFormatter.ofPattern(pattern, Locale.US);
        for (String region : REGIONS) {
          for (Month month : List.of(Month.JANUARY, Month.JULY)) {
            ZonedDateTime time = LocalDate.of(YEAR, month, 1).atStartOfDay(ZoneId.of(region));
            names
                .computeIfAbsent(name.format(time), unused -> new TreeSet<>())
                .add(time.getOffset());
          }
        }
      }
      return names;
    }
  }
}
