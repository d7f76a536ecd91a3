// Objects that escape analysis puts in frames, through collections, exceptions, recursion and threads; and
// objects that look like them but escape on a rare path.
// @collect-every 2000
// @modes default switch fast collect parallel cms
package tiers;

import static support.Out.show;

import java.util.ArrayList;
import java.util.List;

public class FrameObjects {
  static final int TURNS = 3000;

  static class Pair implements Cloneable {
    Object first;
    Object second;
    long number;

    Pair(Object first, Object second, long number) {
      this.first = first;
      this.second = second;
      this.number = number;
    }

    long sum() {
      return ((int[]) first)[0] + ((int[]) second)[0] + number;
    }

    Pair copy() throws CloneNotSupportedException {
      return (Pair) clone();
    }
  }

  static class Sink {
    void accept(Pair pair) {
      pair.number++;
    }
  }

  static class Hoarder extends Sink {
    @Override
    void accept(Pair pair) {
      kept.add(pair);
    }
  }

  static final List<Pair> kept = new ArrayList<>();

  static int[] fresh(int value) {
    return new int[] {value};
  }

  static long collectThenSum(Pair pair, Pair alias, int turn) {
    if (turn % 500 == 499) {
      System.gc();
    }
    alias.second = fresh(turn);
    return pair.sum();
  }

  static long onlyTheFrameObjectHoldsThem() throws CloneNotSupportedException {
    long sum = 0;
    for (int turn = 0; turn < TURNS; turn++) {
      Pair pair = new Pair(fresh(turn), fresh(1), 2);
      Object[] array = new Object[] {fresh(3), null, fresh(turn)};
      sum += collectThenSum(pair, pair, turn) + pair.copy().sum();
      sum += ((int[]) array[0])[0] + ((int[]) array.clone()[2])[0];
    }
    return sum;
  }

  static long eachTurnStartsFromZeroes() {
    long sum = 0;
    for (int turn = 0; turn < TURNS; turn++) {
      long[] fixed = new long[5];
      byte[] varying = new byte[turn % 40 + 1];  // Only the short ones fit their place.
      sum += fixed[turn % 5] + varying[turn % varying.length] + varying.length;
      fixed[(turn + 1) % 5] = -1;
      java.util.Arrays.fill(varying, (byte) 7);
    }
    return sum;
  }

  static long keptSum() {
    long sum = 0;
    for (Pair pair : kept) {
      sum = 31 * sum + pair.sum();
    }
    kept.clear();
    return sum;
  }

  static long escapesOnARareBranch() {
    for (int turn = 0; turn < TURNS; turn++) {
      Pair pair = new Pair(fresh(1), fresh(2), turn);
      if (turn > 2000 && turn % 100 == 0) {
        kept.add(pair);
      }
    }
    return keptSum();
  }

  static long escapesThroughALaterSubclass() throws ReflectiveOperationException {
    Sink sink = new Sink();
    for (int turn = 0; turn < TURNS; turn++) {
      Pair pair = new Pair(fresh(1), fresh(2), turn);
      if (turn == 2900) {
        sink = (Sink) Class.forName("tiers.FrameObjects$Hoarder").getDeclaredConstructor().newInstance();
      }
      sink.accept(pair);
    }
    return keptSum();
  }

  static long theEarlierObjectStaysLive() {
    Pair previous = new Pair(null, null, 1);
    for (int turn = 0; turn < TURNS; turn++) {
      Pair next = new Pair(null, null, turn);
      next.number += 3 * previous.number;
      previous = next;
    }
    return previous.number;
  }

  static long survivesExceptions() {
    long sum = 0;
    for (int turn = 0; turn < TURNS; turn++) {
      Pair pair = new Pair(fresh(turn), turn % 7 == 0 ? null : fresh(1), 5);
      try {
        sum += pair.sum() + new int[turn % 11 - 1].length;
      } catch (NullPointerException | NegativeArraySizeException e) {
        sum += ((int[]) pair.first)[0] * pair.number;
      }
    }
    return sum;
  }

  // Deeper than there is room for frame objects.
  static long descend(int depth) {
    Pair pair = new Pair(fresh(depth), fresh(1), depth);
    if (depth == 0) {
      System.gc();
      return 0;
    }
    return 3 * descend(depth - 1) + pair.sum();
  }

  public static void main(String[] args) throws Exception {
    show("held by frame objects", onlyTheFrameObjectHoldsThem());
    show("zeroes", eachTurnStartsFromZeroes());
    show("rare branch", escapesOnARareBranch());
    show("later subclass", escapesThroughALaterSubclass());
    show("earlier object", theEarlierObjectStaysLive());
    show("exceptions", survivesExceptions());
    show("recursion", descend(300), descend(300));

    long[] results = new long[3];
    Thread[] threads = new Thread[results.length];
    for (int index = 0; index < threads.length; index++) {
      int own = index;
      threads[index] = new Thread(() -> results[own] = descend(100 + own) + survivesExceptions());
      threads[index].start();
    }
    for (Thread thread : threads) {
      thread.join();
    }
    show("threads", results[0], results[1], results[2]);
  }
}
