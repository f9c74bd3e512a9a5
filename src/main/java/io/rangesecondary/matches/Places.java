package io.rangesecondary.matches;

import io.rangesecondary.level.Place;
import io.rangesecondary.store.TreeReader;
import io.rangesecondary.tree.Cut;
import java.io.IOException;

/** Finds the places of cuts. Where those ascend, each starts from the one before. */
public final class Places {
  private final TreeReader tree;
  private Cut cut;
  private Place place;

  public Places(TreeReader tree) {
    this.tree = tree;
    cut = tree.stripes().start(0);
    place = tree.stripes().place(0);
  }

  public Place of(Cut next) throws IOException {
    if (next.rank() != cut.rank()) {
      place =
          next.rank() > cut.rank()
              ? tree.nodes().place(next, cut, place)
              : tree.nodes().place(next);
      cut = next;
    }
    return place;
  }
}
