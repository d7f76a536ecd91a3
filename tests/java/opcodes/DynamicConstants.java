// ldc of method types, method handles and dynamic constants, and invokedynamic with a bootstrap method of its
// own: each is resolved once, and a failure is remembered (JVMS 5.4.3.5, 5.4.3.6).
package opcodes;

import static support.Out.attemptTersely;
import static support.Out.show;

import java.lang.invoke.CallSite;
import java.lang.invoke.ConstantCallSite;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.MethodType;
import java.util.List;
import support.GeneratedLoader;
import support.Log;

public class DynamicConstants {
  static String assembly() {
    return """
        class Pool
        field static count I 41
        field size J
        method static type ()Ljava/lang/Object;
          ldc type (I[JLjava/lang/String;)V, areturn
        method static handles ()V
          ldc handle getstatic Pool.count I, NOTE, ldc handle putstatic Pool.count I, NOTE
          ldc handle getfield Pool.size J, NOTE, ldc handle putfield Pool.size J, NOTE
          ldc handle invokevirtual java/lang/String.length ()I, NOTE
          ldc handle invokestatic interface java/util/List.of ()Ljava/util/List;, NOTE
          ldc handle invokespecial java/lang/Object.toString ()Ljava/lang/String;, NOTE
          ldc handle newinvokespecial Pool.<init> ()V, NOTE
          ldc handle invokeinterface java/util/List.size ()I, NOTE, return
        method static viaHandle ()I
          ldc handle getstatic Pool.count I
          invokevirtual java/lang/invoke/MethodHandle.invokeExact ()I, ireturn
        method static missingHandle ()Ljava/lang/Object;
          ldc handle invokestatic Pool.absent ()V, areturn
        method static missingType ()Ljava/lang/Object;
          ldc type (LAbsent;)V, areturn
        method static primitives ()D
          ldc dynamic first I CONSTANT -3, i2d, ldc dynamic first J CONSTANT 5000000000L, l2d, dadd
          ldc dynamic first F CONSTANT 0.5F, f2d, dadd, ldc dynamic first D CONSTANT 0.25D, dadd, dreturn
        method static nothing ()Ljava/lang/Object;
          ldc dynamic null Ljava/lang/Object; CONSTANT, areturn
        method static nested ()Ljava/lang/Object;
          ldc dynamic all Ljava/util/List; CONSTANT "a" class Pool type ()V dynamic first I CONSTANT 9
          areturn
        method static wrongType ()I
          ldc dynamic first I CONSTANT "text", ireturn
        method static failing ()I
          ldc dynamic fail I CONSTANT, ireturn
        method static twoSites ()I
          invokedynamic seven ()I SITE 7, invokedynamic seven ()I SITE 7, iadd, ireturn
        method static wrongSite ()J
          invokedynamic seven ()J SITE 7, lreturn
        """
        .replace("NOTE", "invokestatic support/Log.note (Ljava/lang/Object;)Ljava/lang/Object;, pop")
        .replace("CONSTANT", "opcodes/DynamicConstants.constant")
        .replace("SITE", "opcodes/DynamicConstants.site");
  }

  public static Object constant(MethodHandles.Lookup caller, String name, Class<?> type,
      Object... arguments) {
    show("  bootstrap", caller.lookupClass(), name, type, arguments);
    return switch (name) {
      case "first" -> arguments[0];
      case "all" -> List.of(arguments);
      case "null" -> null;
      default -> throw new IllegalStateException("no constant");
    };
  }

  public static CallSite site(MethodHandles.Lookup caller, String name, MethodType type, int value) {
    show("  bootstrap", caller.lookupClass(), name, type, value);
    return new ConstantCallSite(MethodHandles.constant(int.class, value));
  }

  public static void main(String[] args) throws Throwable {
    GeneratedLoader loader = new GeneratedLoader(assembly());
    loader.call("Pool.handles");
    Log.flush("handles");
    for (String method : List.of("type", "viaHandle", "primitives", "nothing", "nested", "twoSites")) {
      loader.attempt("Pool.".concat(method));
      loader.attempt("Pool.".concat(method));
    }
    show("same object", loader.call("Pool.nested") == loader.call("Pool.nested"));
    for (String method : List.of("missingHandle", "missingType", "wrongType", "failing", "wrongSite")) {
      loader.attempt("Pool.".concat(method));
      attemptTersely("  again", () -> loader.call("Pool.".concat(method)));
    }
  }
}
