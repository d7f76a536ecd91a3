/** What the JDK's classes are made to call. The tests put it on the boot class path. */
public class Probe {
  public static Thread watched;
  public static int hits;
  public static Object last;

  public static void hit() {
    if (Thread.currentThread() == watched) {
      hits++;
    }
  }

  public static void keep(Object object) {
    if (Thread.currentThread() == watched) {
      last = object;
    }
  }
}
