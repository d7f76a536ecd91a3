// One array of more than 4 GB, and small objects that come to lie beyond it. Touching so much memory
// can take most of a minute, so ctest leaves this program out unless EDENVM_TEST_HUGE_HEAP is on.
// @flags -Xms5g -Xmx6g -Xmn16m
// @modes default
package gc;

import static support.Out.show;

import sun.misc.Unsafe;
import support.Garbage;
import support.Raw;

public class HugeHeap {
  static final int LENGTH = (1 << 29) + 1000;

  public static void main(String[] args) {
    long[] huge = new long[LENGTH];
    huge[0] = 1;
    huge[1 << 28] = 2;
    huge[LENGTH - 1] = 3;
    System.arraycopy(huge, LENGTH - 2, huge, 1 << 29, 2);
    show("by offset", Raw.UNSAFE.getLong(huge, Unsafe.ARRAY_LONG_BASE_OFFSET + 8L * (LENGTH - 1)));

    Object[] beyond = {new int[] {4}, null};
    System.gc();
    beyond[1] = new int[] {5};
    Garbage.untilCollection();
    show("beyond", (Object) beyond);
    show("huge", huge.length, huge[0], huge[1], huge[1 << 28], huge[1 << 29], huge[(1 << 29) + 1],
        huge[LENGTH - 1]);
  }
}
