// park and unpark: one permit at most, given before or after, and timeouts that are relative, absolute or
// huge.
package threads;

import static support.Out.show;

import java.util.concurrent.locks.LockSupport;
import support.Threads;

public class Parking {
  static volatile boolean released;
  static volatile int turn;

  static void parkUntilReleased(Thread.State state, Runnable park) throws InterruptedException {
    released = false;
    Thread thread = Threads.startUntil(state, "parked", () -> {
      while (!released) {
        park.run();
      }
    });
    System.gc();
    show("parked", thread.getState(), LockSupport.getBlocker(thread));
    released = true;
    LockSupport.unpark(thread);
    thread.join();
    LockSupport.unpark(thread);
  }

  public static void main(String[] args) throws InterruptedException {
    Thread main = Thread.currentThread();
    LockSupport.unpark(main);
    LockSupport.unpark(main);
    LockSupport.park();
    long start = System.nanoTime();
    LockSupport.parkNanos(10_000_000);
    show("permits do not add up", System.nanoTime() - start >= 9_000_000);
    long deadline = System.currentTimeMillis() + 10;
    LockSupport.parkUntil(deadline);
    show("deadline reached", System.currentTimeMillis() >= deadline - 1);
    LockSupport.parkUntil(0);
    LockSupport.parkUntil(1);
    LockSupport.unpark(new Thread());

    parkUntilReleased(Thread.State.WAITING, () -> LockSupport.park("no limit"));
    parkUntilReleased(Thread.State.TIMED_WAITING, () -> LockSupport.parkNanos("relative", Long.MAX_VALUE));
    parkUntilReleased(Thread.State.TIMED_WAITING, () -> LockSupport.parkUntil("absolute", Long.MAX_VALUE));

    Thread partner = Threads.start("partner", () -> passTurns(1, main));
    passTurns(0, partner);
    partner.join();
    show("no wake-up lost", turn);
  }

  static void passTurns(int parity, Thread other) {
    for (int i = 0; i < 500; i++) {
      while (turn % 2 != parity) {
        LockSupport.park();
      }
      turn++;
      LockSupport.unpark(other);
    }
  }
}
