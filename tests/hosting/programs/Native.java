import java.lang.management.ManagementFactory;
import java.lang.management.MonitorInfo;

/** Uses the library that native_library.cpp becomes. */
public class Native {
  static String loadedBy;

  static native long registered(int[] numbers);

  static native String byName(String name);

  static native void callHolding(Object monitor, Runnable callback);

  static void showMonitors() {
    long[] self = {Thread.currentThread().getId()};
    for (MonitorInfo held : ManagementFactory.getThreadMXBean().getThreadInfo(self, true, false)[0].getLockedMonitors()) {
      System.out.println("holds " + held.getClassName() + " at " + held.getLockedStackDepth());
    }
  }

  public static void main(String[] arguments) {
    System.loadLibrary(arguments[0]);
    System.out.println(loadedBy);
    System.out.println(registered(new int[] {1, 2, Integer.MAX_VALUE}));
    System.out.println(byName("对象"));
    callHolding(new StringBuilder(), Native::showMonitors);
    try {
      byName(null);
    } catch (IllegalArgumentException e) {
      System.out.println(e);
    }
  }
}
