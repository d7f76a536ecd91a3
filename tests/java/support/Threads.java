// Starts threads and waits for them by their state, never for a length of time.
package support;

import java.util.concurrent.CyclicBarrier;
import java.util.function.BooleanSupplier;

public final class Threads {
  private Threads() {}

  /** Starts a thread, which prints whatever the action throws. */
  public static Thread start(String name, Out.Action action) {
    Thread thread = new Thread(() -> {
      Throwable thrown = Out.thrownBy(action);
      if (thrown != null) {
        Out.show(name, thrown);
      }
    }, name);
    thread.start();
    return thread;
  }

  /** Starts a thread and returns once it is in the state. */
  public static Thread startUntil(Thread.State state, String name, Out.Action action) {
    Thread thread = start(name, action);
    awaitState(thread, state);
    return thread;
  }

  public static void awaitState(Thread thread, Thread.State state) {
    await(() -> thread.getState() == state);
  }

  public static void await(BooleanSupplier condition) {
    while (!condition.getAsBoolean()) {
      Thread.yield();
    }
  }

  public interface Work {
    void run(int threadNumber) throws Throwable;
  }

  /** Runs the work on `count` threads that set off together, and waits for them all. */
  public static void race(int count, Work work) throws InterruptedException {
    CyclicBarrier ready = new CyclicBarrier(count);
    Thread[] threads = new Thread[count];
    for (int i = 0; i < count; i++) {
      int number = i;
      threads[i] = start("racer", () -> {
        ready.await();
        work.run(number);
      });
    }
    for (Thread thread : threads) {
      thread.join();
    }
  }
}
