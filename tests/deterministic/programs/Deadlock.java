import java.util.concurrent.TimeUnit;

/** Never ends by itself. Its shutdown hook tells how far the clock went meanwhile. */
public class Deadlock {
  public static void main(String[] arguments) throws InterruptedException {
    Runtime.getRuntime().addShutdownHook(
        new Thread(() -> System.out.println("hours passed: " + TimeUnit.NANOSECONDS.toHours(System.nanoTime()))));
    System.out.println("deadlocked");
    Thread.currentThread().join();
  }
}
