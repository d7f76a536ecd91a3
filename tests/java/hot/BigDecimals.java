// BigDecimal, and the conversions between floating point and text.
// @hotspot-flags -Xmixed -XX:TieredStopAtLevel=1
// @modes default warm deterministic
package hot;

import static support.Drill.all;
import static support.Drill.repeat;

import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import support.Drill;

public class BigDecimals {
  static BigDecimal decimal(Drill draw) {
    return new BigDecimal(draw.bigInteger(16), draw.between(-6, 18));
  }

  static MathContext context(Drill draw) {
    return new MathContext(draw.between(1, 40), draw.oneOf(RoundingMode.values()));
  }

  public static void main(String[] args) {
    repeat("exact arithmetic", 2000, draw -> {
      BigDecimal a = decimal(draw);
      BigDecimal b = decimal(draw);
      return all(a.add(b), a.subtract(b), a.multiply(b), a.compareTo(b), a.max(b), a.pow(draw.below(4)),
          a.divideAndRemainder(b));
    });
    repeat("rounded arithmetic", 2000, draw -> {
      BigDecimal a = decimal(draw);
      BigDecimal b = decimal(draw);
      MathContext context = context(draw);
      return all(a.add(b, context), a.multiply(b, context), a.divide(b, context), a.round(context),
          a.divide(b, draw.below(20), context.getRoundingMode()));
    });
    repeat("scales", 2000, draw -> {
      BigDecimal a = decimal(draw);
      int n = draw.between(-10, 20);
      return all(a.setScale(n, draw.oneOf(RoundingMode.values())), a.movePointLeft(n), a.scaleByPowerOfTen(n),
          a.stripTrailingZeros(), a.precision(), a.ulp());
    });
    repeat("conversions", 2000, draw -> {
      BigDecimal a = decimal(draw);
      return all(a.intValue(), a.longValue(), a.floatValue(), a.doubleValue(), a.toBigInteger(), a.hashCode(),
          a.toPlainString(), new BigDecimal(a.toEngineeringString()));
    });
    repeat("square roots", 400, draw -> decimal(draw).abs().sqrt(context(draw)));
    repeat("floating point", 2000, draw -> {
      double value = Math.scalb(draw.anyDouble(), draw.between(-80, 80));
      return all(new BigDecimal(value), BigDecimal.valueOf(value), Double.parseDouble(Double.toString(value)),
          Float.parseFloat(Double.toHexString(value)), Math.round(value), Math.nextUp(value), Math.ulp(value));
    });
  }
}
