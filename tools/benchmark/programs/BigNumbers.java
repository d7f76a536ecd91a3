import java.math.BigDecimal;
import java.math.BigInteger;
import java.math.MathContext;
import java.math.RoundingMode;

/** BigInteger and BigDecimal: digits of pi, modular powers, and the repayment of a loan. */
public class BigNumbers {
    static final int ROUNDS = 6;

    /** arctan(1 / inverse) times unit, by its Taylor series. */
    static BigInteger arctan(int inverse, BigInteger unit) {
        BigInteger step = BigInteger.valueOf(-inverse * inverse);
        BigInteger power = unit.divide(BigInteger.valueOf(inverse));
        BigInteger sum = BigInteger.ZERO;
        for (int odd = 1; power.signum() != 0; odd += 2) {
            sum = sum.add(power.divide(BigInteger.valueOf(odd)));
            power = power.divide(step);
        }
        return sum;
    }

    /** Machin's formula. */
    static String pi(int digits) {
        BigInteger unit = BigInteger.TEN.pow(digits);
        return arctan(5, unit).shiftLeft(4).subtract(arctan(239, unit).shiftLeft(2)).toString();
    }

    static BigInteger sharedSecret(int seed) {
        BigInteger prime = BigInteger.TWO.pow(607).subtract(BigInteger.ONE);
        BigInteger key = BigInteger.valueOf(seed + 3);
        for (int exchange = 0; exchange < 4; exchange++) {
            key = key.modPow(prime.divide(BigInteger.valueOf(exchange + 1000)), prime);
        }
        return key;
    }

    static BigDecimal totalInterest(int basisPoints) {
        BigDecimal monthlyRate =
            BigDecimal.valueOf(basisPoints, 4).divide(BigDecimal.valueOf(12), MathContext.DECIMAL128);
        BigDecimal payment = new BigDecimal("1850.00");
        BigDecimal total = BigDecimal.ZERO;
        for (BigDecimal debt = new BigDecimal("325000.00"); debt.signum() > 0; ) {
            BigDecimal interest = debt.multiply(monthlyRate).setScale(2, RoundingMode.HALF_EVEN);
            total = total.add(interest);
            debt = debt.add(interest).subtract(payment);
        }
        return total;
    }

    public static void main(String[] args) {
        long checksum = 0;
        for (int round = 0; round < ROUNDS; round++) {
            checksum = checksum * 31 + pi(1500 + round).hashCode();
            checksum = checksum * 31 + sharedSecret(round).longValue();
            for (int basisPoints = 200; basisPoints < 600; basisPoints += 10) {
                checksum += totalInterest(basisPoints + round).unscaledValue().longValueExact();
            }
        }
        System.out.println(checksum);
    }
}
