// Scoped values on both kinds of thread, across yields and after a stack overflow.
package jdk25;

import static support.Out.show;

public class ScopedValues {
  static final ScopedValue<String> NAME = ScopedValue.newInstance();

  public static void main(String[] args) throws Exception {
    show("at first", NAME.isBound());
    ScopedValue.where(NAME, "outer").run(() -> {
      ScopedValue.where(NAME, "inner").run(() -> show("rebound", NAME.get()));
      try {
        overflow();
      } catch (StackOverflowError e) {
        show("after an overflow", NAME.get());
      }
    });

    Thread[] threads = new Thread[20];
    int[] mistakes = new int[threads.length];
    for (int index = 0; index < threads.length; index++) {
      int own = index;
      threads[index] = Thread.startVirtualThread(() -> ScopedValue.where(NAME, "thread " + own).run(() -> {
        for (int turn = 0; turn < 20; turn++) {
          mistakes[own] += NAME.get().equals("thread " + own) ? 0 : 1;
          Thread.yield();
        }
      }));
    }
    for (Thread thread : threads) {
      thread.join();
    }
    show("mistakes", mistakes);
  }

  static void overflow() {
    ScopedValue.where(NAME, "deep").run(() -> recurse());
  }

  static int recurse() {
    return recurse() + 1;
  }
}
