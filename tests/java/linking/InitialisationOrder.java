// What initialises a class and what does not, and the order among superclasses and interfaces (JVMS 5.5).
package linking;

import static support.Out.show;

import java.lang.invoke.MethodHandles;
import java.lang.invoke.MethodType;
import support.GeneratedLoader;
import support.Log;

public class InitialisationOrder {
  interface WithoutDefault {
    String MARK = Log.note("WithoutDefault");
  }

  interface Root {
    String MARK = Log.note("Root");

    default void root() {}
  }

  interface WithDefault extends Root {
    String MARK = Log.note("WithDefault");

    default void method() {}
  }

  static class Parent {
    static String inherited = Log.note("Parent");
  }

  static class Child extends Parent implements WithoutDefault, WithDefault {
    static final int CONSTANT = 1;
    static String own = Log.note("Child");
  }

  static class First {
    static int early = 1;
    static int seen = Second.seen;
    static int late = 2;
  }

  static class Second {
    static int seen = First.early * 10 + First.late;
  }

  static class Base {
    static final String EARLY = Log.note(new Derived().toString());
  }

  static class Derived extends Base {
    static String name = "assigned";

    @Override
    public String toString() {
      return "name is " + name;
    }
  }

  /** A class of its own for each use, whose initialiser prints. */
  static void trigger(String label, Use use) throws Throwable {
    Class<?> type = new GeneratedLoader("""
        class Fresh
        field static final constant J 7L
        field static value I
        method static run ()V, return
        method static <clinit> ()V
          getstatic Fresh.constant J, invokestatic java/lang/Long.valueOf (J)Ljava/lang/Long;
          invokestatic support/Log.note (Ljava/lang/Object;)Ljava/lang/Object;, pop, return
        """).loadClass("Fresh");
    use.of(type);
    Log.flush(label);
  }

  interface Use {
    void of(Class<?> type) throws Throwable;
  }

  public static void main(String[] args) throws Throwable {
    Object object = new Child[Child.CONSTANT][1];
    show("passive", Child.class.getSimpleName(), object instanceof Child, (Child) null);
    Log.flush("array, constant, literal, instanceof");
    Child.inherited = "";
    Log.flush("inherited field");
    new Child();
    Log.flush("new");
    WithoutDefault.MARK.length();
    Log.flush("interface field");
    show("cycle", First.seen, Second.seen, Derived.name);
    Log.flush("made before its class was ready");

    MethodHandles.Lookup lookup = MethodHandles.publicLookup();
    MethodType nothing = MethodType.methodType(void.class);
    trigger("forName, lazily", type -> Class.forName("Fresh", false, type.getClassLoader()));
    trigger("forName of an array", type -> Class.forName("[LFresh;", true, type.getClassLoader()));
    trigger("forName", type -> Class.forName("Fresh", true, type.getClassLoader()));
    trigger("listing members", type -> type.getDeclaredMethods());
    trigger("Field.get", type -> type.getField("value").get(null));
    trigger("Method.invoke", type -> type.getMethod("run").invoke(null));
    trigger("newInstance", type -> type.getConstructor().newInstance());
    trigger("finding a handle", type -> lookup.findStatic(type, "run", nothing));
    trigger("calling a handle", type -> lookup.findStatic(type, "run", nothing).invoke());
    trigger("getter handle", type -> lookup.findStaticGetter(type, "value", int.class).invoke());
    trigger("ensureInitialized", type -> lookup.ensureInitialized(type));
  }
}
