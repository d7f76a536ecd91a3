// Each binary operation and comparison gives the same answer whether its operands are locals, constants on
// either side or fresh results, and whether its own result is returned or stored over an operand.
// @collect-every 20000
package tiers;

import static support.Out.show;

import java.util.ArrayList;
import java.util.List;
import support.GeneratedLoader;

public class OperandShapes {
  /** A numeric type: its opcode prefix, descriptor, constants in assembly, and arguments. */
  record Kind(String prefix, String type, List<String> constants, List<Object> values) {}

  static final Kind INT =
      new Kind("i", "I", List.of("iconst_0", "iconst_m1", "iconst_1", "iconst_4", "bipush -8",
      "bipush 33", "sipush -32768", "ldc 65536", "ldc -2147483648"),
      List.of(0, -1, 33, -77, Integer.MIN_VALUE));
  static final Kind LONG = new Kind("l", "J", List.of("lconst_0", "ldc -1L", "ldc 8L", "ldc 2147483648L",
      "ldc -9223372036854775808L"), List.of(0L, -1L, -77L, 1L << 31, Long.MIN_VALUE));
  static final Kind FLOAT = new Kind("f", "F", List.of("fconst_0", "fconst_2", "ldc -0.1F", "ldc NaNF"),
      List.of(-0f, 2f, -7.5f, Float.NaN));
  static final Kind DOUBLE = new Kind("d", "D", List.of("dconst_0", "dconst_1", "ldc -0.1D", "ldc NaND"),
      List.of(-0d, 1d, -7.5, Double.NaN));

  /** The ways to push two operands. The arguments are in slots 0 and `second`. */
  static List<String> shapes(Kind left, Kind right) {
    int second = left == LONG || left == DOUBLE ? 2 : 1;
    String a = left.prefix + "load 0, ";
    String b = right.prefix + "load " + second + ", ";
    String freshA = a + left.prefix + "neg, ";
    String freshB = b + right.prefix + "neg, ";
    List<String> shapes = new ArrayList<>(List.of(a + b, freshA + b, a + freshB, freshA + freshB));
    for (String constant : right.constants) {
      shapes.add((shapes.size() % 3 == 0 ? freshA : a) + constant + ", ");
    }
    for (String constant : left.constants) {
      shapes.add(constant + ", " + (shapes.size() % 3 == 0 ? freshB : b));
    }
    shapes.add(left.constants.get(1) + ", " + right.constants.get(2) + ", ");
    return shapes;
  }

  /** Prints, for each shape, a hash of the results for all arguments. `ending` returns a `result`. */
  static void check(String name, Kind left, Kind right, Kind result, String ending) throws Throwable {
    List<String> shapes = shapes(left, right);
    StringBuilder text = new StringBuilder("class Shapes\n");
    for (int i = 0; i < shapes.size(); i++) {
      text.append("method static m" + i + " (" + left.type + right.type + ")" + result.type + "\n");
      text.append(shapes.get(i)).append(i % 2 == 0 ? ending : ending.replace("#", "")).append('\n');
    }
    GeneratedLoader loader = new GeneratedLoader(text.toString());
    int[] hashes = new int[shapes.size()];
    for (int i = 0; i < hashes.length; i++) {
      String method = "Shapes.m" + i;
      for (int pair = 0; pair < 3 * left.values.size(); pair++) {
        Object a = left.values.get(pair / 3);
        Object b = right.values.get((pair / 3 + pair % 3) % right.values.size());
        try {
          hashes[i] = 31 * hashes[i] + loader.call(method, a, b).hashCode();
        } catch (ArithmeticException e) {
          hashes[i] = 37 * hashes[i] + 1;
        }
      }
    }
    show(name, hashes);
  }

  static void checkOperations(Kind left, Kind right, String... operations) throws Throwable {
    String p = left.prefix;
    for (String operation : operations) {
      // Every other shape has the comment sign removed, and so stores the result over its first argument.
      check(p + operation, left, right, left,
          p + operation + "\n#" + p + "store 0, " + p + "load 0\n" + p + "return");
    }
  }

  static void checkBranches(Kind kind, String start) throws Throwable {
    for (String condition : List.of("eq", "ne", "lt", "le", "gt", "ge")) {
      check(start + condition, kind, kind, INT,
          start + condition + " yes, iconst_0, ireturn, yes: iconst_1, ireturn");
    }
  }

  public static void main(String[] args) throws Throwable {
    for (Kind kind : List.of(INT, LONG, FLOAT, DOUBLE)) {
      checkOperations(kind, kind, "add", "sub", "mul", "div", "rem");
    }
    for (Kind kind : List.of(INT, LONG)) {
      checkOperations(kind, kind, "and", "or", "xor");
      checkOperations(kind, INT, "shl", "shr", "ushr");
    }
    checkBranches(INT, "if_icmp");
    Kind[] kinds = {LONG, FLOAT, FLOAT, DOUBLE, DOUBLE};
    String[] comparisons = {"lcmp", "fcmpl", "fcmpg", "dcmpl", "dcmpg"};
    for (int i = 0; i < kinds.length; i++) {
      check(comparisons[i], kinds[i], kinds[i], INT, comparisons[i] + ", ireturn");
      checkBranches(kinds[i], comparisons[i] + ", if");
    }
  }
}
