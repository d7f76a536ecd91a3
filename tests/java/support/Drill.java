// Repeats calls with seeded arguments until the code behind them is hot, and prints a checksum of the results.
// A wrong result changes the line of its exercise. With -Ddrill.show=LABEL that exercise prints every result.
package support;

import java.lang.reflect.Array;
import java.math.BigInteger;
import java.util.List;
import java.util.SplittableRandom;

public final class Drill {
  public interface Exercise {
    /** Returns a value or an array of them. Their toString must be the same on every run. */
    Object call(Drill draw) throws Exception;
  }

  private static final String SHOWN_LABEL = System.getProperty("drill.show");
  private static final int CHECKSUMS_ON_A_LINE = 4;
  // The first code points of blocks that take one to four bytes in UTF-8.
  private static final int[] SCRIPTS = {' ', 0xc0, 0x391, 0x410, 0x3041, 0x4e00, 0x1f600};

  private final SplittableRandom random;

  private Drill(long seed) {
    random = new SplittableRandom(seed);
  }

  /** An exception counts as a result, but an exercise that mostly throws tests little, and is refused. */
  public static void repeat(String label, int calls, Exercise exercise) {
    Drill draw = new Drill(label.hashCode());
    StringBuilder line = new StringBuilder(label).append(':');
    long checksum = 0;
    int failures = 0;
    for (int call = 1; call <= calls; call++) {
      Object result;
      try {
        result = exercise.call(draw);
      } catch (Exception thrown) {
        if (++failures > calls / 2) {
          throw new AssertionError("Most calls of " + label + " throw.", thrown);
        }
        result = thrown;
      }
      checksum = fold(checksum, result);
      if (label.equals(SHOWN_LABEL)) {
        Out.show("call " + call, result);
      }
      if (call % (calls / CHECKSUMS_ON_A_LINE) == 0) {
        line.append(' ').append(Long.toHexString(checksum));
      }
    }
    System.out.println(line.append(", thrown ").append(failures));
  }

  public static Object[] all(Object... results) {
    return results;
  }

  /** From 0 up to but not including the bound. */
  public int below(int bound) {
    return random.nextInt(bound);
  }

  /** Both ends are included. */
  public int between(int least, int most) {
    return least + below(most - least + 1);
  }

  public boolean coin() {
    return random.nextBoolean();
  }

  /** Every bit length is as likely as any other, so small numbers are as common as large ones. */
  public long anyLong() {
    return random.nextLong() >> below(64);
  }

  public int anyInt() {
    return random.nextInt() >> below(32);
  }

  public double anyDouble() {
    return anyLong() / (double) (anyInt() | 1);
  }

  public BigInteger bigInteger(int mostBytes) {
    return coin() ? BigInteger.valueOf(anyLong()) : new BigInteger(bytes(between(1, mostBytes)));
  }

  public byte[] bytes(int length) {
    byte[] bytes = new byte[length];
    random.nextBytes(bytes);
    return bytes;
  }

  /** Few letters, so that words often repeat or share a prefix. */
  public String word() {
    char[] letters = new char[between(1, 6)];
    for (int i = 0; i < letters.length; i++) {
      letters[i] = (char) ('a' + below(6));
    }
    return new String(letters);
  }

  /** ASCII, Latin-1 or a mixture of scripts, since String has separate code for each. */
  public String text(int mostCodePoints) {
    int scripts = oneOf(List.of(1, 2, SCRIPTS.length));
    StringBuilder text = new StringBuilder();
    for (int left = below(mostCodePoints + 1); left > 0; left--) {
      int script = below(scripts);
      text.appendCodePoint(SCRIPTS[script] + below(script == 0 ? 95 : 64));
    }
    return text.toString();
  }

  public <T> T oneOf(List<T> choices) {
    return choices.get(below(choices.size()));
  }

  public <T> T oneOf(T[] choices) {
    return choices[below(choices.length)];
  }

  private static long fold(long checksum, Object result) {
    if (result instanceof byte[] bytes) {
      for (byte element : bytes) {
        checksum = mix(checksum, element);
      }
      return mix(checksum, bytes.length);
    }
    if (result != null && result.getClass().isArray()) {
      for (int i = 0; i < Array.getLength(result); i++) {
        checksum = fold(checksum, Array.get(result, i));
      }
      return mix(checksum, Array.getLength(result));
    }
    return mix(checksum, String.valueOf(result).hashCode());
  }

  private static long mix(long checksum, int value) {
    return Long.rotateLeft(checksum + value, 23) * 0x9e3779b97f4a7c15L + 1;
  }
}
