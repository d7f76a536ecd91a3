// Virtual threads that park, yield, sleep, are interrupted and are pinned, with their locals intact throughout.
// @flags -Djdk.virtualThreadScheduler.parallelism=2
// @modes default switch fast warm deterministic collect parallel cms handles
// @collect-every 3000
package jdk21;

import static support.Out.show;

import java.lang.ref.WeakReference;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.ArrayBlockingQueue;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.locks.LockSupport;
import support.OwnLoader;

public class VirtualThreads {
  record Pair(long left, String right) {}

  public static class Plugin implements Runnable {
    @Override
    public void run() {
      parkInStaticMethod();
    }

    static void parkInStaticMethod() {
      LockSupport.park();
      System.out.println("the plugin goes on");
    }
  }

  static class SlowToInitialize {
    static {
      LockSupport.parkNanos(1_000_000);
    }

    static final String CARRIED_BY = Thread.currentThread().isVirtual() ? "a virtual thread" : "a platform thread";
  }

  public static void main(String[] args) throws Exception {
    show("sums", sumsAcrossYields());
    show("relay", relay());
    interruption();
    failures();
    sockets();
    collection();
  }

  static Thread startAndAwaitParking(Runnable task) {
    Thread thread = Thread.ofVirtual().start(task);
    while (thread.getState() != Thread.State.WAITING && thread.getState() != Thread.State.TIMED_WAITING) {
      Thread.yield();
    }
    return thread;
  }

  // Each level has operands on its stack, and an array and a record that could live in its frame.
  static double descend(int depth, long seed) {
    int[] local = {depth, 7};
    Pair pair = new Pair(seed, depth % 2 == 0 ? "even" : "odd");
    if (depth == 0) {
      Thread.yield();
      return 0.5;
    }
    double sum = seed * 0.25 + descend(depth - 1, seed * 3 % 1001) + local[0];
    if (depth % 4 == 0) {
      Thread.yield();
    }
    return sum + local[1] + pair.left() + pair.right().length();
  }

  static double sumsAcrossYields() throws Exception {
    List<Future<Double>> results = new ArrayList<>();
    try (ExecutorService executor = Executors.newVirtualThreadPerTaskExecutor()) {
      for (int task = 0; task < 200; task++) {
        int number = task;
        results.add(executor.submit(() -> descend(number % 30, number) + descend(number == 7 ? 2000 : 3, 1)));
      }
    }
    double total = 0;
    for (Future<Double> result : results) {
      total += result.get();
    }
    return total;
  }

  static int relay() throws Exception {
    BlockingQueue<Integer> first = new ArrayBlockingQueue<>(1);
    BlockingQueue<Integer> last = first;
    for (int stage = 0; stage < 300; stage++) {
      BlockingQueue<Integer> in = last;
      BlockingQueue<Integer> out = last = new ArrayBlockingQueue<>(1);
      Thread.startVirtualThread(() -> {
        try {
          out.put(in.take() + 1);
        } catch (InterruptedException e) {
          throw new AssertionError(e);
        }
      });
    }
    first.put(0);
    return last.take();
  }

  static void interruption() throws Exception {
    Thread sleeper = startAndAwaitParking(() -> {
      try {
        Thread.sleep(Duration.ofDays(1));
      } catch (InterruptedException e) {
        show("sleeper", e.getClass(), Thread.currentThread().isInterrupted());
      }
    });
    show("asleep", sleeper.getState(), sleeper.isDaemon(), sleeper.getThreadGroup().getName());
    sleeper.interrupt();
    sleeper.join();
    show("ended", sleeper.getState(), sleeper.isAlive());

    Object lock = new Object();
    Thread waiter = startAndAwaitParking(() -> {
      synchronized (lock) {
        try {
          lock.wait();
        } catch (InterruptedException e) {
          show("waiter", e.getClass(), Thread.currentThread().isInterrupted(), Thread.holdsLock(lock));
        }
      }
    });
    waiter.interrupt();
    waiter.join();
  }

  static void failures() throws Exception {
    Thread.ofVirtual().name("failing").uncaughtExceptionHandler((thread, thrown) -> show(thread.getName(), thrown)).start(() -> {
      try {
        Thread.yield();
        throw new IllegalStateException("after a yield");
      } finally {
        Thread.yield();
      }
    }).join();
    Thread.startVirtualThread(() -> {
      try {
        recurse();
      } catch (StackOverflowError e) {
        Thread.yield();
        show("overflow", "survived");
      }
    }).join();
    Thread.startVirtualThread(() -> show("pinned in an initialiser, on", SlowToInitialize.CARRIED_BY)).join();
  }

  static int recurse() {
    return recurse() + 1;
  }

  static void sockets() throws Exception {
    try (ServerSocket server = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
      Thread reader = Thread.startVirtualThread(() -> {
        try (Socket accepted = server.accept()) {
          show("read", accepted.getInputStream().read());
        } catch (Exception e) {
          throw new AssertionError(e);
        }
      });
      try (Socket client = new Socket(server.getInetAddress(), server.getLocalPort())) {
        client.getOutputStream().write(42);
        reader.join();
      }
    }
  }

  static void collection() throws Exception {
    OwnLoader loader = new OwnLoader(Plugin.class);
    WeakReference<OwnLoader> weak = new WeakReference<>(loader);
    Thread parked = startAndAwaitParking((Runnable) loader.newCopyOf(Plugin.class));
    loader = null;
    System.gc();
    show("its class is kept", !weak.refersTo(null));
    LockSupport.unpark(parked);
    parked.join();
  }
}
