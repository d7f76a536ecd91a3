// Biases stay sound while objects move and age, and while threads race to claim, revoke and hash them.
// @releases 17
// @flags -XX:+UseBiasedLocking -Xmn2m
// @variant
// @variant -XX:BiasedLockingBulkRebiasThreshold=100 -XX:BiasedLockingBulkRevokeThreshold=400
// @collect-every 3000
package threads;

import java.util.concurrent.CyclicBarrier;
import support.Marks;

public class BiasUnderLoad {
  static final int THREADS = 3;
  static final int TURNS = 20;
  static Object garbage;

  static class Kept {}

  static class Counter {
    int count;
    int hash;
    boolean hashChanged;

    synchronized void add(boolean hashes) {
      int before = count;
      garbage = new byte[256];
      if (hashes) {
        hashChanged |= hash != 0 && hash != hashCode();
        hash = hashCode();
      }
      count = before + 1;
    }
  }

  static void collections() {
    System.gc(); // Empties the survivors, so that the next objects are not promoted at once.
    Kept anonymous = new Kept();
    Kept idle = new Kept();
    Kept held = new Kept();
    synchronized (idle) {
      garbage = idle;
    }
    synchronized (held) {
      while (Marks.age(held) < 2 || Marks.age(idle) < 2 || Marks.age(anonymous) < 2) {
        garbage = new byte[1024];
      }
      System.out.println("aged, anonymous: " + Marks.state(anonymous));
      System.out.println("aged, idle: " + Marks.state(idle));
      System.out.println("aged, held: " + Marks.state(held));
      idle.hashCode();
      System.out.println("revocation keeps the age: " + (Marks.age(idle) >= 2));
      System.gc();
      System.out.println("compacted, anonymous: " + Marks.state(anonymous));
      System.out.println("compacted, revoked: " + Marks.state(idle));
      System.out.println("compacted, held: " + Marks.state(held));
      System.out.println("still held: " + Thread.holdsLock(held));
    }
  }

  static void race() throws InterruptedException {
    Counter[] counters = new Counter[600];
    CyclicBarrier together = new CyclicBarrier(THREADS);
    Thread[] threads = new Thread[THREADS];
    for (int t = 0; t < THREADS; t++) {
      int first = t;
      threads[t] = new Thread(() -> {
        for (int i = first; i < counters.length; i += THREADS) {
          counters[i] = new Counter();
          counters[i].add(false);
        }
        try {
          together.await();
        } catch (Exception e) {
          throw new AssertionError(e);
        }
        for (int i = 0; i < counters.length; i++) {
          for (int turn = 0; turn < TURNS; turn++) {
            counters[i].add(i % 7 == first && turn > TURNS / 2);
          }
        }
      });
      threads[t].start();
    }
    for (Thread thread : threads) {
      thread.join();
    }
    int wrong = 0;
    for (Counter counter : counters) {
      wrong += counter.count != 1 + THREADS * TURNS || counter.hashChanged ? 1 : 0;
    }
    System.out.println("counters with a lost update or a changed hash: " + wrong);
  }

  public static void main(String[] args) throws InterruptedException {
    collections();
    race();
  }
}
