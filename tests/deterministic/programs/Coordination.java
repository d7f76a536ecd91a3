import java.lang.ref.Cleaner;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.ArrayBlockingQueue;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.TimeUnit;
import java.util.stream.IntStream;

/** Blocks in every way that involves only Java, and prints a digest of the order in which things happened. */
public class Coordination {
  static long order;
  static int total;

  static synchronized void note(int event) {
    order = order * 31 + event + Thread.currentThread().getName().hashCode() + System.nanoTime();
  }

  static class SlowToInitialize {
    static final int VALUE = IntStream.range(0, 20_000).sum();
  }

  static void produce(BlockingQueue<int[]> queue) {
    note(SlowToInitialize.VALUE);
    try {
      for (int item = 0; item < 1000; item++) {
        queue.put(new int[item]);
        synchronized (Coordination.class) {
          note(total++);
          Coordination.class.notifyAll();
          if (item % 100 == 0) {
            Coordination.class.wait(1);
          }
        }
        Thread.yield();
      }
    } catch (InterruptedException unexpected) {
      throw new AssertionError(unexpected);
    }
  }

  public static void main(String[] arguments) throws InterruptedException {
    BlockingQueue<int[]> queue = new ArrayBlockingQueue<>(8);
    ExecutorService pool = Executors.newFixedThreadPool(4);
    for (int producer = 0; producer < 4; producer++) {
      pool.execute(() -> produce(queue));
    }
    Cleaner cleaner = Cleaner.create();
    for (int item = 0; item < 4000; item++) {
      int[] taken = queue.take();
      int length = taken.length;
      cleaner.register(taken, () -> note(length));
    }
    pool.shutdown();
    pool.awaitTermination(1, TimeUnit.DAYS);
    IntStream.range(0, 1000).parallel().forEach(Coordination::note);

    // These outlive main, and the hook runs after them.
    List<Thread> stragglers = new ArrayList<>();
    for (int index = 0; index < 3; index++) {
      stragglers.add(new Thread(() -> IntStream.range(0, 5000).forEach(Coordination::note)));
    }
    stragglers.forEach(Thread::start);
    Runtime.getRuntime().addShutdownHook(new Thread(() -> System.out.println(
        "total " + total + ", order " + order + ", free " + Runtime.getRuntime().freeMemory())));
  }
}
