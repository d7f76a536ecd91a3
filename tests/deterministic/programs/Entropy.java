import java.time.Instant;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.concurrent.ThreadLocalRandom;

/** Prints what differs from run to run on other JVMs. */
public class Entropy {
  public static void main(String[] arguments) throws InterruptedException {
    System.out.println(Instant.now() + " " + System.currentTimeMillis() + " " + System.nanoTime());
    System.out.println("fixed " + new Object() + " " + Thread.State.NEW.hashCode());
    System.out.println("fixed " + Set.of(1, 2, 3, 4, 5, 6, 7, 8, 9) + Map.of("a", 1, "b", 2, "c", 3, "d", 4));
    System.out.println(new Random().nextLong() + " " + Math.random() + " " + new SplittableRandom().nextLong());
    Runnable task = () -> System.out.println(new Object() + " " + ThreadLocalRandom.current().nextLong());
    System.out.println(task);
    Thread thread = new Thread(task);
    thread.start();
    thread.join();
  }
}
