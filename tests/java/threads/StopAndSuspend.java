// The deprecated Thread.stop, suspend and resume still work in Java 17.
// @releases 17
package threads;

import static support.Out.attempt;
import static support.Out.attemptTersely;
import static support.Out.show;

import support.Log;
import support.Out;
import support.Threads;

@SuppressWarnings({"deprecation", "removal"})
public class StopAndSuspend {
  static final Object LOCK = new Object();
  static volatile long progress;

  static void count() {
    while (true) {
      progress++;
    }
  }

  static void stop(Thread thread) throws InterruptedException {
    thread.stop();
    thread.join();
    synchronized (LOCK) {
      Log.flush("  finally");
    }
  }

  static Out.Action guarded(Out.Action action) {
    return () -> {
      synchronized (LOCK) {
        try {
          action.run();
        } finally {
          Log.note("ran");
        }
      }
    };
  }

  public static void main(String[] args) throws InterruptedException {
    Thread counter = Threads.start("counting", guarded(StopAndSuspend::count));
    Threads.await(() -> progress > 50_000);
    counter.suspend();
    long frozen = progress;
    System.gc();
    Thread.sleep(10);
    show("suspended", progress == frozen, counter.getState(), counter.getStackTrace()[0].getMethodName());
    counter.resume();
    Threads.await(() -> progress > frozen);
    stop(counter);

    stop(Threads.startUntil(Thread.State.TIMED_WAITING, "sleeping", guarded(() -> Thread.sleep(1_000_000))));
    stop(Threads.startUntil(Thread.State.WAITING, "waiting", guarded(() -> LOCK.wait())));
    attemptTersely("itself", () -> Thread.currentThread().stop());
    attempt("already dead", () -> counter.stop());
  }
}
