// BigInteger, and the helpers of the primitive types that it is built on.
// @hotspot-flags -Xmixed -XX:TieredStopAtLevel=1
// @modes default warm deterministic
package hot;

import static support.Drill.all;
import static support.Drill.repeat;

import java.math.BigInteger;

public class BigIntegers {
  public static void main(String[] args) {
    repeat("conversions", 4000, draw -> {
      BigInteger a = draw.bigInteger(20);
      return all(a.intValue(), a.longValue(), a.shortValue(), a.floatValue(), a.doubleValue(), a.signum(),
          a.hashCode(), a.toByteArray());
    });
    repeat("exact conversions", 2000, draw -> BigInteger.valueOf(draw.anyLong() >> 16).intValueExact());
    repeat("arithmetic", 2000, draw -> {
      BigInteger a = draw.bigInteger(40);
      BigInteger b = draw.bigInteger(24);
      return all(a.add(b), a.subtract(b), a.multiply(b), a.divideAndRemainder(b), a.gcd(b), a.compareTo(b),
          a.min(b), a.pow(draw.below(4)), a.abs().sqrt());
    });
    repeat("bits", 2000, draw -> {
      BigInteger a = draw.bigInteger(24);
      BigInteger b = draw.bigInteger(24);
      int n = draw.below(130);
      return all(a.and(b), a.or(b), a.xor(b), a.andNot(b), a.not(), a.shiftLeft(n), a.shiftRight(n), a.testBit(n),
          a.setBit(n), a.clearBit(n), a.flipBit(n), a.bitCount(), a.bitLength(), a.getLowestSetBit());
    });
    repeat("radixes", 2000, draw -> {
      int radix = draw.between(2, 36);
      String digits = draw.bigInteger(40).toString(radix);
      return all(digits, new BigInteger(digits, radix).toByteArray());
    });
    repeat("modular", 1000, draw -> {
      BigInteger modulus = draw.bigInteger(24).abs().add(BigInteger.TWO);
      BigInteger a = draw.bigInteger(32);
      boolean isInvertible = a.gcd(modulus).equals(BigInteger.ONE);
      return all(a.mod(modulus), a.modPow(draw.bigInteger(8).abs(), modulus),
          isInvertible ? a.modInverse(modulus) : null);
    });
    // These sizes reach Karatsuba, Toom-Cook and Burnikel-Ziegler.
    repeat("long operands", 40, draw -> {
      BigInteger a = new BigInteger(draw.bytes(draw.between(300, 1400)));
      BigInteger b = new BigInteger(draw.bytes(draw.between(330, 1100)));
      return all(a.multiply(b).toByteArray(), a.multiply(a).divide(b).toByteArray(), b);
    });
    repeat("primitive helpers", 3000, draw -> {
      long a = draw.anyLong();
      long b = draw.anyLong() | 1;
      int i = draw.anyInt();
      return all(Math.floorMod(a, b), Math.floorDiv(a, b), Math.multiplyHigh(a, b), Long.divideUnsigned(a, b),
          Long.remainderUnsigned(a, b), Long.toUnsignedString(a, 7), Long.reverse(a), Long.highestOneBit(a),
          Integer.reverse(i), Integer.toOctalString(i), Math.multiplyExact(i, (int) b >> 24));
    });
  }
}
