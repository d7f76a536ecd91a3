// The live objects do not fit in the old generation, so promotion fails and a full collection leaves some of
// them young. The references from old to young, the hashes and the locks must all survive that.
// @flags -Xms12m -Xmx12m -Xmn8m
// @collect-every 5000
// @modes default switch fast collect parallel cms handles
package gc;

import static support.Out.show;

import support.Garbage;

public class TightHeap {
  static final int COUNT = 1600;

  static class Link {
    final byte[] payload = new byte[4000];
    final int hash = hashCode();
    Link younger;
  }

  static void check(String label, Link first) {
    int intact = 0;
    int position = 0;
    for (Link link = first; link != null; link = link.younger) {
      intact += link.payload[3999] == (byte) position++ && link.hash == link.hashCode() ? 1 : 0;
    }
    show(label, position, intact);
  }

  public static void main(String[] args) {
    for (int round = 0; round < 3; round++) {
      Link first = new Link();
      Link last = first;
      for (int i = 1; i < COUNT; i++) {
        last = last.younger = new Link();
        last.payload[3999] = (byte) i;
      }
      synchronized (last) {
        Garbage.untilCollection();
        check("after promotion failed", first);
        System.gc();
        Garbage.untilCollection();
        check("after a full collection and another", first);
        show("still locked", Thread.holdsLock(last));
      }
      first = null;
      last = null;
    }
  }
}
