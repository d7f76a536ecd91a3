// Volatile accesses are ordered and never torn, and atomic updates of every width lose nothing.
// @collect-every 2000
package threads;

import static support.Out.show;

import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.util.Arrays;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicLong;
import java.util.concurrent.atomic.AtomicReference;
import java.util.concurrent.atomic.LongAdder;
import support.Threads;

public class VolatilesAndAtomics {
  static final int TURNS = 20_000;
  static volatile long wide;

  static class Flags {
    volatile int left;
    volatile int right;
  }

  /** Each thread writes its own flag and then reads the other's, so at least one of them must see a write. */
  static void storeThenLoad() throws InterruptedException {
    Flags[] rounds = new Flags[TURNS];
    Arrays.setAll(rounds, i -> new Flags());
    int[][] seen = new int[2][TURNS];
    Threads.race(2, number -> {
      for (int i = 0; i < TURNS; i++) {
        Flags flags = rounds[i];
        if (number == 0) {
          flags.left = 1;
          seen[0][i] = flags.right;
        } else {
          flags.right = 1;
          seen[1][i] = flags.left;
        }
        for (int spins = 0; spins < 20 && (flags.left & flags.right) == 0; spins++) {
          Thread.onSpinWait();  // Lets the other catch up, so that they meet.
        }
      }
    });
    int reordered = 0;
    for (int i = 0; i < TURNS; i++) {
      reordered += 1 - (seen[0][i] | seen[1][i]);
    }
    show("reordered", reordered);
  }

  public static void main(String[] args) throws InterruptedException {
    storeThenLoad();

    AtomicInteger torn = new AtomicInteger();
    AtomicLong sum = new AtomicLong();
    AtomicReference<Integer> boxed = new AtomicReference<>(0);
    LongAdder adder = new LongAdder();
    byte[] bytes = new byte[4];
    VarHandle element = MethodHandles.arrayElementVarHandle(byte[].class);
    Threads.race(4, number -> {
      for (int i = 0; i < 3000; i++) {
        wide = -(number & 1);
        long read = wide;
        torn.addAndGet(read == 0 || read == -1 ? 0 : 1);
        sum.addAndGet(1L << 31);
        boxed.updateAndGet(value -> value + 1);
        adder.add(i);
        element.getAndAdd(bytes, number, (byte) (number + 1));
      }
    });
    show("results", torn, sum, boxed, adder, bytes);
  }
}
