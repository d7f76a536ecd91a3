// Objects of one word, hashed and locked, through young collections that run out of room and through compaction.
// @flags -Xms12m -Xmx12m -Xmn6m
// @variant -XX:+UseCompactObjectHeaders
// @no-compact-headers
// @modes default parallel
package jdk25;

import static support.Out.show;

import java.util.Random;

public class SmallObjects {
  static class Empty {}

  static Object[] kept = new Object[150_000];
  static int[] hashes = new int[kept.length];

  public static void main(String[] args) {
    Random random = new Random(3);
    int mistakes = 0;
    for (int turn = 0; turn < 1_500_000; turn++) {
      int index = random.nextInt(kept.length);
      Object old = kept[index];
      if (old != null && (old.getClass() != make(index).getClass() || hashes[index] != 0 && hashes[index] != old.hashCode())) {
        mistakes++;
      }
      Object made = make(index);
      synchronized (made) {
        kept[index] = made;
        hashes[index] = turn % 3 == 0 ? made.hashCode() : 0;
      }
    }
    show("mistakes", mistakes);
  }

  static Object make(int index) {
    return switch (index % 4) {
      case 0 -> new Object();
      case 1 -> new Empty();
      case 2 -> new byte[index % 7];
      default -> new long[index % 27];
    };
  }
}
