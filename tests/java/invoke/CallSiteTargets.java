// An invokedynamic instruction follows its call site's target when that changes, even in a hot loop, and
// threads that race to link one instruction all use one call site.
// @collect-every 1000
package invoke;

import static support.Out.show;

import java.lang.invoke.CallSite;
import java.lang.invoke.ConstantCallSite;
import java.lang.invoke.MethodHandle;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.MethodType;
import java.lang.invoke.MutableCallSite;
import java.lang.invoke.SwitchPoint;
import java.lang.invoke.VolatileCallSite;
import java.lang.reflect.Method;
import java.util.List;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicInteger;
import support.GeneratedLoader;
import support.Threads;

public class CallSiteTargets {
  static final AtomicInteger links = new AtomicInteger();
  static CallSite site;

  static MethodHandle returning(int value) {
    return MethodHandles.dropArguments(MethodHandles.constant(int.class, value), 0, int.class);
  }

  /** The first target of the site: it replaces itself late in the loop. */
  static int switchLate(int turnsLeft) {
    if (turnsLeft == 100) {
      site.setTarget(returning(1_000_000));
      System.gc();
    }
    return 1;
  }

  public static CallSite link(MethodHandles.Lookup caller, String name, MethodType type) throws Exception {
    if (name.equals("raced")) {
      int number = links.incrementAndGet();
      Threads.await(() -> links.get() == 3);
      return new ConstantCallSite(returning(number));
    }
    MethodHandle first = MethodHandles.lookup().findStatic(CallSiteTargets.class, "switchLate", type);
    site = name.equals("mutable") ? new MutableCallSite(first) : new VolatileCallSite(first);
    return site;
  }

  static GeneratedLoader loop(String name) {
    return new GeneratedLoader("""
        class Loop
        method static sum (I)I
          iconst_0
          again: iload 0, invokedynamic NAME (I)I invoke/CallSiteTargets.link, iadd
          iinc 0 -1, iload 0, ifgt again, ireturn
        """.replace("NAME", name));
  }

  public static void main(String[] args) throws Throwable {
    for (String kind : List.of("mutable", "volatile")) {
      GeneratedLoader loader = loop(kind);
      show(kind, loader.call("Loop.sum", 20_000));
      site.setTarget(returning(-1));
      show("  changed again", loader.call("Loop.sum", 10), site.dynamicInvoker().invoke(0));
    }

    SwitchPoint point = new SwitchPoint();
    MethodHandle guarded = point.guardWithTest(returning(1), returning(2));
    show("switch point", guarded.invoke(0));
    SwitchPoint.invalidateAll(new SwitchPoint[] {point});
    show("invalidated", guarded.invoke(0));

    Method raced = loop("raced").loadClass("Loop").getMethod("sum", int.class);
    Set<Object> results = ConcurrentHashMap.newKeySet();
    Threads.race(3, number -> results.add(raced.invoke(null, 1)));
    show("bootstrap calls, and sites in use", links, results.size());
  }
}
