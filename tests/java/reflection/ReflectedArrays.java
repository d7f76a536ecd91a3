// java.lang.reflect.Array: creation, and which values each kind of array gives and takes.
package reflection;

import static support.Out.attempt;
import static support.Out.attemptTersely;
import static support.Out.show;

import java.lang.reflect.Array;
import java.util.List;
import support.Log;
import support.Out;

public class ReflectedArrays {
  static final List<Class<?>> ELEMENTS =
      List.of(boolean.class, byte.class, char.class, short.class, int.class,
      long.class, float.class, double.class, Number.class);
  static final Object[] VALUES = {true, (byte) -1, 'c', (short) -2, -3, -4L, 0.5f, 0.25, "text", null};

  static Object orDash(Out.Task task) throws Throwable {
    try {
      return task.call();
    } catch (IllegalArgumentException e) {
      return "-";
    }
  }

  public static void main(String[] args) throws Throwable {
    for (Class<?> element : ELEMENTS) {
      Object array = Array.newInstance(element, 1);
      for (Object value : VALUES) {
        Log.note(orDash(() -> {
          Array.set(array, 0, value);
          return Array.get(array, 0);
        }));
      }
      Log.flush(array.getClass().getSimpleName());
      show("  read as", orDash(() -> Array.getBoolean(array, 0)), orDash(() -> Array.getShort(array, 0)),
          orDash(() -> Array.getInt(array, 0)), orDash(() -> Array.getDouble(array, 0)));
      attempt("  setChar", () -> Array.setChar(array, 0, 'A'));
      attempt("  setLong", () -> Array.setLong(array, 0, 1L << 40));
      show("  now", array);
    }
    show("dimensions", Array.newInstance(int[].class, 2, 1),
        Array.newInstance(String.class, 1, 0, 3).getClass());
    attempt("negative", () -> Array.newInstance(int.class, -1));
    attempt("negative inside", () -> Array.newInstance(int.class, 1, -2));
    attempt("void", () -> Array.newInstance(void.class, 1));
    attempt("null", () -> Array.newInstance(null, 1));
    attemptTersely("no dimensions", () -> Array.newInstance(int.class));
    attemptTersely("256 dimensions", () -> Array.newInstance(int[].class, new int[255]));
    attemptTersely("one more than 255",
        () -> Array.newInstance(int.class, new int[255]).getClass().arrayType());
    attempt("not an array", () -> Array.getLength("text"));
    attempt("no array", () -> Array.get(null, 0));
    attemptTersely("get out of bounds", () -> Array.get(new int[1], 1));
    attemptTersely("set out of bounds", () -> Array.set(new Object[1], -1, null));
  }
}
