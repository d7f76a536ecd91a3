// Hot code does not run out of memory for what only a dead local holds. HotSpot's interpreter would, so here its
// first compiler is the oracle.
// @hotspot-flags -Xcomp -XX:TieredStopAtLevel=1 -XX:CompileCommand=quiet -XX:CompileCommand=compileonly,gc.*::*
// @flags -Xmx32m
// @modes default fast warm collect
package gc;

import static support.Out.show;

public class DeadLocalsWhenHot {
  static final class Node {
    final byte[] content = new byte[8 << 10];
    Node next;
  }

  static int walk(Node head, int steps) {
    int[] live = {0};
    Node last = head;
    for (int i = 0; i < steps; i++) {
      last = last.next = new Node();
      live[0] += last.content.length >> 10;
    }
    return live[0];
  }

  public static void main(String[] args) {
    show("kilobytes walked", walk(new Node(), 8000));
  }
}
