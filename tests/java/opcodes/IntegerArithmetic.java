// Every int and long operation on every pair of edge values: overflow, MIN_VALUE / -1, signs, shift counts.
package opcodes;

import static support.Out.show;

import support.Edges;

public class IntegerArithmetic {
  public static void main(String[] args) {
    for (int a : Edges.INTS) {
      show("ineg", a, -a, ~a);
      for (int b : Edges.INTS) {
        show("int", a, b, a + b, a - b, a * b, a & b, a | b, a ^ b, a << b, a >> b, a >>> b);
        try {
          show("idiv irem", a / b, a % b);
        } catch (ArithmeticException e) {
          show("idiv", e);
        }
      }
    }
    for (long a : Edges.LONGS) {
      show("lneg", a, -a, ~a);
      for (long b : Edges.LONGS) {
        show("long", a, b, a + b, a - b, a * b, a & b, a | b, a ^ b, a << b, a >> b, a >>> b);
        try {
          show("lrem ldiv", a % b, a / b);
        } catch (ArithmeticException e) {
          show("lrem", e);
        }
      }
    }
    for (int a : Edges.INTS) {
      show("iinc", a++, a += 127, a -= 128, a += 128, a += 32767, a -= 32768, a += 32768, --a);
    }
  }
}
