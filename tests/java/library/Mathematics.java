// StrictMath, which is specified to the bit, Math where it is too, and the bit operations and big numbers
// that a JVM is tempted to replace with its own.
// @collect-every 1000
package library;

import static support.Out.attempt;
import static support.Out.show;

import java.math.BigDecimal;
import java.math.BigInteger;
import java.math.MathContext;
import support.Edges;

public class Mathematics {
  static void floating(double x) {
    show("strict", x, StrictMath.sin(x), StrictMath.cos(x), StrictMath.tan(x), StrictMath.asin(x),
        StrictMath.acos(x), StrictMath.atan(x), StrictMath.atan2(x, -2), StrictMath.log(x),
        StrictMath.log10(x), StrictMath.log1p(x));
    show("strict", StrictMath.exp(x), StrictMath.expm1(x), StrictMath.sinh(x), StrictMath.cosh(x),
        StrictMath.tanh(x), StrictMath.cbrt(x), StrictMath.pow(x, 0.3), StrictMath.hypot(x, 4),
        StrictMath.IEEEremainder(x, 2));
    show("exact", Math.sqrt(x), Math.abs(x), Math.floor(x), Math.ceil(x), Math.rint(x), Math.round(x),
        Math.signum(x), Math.min(x, 0.0), Math.max(x, -0.0), Math.ulp(x), Math.nextUp(x));
    float f = (float) x;
    show("float", Math.abs(f), Math.round(f), Math.min(0f, f), Math.max(-0f, f), Float.floatToIntBits(f),
        Double.doubleToLongBits(x));
  }

  public static void main(String[] args) {
    for (double x : Edges.DOUBLES) {
      floating(x);
    }
    show("special cases", Math.sin(-0.0), Math.cos(Double.POSITIVE_INFINITY), Math.log(0), Math.log(-1),
        Math.exp(Double.NEGATIVE_INFINITY), Math.log10(1000), Math.pow(2, 62), Math.pow(-3, 3),
        Math.pow(Double.NaN, 0), Math.pow(1, Double.NaN), Math.pow(-1, Double.POSITIVE_INFINITY));
    show("fused", Math.fma(0.1, 10, -1), Math.fma(0.1f, 10f, -1f));
    for (long j : Edges.LONGS) {
      int i = (int) j;
      show("long", Long.numberOfLeadingZeros(j), Long.numberOfTrailingZeros(j), Long.bitCount(j),
          Long.reverseBytes(j), Long.rotateLeft(j, 65), Math.abs(j), Math.multiplyHigh(j, -j),
          Long.divideUnsigned(j, 7));
      show("int", Integer.numberOfLeadingZeros(i), Integer.numberOfTrailingZeros(i), Integer.bitCount(i),
          Integer.reverseBytes(i), Math.abs(i), Math.floorMod(i, -5), Math.min(i, 1), Math.max(i, -1));
      attempt("checked", () -> Math.addExact(i, i) + Math.multiplyExact(j, j));
    }
    BigInteger big = BigInteger.valueOf(3).pow(300);
    show("big", big, big.modPow(big, BigInteger.TWO.pow(127).subtract(BigInteger.ONE)),
        BigDecimal.valueOf(2).sqrt(new MathContext(40)));
  }
}
