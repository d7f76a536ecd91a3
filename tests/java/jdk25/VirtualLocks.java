// With one carrier, virtual threads that hold a lock, want one or wait for one must not keep each other from running.
// @flags -Djdk.virtualThreadScheduler.parallelism=1 -Djdk.virtualThreadScheduler.maxPoolSize=1
// @variant
// @variant -Djdk.virtualThreadScheduler.parallelism=3 -Djdk.virtualThreadScheduler.maxPoolSize=3
// @modes default switch fast warm deterministic collect parallel cms
// @collect-every 3000
package jdk25;

import static support.Out.show;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.locks.LockSupport;

public class VirtualLocks {
  interface Task {
    void run() throws Exception;
  }

  static final Object LOCK = new Object();
  static final ArrayDeque<Integer> QUEUE = new ArrayDeque<>();
  static int counter;
  static long consumed;

  public static void main(String[] args) throws Exception {
    counting();
    producersAndConsumers();
    states();
  }

  static Thread start(boolean isVirtual, Task task) {
    return (isVirtual ? Thread.ofVirtual() : Thread.ofPlatform()).start(() -> {
      try {
        task.run();
      } catch (Exception e) {
        show("failed", e);
      }
    });
  }

  static void joinAll(List<Thread> threads) throws InterruptedException {
    for (Thread thread : threads) {
      thread.join();
    }
  }

  static synchronized void countInMethod(long step) {
    int before = counter;
    synchronized (VirtualLocks.class) {
      Thread.yield();
    }
    counter = before + (int) step;
  }

  // The 5 is on the operand stack while the thread waits for the lock.
  static int countInBlock() {
    return 5 + switch (0) {
      default -> {
        synchronized (VirtualLocks.class) {
          int before = counter;
          Thread.yield();
          counter = before + 1;
          yield Thread.holdsLock(VirtualLocks.class) ? 1 : 100;
        }
      }
    };
  }

  static void counting() throws Exception {
    List<Thread> threads = new ArrayList<>();
    for (int index = 0; index < 20; index++) {
      threads.add(start(index % 10 != 0, () -> {
        for (int turn = 0; turn < 30; turn++) {
          countInMethod(countInBlock());
        }
      }));
    }
    joinAll(threads);
    show("counter", counter);
  }

  static void producersAndConsumers() throws Exception {
    List<Thread> threads = new ArrayList<>();
    for (int index = 0; index < 8; index++) {
      long timeout = index % 2;
      threads.add(start(index != 0, () -> {
        for (int item = 0; item < 40; item++) {
          synchronized (LOCK) {
            synchronized (LOCK) {
              while (QUEUE.isEmpty()) {
                LOCK.wait(timeout);
              }
            }
            consumed += QUEUE.remove();
            LOCK.notifyAll();
          }
        }
      }));
      threads.add(start(index != 1, () -> {
        for (int item = 0; item < 40; item++) {
          synchronized (LOCK) {
            while (QUEUE.size() >= 2) {
              LOCK.wait();
            }
            QUEUE.add(item);
            LOCK.notifyAll();
          }
        }
      }));
    }
    joinAll(threads);
    show("consumed", consumed);
  }

  static void await(Thread thread, Thread.State state) {
    while (thread.getState() != state) {
      Thread.yield();
    }
    show(state.toString(), Arrays.stream(thread.getStackTrace()).limit(1).map(StackTraceElement::getMethodName).toList());
  }

  static void states() throws Exception {
    Thread holder = start(true, () -> {
      synchronized (LOCK) {
        int hash = LOCK.hashCode();
        LockSupport.park();
        show("holder", hash == LOCK.hashCode(), Thread.holdsLock(LOCK));
      }
    });
    await(holder, Thread.State.WAITING);
    start(true, () -> show("another on that carrier", Thread.holdsLock(LOCK))).join();
    Thread waiter = start(true, () -> {
      synchronized (LOCK) {
        LOCK.wait(1);
        LOCK.wait();
        show("notified", Thread.interrupted());
      }
    });
    await(waiter, Thread.State.BLOCKED);
    System.gc();
    LockSupport.unpark(holder);
    holder.join();
    await(waiter, Thread.State.WAITING);
    synchronized (LOCK) {
      LOCK.notify();
      waiter.interrupt();
    }
    waiter.join();
    start(true, LOCK::wait).join();
  }
}
