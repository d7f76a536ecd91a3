// New objects get a bias once the delay at start is over, and not before. tests/deterministic has the lengths of
// this delay and of the decay of revocations, on a virtual clock.
// @releases 17
// @flags -XX:+UseBiasedLocking
// @variant -XX:BiasedLockingStartupDelay=50 -Dwait=true
// @variant -XX:BiasedLockingStartupDelay=3600000
// @modes default deterministic
package threads;

import support.Marks;
import support.Threads;

public class BiasDelay {
  static class Item {}

  public static void main(String[] args) {
    Item item = new Item();
    if (Boolean.getBoolean("wait")) {
      Threads.await(() -> !Marks.state(new Item()).equals("unlocked"));
      item = new Item();
    }
    System.out.println("new: " + Marks.state(item));
    synchronized (item) {
      System.out.println("locked: " + Marks.state(item));
    }
  }
}
