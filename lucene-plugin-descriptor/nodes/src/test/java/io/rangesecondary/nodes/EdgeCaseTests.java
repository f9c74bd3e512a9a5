package io.rangesecondary.nodes;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/** Small inputs with known answers, on which other range indexes have gone wrong. */
interface EdgeCaseTests extends NodeTests {
  @Test
  default void decimalBoundsOnIntegers() {
    Twins twins = twins("decimal", "integer", "-2", "-1", "0", "1", "2");
    twins
        .count(() -> assertHits(twins, "'gt':-1.5,'lte':1.5", 1, 2, 3))
        .assertAccelerated("decimal");
    assertHits(twins, "'gte':0.2,'lte':0.8");
    assertHits(twins, "'gte':3,'lte':1");
  }

  @Test
  default void dateRounding() {
    Twins twins = twins("rounding", "date", "'2021-03-04T15:00:00Z'", "'2021-03-05T00:00:00Z'");
    twins.count(() -> assertHits(twins, "'lte':'2021-03-04||/d'", 0)).assertAccelerated("rounding");
    assertHits(twins, "'gt':'2021-03-04||/d'", 1);
  }

  @Test
  default void addresses() {
    Twins twins =
        twins("addresses", "ip", "'2001:db8::'", "'2001:db8::1'", "'2001:db8::ff'", "'10.0.0.1'");
    twins
        .count(() -> assertHits(twins, "'gt':'2001:db8::','lt':'2001:db8::ff'", 1))
        .assertAccelerated("ip");
    assertHits(twins, "'gte':'0.0.0.0','lte':'255.255.255.255'", 3);
  }

  @Test
  default void signedZeros() {
    Twins twins = twins("zeros", "double", "-0.0", "0.0");
    twins.count(() -> assertHits(twins, "'lte':-0.0", 0)).assertAccelerated("zeros");
    assertHits(twins, "'gte':0.0", 1);
  }

  @Test
  default void severalValuesAndExtremes() {
    Twins twins =
        twins("several", "long", "[1,2]", "[1,9]", "[7,7]", "null", "9223372036854775807");
    twins.count(() -> assertHits(twins, "'gte':1,'lte':2", 0, 1)).assertAccelerated("several");
    assertHits(twins, "'gte':4,'lte':5");
    assertHits(twins, "'gte':7,'lte':7", 2);
    assertHits(twins, "'gt':9223372036854775807");
    assertHits(twins, "'lte':9223372036854775807", 0, 1, 2, 4);
  }

  @Test
  default void keywordsInByteOrder() {
    Twins twins = twins("bytes", "keyword", "'\uFF5E'", "'\uD83D\uDE00'");
    twins.count(() -> assertHits(twins, "'gt':'\uFF5E'", 1)).assertAccelerated("bytes");
  }

  private Twins twins(String name, String type, String... values) {
    String mapping = "{'properties':{'v':{'type':'%s'}}}".formatted(type);
    Twins twins = Twins.create(node(), name, "", engine().enabling("['v']"), mapping);
    twins.put(
        IntStream.range(0, values.length), id -> "{'id':%s,'v':%s}".formatted(id, values[id]));
    return twins;
  }

  private void assertHits(Twins twins, String bounds, Integer... ids) {
    String body =
        "{'track_total_hits':true,'sort':['id'],'query':{'range':{'v':{%s}}}}".formatted(bounds);
    twins.assertSameAnswer("", body);
    List<String> hits =
        client().call("POST", "/" + twins.ours() + "/_search", body).findValuesAsText("_id");
    assertEquals(List.of(ids), hits.stream().map(Integer::valueOf).toList(), bounds);
  }
}
