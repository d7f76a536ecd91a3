// The JDK's own Continuation, without a scheduler: nesting, moving between threads, and each reason for pinning.
// @flags --add-exports java.base/jdk.internal.vm=ALL-UNNAMED
package jdk21;

import static support.Out.show;

import jdk.internal.vm.Continuation;
import jdk.internal.vm.ContinuationScope;

public class Continuations {
  static final ContinuationScope OUTER = new ContinuationScope("outer");
  static final ContinuationScope INNER = new ContinuationScope("inner");

  static class YieldsWhileInitializing {
    static {
      Continuation.yield(OUTER);
    }
  }

  public static void main(String[] args) throws Exception {
    Continuation counter = new Continuation(OUTER, () -> {
      long sum = 0;
      for (int turn = 0; turn < 3000; turn++) {
        sum += turn;
        Continuation.yield(OUTER);
      }
      show("sum", sum, Thread.currentThread().getName());
    });
    for (int turn = 0; turn < 2999; turn++) {
      runBelow(turn % 7, counter);
    }
    Thread other = new Thread(() -> finish(counter), "other");
    other.start();
    other.join();

    show("nested, in runs", finish(new Continuation(OUTER, () -> show("inner runs", finish(new Continuation(INNER, () -> {
      Continuation.yield(INNER);
      Continuation.yield(OUTER);
      Continuation.yield(OUTER);
    }))))));

    showPinning(() -> {
      synchronized (OUTER) {
        Continuation.yield(OUTER);
      }
    });
    showPinning(YieldsWhileInitializing::new);
    showPinning(() -> {
      Continuation.pin();
      Continuation.yield(OUTER);
      Continuation.unpin();
    });
  }

  static void runBelow(int depth, Continuation continuation) {
    if (depth == 0) {
      continuation.run();
    } else {
      runBelow(depth - 1, continuation);
    }
  }

  static int finish(Continuation continuation) {
    int runs = 0;
    for (; !continuation.isDone(); runs++) {
      continuation.run();
    }
    return runs;
  }

  static void showPinning(Runnable task) {
    show("runs", finish(new Continuation(OUTER, task) {
      @Override
      protected void onPinned(Pinned reason) {
        show("pinned", reason);
      }
    }));
  }
}
