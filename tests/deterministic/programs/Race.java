/** Threads update shared data with no lock, and the result shows exactly where they were switched. */
public class Race {
  static final int THREADS = 4;
  static final int ROUNDS = 50_000;
  static int counter;
  static long order;

  static int slowlyIncremented(int value) {
    for (int step = 0; step < 3; step++) {
      value += step == 1 ? 1 : 0;
    }
    return value;
  }

  public static void main(String[] arguments) throws InterruptedException {
    Thread[] threads = new Thread[THREADS];
    for (int index = 0; index < THREADS; index++) {
      int id = index;
      threads[index] = new Thread(() -> {
        for (int round = 0; round < ROUNDS; round++) {
          counter = slowlyIncremented(counter);
          order = order * 31 + id;
        }
      });
      threads[index].start();
    }
    for (Thread thread : threads) {
      thread.join();
    }
    System.out.println("order " + order + ", counter " + counter + ", at " + System.nanoTime());
    System.out.println("updates were lost: " + (counter < THREADS * ROUNDS));
  }
}
