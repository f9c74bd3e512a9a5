package io.rangesecondary.cli.csv;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.junit.jupiter.params.provider.Arguments.arguments;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.Charset;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import java.util.zip.GZIPOutputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

class CsvFileTest extends CsvFixture {
  private static final String CLEAN =
      """
      day,price,units,client,city
      2024-01-31,1234.5,7,10.0.0.1,Z\u00fcrich
      2024-02-01,-0.25,,2001:db8::1,Oslo
      2023-12-24,3,2000,10.0.0.2,NA
      """;

  private static final List<String> CLEAN_RESULT =
      List.of(
          "day date [2024-01-31T00:00:00Z, 2024-02-01T00:00:00Z, 2023-12-24T00:00:00Z]",
          "price double [1234.5, -0.25, 3.0]",
          "units long [7, null, 2000]",
          "client ip [10.0.0.1, 2001:db8:0:0:0:0:0:1, 10.0.0.2]",
          "city keyword [Z\u00fcrich, Oslo, NA]");

  static Stream<Arguments> savedDifferently() {
    String semicolons = CLEAN.replace(',', ';');
    return Stream.of(
        arguments("clean", CLEAN),
        arguments("CRLF", CLEAN.replace("\n", "\r\n")),
        arguments("CR", CLEAN.replace('\n', '\r')),
        arguments("no last line end", CLEAN.strip()),
        arguments("DOS end mark", CLEAN + "\u001a"),
        arguments("tabs", CLEAN.replace(',', '\t')),
        arguments("bars", CLEAN.replace(',', '|')),
        arguments("declared delimiter", "sep=!\n" + CLEAN.replace(',', '!')),
        arguments("decimal commas", semicolons.replace("1234.5", "1234,5").replace("0.25", "0,25")),
        arguments(
            "thousands settled by another column",
            semicolons
                .replace("1234.5", "1.234,5")
                .replace("0.25", "0,25")
                .replace(";2000", ";2.000")),
        arguments("quotes and spaces", CLEAN.replaceAll("[^,\n]+", " \" $0\u00a0\" ")),
        arguments("empty rows", "\n" + CLEAN.replace("Oslo\n", "Oslo\n\n  \n,,,,\n") + ",,,,\n"),
        arguments("title", "Sales, by day\n\n" + CLEAN),
        arguments("padded title", "Sales;2024;;;\n;;;;\n" + semicolons),
        arguments("title with as many commas", "Sales, by day, shop, client, and city\n" + CLEAN),
        arguments("title with more commas", "a,b,c,d,e,f,g\n" + CLEAN),
        arguments("title with a comma less", "Sales,by day,shop,client\n" + CLEAN),
        arguments("title with a quote", "\"Best\" sales\n" + CLEAN.replace(',', '\t')),
        arguments("a dot for no value", CLEAN.replace(",,", ",.,")),
        arguments("currency", CLEAN.replaceAll(",(-?\\d+\\.?\\d*),(\\d*),", ",EUR $1,$2,")),
        arguments("comments", "# Exported: today, at noon, by hand\n" + CLEAN),
        arguments("code fence", "```csv\n" + CLEAN + "```\n"),
        arguments("totals", CLEAN + "Total,1237.25,2007,,\n"),
        arguments(
            "repeated header",
            CLEAN.replace("Oslo\n", "Oslo\n\ufeffday,price,units,client,city\n")),
        arguments("n/a", CLEAN.replace(",,", ",#N/A,")),
        arguments("whole numbers with a point", CLEAN.replace(",7,", ",7.0,")),
        arguments("decomposed accent", CLEAN.replace("\u00fc", "u\u0308")),
        arguments("day first", CLEAN.replaceAll("(\\d{4})-(\\d\\d)-(\\d\\d)", "$3.$2.$1")),
        arguments("month first", CLEAN.replaceAll("(\\d{4})-(\\d\\d)-(\\d\\d)", "$2/$3/$1")));
  }

  @ParameterizedTest(name = "{0}")
  @MethodSource("savedDifferently")
  void givesTheCleanResult(String name, String text) throws IOException {
    assertEquals(CLEAN_RESULT, read(text), name);
  }

  @ParameterizedTest
  @ValueSource(strings = {"UTF-8", "UTF-16LE", "UTF-16BE", "UTF-32LE", "UTF-32BE"})
  void followsAByteOrderMark(Charset encoding) throws IOException {
    assertEquals(CLEAN_RESULT, read(("\ufeff" + CLEAN).getBytes(encoding)));
  }

  @ParameterizedTest
  @ValueSource(strings = {"UTF-16LE", "UTF-16BE"})
  void knowsUtf16WithoutAMark(Charset encoding) throws IOException {
    assertEquals(CLEAN_RESULT, read(CLEAN.getBytes(encoding)));
  }

  @Test
  void asksForACodePage() throws IOException {
    byte[] bytes = CLEAN.getBytes(Charset.forName("windows-1252"));
    assertRefused("line 2: \"Z?rich\" is not UTF-8 text", () -> read(bytes));
    assertEquals(CLEAN_RESULT, read(bytes, "--encoding", "windows-1252"));
  }

  @Test
  void readsEveryMemberOfAGzipFileAndRefusesACutOne() throws IOException {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    for (String line : CLEAN.lines().toList()) {
      try (OutputStream member = new GZIPOutputStream(bytes)) {
        member.write((line + "\n").getBytes(UTF_8));
      }
    }
    assertEquals(CLEAN_RESULT, read(bytes.toByteArray()));
    assertRefused("cut short", () -> read(Arrays.copyOf(bytes.toByteArray(), bytes.size() - 12)));
  }

  @Test
  void asksAboutAmbiguousDates() throws IOException {
    String text = "day,n\n01/01/2024,1\n01/02/2024,2\n";
    assertRefused(
        "line 3, column \"day\": \"01/02/2024\" is ambiguous. Pass --date-order dmy",
        () -> read(text));
    assertEquals(
        "day date [2024-01-01T00:00:00Z, 2024-01-02T00:00:00Z]",
        read(text, "--date-order", "mdy").getFirst());
  }

  @Test
  void asksAboutAmbiguousNumbers() throws IOException {
    String text = "a;b\n1.234;x\n5;y\n";
    assertRefused("--decimal point for 1.234, or --decimal comma for 1234", () -> read(text));
    assertEquals("a long [1234, 5]", read(text, "--decimal", "comma").getFirst());
    assertEquals("a double [1.234, 5.0]", read(text.replace(';', ',')).getFirst());
    assertRefused("is ambiguous", () -> read("a,b\n\"1,234\",x\n5,y\n"));
  }

  @Test
  void namesAStrayCell() throws IOException {
    String text = "n,note\n1,\"two\nlines\"\n2,x\nabout 3,x\n4,x\n";
    assertRefused("line 5, column \"n\": \"about 3\" is not a number", () -> read(text));
    assertEquals("n long [1, 2, null, 4]", read(text, "--missing", "about 3").getFirst());
    assertEquals("n keyword [1, 2, about 3, 4]", read(text, "--type", "n=keyword").getFirst());
  }

  @Test
  void keepsIdentifiersAsText() throws IOException {
    assertEquals(
        List.of(
            "zip keyword [01234, 1234, 5, 6, 7]",
            "id keyword [18446744073709551615, 1, 2, 3, 4]",
            "ticket keyword [1, 2, 3, A5, B6]",
            "nanos long [1700000000000000001, 1, 2, 3, 4]"),
        read(
            "zip,id,ticket,nanos\n01234,18446744073709551615,1,1700000000000000001\n1234,1,2,1\n5,2,3,2\n6,3,A5,3\n7,4,B6,4\n"));
    assertEquals(3, notes.stream().filter(note -> note.startsWith("Read as keyword")).count());
  }

  @Test
  void pointsOutLookAlikesAndDayNumbers() throws IOException {
    assertEquals(
        List.of("day long [45297, 45298]", "city keyword [Oslo, oslo.]"),
        read("day,city\n45297,Oslo\n45298,oslo.\n"));
    assertTrue(notes.get(1).contains("day numbers"), notes.toString());
    assertTrue(notes.get(2).contains("\"Oslo\" and \"oslo.\""), notes.toString());
  }

  @Test
  void stopsBeforeDamagePastTheWantedRows() throws IOException {
    assertEquals(List.of("a long [1]", "b long [2]"), read("a,b\n1,2\n3,\"cut", "--rows=1"));
  }

  @Test
  void obeysFlags() throws IOException {
    String text = "a,b,c\n20240131,1,x\n20240201,2.5,y\n";
    assertEquals("a long [20240131, 20240201]", read(text).getFirst());
    assertEquals(
        List.of("a date [2024-01-31T00:00:00Z]", "b double [1.0]"),
        read(text, "--type=a=date", "--type=b=double", "--columns=b,a", "--rows=1"));
    assertEquals(List.of("a long [1]", "b long [2]"), read("a:b\n1:2\n", "--delimiter=:"));
    assertRefused("\"2.5\" is not a whole number", () -> read(text, "--type=b=long"));
    assertRefused(
        "line 2, column \"c\": \"x\" is not an IP address", () -> read(text, "--type=c=ip"));
    assertRefused(
        "no column \"d\". The columns are \"a\", \"b\", \"c\"", () -> read(text, "--columns=d"));
  }

  @Test
  void asksWhetherValuesAreAHeader() throws IOException {
    String text = "2019,2020\n1,2\n";
    assertRefused("--header-line 0", () -> read(text));
    assertEquals(List.of("2019 long [1]", "2020 long [2]"), read(text, "--header-line=1"));
    assertEquals(
        List.of("column1 long [2019, 1]", "column2 long [2020, 2]"), read(text, "--header-line=0"));
  }

  @Test
  void namesEveryColumn() throws IOException {
    assertEquals(List.of("column1 long [0]", "a long [1]"), read(",a\n0,1\n"));
    assertEquals(List.of("a long [1]", "a_3 long [2]", "a_2 long [3]"), read("a,a,a_2\n1,2,3\n"));
  }

  @Test
  void readsOneColumn() throws IOException {
    assertEquals(List.of("price double [1.5, 2.0, 2.25]"), read("price\n1,5\n2\n2,25\n"));
    assertEquals(List.of("price long [1, 2]"), read("price\n1\n2\n"));
  }

  @Test
  void fillsShortRowsAndSaysSo() throws IOException {
    assertEquals(List.of("a long [1, 3, 4]", "b long [2, null, 5]"), read("a,b\n1,2\n3\n4,5\n"));
    assertTrue(notes.getLast().contains("line 3"), notes.toString());
  }

  @Test
  void refusesAHeaderFarWiderThanItsRows() {
    String text = "a,".repeat(9_999) + "a\n" + "1\n".repeat(2_000);
    assertRefused(
        "hardly any cells. Choose columns with --columns", () -> read(text, "--header-line=1"));
  }

  @Test
  void namesWhatIsWrongWithAFile() {
    assertRefused("is empty", () -> read(""));
    assertRefused("no rows below the header", () -> read("a,b\n"));
    assertRefused("line 3 has 3 cells", () -> read("a,b\n1,2\n3,4,5\n6,7\n"));
    assertRefused("line 3: a quoted cell is not closed", () -> read("a,b\n1,2\n3,\"4\n5,6\n"));
    assertRefused("spreadsheet", () -> read("PK\u0003\u0004..."));
    assertRefused(
        "line 2, column \"b\": a cell of 40,000 bytes", () -> read("a,b\n1," + "x".repeat(40_000)));
    assertRefused("no column names on line 9", () -> read(CLEAN, "--header-line=9"));
  }
}
