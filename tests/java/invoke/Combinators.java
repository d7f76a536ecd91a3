// Method handles built from others, which the library turns into lambda forms and generated classes.
// @collect-every 2000
package invoke;

import static support.Out.show;
import static support.Out.showTrace;
import static support.Out.thrownBy;

import java.lang.invoke.MethodHandle;
import java.lang.invoke.MethodHandleProxies;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.MethodType;
import java.util.Arrays;
import java.util.Collections;
import java.util.function.IntFunction;
import support.Log;

public class Combinators {
  static String join(int i, long j, double d, String text) {
    return Arrays.asList(i, j, d, text).toString();
  }

  static int addIndex(int sum, int index) {
    return sum + index;
  }

  static String cleanUp(Throwable thrown, String result) {
    Log.note(thrown);
    return result;
  }

  static MethodHandle find(Class<?> owner, String name, Class<?> result, Class<?>... parameters)
      throws Exception {
    return MethodHandles.lookup().findStatic(owner, name, MethodType.methodType(result, parameters));
  }

  public static void main(String[] args) throws Throwable {
    MethodHandle join =
        find(Combinators.class, "join", String.class, int.class, long.class, double.class, String.class);
    MethodHandle parse = find(Integer.class, "parseInt", int.class, String.class);
    MethodHandle hex = find(Integer.class, "toHexString", String.class, int.class);
    MethodHandle parseToHex = MethodHandles.filterReturnValue(parse, hex);

    show("insert", MethodHandles.insertArguments(join, 1, 1L << 40, 0.5).invoke(1, "x"));
    show("permute", MethodHandles.permuteArguments(join,
        MethodType.methodType(String.class, String.class, double.class, long.class, int.class), 3, 2, 1, 0)
        .invoke("x", 3.0, 2L, 1));
    show("filter", MethodHandles.filterArguments(join, 0, parse).invoke("7", 2L, 3.0, "x"),
        parseToHex.invoke("255"));
    show("fold",
        MethodHandles.foldArguments(MethodHandles.insertArguments(join, 1, 0, 0), parse).invoke("9"));
    show("spread", join.asSpreader(Object[].class, 4).invoke(new Object[] {1, 2, 3, "x"}));
    show("collect", find(Arrays.class, "toString", String.class, long[].class).asCollector(long[].class, 100)
        .invokeWithArguments(Collections.nCopies(100, 1)));
    show("cast", MethodHandles.explicitCastArguments(hex, MethodType.methodType(Object.class, double.class))
        .invoke(-1.9));

    MethodHandle fallback =
        MethodHandles.dropArguments(MethodHandles.constant(String.class, "none"), 0, String.class);
    MethodHandle guarded =
        MethodHandles.guardWithTest(find(Boolean.class, "parseBoolean", boolean.class, String.class),
            fallback, parseToHex);
    show("guard", guarded.invoke("true"), guarded.invoke("16"));
    MethodHandle caught = MethodHandles.catchException(parseToHex, NumberFormatException.class,
        MethodHandles.dropArguments(fallback, 0, NumberFormatException.class));
    show("catch", caught.invoke("x"), caught.invoke("17"));
    MethodHandle cleaned = MethodHandles.tryFinally(parseToHex,
        find(Combinators.class, "cleanUp", String.class, Throwable.class, String.class));
    showTrace("finally", thrownBy(() -> cleaned.invoke("y")));
    Log.flush("cleaned up after");
    show("loop", MethodHandles.countedLoop(MethodHandles.constant(int.class, 1000), null,
        find(Combinators.class, "addIndex", int.class, int.class, int.class)).invoke());
    show("invoker", MethodHandles.exactInvoker(hex.type()).invoke(hex, 171));
    show("as an interface", MethodHandleProxies.asInterfaceInstance(IntFunction.class, hex).apply(205));
  }
}
