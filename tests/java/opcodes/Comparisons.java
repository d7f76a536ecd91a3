// Every comparison and conditional branch, in both senses: with NaN, !(a < b) is not a >= b.
package opcodes;

import static support.Out.show;

import support.Edges;

public class Comparisons {
  static String bits(boolean... outcomes) {
    StringBuilder text = new StringBuilder();
    for (boolean outcome : outcomes) {
      text.append(outcome ? '1' : '0');
    }
    return text.toString();
  }

  static void compareIntegers() {
    for (int a : Edges.INTS) {
      show("int with zero", a, bits(a == 0, a != 0, a < 0, a <= 0, a > 0, a >= 0));
      for (int b : Edges.INTS) {
        show("int", a, b, bits(a == b, a != b, a < b, a <= b, a > b, a >= b));
      }
    }
    for (long left : Edges.LONGS) {
      for (long right : Edges.LONGS) {
        show("long", left, right, bits(left == right, left != right, left < right, left <= right),
            bits(left > right, left >= right));
      }
    }
  }

  public static void main(String[] args) {
    compareIntegers();
    for (int i = 0; i < Edges.FLOATS.length; i++) {
      for (int j = 0; j < Edges.FLOATS.length; j++) {
        float a = Edges.FLOATS[i];
        float b = Edges.FLOATS[j];
        show("float", i, j, bits(a == b, a != b, a < b, a <= b, a > b, a >= b),
            bits(!(a < b), !(a <= b), !(a > b), !(a >= b)));
        double x = Edges.DOUBLES[i];
        double y = Edges.DOUBLES[j];
        show("double", i, j, bits(x == y, x != y, x < y, x <= y, x > y, x >= y),
            bits(!(x < y), !(x <= y), !(x > y), !(x >= y)));
      }
    }
    Object[] references = {null, "same", "same", new String("same")};
    for (Object a : references) {
      for (Object b : references) {
        show("reference", bits(a == b, a != b, a == null, b != null));
      }
    }
  }
}
