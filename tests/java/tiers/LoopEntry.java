// Methods that are called once and become hot in a loop: with locks held, inside try, with values on the
// operand stack, and while their own earlier activations are still cold.
// @collect-every 1000
package tiers;

import static support.Out.show;

import java.util.AbstractMap;

public class LoopEntry {
  static final int TURNS = 30_000;

  static class Table {
    static int total;

    static {
      for (int i = 0; i < TURNS; i++) {
        add(i);
      }
    }

    static void add(int n) {
      total += n;
    }
  }

  static synchronized String locked(Object lock) {
    double sum = 0;
    synchronized (lock) {
      for (int i = 0; i < TURNS; i++) {
        synchronized (lock) {
          sum += i * 0.5;
        }
      }
      show("inside", Thread.holdsLock(lock), Thread.holdsLock(LoopEntry.class));
    }
    return String.valueOf(sum);
  }

  static Object withOperands(long wide) {
    return new AbstractMap.SimpleEntry<>(new StringBuilder("waiting"), wide + switch ((int) wide) {
      default -> {
        for (int i = 0; i < TURNS; i++) {
          wide += new int[i & 7].length;
        }
        yield wide;
      }
    });
  }

  static long recursive(int depth) {
    long sum = depth;
    for (int i = 0; i < (depth == 0 ? TURNS : 3); i++) {
      sum += depth > 0 && i == 1 ? recursive(depth - 1) : i;
    }
    return sum;
  }

  static int throwingOften() {
    RuntimeException reused = new IllegalStateException();
    int score = 0;
    outer:
    for (int i = 0; i < TURNS / 10; i++) {
      int j = 0;
      do {
        try {
          if ((i + j) % 7 == 0) {
            throw reused;
          }
          if (i % 5 == j) {
            continue outer;
          }
        } catch (IllegalStateException e) {
          score += j;
        } finally {
          score++;
        }
      } while (++j < 10);
    }
    return score;
  }

  static void countersAtTheLimits() {
    int turns = 0;
    for (int i = Integer.MAX_VALUE - TURNS; i > 0; i++) {
      turns++;
    }
    for (long j = Long.MIN_VALUE + TURNS; j < 0; j -= 3) {
      turns++;
    }
    int limit = TURNS;
    for (int i = 0; i < limit; i += 2) {
      limit--;
    }
    show("wrapping and moving limits", turns, limit);
  }

  public static void main(String[] args) {
    Object lock = new Object();
    show("locked", locked(lock), Thread.holdsLock(lock), Thread.holdsLock(LoopEntry.class));
    show("operands", withOperands(1L << 35));
    show("recursive", recursive(20));
    show("throwing", throwingOften());
    show("initialiser", Table.total);
    countersAtTheLimits();
  }
}
