package io.rangesecondary.counting;

/** The paper's yardstick for the bytes that a query reads. */
public final class Optimum {
  private Optimum() {}

  /** Returns lg C(n, z), the bits that it takes to name z of n documents. */
  public static double bits(int n, int z) {
    double logs = 0;
    for (int i = 0; i < Math.min(z, n - z); i++) {
      logs += Math.log((n - i) / (i + 1.0));
    }
    return logs / Math.log(2);
  }

  /** Returns the most bytes that a query may read: 8 times the optimum, and 128 KiB. */
  public static double allowedBytes(int n, int z) {
    return 8 * bits(n, z) / Byte.SIZE + 128 * 1024;
  }
}
