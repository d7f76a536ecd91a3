// The stack trace of another thread, whether it runs, sleeps, waits or is blocked.
package threads;

import static support.Out.show;

import java.util.Arrays;
import java.util.Set;
import java.util.TreeSet;
import support.Log;
import support.Threads;

public class OtherStacks {
  static volatile boolean spinning;

  static void spin() {
    for (spinning = true; spinning; ) {}
  }

  static synchronized void enter() {
    Log.note("entered");
  }

  /** HotSpot leaves hidden frames in some of these traces. The names of lambdas' classes vary. */
  static Object[] visible(StackTraceElement[] trace) {
    return Arrays.stream(trace)
        .filter(frame -> !frame.getClassName().contains("$$Lambda") && !frame.getMethodName().equals("runWith"))
        .toArray();
  }

  static void showStack(Thread thread) {
    show(thread.getName(), visible(thread.getStackTrace()));
  }

  static void showAndInterrupt(Thread thread) throws InterruptedException {
    showStack(thread);
    show("  among all",
        Arrays.equals(visible(Thread.getAllStackTraces().get(thread)), visible(thread.getStackTrace())));
    thread.interrupt();
    thread.join();
  }

  public static void main(String[] args) throws InterruptedException {
    showAndInterrupt(Threads.startUntil(Thread.State.TIMED_WAITING, "sleeping",
        () -> Thread.sleep(1_000_000)));
    showAndInterrupt(Threads.startUntil(Thread.State.WAITING, "waiting",
        () -> Thread.currentThread().join()));

    Thread spinner = Threads.start("spinning", () -> spin());
    Threads.await(() -> spinning);
    showStack(spinner);
    spinning = false;

    Thread blocked;
    synchronized (OtherStacks.class) {
      blocked = Threads.startUntil(Thread.State.BLOCKED, "blocked", () -> enter());
      showStack(blocked);
    }
    blocked.join();
    Log.flush("then");

    Set<String> names = new TreeSet<>();
    Thread.getAllStackTraces().keySet().forEach(thread -> names.add(thread.getName()));
    names.retainAll(Set.of("main", "Finalizer", "Reference Handler", "Common-Cleaner", "blocked"));
    show("threads", names, new Thread().getStackTrace());
  }
}
