import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;

/** Waits for an hour in each way that there is. */
public class Waiting {
  static final long HOUR = TimeUnit.HOURS.toMillis(1);
  static final long START = System.currentTimeMillis();
  static volatile boolean flag;

  static void report(String what) {
    System.out.println(what + ": " + TimeUnit.MILLISECONDS.toMinutes(System.currentTimeMillis() - START) + " min");
  }

  static void sleep(long milliseconds) {
    try {
      Thread.sleep(milliseconds);
    } catch (InterruptedException unexpected) {
      throw new AssertionError(unexpected);
    }
  }

  public static void main(String[] arguments) throws InterruptedException {
    Thread endless = new Thread(() -> sleep(Long.MAX_VALUE));
    endless.setDaemon(true);
    endless.start();

    Thread ticker = new Thread(() -> {
      for (int tick = 0; tick < 25_000; tick++) {  // More often than the clock jumps for daemons alone.
        sleep(100);
      }
    });
    ticker.setDaemon(true);
    ticker.start();

    sleep(HOUR);
    report("sleep");
    synchronized (Waiting.class) {
      Waiting.class.wait(HOUR);
    }
    report("wait");
    LockSupport.parkNanos(TimeUnit.HOURS.toNanos(1));
    report("park");
    LockSupport.parkUntil(System.currentTimeMillis() + HOUR);
    report("park until");
    endless.join(HOUR);
    report("join");
    new CompletableFuture<String>().completeOnTimeout("", 1, TimeUnit.HOURS).join();
    report("daemon's timer");

    new Thread(() -> {
      sleep(5);
      flag = true;
    }).start();
    while (!flag) {
    }
    System.out.println("busy-wait on a volatile ends");
    for (long end = System.currentTimeMillis() + 5; System.currentTimeMillis() < end;) {
    }
    System.out.println("busy-wait on the clock ends");
    System.out.println("the endless sleeper sleeps on: " + endless.isAlive());
  }
}
