import java.util.Arrays;

/** What the generated programs take as input, and the objects that the translator can know in advance. */
public final class Shared {
  /** Final fields of a record are constants. */
  record Pair(int number, Object object) {}

  static final int LENGTH = 4;
  static final boolean[] ARRAY_Z = new boolean[LENGTH];
  static final byte[] ARRAY_B = new byte[LENGTH];
  static final char[] ARRAY_C = new char[LENGTH];
  static final short[] ARRAY_S = new short[LENGTH];
  static final int[] ARRAY_I = new int[LENGTH];
  static final long[] ARRAY_J = new long[LENGTH];
  static final float[] ARRAY_F = new float[LENGTH];
  static final double[] ARRAY_D = new double[LENGTH];
  static final Object[] OBJECTS = new Object[LENGTH];
  static final Box[] BOXES = new Box[LENGTH];
  static final Pair PAIR = new Pair(7, "pair");

  private static final int[] EDGES = {Integer.MIN_VALUE, Integer.MAX_VALUE, -1, 0, 255, 65536, -129, 32};
  private static final int ROUNDS_WITH_ONE_CLASS = 12;
  private static final int FIRST_LATE_ROUND = 19;
  private static final int FUEL = 3;

  /** One object of each class. The program's initialiser fills it. */
  static final Box[] SAMPLES = new Box[3];

  /** An object of the class that is loaded last. That class's initialiser sets it. */
  static Box latecomer;

  private static String latecomersName;
  private static int round;
  private static int fuel;
  private static int state;

  private Shared() {}

  static void beginProgram(int seed) {
    state = seed;
    latecomer = null;
    latecomersName = "Seed".concat(Integer.toString(seed)).concat("$4");
    Arrays.fill(ARRAY_Z, false);
    Arrays.fill(ARRAY_B, (byte) -3);
    Arrays.fill(ARRAY_C, '\uff00');
    Arrays.fill(ARRAY_S, (short) -300);
    Arrays.fill(ARRAY_I, 5);
    Arrays.fill(ARRAY_J, 1L << 40);
    Arrays.fill(ARRAY_F, 0.5f);
    Arrays.fill(ARRAY_D, -2.5);
    Arrays.fill(OBJECTS, "element");
    Arrays.fill(BOXES, null);
  }

  static void beginRound(int number) {
    round = number;
    fuel = FUEL;
  }

  /** Mostly small, so that comparisons go both ways. */
  static int nextInt() {
    state = state * 1103515245 + 12345;
    int bits = state >>> 16;
    return (bits & 7) == 0 ? EDGES[bits >> 3 & 7] : (bits >> 3) % 11 - 3;
  }

  /** At first always of one class, so that later ones surprise the code that has been translated. */
  static Box nextBox() throws ClassNotFoundException {
    if (isLate()) {
      if (latecomer == null) {
        Class.forName(latecomersName);
      }
      return latecomer;
    }
    return SAMPLES[round < ROUNDS_WITH_ONE_CLASS ? 0 : (nextInt() & 0xff) % SAMPLES.length];
  }

  /** True half of the time in the last rounds, when the code is hot. */
  static boolean isLate() {
    return round >= FIRST_LATE_ROUND && (nextInt() & 1) == 0;
  }

  static Object nullUntilLate() {
    return isLate() ? "late" : null;
  }

  static Object orNull(Object object) {
    return nextInt() == 0 ? null : object;
  }

  /** True only a few times in a round, which bounds recursion and endless loops. */
  static boolean hasFuel() {
    return fuel-- > 0;
  }

  static void burnFuel() {
    if (!hasFuel()) {
      throw new IllegalStateException();
    }
  }
}
