// Books fill the heap through locals that are assigned and never read. Each keeps its object until it is
// overwritten or its method returns.
// Dead runs that stay in the old generation count as used, so sizes are rounded to units that are larger.
// @hotspot-flags -Xint
// @flags -Xmx64m
package gc;

import static support.Out.show;

public class UnreadLocals {
  static final int UNIT = 4 << 20;
  static long baseline;

  static final class Box {
    final byte[] content = new byte[UNIT];
  }

  static long usedAfterCollection() {
    System.gc();
    return Runtime.getRuntime().totalMemory() - Runtime.getRuntime().freeMemory();
  }

  static long unitsHeld() {
    return Math.round((double) (usedAfterCollection() - baseline) / UNIT);
  }

  static void fill() {
    byte[] first = new byte[UNIT];
    byte[][] second = new byte[2][UNIT / 2];
    Box third = new Box();
    show("three locals", unitsHeld());
    third = null;
    show("one of them cleared", unitsHeld());
  }

  static void outOfScope() {
    {
      byte[] placeholder = new byte[UNIT];
    }
    show("out of scope", unitsHeld());
    int reused = 0;
    show("its slot reused", unitsHeld());
  }

  public static void main(String[] args) {
    show("start", 0);
    baseline = usedAfterCollection();
    fill();
    outOfScope();
    show("after the return", unitsHeld());
  }
}
