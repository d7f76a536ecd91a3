// An identity hash never changes, through collections and locks, and threads that race for it agree.
// @flags -Xmn2m
// @collect-every 1000
package objects;

import static support.Out.show;

import java.util.Arrays;
import java.util.Collections;
import java.util.HashSet;
import java.util.Set;
import support.Garbage;
import support.Threads;

public class IdentityHashes {
  static final int COUNT = 2000;

  static int[] hashes(Object[] objects) {
    int[] hashes = new int[objects.length];
    Arrays.setAll(hashes, i -> System.identityHashCode(objects[i]));
    return hashes;
  }

  public static void main(String[] args) throws InterruptedException {
    Object[] objects = new Object[COUNT];
    Arrays.setAll(objects, i -> i % 2 == 0 ? new Object() : new byte[i % 50]);
    int[][] seen = new int[3][];
    Threads.race(4, number -> {
      if (number < seen.length) {
        seen[number] = hashes(objects);
        return;
      }
      for (Object object : objects) {
        synchronized (object) {
          Thread.onSpinWait();
        }
      }
    });
    show("racers agree", Arrays.equals(seen[0], seen[1]), Arrays.equals(seen[0], seen[2]));
    Garbage.untilCollection();
    show("after a young collection", Arrays.equals(seen[0], hashes(objects)));
    System.gc();
    show("after a full collection", Arrays.equals(seen[0], hashes(objects)));

    Set<Integer> distinct = new HashSet<>();
    Set<Integer> lowBits = new HashSet<>();
    for (int hash : seen[0]) {
      distinct.add(hash);
      lowBits.add(hash & 15);
    }
    show("well spread", distinct.size() > COUNT - 10, lowBits.size(), Collections.min(distinct) > 0);
    show("null", System.identityHashCode(null));
  }
}
