// Methods that act for their caller find it behind reflection, method handles and lambdas.
package reflection;

import static support.Out.attempt;
import static support.Out.show;

import java.lang.invoke.MethodHandle;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.MethodType;
import java.lang.reflect.Method;
import java.util.HashSet;
import java.util.Set;
import java.util.concurrent.Callable;
import sun.misc.Unsafe;
import support.GeneratedLoader;

public class CallerSensitive {
  public static void main(String[] args) throws Throwable {
    Method lookup = MethodHandles.class.getMethod("lookup");
    Set<Object> callers = new HashSet<>();
    for (int i = 0; i < 20; i++) {
      callers.add(((MethodHandles.Lookup) lookup.invoke(null)).lookupClass());
    }
    show("through reflection", callers);
    Method invoke = Method.class.getMethod("invoke", Object.class, Object[].class);
    show("through reflection twice", invoke.invoke(lookup, null, new Object[0]));
    Callable<Object> lambda = () -> MethodHandles.lookup();
    show("in a lambda", lambda.call());

    MethodType type = MethodType.methodType(Class.class, String.class);
    MethodHandle forName = MethodHandles.lookup().findStatic(Class.class, "forName", type);
    show("through a handle", forName.invoke("reflection.CallerSensitive"));
    attempt("not for a weak lookup",
        () -> MethodHandles.publicLookup().findStatic(Class.class, "forName", type));

    GeneratedLoader loader = new GeneratedLoader("""
        class Sibling
        class Guest
        method static find (Ljava/lang/String;)Ljava/lang/Class;
          aload 0, invokestatic java/lang/Class.forName (Ljava/lang/String;)Ljava/lang/Class;, areturn
        method private static secret ()V, return
        """);
    loader.attempt("Guest.find", "Sibling");
    attempt("from here", () -> Class.forName("Sibling"));
    attempt("another's private method",
        () -> loader.loadClass("Guest").getDeclaredMethod("secret").invoke(null));
    attempt("Unsafe", () -> Unsafe.getUnsafe());
  }
}
