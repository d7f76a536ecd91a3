// The library's methods that edenvm has in C++ or as one op give the same results and exceptions as their Java
// code, on seeded arguments that lean towards the edges. Each group runs long enough to be translated.
// @collect-every 20000
// @modes default switch fast collect handles
package library;

import static support.Out.show;

import java.lang.reflect.Array;
import java.math.BigInteger;
import java.util.Arrays;
import java.util.Random;
import support.Out.Task;

public class Intrinsics {
  static final Random random = new Random(17);
  static final long[] EDGES = {
    0, 1, -1, 9, 10, -10, 31, 32, 63, 64, 255, 256, Integer.MAX_VALUE, Integer.MIN_VALUE, 0xffffffffL,
    Long.MAX_VALUE, Long.MIN_VALUE
  };

  static long number() {
    return random.nextBoolean() ? EDGES[random.nextInt(EDGES.length)] : random.nextLong() >> random.nextInt(64);
  }

  static int index() {
    return random.nextInt(12) == 0 ? (int) number() : random.nextInt(9) - 1;
  }

  static char letter() {
    return random.nextInt(12) == 0 ? '\u0161' : "aab\0\u00e9\u00ff".charAt(random.nextInt(6));
  }

  static String text() {
    char[] letters = new char[random.nextInt(7)];
    for (int i = 0; i < letters.length; i++) {
      letters[i] = letter();
    }
    return random.nextInt(30) == 0 ? null : new String(letters);
  }

  static BigInteger big() {
    BigInteger value = BigInteger.ZERO;
    for (int digits = random.nextInt(random.nextInt(10) == 0 ? 40 : 5); digits > 0; digits--) {
      value = value.shiftLeft(32).or(BigInteger.valueOf(number() & 0xffffffffL));
    }
    return random.nextBoolean() ? value : value.negate();
  }

  static int[] ints() {
    int[] values = new int[random.nextInt(12)];
    for (int i = 0; i < values.length; i++) {
      values[i] = random.nextInt(8) == 0 ? (int) number() : 0;
    }
    return random.nextInt(30) == 0 ? null : values;
  }

  static byte[] bytes() {
    byte[] values = new byte[random.nextInt(20)];
    if (values.length > 0) {
      values[random.nextInt(values.length)] = (byte) number();
    }
    return values;
  }

  static void check(String label, Task task) {
    long sum = 0;
    int failures = 0;
    for (int i = 0; i < 1200; i++) {
      Object outcome;
      try {
        outcome = task.call();
      } catch (Throwable thrown) {
        outcome = thrown.toString();
        failures++;
      }
      sum = sum * 1_000_003 + Arrays.deepToString(new Object[] {outcome}).hashCode();
    }
    show(label, sum, failures);
  }

  static void numbers() {
    check("min, max", () -> new long[] {
      Math.min((int) number(), (int) number()), Math.max((int) number(), 7), Math.min(3, number()),
      Math.max(number(), number())
    });
    check("abs", () -> new double[] {Math.abs((int) number()), Math.abs(number()), Math.abs(0.0 / number())});
    check("sqrt", () -> Math.sqrt(number()));
    check("rotate", () -> new long[] {
      Integer.rotateLeft((int) number(), (int) number()), Integer.rotateRight((int) number(), 5),
      Long.rotateLeft(number(), 70), Long.rotateRight(number(), (int) number())
    });
    check("bits", () -> Float.floatToRawIntBits(number() * 0.5f) + Double.longBitsToDouble(number() >>> 2) * 2);
    check("decimal", () -> Integer.toString((int) number()) + Long.toString(number()) + number());
  }

  static void strings() {
    check("length", () -> text().length());
    check("charAt", () -> text().charAt(index()));
    check("constant charAt", () -> text().charAt(2) + "constant".charAt(index()));
    check("equals", () -> text().equals(random.nextInt(9) == 0 ? 3 : text()));
    check("startsWith", () -> text().startsWith(text(), index()));
    check("indexOf", () -> text().indexOf(random.nextInt(9) == 0 ? index() : letter(), index()));
    check("lastIndexOf", () -> text().lastIndexOf(letter(), index()));
    check("substring", () -> text().substring(index(), index()));
    check("append", () -> new StringBuilder(random.nextInt(9)).append(letter()).append(text()).append(number())
        .append(letter()).append(text()).toString());
  }

  static void arrays() {
    check("fill", () -> {
      int[] values = ints();
      Arrays.fill(values, index(), index(), (int) number());
      double[] reals = new double[3];
      Arrays.fill(reals, number() / 3.0);
      float[] singles = new float[3];
      Arrays.fill(singles, 1, 2, number() / 3f);
      char[] letters = new char[4];
      Arrays.fill(letters, letter());
      return new Object[] {values, reals, singles, letters};
    });
    check("hashCode", () -> Arrays.hashCode(ints()) + Arrays.hashCode(bytes()) + Arrays.hashCode(text().toCharArray()));
    check("mismatch", () -> new int[] {Arrays.mismatch(ints(), ints()), Arrays.compare(bytes(), bytes())});
    check("clone", () -> new Object[] {ints().clone(), new String[] {text(), text()}.clone()});
    Class<?>[] components = {int.class, String.class, long[].class, void.class, null};
    check("newInstance", () -> Array.newInstance(components[random.nextInt(5)], random.nextInt(9) - 1));
    check("classes", () -> {
      Object value = random.nextBoolean() ? text() : ints();
      return CharSequence.class.isInstance(value) + " " + int[].class.isInstance(value) + value.getClass();
    });
  }

  static void bigNumbers() {
    check("multiply", () -> big().multiply(big()));
    check("square", () -> big().pow(2));
    check("divide", () -> big().divideAndRemainder(big()));
    check("modPow", () -> big().modPow(BigInteger.valueOf(random.nextInt(20)), big()));
  }

  public static void main(String[] args) {
    numbers();
    strings();
    arrays();
    bigNumbers();
  }
}
