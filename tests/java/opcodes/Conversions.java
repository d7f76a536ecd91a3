// All fifteen conversions: sign extension, truncation, rounding to nearest, saturation and NaN.
package opcodes;

import static support.Out.show;

import support.Edges;

public class Conversions {
  static final double[] NEAR_LIMITS = {
    0.999, -0.999, 2147483646.9, -2147483648.9, 0x1.fffffffffffffp62, -0x1p63, -0x1.0000000000001p63, 1e-46,
    0x1.000001p0, 0x1.0000010000001p0, 0x1.ffffffp127, 65536.7, -129.2
  };

  static void convert(double d) {
    show("double", d, (int) d, (long) d, (float) d, (byte) d, (short) d, (int) (char) d);
    float f = (float) d;
    show("float", f, (int) f, (long) f, (double) f);
  }

  public static void main(String[] args) {
    for (int i : Edges.INTS) {
      show("int", i, (long) i, (float) i, (double) i, (byte) i, (short) i, (int) (char) i);
      show("int and back", (int) (float) i, (long) (i + i), (long) (i >>> 1), i & 0xffffffffL,
          (long) (byte) i);
    }
    for (long l : Edges.LONGS) {
      show("long", l, (int) l, (float) l, (double) l, (long) (int) l, (int) l == 0, (int) l < 0,
          (int) l >>> 1);
    }
    for (double d : Edges.DOUBLES) {
      convert(d);
    }
    for (double d : NEAR_LIMITS) {
      convert(d);
    }
    show("NaN keeps its bits", Float.floatToRawIntBits(Float.intBitsToFloat(0x7fc12345)),
        Double.doubleToRawLongBits(Double.longBitsToDouble(0xfff8000012345678L)));
  }
}
