package io.rangesecondary.cli.csv;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.io.IOException;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Tells the header from titles above it, and from data. */
class HeaderTest extends CsvFixture {
  private static final String TABLE = "day,total\n2021-01-01,5\n2021-01-02,7\n";

  @ParameterizedTest
  @ValueSource(
      strings = {
        "north,2021-05-01,up,ok\nsouth,2021-05-02,down,ok\nwest,2021-05-03,up,bad\n",
        "a,b,c,d,10.0.0.1\ne,f,g,h,10.0.0.2\ni,j,k,l,10.0.0.3\n",
        "a,b,c,17\ne,f,g,23\ni,j,k,5\n",
        "a,b,c,2019\ne,f,g,2020\ni,j,k,2021\n",
        "a,b,n/a,17\ne,f,1,23\ni,j,2,5\n",
        "a,b,unknown,2021-05-01\ne,f,1,2021-05-02\ni,j,2,2021-05-03\n",
        "north,up,ok\nsouth,down,ok\nwest,up,bad\n"
      })
  void asksWhetherAFirstRowLikeTheOthersIsData(String text) {
    assertRefused("--header-line 0 if there is none", () -> read(text));
  }

  @Test
  void readsAFileWithoutAHeaderWhenTold() throws IOException {
    assertEquals(
        "column1 keyword [north, south, west]",
        read(
                "north,2021-05-01,up,ok\nsouth,2021-05-02,down,ok\nwest,2021-05-03,up,bad\n",
                "--header-line=0")
            .getFirst());
  }

  @Test
  void saysWhenNothingSetsTheHeaderApart() throws IOException {
    assertEquals("name keyword [ann, bo]", read("name,city\nann,Oslo\nbo,Rome\n").getFirst());
    assertNoted("--header-line 0");
    assertEquals("2019 long [5, 6]", read("a,b,c,2019\nd,e,f,5\ng,h,i,6\n").getLast());
    assertNoted("--header-line 0");
  }

  @Test
  void takesANumberAmongPlainNamesForAName() throws IOException {
    assertEquals("100 long [5, 6]", read("a,b,size,100\nd,e,1,5\ng,h,2,6\n").getLast());
    assertNoDoubts();
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "Sales, first quarter\n",
        "Sales, 2021\n",
        "Sales,Q1\n\n",
        "Sales,north,south,west\n",
        "Sales, first quarter\nExported 2021-04-01, by the shop\n",
        "Sales, first quarter\nDraft\n"
      })
  void passesOverATitleThatHoldsTheDelimiter(String title) throws IOException {
    List<String> expected = read(TABLE);
    assertEquals("total long [5, 7]", expected.getLast());
    assertEquals(expected, read(title + TABLE));
    assertNoted("Took line 1 for a title");
  }

  @ParameterizedTest
  @ValueSource(strings = {"Staff, by office\n", "Staff, by office, team, and name\n"})
  void passesOverATitleAboveATableOfText(String title) throws IOException {
    assertEquals(
        "name keyword [ann, bo]",
        read(title + "name,city,team\nann,Oslo,a\nbo,Rome,b\n").getFirst());
    assertNoted("Took line 1 for a title");
  }

  @Test
  void namesTheFlagWhenATitleCouldBeAHeaderAboveUnits() throws IOException {
    assertRefused(
        "Pass --header-line 2 if that line is the header", () -> read("Sales,Q1\n" + TABLE));
    assertEquals(read(TABLE), read("Sales,Q1\n" + TABLE, "--header-line=2"));
  }

  @Test
  void keepsAHeaderThatIsOnlyLaidOutDifferently() throws IOException {
    assertEquals("age long [null, 5, 6]", read("name, age\nann,n/a\nbo,5\ncy,6\n").getLast());
    assertEquals("city keyword [Oslo, Rome]", read("name, city\nann,Oslo\nbo,Rome\n").getLast());
    assertEquals("b keyword [A, 1, 2, 3, B]", read("a,b,\nv,A\nw,1\nx,2\ny,3\nz,B\n").get(1));
    assertEquals("b long [1, 2]", read("a,b\nx,1,\ny,2,\n").getLast());
    assertEquals("b long [1, 2]", read("a,b,c\nx,1\ny,2\n").get(1));
  }
}
