package io.rangesecondary.benchmarks.peers;

import io.rangesecondary.benchmarks.data.Bounds;
import io.rangesecondary.benchmarks.data.Data;
import io.rangesecondary.benchmarks.data.Dataset;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.EnumMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.apache.lucene.index.DirectoryReader;
import org.apache.lucene.store.Directory;
import org.apache.lucene.store.MMapDirectory;
import org.jspecify.annotations.Nullable;

/** The indexes and ranges of one run, each made when it is first needed. */
public final class Workspace {
  public final Path root;
  public final int docs;
  private final Path flights;
  private final @Nullable Path addresses;
  private final Map<Dataset, Data> loaded = new EnumMap<>(Dataset.class);
  private @Nullable Dataset sortedDataset;
  private long[] sortedKeys = new long[0];

  public Workspace(Path root, int docs, Path flights, @Nullable Path addresses) {
    this.root = root;
    this.docs = docs;
    this.flights = flights;
    this.addresses = addresses;
  }

  public static Path indexPath(Path root, Dataset dataset, Peer peer) {
    return root.resolve(dataset + "-" + peer);
  }

  public static Path rangesPath(Path root, Dataset dataset, double share) {
    return root.resolve(dataset + "-" + share + ".txt");
  }

  public boolean has(Dataset dataset) {
    return dataset != Dataset.ADDRESSES || addresses != null;
  }

  public Data data(Dataset dataset) throws IOException {
    Data data = loaded.get(dataset);
    if (data == null) {
      data = Data.load(dataset, docs, flights, addresses);
      loaded.put(dataset, data);
    }
    return data;
  }

  /** Returns a peer's index. One from an earlier run in the same folder is used again. */
  public Path index(Dataset dataset, Peer peer) throws IOException {
    Path path = indexPath(root, dataset, peer.index());
    try (Directory directory = new MMapDirectory(path)) {
      if (!DirectoryReader.indexExists(directory)) {
        double seconds = Indexer.build(dataset, data(dataset), peer.index(), path);
        System.err.printf(Locale.ROOT, "indexed %s in %.1f s%n", path.getFileName(), seconds);
      }
    }
    return path;
  }

  /** Returns the ranges that match a share of the documents; none if the values allow none. */
  public List<Bounds> ranges(Dataset dataset, double share) throws IOException {
    Path path = rangesPath(root, dataset, share);
    if (!Files.exists(path)) {
      if (sortedDataset != dataset) {
        sortedKeys = Bounds.sortedKeys(dataset, data(dataset));
        sortedDataset = dataset;
      }
      Bounds.write(Bounds.draw(dataset, data(dataset), sortedKeys, share), path);
    }
    return Bounds.read(path);
  }
}
