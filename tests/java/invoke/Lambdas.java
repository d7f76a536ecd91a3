// Lambdas and method references of every kind, in default methods, constructors and initialisers too.
package invoke;

import static support.Out.attempt;
import static support.Out.show;

import java.util.Arrays;
import java.util.List;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.function.IntSupplier;
import java.util.function.IntUnaryOperator;
import java.util.function.Supplier;
import java.util.function.ToDoubleFunction;

public class Lambdas {
  interface Counter {
    IntSupplier ZERO = () -> 0;

    int step();

    private int twice() {
      return 2 * step();
    }

    default IntUnaryOperator adder() {
      return n -> n + step() + twice();
    }

    default Supplier<IntSupplier> nested() {
      return () -> this::twice;
    }

    static Counter of(int step) {
      return () -> step;
    }
  }

  interface Source {
    Object get();
  }

  interface TextSource {
    String get();
  }

  interface Bridged extends Source, TextSource {}

  static class Parent {
    protected String name() {
      return "parent";
    }
  }

  static class Child extends Parent {
    final Supplier<String> own = this::name;
    final Supplier<String> inherited = super::name;

    @Override
    protected String name() {
      return "child";
    }
  }

  static Runnable stateless() {
    return () -> {};
  }

  static Supplier<Object> capturing(byte b, long j, Object l, double d, char c, float f) {
    return () -> List.of(b, j, l, d, c, f);
  }

  @SuppressWarnings("unchecked")
  public static void main(String[] args) {
    Counter counter = Counter.of(5);
    show("in an interface", counter.adder().applyAsInt(1), counter.nested().get().getAsInt(),
        Counter.ZERO.getAsInt());
    show("captured", capturing((byte) -1, 1L << 40, "l", 0.5, 'c', 2f).get());
    Supplier<Child> constructor = Child::new;
    IntFunction<long[][]> array = long[][]::new;
    show("references", constructor.get().own.get(), constructor.get().inherited.get(), array.apply(2));
    Function<Integer, Object> widening = Long::toBinaryString;
    ToDoubleFunction<List<?>> unbound = List::size;
    BiFunction<String, String, List<String>> varargs = Arrays::asList;
    show("adapted", widening.apply(5), unbound.applyAsDouble(List.of(1)), varargs.apply("a", "b"));
    Bridged bridged = () -> "bridged";
    show("bridges", ((Source) bridged).get(), ((TextSource) bridged).get());
    attempt("wrong argument", () -> ((Function<Object, Object>) (Object) widening).apply("text"));
    attempt("null receiver", () -> unbound.applyAsDouble(null));
    Class<?> type = stateless().getClass();
    show("class", stateless() == stateless(), type.isHidden(), type.isSynthetic(), type.getNestHost());
  }
}
