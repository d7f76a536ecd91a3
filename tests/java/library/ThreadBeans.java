// ThreadMXBean on threads that hold and await each kind of lock, and on deadlocks.
// @variant
// @variant-17 -XX:+UseBiasedLocking -XX:BiasedLockingStartupDelay=0
// @collect-every 2000
// @modes default fast collect cms
package library;

import static support.Out.show;

import java.lang.management.LockInfo;
import java.lang.management.ManagementFactory;
import java.lang.management.MonitorInfo;
import java.lang.management.ThreadInfo;
import java.util.Arrays;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.locks.ReentrantLock;

public class ThreadBeans {
  static final com.sun.management.ThreadMXBean THREADS =
      (com.sun.management.ThreadMXBean) ManagementFactory.getThreadMXBean();
  static Object kept;

  static class First {}

  static class Second {}

  interface Body {
    void run() throws InterruptedException;
  }

  public static void main(String[] args) throws Exception {
    counts();
    locks();
    contention();
    deadlocks();
  }

  /** Returns once the thread is in that state, below a method of that name. */
  static Thread start(String name, Thread.State state, String method, Body body) {
    Thread thread = new Thread(() -> {
      try {
        body.run();
      } catch (InterruptedException expected) {
        return;
      }
    }, name);
    thread.setDaemon(true);
    thread.start();
    await(thread, state, method);
    return thread;
  }

  static void await(Thread thread, Thread.State state, String method) {
    while (true) {
      ThreadInfo info = THREADS.getThreadInfo(thread.getId(), Integer.MAX_VALUE);
      for (StackTraceElement frame : info.getStackTrace()) {
        if (info.getThreadState() == state && frame.getMethodName().equals(method)) {
          return;
        }
      }
      Thread.yield();
    }
  }

  static void describe(Thread thread) {
    ThreadInfo info = THREADS.getThreadInfo(new long[] {thread.getId()}, true, true)[0];
    LockInfo lock = info.getLockInfo();
    show(info.getThreadName(), info.getThreadState(), lock == null ? null : lock.getClassName(),
        info.getLockOwnerName(), info.getStackTrace()[0].getMethodName(), info.isInNative(), info.isSuspended());
    for (MonitorInfo monitor : info.getLockedMonitors()) {
      show("  holds", monitor.getClassName(), monitor.getLockedStackDepth(), monitor.getLockedStackFrame());
    }
    for (LockInfo synchronizer : info.getLockedSynchronizers()) {
      show("  owns", synchronizer.getClassName());
    }
  }

  /** HotSpot lets join return before it has added the ended thread's bytes to the total. */
  static boolean totalPasses(long bytes) throws InterruptedException {
    for (int tries = 0; tries < 2000 && THREADS.getTotalThreadAllocatedBytes() <= bytes; tries++) {
      Thread.sleep(5);
    }
    return THREADS.getTotalThreadAllocatedBytes() > bytes;
  }

  static void counts() throws InterruptedException {
    THREADS.resetPeakThreadCount();
    int live = THREADS.getThreadCount();
    long started = THREADS.getTotalStartedThreadCount();
    long allocated = THREADS.getTotalThreadAllocatedBytes();
    Thread sleeper = start("sleeper", Thread.State.TIMED_WAITING, "sleep", () -> {
      kept = new byte[1 << 22];
      while (THREADS.getCurrentThreadUserTime() == 0) {
        Arrays.fill((byte[]) kept, 0, 10_000, (byte) 1);
      }
      Thread.sleep(1_000_000);
    });
    describe(sleeper);
    long[] ids = {sleeper.getId(), Long.MAX_VALUE};
    show("time", THREADS.getThreadCpuTime(ids[0]) > 0, THREADS.getThreadUserTime(ids)[0] > 0,
        THREADS.getThreadCpuTime(ids)[1]);
    show("megabytes", THREADS.getThreadAllocatedBytes(ids[0]) >> 20);
    show("listed", THREADS.getAllThreadIds().length - live, THREADS.dumpAllThreads(false, false).length - live);
    show("depth", THREADS.getThreadInfo(ids[0]).getStackTrace().length,
        THREADS.dumpAllThreads(true, true, 1)[0].getStackTrace().length);
    sleeper.interrupt();
    sleeper.join();
    show("ended", THREADS.getThreadInfo(ids[0]), THREADS.getThreadCpuTime(ids[0]));
    show("counts", THREADS.getThreadCount() - live, THREADS.getPeakThreadCount() - live,
        THREADS.getTotalStartedThreadCount() - started);
    show("bytes outlive their thread", totalPasses(allocated + (1 << 22)));
    THREADS.resetPeakThreadCount();
    show("reset", THREADS.getPeakThreadCount() - live);
  }

  static synchronized void holdAndWait(Object outer, Object inner) throws InterruptedException {
    synchronized (outer) {
      synchronized (inner) {
        inner.wait();
      }
    }
  }

  static void enter(Object monitor) {
    synchronized (monitor) {
      kept = monitor;
    }
  }

  static void locks() throws InterruptedException {
    First first = new First();
    Second second = new Second();
    ReentrantLock lock = new ReentrantLock();
    Thread waiter = start("waiter", Thread.State.WAITING, "holdAndWait", () -> {
      lock.lock();
      holdAndWait(first, second);
      lock.unlock();
    });
    Thread blocked = start("blocked", Thread.State.BLOCKED, "enter", () -> enter(first));
    Thread parked = start("parked", Thread.State.WAITING, "park", lock::lockInterruptibly);
    describe(waiter);
    describe(blocked);
    describe(parked);
    show("identity", THREADS.getThreadInfo(blocked.getId()).getLockInfo().getIdentityHashCode() == first.hashCode());
    show("no deadlock", THREADS.findDeadlockedThreads(), THREADS.findMonitorDeadlockedThreads());
    synchronized (second) {
      second.notify();
      describe(waiter);
    }
    parked.join();
  }

  static void contention() throws InterruptedException {
    Object monitor = new Object();
    show("untimed", THREADS.getThreadInfo(Thread.currentThread().getId()).getBlockedTime());
    THREADS.setThreadContentionMonitoringEnabled(true);
    Thread thread;
    synchronized (monitor) {
      thread = start("contender", Thread.State.BLOCKED, "enter", () -> {
        enter(monitor);
        Thread.sleep(20);
        new CountDownLatch(1).await();
      });
      Thread.sleep(20);
    }
    await(thread, Thread.State.WAITING, "park");
    ThreadInfo info = THREADS.getThreadInfo(thread.getId());
    show("contention", info.getBlockedCount(), info.getBlockedTime() >= 19, info.getWaitedCount(),
        info.getWaitedTime() >= 19);
  }

  static String names(long[] ids) {
    return Arrays.stream(THREADS.getThreadInfo(ids)).map(ThreadInfo::getThreadName).sorted().toList().toString();
  }

  /** One thread takes the first monitor and then the lock; the other does the reverse. */
  static void deadlock(String name, Object monitor, Body takeOther, Thread.State state, String method,
      java.util.function.Consumer<Runnable> holdingOther) {
    CountDownLatch go = new CountDownLatch(1);
    Thread one = start(name + " 1", Thread.State.WAITING, "await", () -> {
      synchronized (monitor) {
        go.await();
        takeOther.run();
      }
    });
    start(name + " 2", Thread.State.BLOCKED, "enter", () -> holdingOther.accept(() -> enter(monitor)));
    go.countDown();
    await(one, state, method);
  }

  static void deadlocks() {
    Object other = new Second();
    deadlock("monitors", new First(), () -> enter(other), Thread.State.BLOCKED, "enter", inside -> {
      synchronized (other) {
        inside.run();
      }
    });
    ReentrantLock lock = new ReentrantLock();
    deadlock("mixed", new First(), lock::lockInterruptibly, Thread.State.WAITING, "lockInterruptibly", inside -> {
      lock.lock();
      inside.run();
    });
    show("on monitors", names(THREADS.findMonitorDeadlockedThreads()));
    show("on any lock", names(THREADS.findDeadlockedThreads()));
  }
}
