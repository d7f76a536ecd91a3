// Each young collection adds one to the age in a survivor's mark word, locked or not, until it is promoted.
// @flags -Xms64m -Xmn16m -XX:SurvivorRatio=2
// @variant
// @variant -XX:MaxTenuringThreshold=3
// @collect-every 1000000
package gc;

import static support.Out.show;

import support.Garbage;
import support.Raw;

public class Ageing {
  static long age(Object object) {
    return Raw.markWord(object) >>> 3 & 15;
  }

  public static void main(String[] args) {
    Garbage.untilCollection();
    Object plain = new Object();
    Object locked = new Object();
    long[] ages = new long[18];
    synchronized (locked) {
      for (int i = 0; i < ages.length; i++) {
        ages[i] = age(plain);
        Garbage.untilCollection();
      }
    }
    show("ages", ages);
    show("of the locked one", age(locked));
  }
}
