// What the JVM asks of a class loader and what it remembers: lazy requests, separate namespaces, initiating
// loaders, and loaders that misbehave (JVMS 5.3).
package linking;

import static support.Out.attempt;
import static support.Out.show;

import java.util.List;
import support.Assembler;
import support.GeneratedLoader;
import support.Log;

public class UserLoaders {
  static final String CLASSES = """
      class Counter extends Base
      field static count I
      method static next ()I
        getstatic Counter.count I, iconst_1, iadd, dup, putstatic Counter.count I, ireturn
      method static lazy ()Ljava/lang/Object;, iconst_0, anewarray Lazy, areturn
      method static cast (Ljava/lang/Object;)V, aload 0, checkcast Counter, return
      class Base
      class Lazy
      """;

  static class Recording extends GeneratedLoader {
    Recording(String name, ClassLoader parent, String assembly) {
      super(name, parent, assembly);
    }

    @Override
    public Class<?> loadClass(String name) throws ClassNotFoundException {
      if (!name.startsWith("java.")) {
        Log.note(name);
      }
      System.gc();
      return switch (name) {
        case "Null" -> null;
        case "Other" -> String.class;
        case "Throwing" -> throw new IllegalStateException("from the loader");
        default -> super.loadClass(name);
      };
    }

    Class<?> known(String name) {
      return findLoadedClass(name);
    }

    Class<?> define(String name, String assembly) {
      byte[] bytes = Assembler.assembleOne(assembly);
      return defineClass(name, bytes, 0, bytes.length);
    }
  }

  public static void main(String[] args) throws Throwable {
    Recording one = new Recording("one", null, CLASSES);
    Recording two = new Recording(null, null, CLASSES);
    show("separate statics", one.call("Counter.next"), one.call("Counter.next"), two.call("Counter.next"));
    Log.flush("requests");
    Class<?> array = one.call("Counter.lazy").getClass();
    show("array", array, array.getClassLoader() == one, Class.forName("[LLazy;", false, one) == array);
    Log.flush("requests");
    attempt("same name", () -> two.call("Counter.cast", one.known("Counter").getConstructor().newInstance()));

    Recording child = new Recording("child", one, "");
    show("before", child.known("Base"));
    show("initiated", Class.forName("Base", false, child).getClassLoader().getName(), child.known("Base"));
    attempt("defining what it initiated", () -> child.define("Base", "class Base"));
    attempt("duplicate", () -> one.define("Lazy", "class Lazy"));
    attempt("wrong name", () -> one.define("Expected", "class p/Actual"));
    attempt("no name given", () -> one.define(null, "class p/Actual").getPackage());

    for (String name : List.of("Null", "Other", "Throwing")) {
      attempt("forName " + name, () -> Class.forName(name, false, one));
      one.add("class Uses" + name + ", method static run ()V, ldc class " + name + ", return");
      one.attempt("Uses" + name + ".run");
    }
    for (String name : List.of("", "int", "[I", "[V", "[Lx", "java/lang/String", "[[Ljava.lang.String;",
        "[LNo;")) {
      attempt("forName '" + name + "'", () -> Class.forName(name));
    }
    attempt("boot loader", () -> Class.forName("linking.UserLoaders", false, null));
    show("built in", String.class.getClassLoader(), int[].class.getClassLoader(),
        java.sql.Date.class.getClassLoader().getName(), UserLoaders.class.getClassLoader().getName());
  }
}
