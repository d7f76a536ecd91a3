// Every float and double operation on every pair of edge values: signed zeros, infinities, NaN, subnormals.
// @collect-every 1000
package opcodes;

import static support.Out.show;

import support.Edges;

public class FloatingArithmetic {
  static double multiplyThenAdd(double a, double b, double c) {
    return a * b + c;
  }

  static float multiplyThenAdd(float a, float b, float c) {
    return a * b + c;
  }

  public static void main(String[] args) {
    for (float a : Edges.FLOATS) {
      show("fneg", a, -a, 0 - a);
      for (float b : Edges.FLOATS) {
        show("float", a, b, a + b, a - b, a * b, a / b, a % b);
      }
    }
    for (double a : Edges.DOUBLES) {
      show("dneg", a, -a, 0 - a);
      for (double b : Edges.DOUBLES) {
        show("double", a, b, a + b, a - b, a * b, a / b, a % b);
      }
    }
    show("rounded after each step", multiplyThenAdd(0.1, 10, -1), multiplyThenAdd(0.1f, 10f, -1f));
    show("no wider exponent", multiplyThenAdd(Double.MAX_VALUE, 2, -Double.MAX_VALUE));
  }
}
