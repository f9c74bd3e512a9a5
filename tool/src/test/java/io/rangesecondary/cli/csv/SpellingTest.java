package io.rangesecondary.cli.csv;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNull;

import java.time.Instant;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SpellingTest {
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      textBlock =
          """
          # cell               | with a point         | with a comma
          12                   | 12                   | 12
          +12                  | 12                   | 12
          12.0                 | 12                   |
          1.2E+01              | 12                   |
          .5                   | 0.5                  |
          -0,5                 |                      | -0.5
          1.234                | 1.234                | 1234
          1,234                | 1234                 | 1.234
          0,234                |                      | 0.234
          1,234,567.5          | 1234567.5            |
          1.234.567,5          |                      | 1234567.5
          12,34,567            | 1234567              |
          1'234.5              | 1234.5               |
          1\u00a0234,5         |                      | 1234.5
          \u22127              | -7                   | -7
          (7)                  | -7                   | -7
          7-                   | -7                   | -7
          \uff14\uff12         | 42                   | 42
          -$7.25               | -7.25                |
          7,25 \u20ac          |                      | 7.25
          12%                  | 12                   | 12
          -inf                 | -Infinity            | -Infinity
          9223372036854775807  | 9223372036854775807  | 9223372036854775807
          -9223372036854775808 | -9223372036854775808 | -9223372036854775808
          1e19                 | 1.0E19               | 1.0E19
          1e999                |                      |
          1$2                  |                      |
          --1                  |                      |
          1d                   |                      |
          0x10                 |                      |
          2\u00b2              |                      |
          .                    |                      |
          1.2.3                |                      |
          """)
  void readsNumbers(String cell, String point, String comma) {
    assertEquals(point, shown(DecimalMark.POINT.read(cell)));
    assertEquals(comma, shown(DecimalMark.COMMA.read(cell)));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          2024-01-31                           | 2024-01-31T00:00:00Z
          2024/1/31                            | 2024-01-31T00:00:00Z
          2024\u5e741\u670831\u65e5            | 2024-01-31T00:00:00Z
          31 Jan 2024                          | 2024-01-31T00:00:00Z
          31-JAN-24                            | 2024-01-31T00:00:00Z
          31-Aug-69                            | 1969-08-31T00:00:00Z
          January 31st, 2024                   | 2024-01-31T00:00:00Z
          August 1, 2024                       | 2024-08-01T00:00:00Z
          3. M\u00e4rz 2024                    | 2024-03-03T00:00:00Z
          2024-01-31 13:05                     | 2024-01-31T13:05:00Z
          2024-01-31T13:05:06.789123Z          | 2024-01-31T13:05:06.789Z
          2024-01-31T13:05:06+05:30            | 2024-01-31T07:35:06Z
          2024-01-31 13:05:06 -0100            | 2024-01-31T14:05:06Z
          2024-01-31T13:05+01:00[Europe/Paris] | 2024-01-31T12:05:00Z
          20240131T130506Z                     | 2024-01-31T13:05:06Z
          Jan 31, 2024 12:05 AM                | 2024-01-31T00:05:00Z
          Jan 31, 2024 1\u202fpm               | 2024-01-31T13:00:00Z
          Wed, 31 Jan 2024 13:05:06 GMT        | 2024-01-31T13:05:06Z
          31/Jan/2024:13:05:06 +0000           | 2024-01-31T13:05:06Z
          2023-02-29                           |
          2024-01-31 25:00                     |
          2024-01-31 13:05 PM                  |
          31 Foo 2024                          |
          1.2.10                               |
          """)
  void readsDatesThatShowTheirOrderAlikeInEveryOrder(String cell, String instant) {
    for (DateOrder order : DateOrder.values()) {
      assertEquals(instant, shown(order.read(cell)), order.name());
    }
  }

  @Test
  void readsOtherDatesInItsOrder() {
    assertEquals(Instant.parse("2003-02-01T00:00:00Z"), DateOrder.DMY.read("01/02/03"));
    assertEquals(Instant.parse("2003-01-02T00:00:00Z"), DateOrder.MDY.read("01/02/03"));
    assertEquals(Instant.parse("2001-02-03T00:00:00Z"), DateOrder.YMD.read("01/02/03"));
    assertEquals(Instant.parse("2024-01-31T00:00:00Z"), DateOrder.DMY.read("31.01.2024"));
    assertNull(DateOrder.MDY.read("31.01.2024"));
    assertNull(DateOrder.YMD.read("01/02/2024"));
  }

  @ParameterizedTest
  @CsvSource({
    "10.0.0.1, /10.0.0.1",
    "010.000.000.001, /10.0.0.1",
    "2001:DB8::1, /2001:db8:0:0:0:0:0:1",
    "::ffff:10.0.0.1, /10.0.0.1",
    "10.0.0.256,",
    "10.0.1,",
    "12:30:00,",
    "00:11:22:33:44:55,",
    "localhost,"
  })
  void readsOnlyAddressLiterals(String cell, String address) {
    assertEquals(address, shown(IpLiteral.INSTANCE.read(cell)));
  }

  private static String shown(Object value) {
    return value == null ? null : value.toString();
  }
}
