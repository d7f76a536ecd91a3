import java.util.concurrent.CountDownLatch;

/** Prints "ready", and makes no blocking call until after the next collection. Then it reads its input to the end. */
public class Waiter {
  static final CountDownLatch collected = new CountDownLatch(1);

  @Override
  @SuppressWarnings("deprecation")
  protected void finalize() {
    collected.countDown();
  }

  public static void main(String[] arguments) throws Exception {
    new Waiter();
    System.out.println("ready");
    collected.await();
    System.in.readAllBytes();
  }
}
