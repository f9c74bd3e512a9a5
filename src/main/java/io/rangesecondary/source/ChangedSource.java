package io.rangesecondary.source;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A tree's answer with the buffered changes applied, as in the paper's section 4. A document flips
 * once if its old value is in the range, and once if its new one is.
 */
public final class ChangedSource extends BlockSource {
  private final BlockSource base;
  private final List<PairSource> changes = new ArrayList<>();
  private final int removedRanges;
  private final int count;

  public ChangedSource(BlockSource base, List<PairSource> removed, List<PairSource> added) {
    super(base.maxDoc);
    this.base = base;
    changes.addAll(removed);
    changes.addAll(added);
    removedRanges = removed.size();
    count =
        base.count()
            - removed.stream().mapToInt(PairSource::count).sum()
            + added.stream().mapToInt(PairSource::count).sum();
  }

  @Override
  public long cost() {
    return count;
  }

  @Override
  public int count() {
    return count;
  }

  @Override
  public long work() {
    return base.work() + changes.stream().mapToLong(PairSource::work).sum();
  }

  @Override
  public void prefetch() throws IOException {
    base.prefetch();
    for (PairSource change : changes) {
      change.prefetch();
    }
  }

  @Override
  public int fill(int block, long[] words) throws IOException {
    int flips = 0;
    int gained = 0;
    for (int i = 0; i < changes.size(); i++) {
      int listed = changes.get(i).listed(block);
      flips += listed;
      gained += i < removedRanges ? -listed : listed;
    }
    if (flips == 0) {
      return base.fill(block, words);
    }
    int before = base.fillAlways(block, words);
    for (PairSource change : changes) {
      change.apply(block, words);
    }
    return before == UNKNOWN ? UNKNOWN : before + gained;
  }

  @Override
  public int @Nullable [] fewDocs() throws IOException {
    int flips = changes.stream().mapToInt(PairSource::count).sum();
    int[] unchanged = isFew(base.cost() + flips) ? base.fewDocs() : null;
    if (unchanged == null) {
      return null;
    }
    int size = unchanged.length;
    int[] docs = Arrays.copyOf(unchanged, size + flips);
    for (PairSource change : changes) {
      change.copyTo(docs, size);
      size += change.count();
    }
    docs = FewDocs.sorted(docs, maxDoc);
    size = 0;
    for (int doc : docs) {
      if (size > 0 && docs[size - 1] == doc) {
        size--;
      } else {
        docs[size++] = doc;
      }
    }
    return Arrays.copyOf(docs, size);
  }
}
