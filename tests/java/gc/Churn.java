// A seeded graph of objects is rewired through many collections, under each way of sizing the heap and its
// TLABs.
// New memory must be zero and old contents intact. The 5 GB heaps put objects beyond 4 GB, whichever
// generation comes first, and touch little memory.
// @variant -Xmn1m
// @variant -Xmn2m -XX:-UseTLAB
// @variant -Xmn2m -XX:+ZeroTLAB
// @variant -Xmn2m -XX:TLABSize=4k -XX:MinTLABSize=1k -XX:-ResizeTLAB -XX:TLABRefillWasteFraction=2
// @variant-17 -Xmn2m -XX:TLABWasteIncrement=64 -XX:TLABWasteTargetPercent=20 -XX:TLABAllocationWeight=90
// @variant -Xms2m -Xmx64m -XX:-UseCompressedOops -XX:-UseCompressedClassPointers
// @variant -Xms5g -Xmx6g -Xmn4m
// @variant -Xms5g -Xmx6g -Xmn4500m
// @variant -Xmx40g -Xmn2m
// @collect-every 2000
// @modes default switch fast collect parallel cms handles
package gc;

import static support.Out.show;

public class Churn {
  static final int SLOTS = 1500;
  static final int STEPS = 30_000;

  static class Node {
    byte small;
    Node peer;
    long serial;
  }

  static final class Carrier extends Node {
    int[] numbers;
    Node[] children;
  }

  static int state = 12345;
  static int dirtyWords;

  static int next(int bound) {
    state = state * 1103515245 + 12345;
    return (state >>> 8) % bound;
  }

  static Node make(int serial) {
    Node node = next(3) == 0 ? new Node() : new Carrier();
    dirtyWords += node.serial != 0 || node.small != 0 || node.peer != null ? 1 : 0;
    node.serial = serial;
    node.small = (byte) serial;
    if (node instanceof Carrier carrier) {
      int[] numbers = new int[1 + next(next(200) == 0 ? 30_000 : 40)];
      dirtyWords += (numbers[0] | numbers[numbers.length - 1]) != 0 ? 1 : 0;
      numbers[0] = ~serial;
      numbers[numbers.length - 1] = -serial;
      carrier.numbers = numbers;
      carrier.children = new Node[next(4)];
    }
    return node;
  }

  static long checksum(Node node, int depth) {
    if (node == null || depth == 0) {
      return 1;
    }
    long sum = node.serial * 31 + node.small + 7 * checksum(node.peer, depth - 1);
    if (node instanceof Carrier carrier) {
      sum += carrier.numbers[0] + 3L * carrier.numbers[carrier.numbers.length - 1];
      for (Node child : carrier.children) {
        sum = sum * 3 + checksum(child, depth - 1);
      }
    }
    return sum;
  }

  public static void main(String[] args) {
    Node[] slots = new Node[SLOTS];
    for (int step = 1; step <= STEPS; step++) {
      Node node = make(step);
      Node other = slots[next(SLOTS)];
      if (other instanceof Carrier carrier && carrier.children.length > 0) {
        carrier.children[next(carrier.children.length)] = node;
      } else if (other != null) {
        other.peer = next(2) == 0 ? node : other;
      }
      slots[next(SLOTS)] = node;
      if (step % 10_000 == 0) {
        System.gc();
        long sum = 0;
        for (Node root : slots) {
          sum = sum * 5 + checksum(root, 3);
        }
        show("step", step, sum, dirtyWords);
      }
    }
  }
}
