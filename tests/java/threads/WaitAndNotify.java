// wait releases a lock however often it was entered and takes it back; notify wakes one waiter and notifyAll
// all.
package threads;

import static support.Out.attempt;
import static support.Out.show;

import java.util.ArrayList;
import java.util.List;
import support.Log;
import support.Threads;

public class WaitAndNotify {
  static final Object LOCK = new Object();
  static int turn;

  static void waitHoldingTwice() throws InterruptedException {
    synchronized (LOCK) {
      synchronized (LOCK) {
        LOCK.wait();
      }
      Log.note(Thread.holdsLock(LOCK));
    }
  }

  static long count(List<Thread> threads, Thread.State state) {
    return threads.stream().filter(thread -> thread.getState() == state).count();
  }

  static void takeTurns(int number) throws InterruptedException {
    for (int i = 0; i < 300; i++) {
      synchronized (LOCK) {
        while (turn % 3 != number) {
          LOCK.wait();
        }
        turn++;
        LOCK.notifyAll();
      }
    }
  }

  public static void main(String[] args) throws InterruptedException {
    attempt("wait without the lock", () -> LOCK.wait());
    attempt("notifyAll without the lock", () -> LOCK.notifyAll());
    attempt("holdsLock of null", () -> Thread.holdsLock(null));
    synchronized (LOCK) {
      attempt("negative timeout", () -> LOCK.wait(-1));
      LOCK.notify();  // Is not remembered.
      long start = System.nanoTime();
      LOCK.wait(10);
      show("timed out", System.nanoTime() - start >= 9_000_000, Thread.holdsLock(LOCK));
      Threads.start("other", () -> LOCK.notify()).join();
    }

    List<Thread> waiters = new ArrayList<>();
    for (int i = 0; i < 3; i++) {
      waiters.add(Threads.startUntil(Thread.State.WAITING, "waiter", WaitAndNotify::waitHoldingTwice));
    }
    System.gc();
    synchronized (LOCK) {
      LOCK.notify();
    }
    Threads.await(() -> count(waiters, Thread.State.TERMINATED) == 1);
    show("still waiting after notify", count(waiters, Thread.State.WAITING));
    synchronized (LOCK) {
      LOCK.notifyAll();
      Threads.await(() -> count(waiters, Thread.State.BLOCKED) == 2);
    }
    for (Thread waiter : waiters) {
      waiter.join();
    }
    Log.flush("held again");

    Threads.race(3, WaitAndNotify::takeTurns);
    show("turns", turn);
  }
}
