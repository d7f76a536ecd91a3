// The five invoke instructions: dispatch, super and private calls, mixed arguments, methods of arrays.
package opcodes;

import static support.Out.show;

public class Invocations {
  interface Named {
    String name();

    default String greeting() {
      return prefix().concat(name());
    }

    private String prefix() {
      return "hello ";
    }

    static String kind() {
      return "interface static";
    }
  }

  abstract static class Base implements Named {
    final String seenByConstructor = name();

    private String secret() {
      return "base secret";
    }

    Object covariant() {
      return secret();
    }

    static String kind() {
      return "base static";
    }
  }

  static class Middle extends Base {
    String name = "middle";

    @Override
    public String name() {
      return name;
    }

    String secret() {
      return "middle secret";
    }
  }

  static final class Leaf extends Middle {
    @Override
    public String greeting() {
      return super.greeting().concat("!");
    }

    @Override
    String covariant() {
      return "leaf, ".concat((String) super.covariant());
    }
  }

  double mixed(byte b, long j, float f, Object l, double d, char c, boolean z, short s, long k, int i) {
    show("arguments", b, j, f, l, d, c, z, s, k, i);
    return b + j + f + d + c + s + k + i;
  }

  static long ackermann(long m, int n) {
    return m == 0 ? n + 1 : ackermann(m - 1, n == 0 ? 1 : (int) ackermann(m, n - 1));
  }

  public static void main(String[] args) {
    for (Base base : new Base[] {new Middle(), new Leaf()}) {
      Named named = base;
      show("virtual", base.name(), base.greeting(), base.covariant(), base.secret(), base.seenByConstructor);
      show("interface", named.name(), named.greeting(), named.equals(base), named.getClass());
    }
    show("static", Named.kind(), Leaf.kind(), ackermann(2, 30));
    show("result",
        new Invocations().mixed((byte) -1, 1L << 40, 0.5f, "l", -2.25, 'c', true, (short) -3, -4, 5));
    int[] numbers = {1, 2};
    show("array", numbers.clone(), numbers.equals(numbers), numbers.getClass());
    Named dynamic = () -> "lambda " + numbers[1];
    show("dynamic", dynamic.greeting());
  }
}
