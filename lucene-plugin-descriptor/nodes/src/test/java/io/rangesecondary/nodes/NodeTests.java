package io.rangesecondary.nodes;

import java.util.Random;

/** What the groups of tests share: one running node for each engine. */
interface NodeTests {
  /** Repeat a run with {@code -Dtests.seed=N}. */
  long SEED = Long.getLong("tests.seed", 1);

  String INTEGER_MAPPING = "{'properties':{'n':{'type':'integer'}}}";

  Node node();

  default Engine engine() {
    return node().engine();
  }

  default Client client() {
    return node().client();
  }

  default Corpus corpus(String purpose) {
    return new Corpus(engine(), new Random(SEED * 31 + purpose.hashCode()));
  }

  /** Returns a search for all of a query's hits, which no engine cuts short. */
  static String all(String query) {
    return "{'track_total_hits':true,'_source':false,'sort':['_score','id'],'aggs':{'checksum':{'sum':{'field':'weight'}}},'query':%s}"
        .formatted(query);
  }
}
