package io.rangesecondary.cli.csv;

import io.rangesecondary.cli.console.UserError;
import java.util.HashSet;
import java.util.Objects;
import java.util.Set;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/** Points out what a column's dates leave open: their year, or their zone. */
final class DateDoubts {
  private static final Pattern ZONE_NAME = Pattern.compile("[A-Z]{1,4}T");

  private DateDoubts() {}

  /** Throws if a zone's name has several meanings, and none is customary. */
  static void check(Cells cells, DateSpelling spelling, Consumer<String> notes) {
    TextColumn text = cells.text();
    Set<String> zones = new HashSet<>();
    boolean allHadYears = true;
    for (int id : cells.ids().toArray()) {
      DateSpelling.Parts parts = Objects.requireNonNull(spelling.split(text.text(id)));
      if (allHadYears && !parts.hasYear()) {
        allHadYears = false;
        notes.accept(
            "Assumed the year "
                + DateSpelling.ASSUMED_YEAR
                + ", since "
                + text.cite(id)
                + " has none.");
      }
      Zones.Doubt doubt = zones.add(parts.zone()) ? spelling.zones().doubt(parts.zone()) : null;
      if (doubt == null) {
        continue;
      }
      String flags =
          doubt.meanings().stream()
              .filter(offset -> !offset.equals(doubt.customary()))
              .map(offset -> "--zone " + doubt.name() + "=" + offset)
              .collect(Collectors.joining(", or "));
      if (doubt.customary() == null) {
        throw new UserError(
            text.cite(id)
                + " is ambiguous, since several zones have that name. Pass "
                + flags
                + ".");
      }
      notes.accept(
          "Read " + text.cite(id) + " at " + doubt.customary() + ". Otherwise pass " + flags + ".");
    }
  }

  /** Says so if a keyword column starts with a date, but for the name of its zone. */
  static void noteUnknownZone(Cells cells, DateSpelling spelling, Consumer<String> notes) {
    int first = cells.find(cell -> true);
    DateSpelling.Parts parts = spelling.split(cells.text().text(first));
    if (parts != null
        && ZONE_NAME.matcher(parts.zone()).matches()
        && spelling.zones().read(parts.zone()) == null) {
      notes.accept(
          "Read as keyword, since "
              + cells.text().cite(first)
              + " names no zone that Java knows. Give its offset with --zone "
              + parts.zone()
              + "=+HH:MM.");
    }
  }
}
