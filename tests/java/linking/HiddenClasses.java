// Hidden classes: their names, nests and class data, and how they stay out of loaders and stack traces.
package linking;

import static support.Out.attempt;
import static support.Out.attemptTersely;
import static support.Out.show;
import static support.Out.showTrace;
import static support.Out.thrownBy;
import static support.Out.withoutAddresses;

import java.lang.invoke.MethodHandles;
import java.lang.reflect.Field;
import java.util.List;
import support.Assembler;
import support.Log;

public class HiddenClasses {
  private static int secret = 17;

  public static void main(String[] args) throws Throwable {
    byte[] bytes = Assembler.assembleOne("""
        class linking/Ghost
        field final fixed I
        method static peek ()I, getstatic linking/HiddenClasses.secret I, ireturn
        method static self ()Ljava/lang/Object;, ldc class linking/Ghost, areturn
        method static fail ()V, aconst_null, athrow
        method static data ()Ljava/lang/Object;
          ldc dynamic _ Ljava/lang/Object; linking/HiddenClasses.classData, areturn
        method static <clinit> ()V
          ldc "initialised", invokestatic support/Log.note (Ljava/lang/Object;)Ljava/lang/Object;, return
        """);
    MethodHandles.Lookup lookup = MethodHandles.lookup();
    Class<?> mate =
        lookup.defineHiddenClass(bytes, false, MethodHandles.Lookup.ClassOption.NESTMATE).lookupClass();
    Log.flush("defined lazily");
    Class<?> loner = lookup.defineHiddenClassWithClassData(bytes, List.of(1, 2), true).lookupClass();
    Log.flush("defined eagerly");

    for (Class<?> ghost : List.of(mate, loner)) {
      show("names", withoutAddresses(ghost.getName()), withoutAddresses(ghost.arrayType().getName()),
          ghost.getCanonicalName(), ghost.getPackageName(), ghost.isHidden(), ghost.arrayType().isHidden());
      show("nest", ghost.getNestHost() == ghost, ghost.isNestmateOf(HiddenClasses.class));
      show("refers to itself", ghost.getMethod("self").invoke(null) == ghost,
          ghost.getMethod("data").invoke(null));
      attempt("private field of the host", () -> ghost.getMethod("peek").invoke(null));
      attempt("forName", () -> Class.forName(ghost.getName()));
    }
    show("distinct", mate != loner, mate.getName().equals(loner.getName()));
    attempt("by its plain name", () -> Class.forName("linking.Ghost"));
    showTrace("trace", thrownBy(() -> mate.getMethod("fail").invoke(null)).getCause());
    Field fixed = mate.getField("fixed");
    fixed.setAccessible(true);
    attemptTersely("final field", () -> fixed.setInt(mate.getConstructor().newInstance(), 1));

    Class<?> visible = lookup.defineClass(bytes);
    show("ordinary definition", visible, visible.isHidden(), Class.forName("linking.Ghost") == visible);
    attempt("twice", () -> lookup.defineClass(bytes));
  }

  public static Object classData(MethodHandles.Lookup caller, String name, Class<?> type) throws Exception {
    return MethodHandles.classData(caller, name, type);
  }
}
