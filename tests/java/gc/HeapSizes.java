// Runtime reports the sizes that -Xms, -Xmx and -Xmn give the Serial collector's generations.
// @flags -XX:-UseTLAB
// @variant -Xms128m -Xmx512m
// @variant -Xms20m -Xmx20m -Xmn10m
// @variant -Xms33m -Xmx101m -Xmn5000k -XX:SurvivorRatio=3
// @collect-every 1000000
package gc;

import static support.Out.show;

public class HeapSizes {
  public static void main(String[] args) {
    Runtime runtime = Runtime.getRuntime();
    show("total and most", runtime.totalMemory(), runtime.maxMemory());
    System.gc();
    long before = runtime.freeMemory();
    byte[] block = new byte[3 << 20];
    show("megabytes taken", (before - runtime.freeMemory()) >> 20, block.length >> 20);
  }
}
