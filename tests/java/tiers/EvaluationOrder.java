// A value on the operand stack keeps what it was when it was loaded, whatever happens to its source
// afterwards.
package tiers;

import static support.Out.show;

public class EvaluationOrder {
  static int shared;
  int field;
  EvaluationOrder next;

  static int bump() {
    return ++shared;
  }

  static void locals(int a, int b, long w, double d) {
    show("store", a + (a = 3), (a = 4) + a, a - (a = b) * a, a += a += a += 2, a, b = a + (a = b) * 0, a);
    show("iinc", a++ + a++, a + a++, a++ - --a, a * (a += 1000), a = a++, a = a-- - a, a);
    show("swap", a ^= b ^= a ^= b, a, b, a = b = a + 1, a + b);
    show("wide", w + (w = 5), w++ + w--, w << (w = 2), d / (d = 4), d++ - ++d, (w = a) + (a = 1) + w);
    show("branch", a + (b > 0 ? a = 7 : a++), a + (b < 0 && (a = 9) > 0 ? 1 : 2), a < (a = b), b == b++);
    show("join", (a > b ? a : b) + (a = -1), a = a > 0 ? a : -a, w * (a > 0 ? w = 3 : 2) + w);
    show("switch", a - switch (a++) {
      case 1 -> a *= 5;
      case 2 -> b;
      default -> a;
    });
  }

  static void arrays(int i) {
    int[] x = {3, 2, 1, 0, 9, 8};
    int[] y = new int[6];
    int[] original = x;
    x[i++] = i;
    x[i] = i = 0;
    x[i++] += x[i++];
    show("index", x, i, x[0] + (x[0] = 2) + x[0], x[x[3]++]++, x[3]);
    x[(x = y)[0]] = 77;
    show("array", original, y, x[1] += (x = original)[4], y);
    long[] wide = {1, 2};
    show("wide element", wide[i = 0]++ + wide[i]++ * wide[++i]--, wide);
  }

  static void fields(EvaluationOrder p) {
    EvaluationOrder first = p;
    show("field", p.field + (p.field = 5), p.field++ + p.field, p.field + first.field--, p.field);
    p.next = p = new EvaluationOrder();
    p.field = (p = first).field + 10;
    show("receiver", first.next.field, p == first, p == (p = p.next), p.next);
    show("static", shared + bump(), bump() + shared, shared += bump(), shared - (shared = 1) - bump());
  }

  static void beforeAnException(int[] missing, int zero) {
    int progress = 0;
    int result = -1;
    try {
      missing[progress++] = progress += 10;
    } catch (NullPointerException e) {
      show("both operands came first", progress);
    }
    try {
      result = ++progress / zero;
    } catch (ArithmeticException e) {
      show("nothing was stored", result, progress);
    }
  }

  public static void main(String[] args) {
    for (int sign = -1; sign <= 1; sign++) {
      locals(10 * sign, 2 * sign, sign * (1L << 40), sign * 1.5);
      arrays(sign + 1);
      fields(new EvaluationOrder());
      beforeAnException(null, 0);
    }
  }
}
