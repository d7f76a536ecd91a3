import java.lang.ref.WeakReference;

/**
 * Between the two readings of `made` there is no call or backward branch. So if they differ, another thread
 * allocated while this one was inside the allocator, between its load of eden's top and its CAS.
 */
public class AllocationRace {
  static volatile int made;
  static boolean overtaken;
  static boolean collected;
  static boolean intact = true;

  static void allocate(int id) {
    int[][] recent = new int[16][];
    for (int round = 0; round < 2000; round++) {
      WeakReference<Object> canary = new WeakReference<>(new Object());
      Thread.yield();  // A turn that ends before a CAS does so at its first.
      boolean wasAlive = canary.get() != null;
      int before = made;
      int[] array = new int[1000];
      if (made != before) {
        overtaken = true;
        collected |= wasAlive && canary.get() == null;
      }
      made++;

      int[] old = recent[round % recent.length];
      if (array[0] != 0 || old != null && (old[0] != id || old[999] != round - recent.length)) {
        intact = false;
      }
      array[0] = id;
      array[999] = round;
      recent[round % recent.length] = array;
    }
  }

  public static void main(String[] arguments) throws InterruptedException {
    Thread other = new Thread(() -> allocate(1));
    other.start();
    allocate(2);
    other.join();
    System.out.println("overtaken inside new: " + overtaken);
    System.out.println("collected inside new: " + collected);
    System.out.println("objects are intact: " + intact);
  }
}
