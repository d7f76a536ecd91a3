// Loads, stores and returns of every type in each of the short slots and beyond, and every form of constant.
package opcodes;

import static support.Out.show;

public class LocalsAndConstants {
  static int rotate(int a, int b, int c, int d, int e) {
    e = a;
    a = b;
    b = c;
    c = d;
    d = e;
    return a * 1000 + b * 100 + c * 10 + d;
  }

  static float rotate(float a, float b, float c, float d, float e) {
    e = a - (a = b) - (b = c) - (c = d) - (d = e);
    return a * 1000 + b * 100 + c * 10 + d + e / 16;
  }

  static Object rotate(Object a, Object b, Object c, Object d, Object e) {
    return new Object[] {a = b, b = c, c = d, d = e, e = a, a, b, c, d, e};
  }

  static long evenSlots(long a, long b, long c) {
    return (a = b - a) * (b = c - b) * (c = a + b) + c;
  }

  static long oddSlots(int shift, long a, long b) {
    return (a <<= shift) + (b >>= shift) + (a ^ b);
  }

  static double evenSlots(double a, double b, double c) {
    return (a /= b) + (b /= c) + (c /= a) + a * b * c;
  }

  static double oddSlots(float scale, double a, double b) {
    return (a *= scale) - (b *= scale) + a / b;
  }

  static void reuseSlots(int seed) {
    for (int turn = 0; turn < 2; turn++) {
      {
        long wide = -seed;
        show("long", wide);
      }
      {
        float narrow = seed;
        Object reference = "over the long's second half";
        show("float and reference", narrow, reference);
      }
      double wide = seed / 4.0;
      show("double", wide);
    }
  }

  public static void main(String[] args) {
    show("iconst", -1, 0, 1, 2, 3, 4, 5, null);
    show("bipush sipush", 6, -2, 127, -128, 128, -129, 32767, -32768);
    show("lconst fconst dconst", 0L, 1L, 0f, 1f, 2f, 0d, 1d);
    show("ldc", 32768, Integer.MIN_VALUE, -0f, Float.NaN, "text", String.class, int[][].class);
    show("ldc2_w", -1L, 0xffffffffL, Long.MIN_VALUE, -0d, Double.MIN_VALUE);
    show("one-slot", rotate(1, 2, 3, 4, 5), rotate(1f, 2f, 3f, 4f, 5f), rotate("a", "b", "c", "d", "e"));
    show("long", evenSlots(1L << 33, 7L, -9L), oddSlots(35, 3L, Long.MIN_VALUE));
    show("double", evenSlots(1d, 4d, 32d), oddSlots(0.5f, 3d, 8d));
    reuseSlots(9);
  }
}
