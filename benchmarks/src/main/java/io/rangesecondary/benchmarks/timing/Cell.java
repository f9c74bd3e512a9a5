package io.rangesecondary.benchmarks.timing;

import io.rangesecondary.benchmarks.data.Dataset;
import io.rangesecondary.benchmarks.peers.Peer;

/** One measurement: a peer's time for a task whose ranges each match a share of the documents. */
public record Cell(Dataset dataset, Task task, double share, Peer peer) {
  public Cell with(Peer other) {
    return new Cell(dataset, task, share, other);
  }

  public static Cell parse(String text) {
    String[] parts = text.split("/", 4);
    return new Cell(
        Dataset.valueOf(parts[0]),
        Task.valueOf(parts[1]),
        Double.parseDouble(parts[2]),
        Peer.valueOf(parts[3]));
  }

  @Override
  public String toString() {
    return dataset + "/" + task + "/" + share + "/" + peer;
  }
}
