// Brings about a collection by allocating, which System.gc() cannot do for the young generation alone.
package support;

import java.util.Arrays;

public final class Garbage {
  private Garbage() {}

  /** Returns once a collection has happened. Quick only with a small young generation. */
  public static void untilCollection() {
    Runtime runtime = Runtime.getRuntime();
    long free = runtime.freeMemory();
    long freeBefore;
    do {
      freeBefore = free;
      Arrays.fill(new long[2048], 0, 64, -1);  // Leaves the memory dirty for whatever comes next.
      free = runtime.freeMemory();
    } while (free <= freeBefore);
  }
}
