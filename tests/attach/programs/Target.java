import java.util.concurrent.locks.LockSupport;
import java.util.concurrent.locks.ReentrantLock;

/** Keeps some objects and drops others, prints "ready" and reads its input to the end. */
public class Target {
  static class Kept {
    long first;
    long second;
  }

  static class Dropped {}

  static class Finalized {
    @Override
    @SuppressWarnings("deprecation")
    protected void finalize() {
      System.out.println("finalized");
    }
  }

  static Kept[] kept = new Kept[100];
  static Object latest;

  public static void main(String[] arguments) throws Exception {
    ReentrantLock lock = new ReentrantLock();
    Thread holder = new Thread("holder") {
      @Override
      public void run() {
        lock.lock();
        while (true) {
          LockSupport.park(lock);
        }
      }
    };
    holder.setDaemon(true);
    holder.start();
    while (holder.getState() != Thread.State.WAITING) {
      Thread.yield();
    }

    for (int index = 0; index < kept.length; index++) {
      kept[index] = new Kept();
      latest = new Dropped();
    }
    latest = new Finalized();
    latest = null;
    System.setProperty("set.later", "\u00e9t\u00e9");
    System.out.println("ready");
    System.in.readAllBytes();
  }
}
