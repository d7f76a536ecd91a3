// The fast tier takes static final fields, and what hangs from them for good, as constants. Whatever may still
// change must be seen to change in code that is already hot.
// @flags -Xmn1m
// @collect-every 5000
package tiers;

import static java.lang.invoke.MethodType.methodType;
import static support.Out.show;

import java.io.OutputStream;
import java.io.PrintStream;
import java.lang.invoke.MethodHandle;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.MutableCallSite;
import java.lang.invoke.SwitchPoint;
import java.lang.reflect.Field;
import support.Out.Action;
import support.Out.Task;

public class KnownObjects {
  static final int TURNS = 3000;

  static class Holder {
    final int fixed;
    int loose = 1;

    Holder(int fixed) {
      this.fixed = fixed;
    }

    int twice(int n) {
      return 2 * n + loose;
    }
  }

  record Pair(int[] numbers, Holder holder) {}

  static final Holder HOLDER = new Holder(1);
  static final Pair PAIR = new Pair(new int[] {1, 2}, HOLDER);
  static final String[] WORDS = {"a", "bb", null};
  static final Object NOTHING = null;
  static final MutableCallSite SITE = new MutableCallSite(MethodHandles.constant(int.class, 1));
  static final MethodHandle INVOKER = SITE.dynamicInvoker();
  static final SwitchPoint POINT = new SwitchPoint();
  static final MethodHandle GUARDED =
      POINT.guardWithTest(MethodHandles.constant(int.class, 1), MethodHandles.constant(int.class, 2));
  static final MethodHandle TWICE;

  static {
    try {
      TWICE = MethodHandles.lookup().findVirtual(Holder.class, "twice", methodType(int.class, int.class));
    } catch (ReflectiveOperationException e) {
      throw new AssertionError(e);
    }
  }

  static Holder receiver = HOLDER;
  static int position = 1;

  static Object whenHot(Task task) {
    Object outcome = null;
    for (int i = 0; i < TURNS; i++) {
      try {
        outcome = task.call();
      } catch (Throwable thrown) {
        outcome = thrown.getClass();
      }
    }
    return outcome;
  }

  static void across(String label, Task task, Action change) throws Throwable {
    Object before = whenHot(task);
    change.run();
    System.gc();
    show(label, before, whenHot(task));
  }

  public static void main(String[] args) throws Throwable {
    across("field", () -> HOLDER.loose + PAIR.holder().loose, () -> HOLDER.loose = 5);
    across("final field", () -> HOLDER.fixed + PAIR.holder().fixed, () -> {
      Field field = Holder.class.getDeclaredField("fixed");
      field.setAccessible(true);
      field.setInt(HOLDER, 7);
    });
    across("element", () -> WORDS[0] + WORDS[2] + WORDS.length, () -> WORDS[0] = WORDS[2] = "c");
    across("record's array", () -> PAIR.numbers()[1], () -> PAIR.numbers()[1] = 9);
    across("index", () -> WORDS[position].length(), () -> position = 3);
    across("null", () -> NOTHING == null && HOLDER == PAIR.holder() ? NOTHING.hashCode() : 0, () -> {});
    across("call site", () -> (int) INVOKER.invokeExact(), () -> SITE.setTarget(MethodHandles.constant(int.class, 2)));
    across("switch point", () -> (int) GUARDED.invokeExact(), () -> SwitchPoint.invalidateAll(new SwitchPoint[] {POINT}));
    Task twice = () -> (int) TWICE.invokeExact(receiver, 4);
    across("handle's receiver", twice, () -> receiver = new Holder(0) {
      @Override
      int twice(int n) {
        return -n;
      }
    });
    across("null receiver", twice, () -> receiver = null);
    across("wrong type", () -> (long) TWICE.invokeExact(HOLDER, 4), () -> {});

    PrintStream original = System.out;
    Task isOriginal = () -> System.out == original;
    Object before = whenHot(isOriginal);
    System.setOut(new PrintStream(OutputStream.nullOutputStream()));
    Object after = whenHot(isOriginal);
    System.setOut(original);
    show("System.out", before, after);
  }
}
