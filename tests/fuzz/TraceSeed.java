/** Gives every kind of event in a small trace. It names no other class of its own, since loading one allocates much. */
public class TraceSeed extends Thread {
  static Object kept;

  @Override
  public void run() {
    setName("renamed é");
    kept = new int[2][3];
  }

  public static void main(String[] arguments) throws InterruptedException {
    for (int i = 0; i < 40; i++) {
      kept = new byte[i % 8 == 0 ? 300_000 : 2_000];
    }
    TraceSeed worker = new TraceSeed();
    worker.start();
    worker.join();
    kept = arguments.clone();
    System.gc();
  }
}
