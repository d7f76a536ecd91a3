// Method handles to every kind of member, the three ways to invoke them, and the lookups that fail.
// @collect-every 1000
package invoke;

import static support.Out.attempt;
import static support.Out.attemptTersely;
import static support.Out.show;

import java.lang.invoke.MethodHandle;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.MethodType;
import java.lang.reflect.Method;
import java.util.List;

public class DirectHandles {
  interface Speaker {
    default String speak() {
      return secret();
    }

    private String secret() {
      return "interface";
    }

    static long twice(long n) {
      return 2 * n;
    }
  }

  static class Base implements Speaker {
    static double shared;
    final int fixed = 1;
    byte small;

    String name() {
      return "base";
    }
  }

  static class Derived extends Base {
    static final MethodHandles.Lookup LOOKUP = MethodHandles.lookup();

    @Override
    String name() {
      return "derived";
    }

    @Override
    public String speak() {
      return "class";
    }
  }

  static final MethodHandles.Lookup LOOKUP = MethodHandles.lookup();
  static final MethodType TEXT = MethodType.methodType(String.class);

  static void call(MethodHandle handle, Object... arguments) {
    attempt(LOOKUP.revealDirect(handle).toString(), () -> handle.invokeWithArguments(arguments));
  }

  static void everyKind() throws Throwable {
    Derived derived = new Derived();
    call(LOOKUP.findVirtual(Base.class, "name", TEXT), derived);
    call(LOOKUP.findVirtual(Base.class, "name", TEXT), (Object) null);
    call(LOOKUP.findVirtual(Speaker.class, "speak", TEXT), derived);
    call(LOOKUP.findVirtual(Speaker.class, "secret", TEXT), derived);
    call(LOOKUP.findStatic(Speaker.class, "twice", MethodType.methodType(long.class, long.class)), 1 << 30);
    call(LOOKUP.findConstructor(String.class, MethodType.methodType(void.class, char[].class)),
        new char[] {'a'});
    call(LOOKUP.findSetter(Base.class, "small", byte.class), derived, (byte) -5);
    call(LOOKUP.findGetter(Derived.class, "small", byte.class), derived);
    call(LOOKUP.findStaticSetter(Base.class, "shared", double.class), 2.5f);
    call(LOOKUP.unreflectGetter(Base.class.getDeclaredField("shared")));
    call(LOOKUP.unreflect(Object.class.getMethod("getClass")), new int[0]);
    show("default through a class", LOOKUP.findVirtual(Base.class, "speak", TEXT).invoke(new Base()));
    show("Object's through an interface",
        LOOKUP.findVirtual(List.class, "toString", TEXT).invoke(List.of(1)));
    show("special", Derived.LOOKUP.findSpecial(Base.class, "name", TEXT, Derived.class).invoke(derived));
    show("back to reflection",
        MethodHandles.reflectAs(Method.class, LOOKUP.findVirtual(Base.class, "name", TEXT)));
  }

  public static void main(String[] args) throws Throwable {
    everyKind();
    MethodHandle max =
        LOOKUP.findStatic(Math.class, "max", MethodType.methodType(long.class, long.class, long.class));
    long sum = 0;
    for (long i = 0; i < 20_000; i++) {  // The library compiles a handle anew once it is hot.
      sum += (long) max.invokeExact(i, 10_000L);
    }
    show("exact and converting", sum, (double) max.invoke('a', Integer.valueOf(3)));
    attempt("inexact", () -> (long) max.invokeExact(1, 2));
    attempt("inconvertible", () -> max.invoke("one", 2));
    attempt("null handle", () -> ((MethodHandle) null).invoke());
    attempt("through reflection",
        () -> MethodHandle.class.getMethod("invoke", Object[].class).invoke(max, (Object) args));

    attempt("no method", () -> LOOKUP.findVirtual(Base.class, "absent", TEXT));
    attempt("no field", () -> LOOKUP.findGetter(Base.class, "small", int.class));
    attempt("not static", () -> LOOKUP.findStatic(Base.class, "name", TEXT));
    attemptTersely("static field", () -> LOOKUP.findGetter(Base.class, "shared", double.class));
    attemptTersely("final field", () -> LOOKUP.findSetter(Base.class, "fixed", int.class));
    attemptTersely("private", () -> LOOKUP.findGetter(String.class, "hash", int.class));
  }
}
