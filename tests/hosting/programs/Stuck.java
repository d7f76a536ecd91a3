import java.util.concurrent.CountDownLatch;
import java.util.concurrent.locks.ReentrantLock;

/** Brings threads into each state, two of them into a deadlock, prints "ready" and reads its input to the end. */
public class Stuck {
  interface Body {
    void run() throws InterruptedException;
  }

  static Thread start(String name, Thread.State state, Body body) {
    Thread thread = new Thread(() -> {
      try {
        body.run();
      } catch (InterruptedException e) {
        throw new AssertionError(e);
      }
    }, name);
    thread.setDaemon(true);
    thread.start();
    while (thread.getState() != state) {
      Thread.yield();
    }
    return thread;
  }

  static synchronized void lockClassThen(Body body) throws InterruptedException {
    body.run();
  }

  public static void main(String[] arguments) throws Exception {
    ReentrantLock lock = new ReentrantLock();
    CountDownLatch go = new CountDownLatch(1);
    Thread one = start("case one", Thread.State.WAITING, () -> lockClassThen(() -> {
      go.await();
      lock.lock();
    }));
    start("case two", Thread.State.BLOCKED, () -> {
      lock.lock();
      lockClassThen(null);
    });
    go.countDown();
    while (!lock.hasQueuedThread(one) || one.getState() != Thread.State.WAITING) {
      Thread.yield();
    }

    StringBuilder monitor = new StringBuilder();
    Body waits = () -> {
      synchronized (monitor) {
        monitor.wait();
      }
    };
    start("case notified", Thread.State.WAITING, waits);
    start("case waiting 线程", Thread.State.WAITING, waits);
    start("case sleeping", Thread.State.TIMED_WAITING, () -> {
      synchronized (monitor) {
        monitor.notify();
        Thread.sleep(Long.MAX_VALUE);
      }
    });
    System.out.println("ready");
    System.in.readAllBytes();
  }
}
