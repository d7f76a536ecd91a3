// The fields, methods and constructors of a class, with their modifiers, generic types and parameters.
// Methods are sorted, since their order is unspecified.
package reflection;

import static support.Out.attempt;
import static support.Out.show;

import java.io.IOException;
import java.io.Serializable;
import java.lang.reflect.Executable;
import java.lang.reflect.Field;
import java.lang.reflect.Parameter;
import java.lang.reflect.RecordComponent;
import java.util.AbstractList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import support.Log;

public class Members {
  abstract static class Sample<T extends Comparable<T> & Serializable, E extends Exception>
      extends AbstractList<T[]> implements Supplier<Map<String, ? super T>> {
    public static final long CONSTANT = 1;
    private transient volatile List<? extends T>[] lists;
    protected E größe;
    int[][] grid;

    static {
      Log.note("never initialised");
    }

    private <U> Sample(U seed, final int... sizes) throws E, IOException {}

    public Sample() {}

    @Override
    public abstract T[] get(int index);

    static synchronized native void outside(byte b, double d);

    protected final <R extends T> R pick(Map.Entry<R, ?> entry) throws E {
      return null;
    }

    class Inner {
      Inner(String name) {}

      Object outer() {
        return Sample.this; // Newer compilers leave out the field for it unless it is used.
      }
    }
  }

  record Pair<A>(A first, int... rest) {}

  static void describe(Executable[] members) {
    Arrays.sort(members, Comparator.comparing(Executable::toString));
    for (Executable member : members) {
      show(member.toGenericString(), Integer.toHexString(member.getModifiers()), member.getExceptionTypes());
      for (Parameter parameter : member.getParameters()) {
        show("  parameter", parameter, parameter.isNamePresent(), parameter.getModifiers());
      }
    }
  }

  public static void main(String[] args) throws Exception {
    show(Sample.class.toGenericString(), Sample.class.getGenericSuperclass(),
        Sample.class.getGenericInterfaces(), Sample.class.getTypeParameters()[0].getBounds());
    for (Field field : Sample.class.getDeclaredFields()) {
      show(field.toGenericString(), field.getType(), field.getModifiers());
    }
    describe(Sample.class.getDeclaredMethods());
    describe(Sample.class.getDeclaredConstructors());
    describe(Sample.Inner.class.getDeclaredConstructors());
    describe(Runnable.class.getMethods());
    describe(int[].class.getMethods());
    show("public only", Sample.class.getFields(), Sample.class.getConstructors(), int[].class.getFields());
    show("synthetic", Sample.Inner.class.getDeclaredFields()[0].isSynthetic());
    attempt("absent", () -> Sample.class.getMethod("outside", byte.class, double.class));
    Log.flush("initialised");

    for (RecordComponent component : Pair.class.getRecordComponents()) {
      show("component", component, component.getGenericType(), component.getAccessor());
    }
    show("not a record", (Object) Sample.class.getRecordComponents());
  }
}
