// java.util.concurrent at work: pools, futures, fork and join, locks and conditions, parallel streams.
// @collect-every 1000
package threads;

import static support.Out.attempt;
import static support.Out.show;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ArrayBlockingQueue;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.Callable;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ForkJoinPool;
import java.util.concurrent.ForkJoinTask;
import java.util.concurrent.RecursiveTask;
import java.util.concurrent.ScheduledThreadPoolExecutor;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicLong;
import java.util.stream.IntStream;
import support.Threads;

public class Executors {
  static class Fibonacci extends RecursiveTask<Integer> {
    final int n;

    Fibonacci(int n) {
      this.n = n;
    }

    @Override
    protected Integer compute() {
      if (n < 2) {
        return n;
      }
      ForkJoinTask<Integer> smaller = new Fibonacci(n - 2).fork();
      return new Fibonacci(n - 1).compute() + smaller.join();
    }
  }

  public static void main(String[] args) throws Exception {
    ScheduledThreadPoolExecutor pool = new ScheduledThreadPoolExecutor(3);
    Map<Integer, Integer> counts = new ConcurrentHashMap<>();
    List<Callable<Integer>> tasks = new ArrayList<>();
    for (int i = 0; i < 200; i++) {
      int key = i % 7;
      tasks.add(() -> counts.merge(key, 1, Integer::sum));
    }
    show("tasks", pool.invokeAll(tasks).size(), counts);
    show("scheduled", pool.schedule(() -> "later", 5, TimeUnit.MILLISECONDS).get());
    attempt("failed", () -> pool.submit(() -> Integer.parseInt("x")).get());
    attempt("timed out", () -> new CompletableFuture<>().get(2, TimeUnit.MILLISECONDS));
    show("composed", CompletableFuture.supplyAsync(() -> 6, pool)
        .thenCombineAsync(CompletableFuture.supplyAsync(() -> 7), (a, b) -> a * b).get());
    pool.shutdown();
    show("terminated", pool.awaitTermination(1, TimeUnit.MINUTES));

    show("fork and join", new ForkJoinPool(3).invoke(new Fibonacci(16)));
    show("parallel stream", IntStream.range(0, 5000).parallel().mapToLong(n -> (long) n * n).sum());

    BlockingQueue<Integer> queue = new ArrayBlockingQueue<>(2, true);
    AtomicLong taken = new AtomicLong();
    Threads.race(4, number -> {
      for (int i = 0; i < 200; i++) {
        if (number < 2) {
          queue.put(i);
        } else {
          taken.addAndGet(queue.take());
        }
      }
    });
    show("through a queue", taken);
  }
}
