// Says what a mark word holds, in words that are the same on every run.
package support;

public final class Marks {
  private static final class Probe {}

  private Marks() {}

  public static long age(Object object) {
    return (Raw.markWord(object) >>> 3) & 15;
  }

  /** Leaves out the age, which depends on when collections happen. */
  public static String state(Object object) {
    long mark = Raw.markWord(object);
    return switch ((int) mark & 0b111) {
      case 0b001 -> mark >>> 8 == 0 ? "unlocked" : "unlocked, with a hash";
      case 0b101 -> "biased to " + owner(mark >>> 10) + ", epoch " + ((mark >>> 8) & 3);
      case 0b000 -> "stack-locked";
      case 0b010 -> "inflated";
      default -> "unknown: " + Long.toHexString(mark);
    };
  }

  private static String owner(long thread) {
    if (thread == 0) {
      return "nobody";
    }
    Probe probe = new Probe();
    synchronized (probe) {
      return Raw.markWord(probe) >>> 10 == thread ? "this thread" : "another thread";
    }
  }
}
