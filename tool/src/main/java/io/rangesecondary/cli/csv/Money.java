package io.rangesecondary.cli.csv;

import java.util.Arrays;
import java.util.Currency;
import java.util.Locale;
import java.util.Objects;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * A cell with a currency before or after it.
 *
 * @param currency a sign, a code or an abbreviation, as the cell has it
 * @param amount the rest, which need not be a number
 */
record Money(String currency, String amount) {
  /** The codes of the currencies in use. */
  private static final Set<String> CODES =
      Arrays.stream(Locale.getISOCountries())
          .map(country -> Currency.getInstance(Locale.of("", country)))
          .filter(Objects::nonNull)
          .map(Currency::getCurrencyCode)
          .collect(Collectors.toUnmodifiableSet());

  /** The JDK knows these too, but only by loading every locale, and among many single letters. */
  private static final Set<String> ABBREVIATIONS =
      Set.of(
          "kr",
          "z\u0142",
          "K\u010d",
          "Ft",
          "lei",
          "Fr",
          "TL",
          "Rs",
          "Rp",
          "RM",
          "RMB",
          "\u043b\u0432",
          "\u0440\u0443\u0431",
          "\u0433\u0440\u043d",
          "\u5186",
          "\u5143",
          "\uc6d0");

  /** Much-traded codes that are nothing else, unlike TOP 10, PHP 8 or 5 KGS. */
  private static final Set<String> UNMISTAKABLE =
      Set.of(
          "USD", "EUR", "JPY", "GBP", "CNY", "AUD", "CAD", "CHF", "HKD", "SGD", "SEK", "KRW", "NOK",
          "NZD", "INR", "MXN", "TWD", "ZAR", "BRL", "DKK", "PLN", "THB", "IDR", "CZK", "HUF");

  /** Those that are written with a decimal point at home. */
  private static final Set<String> WITH_POINT =
      Set.of("$", "US$", "USD", "\u00a3", "GBP", "\u00a5", "JPY", "\u20b9", "INR");

  private static final String CURRENCY =
      "(?<currency>[A-Z]{0,3}\\p{Sc}|\\p{Sc} ?[A-Z]{2,3}|\\p{L}{1,3}\\.?)";

  private static final Pattern BEFORE =
      Pattern.compile("(?<start>[-+(]?)" + CURRENCY + "(?<space> ?)(?<end>[^\\p{L} ].*)");

  private static final Pattern AFTER =
      Pattern.compile("(?<start>.*?[^\\p{L} ])(?<space> ?)" + CURRENCY + "(?<end>[-)]?)");

  private static final Pattern CENTS = Pattern.compile("[0-9][.,][0-9]{2}(?![0-9])");
  private static final Pattern THOUSANDS = Pattern.compile("[0-9][., '][0-9]{3}(?![0-9])");

  /** Returns null if a cell, whose digits and spaces are ASCII, has no currency. */
  static @Nullable Money of(String cell) {
    if (cell.chars().allMatch(c -> c != '$' && c < 'A')) {
      return null;
    }
    Money before = of(BEFORE.matcher(cell));
    return before != null ? before : of(AFTER.matcher(cell));
  }

  private static @Nullable Money of(Matcher parts) {
    if (!parts.matches()) {
      return null;
    }
    Money money = new Money(parts.group("currency"), parts.group("start") + parts.group("end"));
    String letters = money.currency.replace(".", "");
    // Letters that touch a whole number make a code, as in CAD123.
    boolean apart = !parts.group("space").isEmpty() || CENTS.matcher(money.amount).find();
    boolean known = CODES.contains(letters) || ABBREVIATIONS.contains(letters);
    return money.hasSign() || (known && (apart || !money.isAscii())) ? money : null;
  }

  private boolean hasSign() {
    return currency.chars().anyMatch(c -> Character.getType(c) == Character.CURRENCY_SYMBOL);
  }

  private boolean isAscii() {
    return currency.chars().allMatch(c -> c < 0x80);
  }

  /** Returns whether this can be nothing but money. */
  boolean isCertain() {
    return hasSign()
        || !isAscii()
        || UNMISTAKABLE.contains(currency)
        || CENTS.matcher(amount).find()
        || THOUSANDS.matcher(amount).find();
  }

  /** Returns whether the currency's own country writes a decimal point. */
  boolean hasDecimalPoint() {
    return WITH_POINT.contains(currency);
  }

  /** Returns whether prices have three decimals, as those in dinars do. */
  boolean hasThousandths() {
    return CODES.contains(currency)
        && Currency.getInstance(currency).getDefaultFractionDigits() > 2;
  }
}
