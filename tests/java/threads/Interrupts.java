// An interrupt ends sleep, wait, join and park, whether it comes before or during them, but not the wait for
// a lock.
package threads;

import static support.Out.attempt;
import static support.Out.show;
import static support.Out.thrownBy;

import java.util.concurrent.ArrayBlockingQueue;
import java.util.concurrent.locks.LockSupport;
import support.Out;
import support.Threads;

public class Interrupts {
  static final Object LOCK = new Object();

  static void interrupt(String name, Thread.State state, Out.Action blocking) throws InterruptedException {
    Out.Action report = () -> show(name, thrownBy(blocking), Thread.interrupted());
    Thread.currentThread().interrupt();
    thrownBy(report);
    Thread thread = Threads.startUntil(state, name, report);
    thread.interrupt();
    thread.join();
  }

  static void waitOnLock(long millis) throws InterruptedException {
    synchronized (LOCK) {
      try {
        LOCK.wait(millis);
      } finally {
        show("  lock held", Thread.holdsLock(LOCK));
      }
    }
  }

  public static void main(String[] args) throws InterruptedException {
    Thread main = Thread.currentThread();
    interrupt("sleep", Thread.State.TIMED_WAITING, () -> Thread.sleep(Long.MAX_VALUE));
    interrupt("wait", Thread.State.WAITING, () -> waitOnLock(0));
    interrupt("timed wait", Thread.State.TIMED_WAITING, () -> waitOnLock(Long.MAX_VALUE));
    interrupt("join", Thread.State.WAITING, () -> main.join());
    interrupt("queue", Thread.State.WAITING, () -> new ArrayBlockingQueue<>(1).take());
    interrupt("park", Thread.State.WAITING, () -> {
      while (!Thread.currentThread().isInterrupted()) {
        LockSupport.park();
      }
    });

    Thread blocked;
    synchronized (LOCK) {
      blocked = Threads.startUntil(Thread.State.BLOCKED, "blocked", () -> {
        synchronized (LOCK) {
          show("entered", Thread.currentThread().isInterrupted());
        }
      });
      blocked.interrupt();
      blocked.join(10);
      show("still", blocked.getState());
    }
    blocked.join();

    main.interrupt();
    attempt("sleep(0)", () -> Thread.sleep(0));
    attempt("negative sleep", () -> Thread.sleep(-1));
    show("flag", Thread.interrupted());
  }
}
