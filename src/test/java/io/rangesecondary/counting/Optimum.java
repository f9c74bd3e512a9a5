package io.rangesecondary.counting;

/** The paper's yardstick for what a query reads. */
public final class Optimum {
  private Optimum() {}

  /** Returns lg C(n, z), the bits that it takes to name z of n documents. */
  public static double bits(int n, int z) {
    return (logFactorial(n) - logFactorial(z) - logFactorial(n - z)) / Math.log(2);
  }

  /** By Stirling's series, which is within 0.003 even at 1. */
  private static double logFactorial(double n) {
    return n == 0 ? 0 : n * Math.log(n) - n + Math.log(2 * Math.PI * n) / 2 + 1 / (12 * n);
  }

  /** Returns the most 4 KiB pages that a query may touch: 8 times the optimum, and 96. */
  public static double allowedPages(int n, int z) {
    return 8 * pages(n, z) + 96;
  }

  /** Returns the most aligned stretches of 128 KiB that those pages may lie in. */
  public static double allowedStretches(int n, int z) {
    return pages(n, z) / 4 + 24;
  }

  private static double pages(int n, int z) {
    return bits(n, z) / Byte.SIZE / CountingDirectory.PAGE_BYTES;
  }

  /** Returns the most bytes that a query may read: 8 times the optimum, and 128 KiB. */
  public static double allowedBytes(int n, int z) {
    return 8 * bits(n, z) / Byte.SIZE + 128 * 1024;
  }
}
