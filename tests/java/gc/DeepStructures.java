// Collections cope with a very long list, a very wide array and a deep Java stack, and the heap grows to hold
// them.
// @flags -Xms4m -Xmx128m
// @collect-every 100000
package gc;

import static support.Out.show;

import support.Garbage;

public class DeepStructures {
  static final int COUNT = 300_000;

  record Link(Link next, int value) {}

  static long descend(int depth) {
    int[] mine = {depth};
    if (depth == 0) {
      Garbage.untilCollection();
      System.gc();
      return 0;
    }
    return descend(depth - 1) + mine[0];
  }

  public static void main(String[] args) {
    Runtime runtime = Runtime.getRuntime();
    long initialSize = runtime.totalMemory();
    Link list = null;
    Link[] wide = new Link[COUNT];
    for (int i = 0; i < COUNT; i++) {
      list = new Link(list, i);
      wide[i] = new Link(null, -i);
    }
    show("frames", descend(3000));
    show("heap", runtime.totalMemory() > initialSize, runtime.freeMemory() < runtime.totalMemory());
    long sum = 0;
    for (Link link = list; link != null; link = link.next) {
      sum += 3L * link.value + wide[link.value].value;
    }
    show("sum", sum);
  }
}
