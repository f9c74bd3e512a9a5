package io.rangesecondary.cli.csv;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.io.IOException;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Tells quotes that enclose a cell from quotes that are its text. */
class QuotesTest extends CsvFixture {
  private static final String STRAY = "id\tnote\n1\t\"half\n2\tok\n3\tpipe 5\"\n4\tend\n";

  @Test
  void asksWhenQuotesWouldSwallowRows() throws IOException {
    assertRefused("lines 2 to 4 are one row if quotes enclose cells", () -> read(STRAY));
    assertRefused("--quotes text", () -> read(STRAY.replace('\t', '|')));
    assertEquals(
        List.of("id long [1, 2, 3, 4]", "note keyword [\"half, ok, pipe 5\", end]"),
        read(STRAY, "--quotes=text"));
    assertEquals("id long [1, 4]", read(STRAY, "--quotes=csv").getFirst());
    assertNoDoubts();
  }

  @Test
  void asksAboutDittoMarksFarIntoAFile() {
    String text = "id\tnote\n" + "1\tok\n".repeat(300_000) + "2\t\"\n\n3\t\"\n";
    assertRefused("lines 300002 to 300004", () -> read(text));
  }

  @Test
  void followsQuotesBetweenCommasAndSaysWhatTheyJoined() throws IOException {
    assertEquals("id long [1, 4]", read(STRAY.replace('\t', ',')).getFirst());
    assertNoted("Read lines 2 to 4 as one row, since quotes join them. Pass --quotes text");
  }

  @ParameterizedTest
  @ValueSource(strings = {"\"A\" grade", "\"half", "\"A\", \"B\""})
  void takesABrokenQuoteBetweenTabsForText(String cell) throws IOException {
    assertEquals(
        List.of("id long [1, 2]", "note keyword [" + cell + ", ok]"),
        read("id\tnote\n1\t" + cell + "\n2\tok\n"));
    assertNoted("quotes as text");
    read("id\tnote\n" + "1\tok\n".repeat(1000) + "2\t" + cell + "\n");
    assertNoted("quotes as text");
  }

  @Test
  void namesTheFlagWhereABrokenQuoteMayBeDamage() {
    assertRefused("--quotes text", () -> read("id,note\n1,\"A\" grade\n2,ok\n"));
    assertRefused("--quotes text", () -> read("\"id\"\t\"note\"\n1\t\"ok\"\n2\t\"cut"));
  }

  @Test
  void keepsTheQuotingOfASpreadsheet() throws IOException {
    assertEquals(
        "note keyword [two\nlines, 5\", a\tb]",
        read("id\tnote\n1\t\"two\nlines\"\n2\t\"5\"\"\"\n3\t\"a\tb\"\n").getLast());
    assertNoDoubts();
  }

  @Test
  void doesNotTakeTheEndOfItsSampleForABrokenQuote() throws IOException {
    String cell = "x".repeat(10_000);
    String text = "id\tnote\n" + ("1\t\"" + cell + "\"\n").repeat(110);
    assertEquals(read(text, "--quotes=csv"), read(text));
  }
}
