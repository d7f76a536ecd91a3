// Method.invoke and Field: boxing, widening, dispatch and errors, both while the JVM makes the call and after
// the library has replaced it with a generated class.
package reflection;

import static support.Out.attempt;
import static support.Out.attemptTersely;
import static support.Out.show;
import static support.Out.thrownBy;

import java.io.IOException;
import java.lang.invoke.MethodType;
import java.lang.reflect.Field;
import java.lang.reflect.Method;
import java.util.Arrays;
import java.util.List;

public class Invoking {
  interface Greeter {
    default String greet() {
      return "default";
    }
  }

  static class Target implements Greeter {
    static final long CONSTANT = Long.parseLong("1");
    private final short fixed = Short.parseShort("2");
    volatile double ratio;

    private String hidden() {
      return "private of Target";
    }

    static String all(boolean z, byte b, char c, short s, int i, long j, float f, double d,
        CharSequence text) {
      return Arrays.asList(z, b, c, s, i, j, f, d, text).toString();
    }

    static double widen(long j, float f, double d) {
      return j + f + d;
    }

    static void fail() throws IOException {
      throw new IOException("checked");
    }
  }

  static class Derived extends Target {
    String hidden() {
      return "of Derived";
    }

    @Override
    public String greet() {
      return "overridden";
    }
  }

  static Method find(String name) {
    return Arrays.stream(Target.class.getDeclaredMethods()).filter(m ->
        m.getName().equals(name)).findAny().get();
  }

  static void calls() throws Exception {
    Method greet = Greeter.class.getMethod("greet");
    Method widen = find("widen");
    Method hidden = find("hidden");
    Method fail = find("fail");
    Method all = find("all");
    for (int round = 0; round < 2; round++) {
      show("dispatch", greet.invoke(new Target()), greet.invoke(new Derived()), hidden.invoke(new Derived()));
      show("all", all.invoke(null, true, (byte) -1, '\u20ac', (short) -2, -3, -4L, 0.5f, 0.25, null));
      show("widened", widen.invoke("ignored", 'a', Long.MAX_VALUE, (byte) -1),
          widen.invoke(null, -1, (short) 2, 1f));
      attempt("thrown", () -> fail.invoke(null));
      attemptTersely("null receiver", () -> greet.invoke(null));
      attemptTersely("wrong receiver", () -> greet.invoke("text"));
      attemptTersely("null for a primitive", () -> widen.invoke(null, null, 1, 1));
      attempt("too few", () -> widen.invoke(null, 1));
      attempt("narrowing", () -> widen.invoke(null, 1.0, 1, 1));
      for (int i = 0; i < 16; i++) {
        greet.invoke(new Target());
        hidden.invoke(new Target());
        List.of(widen, fail, all).forEach(method -> thrownBy(() -> method.invoke(null)));
      }
    }
  }

  public static void main(String[] args) throws Exception {
    calls();
    attempt("wrong receiver", () -> String.class.getMethod("length").invoke(1));
    for (Object value : List.of(true, (byte) -1, '\u20ac', (short) -2, -3, -4L, 0.5f, -0.25)) {
      Class<?> primitive = MethodType.methodType(value.getClass()).unwrap().returnType();
      Object result = value.getClass().getMethod(primitive.getName().concat("Value")).invoke(value);
      show("returned", result, result.getClass());
    }

    Target target = new Target();
    Field ratio = Target.class.getDeclaredField("ratio");
    Field fixed = Target.class.getDeclaredField("fixed");
    Field constant = Target.class.getDeclaredField("CONSTANT");
    ratio.setInt(target, 3);
    show("fields", ratio.get(target), fixed.getLong(target), constant.get(null));
    attempt("final", () -> fixed.setShort(target, (short) 9));
    fixed.setAccessible(true);
    fixed.setShort(target, (short) 9);
    show("forced", target.fixed);
    constant.setAccessible(true);
    attempt("static final", () -> constant.set(null, 2L));
  }
}
