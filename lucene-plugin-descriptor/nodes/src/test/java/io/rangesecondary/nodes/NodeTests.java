package io.rangesecondary.nodes;

import java.nio.file.Path;
import java.util.Random;

/** What the groups of tests share: one running node for each engine. */
interface NodeTests {
  /** Repeat a run with {@code -Dtests.seed=N}. */
  long SEED = Long.getLong("tests.seed", 1);

  String INTEGER_MAPPING = "{'properties':{'n':{'type':'integer'}}}";

  Node node();

  /** Returns one-shard indexes of a corpus, which no test changes for good. */
  Twins shared();

  /** Starts a data node with a build of the plugin, and waits until it has joined the cluster. */
  Node join(String name, Path plugin) throws Exception;

  /** Ends a node that has joined. It must hold no shard's only copy. */
  void leave(Node joined);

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
