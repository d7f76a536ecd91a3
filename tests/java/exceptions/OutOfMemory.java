// OutOfMemoryError can be caught again and again, whatever was allocating, and the heap is usable afterwards.
// @flags -Xmx16m
// @collect-every 20000
package exceptions;

import static support.Out.attempt;
import static support.Out.attemptTersely;
import static support.Out.show;

import java.lang.reflect.Array;
import java.util.ArrayList;
import support.Out;

public class OutOfMemory {
  static final int TOO_MANY = 100_000_000;
  static Object[] kept;

  static class Node {
    Node next;
    long a, b, c, d, e, f, g, h, i, j, k, l, m, n, o, p;
  }

  static class Greedy {
    static long[] table = new long[TOO_MANY];
  }

  static void fillWith(Out.Task maker) throws Throwable {
    try {
      while (true) {
        kept = new Object[] {kept, maker.call()};
      }
    } finally {
      kept = null;
    }
  }

  static synchronized void fillWithSmallObjects() {
    for (Node head = null; ; ) {
      Node node = new Node();
      node.next = head;
      head = node;
    }
  }

  public static void main(String[] args) {
    int[] template = new int[50_000];
    for (int round = 0; round < 2; round++) {
      attempt("one array", () -> new long[TOO_MANY]);
      attempt("references", () -> new Object[TOO_MANY]);
      attempt("longest array", () -> new byte[Integer.MAX_VALUE - 2]);
      attempt("beyond the limit", () -> new byte[Integer.MAX_VALUE]);
      attempt("dimensions", () -> new int[1000][100_000]);
      attempt("reflection", () -> Array.newInstance(int.class, TOO_MANY));
      attempt("constructor", () -> ArrayList.class.getConstructor(int.class).newInstance(TOO_MANY));
      attemptTersely("initialiser", () -> Greedy.table[0]++);
      attempt("arrays", () -> fillWith(() -> new byte[10_000]));
      attempt("clones", () -> fillWith(template::clone));
      attempt("small objects", () -> fillWithSmallObjects());
      show("afterwards", Thread.holdsLock(OutOfMemory.class), new byte[8 << 20].length);
    }
  }
}
