// A thread from creation to death: state, name, priority, group, thread locals and uncaught-exception
// handlers.
// @compare-stderr
package threads;

import static support.Out.attempt;
import static support.Out.show;

import java.util.Objects;
import java.util.concurrent.atomic.AtomicInteger;
import support.Threads;

public class Lifecycle {
  static final InheritableThreadLocal<String> INHERITED = new InheritableThreadLocal<>();
  static final ThreadLocal<String> OWN = ThreadLocal.withInitial(() -> "initial");

  static void describe(Thread thread) {
    show(thread.getName(), thread.getState(), thread.isAlive(), thread.isDaemon(), thread.getPriority(),
        thread.getThreadGroup());
  }

  static void failWith(Thread.UncaughtExceptionHandler handler) throws InterruptedException {
    Thread thread = new Thread(() -> Integer.parseInt("x"), "failing");
    thread.setUncaughtExceptionHandler(handler);
    thread.start();
    thread.join();
  }

  public static void main(String[] args) throws InterruptedException {
    Thread main = Thread.currentThread();
    describe(main);
    show("main", main.getId(), main.getThreadGroup().getParent(), main.getContextClassLoader().getName());

    INHERITED.set("from main");
    OWN.set("of main");
    ThreadGroup group = new ThreadGroup("workers");
    Thread worker = new Thread(group, () -> {
      Thread.currentThread().setName("renamed to something long, and not ASCII: ü");
      describe(Thread.currentThread());
      show("inside", INHERITED.get(), OWN.get(), group.activeCount());
    });
    worker.setPriority(Thread.MAX_PRIORITY);
    describe(worker);
    worker.start();
    worker.join();
    describe(worker);
    show("after", group.activeCount(), worker.getStackTrace());
    attempt("started twice", () -> worker.start());

    failWith((thread, thrown) -> show("own handler", thread.isAlive(), thrown));
    failWith((thread, thrown) -> Objects.checkIndex(1, 1));
    Thread.setDefaultUncaughtExceptionHandler((thread, thrown) ->
        show("default handler", thread.getName(), thrown));
    failWith(null);

    AtomicInteger finished = new AtomicInteger();
    for (int batch = 0; batch < 10; batch++) {
      Threads.race(20, number -> finished.incrementAndGet());
    }
    show("short lives", finished);
  }
}
