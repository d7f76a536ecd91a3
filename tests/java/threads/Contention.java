// Threads that fight over monitors and allocate while they do: no update is lost, through many collections.
// @flags -Xmn1m
// @variant
// @variant -XX:-UseTLAB
// @collect-every 1000
package threads;

import static support.Out.show;

import support.Threads;

public class Contention {
  static final int THREADS = 4;
  static final int TURNS = 8000;
  static long total;
  long count;

  static synchronized void addStatic(int[] amount) {
    total += amount[0];
  }

  synchronized void add(int depth) {
    if (depth > 0) {
      add(depth - 1);
    } else {
      count += new long[20].length;
    }
  }

  public static void main(String[] args) throws InterruptedException {
    Contention[] counters = {new Contention(), new Contention(), new Contention()};
    long[] ownSums = new long[THREADS];
    Threads.race(THREADS, number -> {
      int[][] recent = new int[64][1];
      for (int i = 0; i < TURNS; i++) {
        ownSums[number] += recent[i % 64][0];
        recent[i % 64] = new int[] {i + number};
        addStatic(recent[i % 64]);
        synchronized (Contention.class) {  // The same lock as that of addStatic.
          long before = total;
          if (i % 500 == 0) {
            Thread.yield();
          }
          total = before + 1;
        }
        counters[i % 3].add(i % 2);
        if (i % 3000 == number) {
          System.gc();
        }
      }
    });
    show("totals", total, counters[0].count, counters[1].count, counters[2].count, ownSums);
  }
}
