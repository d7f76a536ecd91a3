// The two clocks of biased locking: the delay at start, and the decay of a class's count of revocations.
// The sleeps are only lower bounds, so a slow machine changes nothing.
// @flags -XX:+UseBiasedLocking -XX:BiasedLockingDecayTime=500
// @flags -XX:BiasedLockingBulkRebiasThreshold=3 -XX:BiasedLockingBulkRevokeThreshold=5
// @variant -XX:BiasedLockingStartupDelay=300 -Dwait=true
// @variant -XX:BiasedLockingStartupDelay=3600000
// @modes default
package threads;

import support.Marks;

public class BiasTiming {
  static class Item {}

  static void revoke(int times) {
    for (int i = 0; i < times; i++) {
      Item item = new Item();
      synchronized (item) {
        item.notify();
      }
    }
    System.out.println("after " + times + " more revocations: " + Marks.state(new Item()));
  }

  public static void main(String[] args) throws InterruptedException {
    while (Boolean.getBoolean("wait") && Marks.state(new Item()).equals("unlocked")) {
      Thread.sleep(20);
    }
    revoke(0);
    // Each pause restarts the count, so the fifth revocation never comes and the epoch wraps around.
    for (int round = 0; round < 4; round++) {
      revoke(3);
      Thread.sleep(550);
    }
  }
}
