// Objects made without `new`: by reflection, a method handle and Unsafe, and what each of them refuses.
package objects;

import static support.Out.attempt;
import static support.Out.attemptTersely;
import static support.Out.show;

import java.io.IOException;
import java.lang.invoke.MethodHandle;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.MethodType;
import java.lang.reflect.Constructor;
import java.util.List;
import support.Log;
import support.Raw;

public class Instantiation {
  public static class Widget {
    int size = 7;

    public Widget() {}

    Widget(long size, String... more) {
      this.size = (int) size + more.length;
    }

    @Override
    public String toString() {
      return "widget of " + size;
    }
  }

  public static class Failing {
    public Failing() throws IOException {
      throw new IOException("checked");
    }
  }

  @SuppressWarnings("deprecation")
  static Object oldWay(Class<?> type) throws ReflectiveOperationException {
    return type.newInstance();
  }

  public static void main(String[] args) throws Throwable {
    for (Class<?> type : List.of(Widget.class, Failing.class, Number.class, Runnable.class, Math.class,
        int[].class, int.class, Class.class)) {
      show("of", type);
      attempt("  Class.newInstance", () -> oldWay(type));
      attempt("  Constructor.newInstance", () -> type.getDeclaredConstructor().newInstance());
      attemptTersely("  allocateInstance", () -> Raw.UNSAFE.allocateInstance(type));
    }
    show("no constructor has run", Raw.UNSAFE.allocateInstance(Widget.class));

    Constructor<Widget> sized = Widget.class.getDeclaredConstructor(long.class, String[].class);
    for (int i = 0; i < 20; i++) {  // After fifteen calls the library generates a class to make them.
      Log.note(sized.newInstance(i, new String[2]).size);
    }
    Log.flush("sizes");
    MethodHandle handle = MethodHandles.lookup().unreflectConstructor(sized);
    show("handle", handle.invoke(40, "a", "b"));
    attempt("abstract handle", () -> MethodHandles.lookup()
        .findConstructor(Number.class, MethodType.methodType(void.class)).invoke());
  }
}
