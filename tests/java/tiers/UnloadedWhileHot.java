// Hot code that has inlined a plugin, cached its class or folded its constants must not keep it loaded, and must not
// take a later class at the same address for it. The loop's own frame lives through all of that.
// @modes default switch fast warm deterministic collect parallel cms handles
// @collect-every 20000
package tiers;

import static support.Out.show;

import java.lang.ref.Reference;
import java.lang.ref.WeakReference;
import java.util.List;
import java.util.function.IntFunction;
import java.util.function.IntUnaryOperator;
import support.GeneratedLoader;

public class UnloadedWhileHot {
  // Odd and even generations differ in their code, in the size of the object that they return, and in being a Runnable.
  static final String PLUGIN = """
      class Plugin implements java/util/function/IntUnaryOperator implements java/util/function/IntFunction %s
      field static final ITSELF LPlugin;
      field number I
      %s
      method static <clinit> ()V
        new Plugin, dup, invokespecial Plugin.<init> ()V, dup, ldc %d, putfield Plugin.number I
        putstatic Plugin.ITSELF LPlugin;, return
      method applyAsInt (I)I
        getstatic Plugin.ITSELF LPlugin;, getfield Plugin.number I, iload 1, %s, ireturn
      method apply (I)Ljava/lang/Object;
        new Plugin, dup, invokespecial Plugin.<init> ()V, areturn
      """;

  static Object plugin;
  static Reference<?> loader;

  static void install(int generation) throws Exception {
    boolean isOdd = generation % 2 != 0;
    var own = new GeneratedLoader(PLUGIN.formatted(isOdd ? "implements java/lang/Runnable" : "",
        isOdd ? "field a J, field b J, field c J" : "", generation + 3, isOdd ? "imul" : "iadd"));
    plugin = own.loadClass("Plugin").getConstructor().newInstance();
    loader = new WeakReference<>(own);
  }

  static int use(int value) {
    boolean madeRunnable = ((IntFunction<?>) plugin).apply(value) instanceof Runnable;
    return ((IntUnaryOperator) plugin).applyAsInt(value) + (madeRunnable ? 1 : 0);
  }

  static boolean drop() {
    plugin = null;
    System.gc();
    return loader.refersTo(null);
  }

  /** The walk goes on in batches, after the code of the frames that it has yet to show is gone. */
  static List<String> dropDuringWalk(int depth) {
    if (depth > 0) {
      return inlined(depth - 1);
    }
    return plugin == null || use(1) != 0 && !isWalking ? List.of() : StackWalker.getInstance().walk(
        frames -> frames.peek(frame -> drop()).map(StackWalker.StackFrame::getMethodName).toList());
  }

  static List<String> inlined(int depth) {
    return dropDuringWalk(depth + use(0) * 0);
  }

  static boolean isWalking;

  public static void main(String[] args) throws Exception {
    long sum = 0;
    int generation = 0;
    int dropped = 0;
    for (int turn = 0; turn < 24 * 3000; turn++) {
      if (turn % 3000 == 0) {
        dropped += generation > 0 && drop() ? 1 : 0;
        install(generation++);
      }
      sum = sum * 31 + use(turn);
    }
    show("sum", sum, "dropped", dropped, "of", generation - 1);

    for (int turn = 0; turn < 1000; turn++) {
      dropDuringWalk(3);
    }
    isWalking = true;
    show("walk", dropDuringWalk(12));
    show("dropped", loader.refersTo(null));
  }
}
